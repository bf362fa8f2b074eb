import type { Ref, VNode } from 'preact';
import type { Post } from '../controller/ports.ts';
import { Byline } from './byline.tsx';
import { useWidgetContext } from './context.ts';
import { Link } from './link.tsx';
import { PostBody } from './post-body.tsx';
import { getLanguageProps, getSource } from './source.ts';
import { ignoreSecondTap } from './taps.ts';
import { getOriginalUrl } from './urls.ts';
import { useHold } from './use-hold.ts';

interface ArticleProps {
  post: Post;
  /** Gets the heading. */
  ref: Ref<HTMLHeadingElement>;
}

export function Article({ post, ref }: ArticleProps): VNode {
  const { feed, actions, say, locale } = useWidgetContext();
  const original = getOriginalUrl(post);
  useHold(post);

  function goBack(event: MouseEvent): void {
    ignoreSecondTap(event);
    actions.closePost();
  }

  return (
    <article part="article">
      <div class="bar">
        <button type="button" part="button back" aria-label={say('back')} onClick={goBack}>
          {say('back')}
        </button>
      </div>
      <h2 part="article-title" tabIndex={-1} ref={ref} {...getLanguageProps(post, feed, locale)}>
        {post.title || getSource(post, feed).title || say('untitled')}
      </h2>
      <Byline post={post} source={post._feedwren} />
      <PostBody post={post} />
      {original && (
        <Link part="button primary" address={original}>
          {say('original')}
        </Link>
      )}
    </article>
  );
}
