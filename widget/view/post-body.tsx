import type { ComponentChildren, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Post } from '../controller/ports.ts';
import { useWidgetContext, type WidgetContextValue } from './context.ts';
import { Link } from './link.tsx';
import { rebuildMarkup } from './markup.tsx';
import { Media } from './media.tsx';
import { EpisodeButton } from './podcast.tsx';
import { findAttachment, findEpisode, getPlayerUrl, isCovered } from './post-media.ts';
import { getLanguageProps } from './source.ts';
import { Spoiler } from './spoiler.tsx';
import { webUrl } from './urls.ts';
import { Video } from './video.tsx';

/** The covered still that ends an adult video's body. It is replaced by the player, which has its own cover. */
const COVERED_STILL = /<details><summary><\/summary><figure><a[^>]*><img[^>]*><\/a><\/figure><\/details>$/;

/** What a post has beside its text: its video or picture, and its attachments other than the episode. */
function renderFiles(post: Post, html: string, { feed, networkAllowed }: WidgetContextValue): VNode[] {
  const frame = getPlayerUrl(post);
  // A text with pictures of its own most likely has these too.
  const addsPictures = !html.includes('<img');

  const attachments = [post.attachments].flat().map((file) => {
    const url = webUrl(file?.url);
    if (!file || !url || url.href === post.image || url.href === findEpisode(post)?.href) return null;
    if (html.includes(`src="${file.url.replaceAll('&', '&amp;')}"`)) return null;
    const kind = file.mime_type?.split('/')[0];
    if (kind === 'audio' || kind === 'video') return <Media tag={kind} address={url} poster={post.image} />;
    // A worker that serves pictures leaves out those that it cannot relay, and the reader must not fetch them unasked.
    const mayShow = !feed?._feedwren.picture_widths || url.href.startsWith(`${webUrl('picture', feed.feed_url)}?`);
    if (kind === 'image' && mayShow) return addsPictures && <Media address={url} alt={file.title ?? ''} />;
    return (
      <p>
        <Link address={url}>{file.title || url.pathname.split('/').pop() || url.host}</Link>
      </p>
    );
  });
  // A video's picture is its poster.
  const picture = addsPictures && post.image && !findAttachment(post, 'video') && <Media address={post.image} />;
  return [
    // The key removes the iframe when the reader switches connecting off.
    frame ? <Video key={networkAllowed} post={post} url={frame} /> : picture,
    ...attachments,
  ].filter((file) => !!file);
}

/** A post in full: its text and its files. */
export function PostBody({ post }: { post: Post }): VNode {
  const context = useWidgetContext();
  const body = post.content_html ?? '';
  const html = getPlayerUrl(post) ? body.replace(COVERED_STILL, '') : body;
  const markup = useMemo(() => html && rebuildMarkup(html), [html]);
  const coverIf = (isNeeded: unknown, content: ComponentChildren): ComponentChildren =>
    isCovered(post) && isNeeded ? <Spoiler>{content}</Spoiler> : content;

  const bareFiles = renderFiles(post, html, context);
  const files = [<EpisodeButton post={post} />, coverIf(bareFiles.length, bareFiles)];
  // A copy that an older release stored has no cover of its own.
  const text = coverIf(
    /<(img|video)/.test(html) && !html.includes('<details'),
    markup || <p class="verbatim">{post.content_text ?? post.summary}</p>,
  );
  // A post without a title is a short note, so its text comes first.
  return (
    <div part="content" {...getLanguageProps(post, context.feed, context.locale)}>
      {post.title ? [files, text] : [text, files]}
    </div>
  );
}
