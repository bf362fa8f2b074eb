import type { VNode } from 'preact';
import { Byline, languageOf } from './byline.tsx';
import { parseInert, rebuildChildren } from './markup.tsx';
import { Media } from './media.tsx';
import type { EntryProps } from './ui.ts';
import { originalOf, outboundLink, webUrl } from './urls.ts';

export function Article(props: EntryProps): VNode {
  const { ui, entry } = props;
  const { post } = entry;
  const html = `${post.content_html ?? ''}`;
  const body = html && parseInert(html);
  const original = originalOf(post);
  return (
    <article part="article">
      <div class="bar">
        <button type="button" part="button back" onClick={ui.closePost}>
          {ui.say('back')}
        </button>
      </div>
      <h2 part="article-title" tabIndex={-1} dir="auto" lang={languageOf(props)}>
        {post.title || (post._feedwren ?? ui.listing?.feed)?.title || ui.say('untitled')}
      </h2>
      <Byline {...props} />
      <div part="content" dir="auto" lang={languageOf(props)}>
        {[post.attachments].flat().map((attachment) => {
          const url = webUrl(attachment?.url);
          const player = /^(audio|video)/.exec(attachment?.mime_type as string)?.[0];
          if (!url || url.href === post.image) return null;
          return player ? (
            <Media ui={ui} tag={player} address={url} />
          ) : (
            <p>
              <a {...outboundLink(url)}>{attachment?.title || url.pathname.split('/').pop() || url.host}</a>
            </p>
          );
        })}
        {!html.includes('<img') && <Media ui={ui} tag="img" address={post.image} />}
        {body ? rebuildChildren(ui, body) : <p class="plain">{post.content_text ?? post.summary}</p>}
      </div>
      {original && (
        <a part="button primary" {...outboundLink(original)}>
          {ui.say('original')}
        </a>
      )}
    </article>
  );
}
