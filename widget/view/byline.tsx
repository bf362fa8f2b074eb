import type { VNode } from 'preact';
import type { Post } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';
import { Link } from './link.tsx';
import { Media } from './media.tsx';
import type { Source } from './source.ts';
import { relativeTime } from './time.ts';

/** Where, by whom and when a post appeared, and how long it plays. */
export function Byline({ post, source, isNew }: { post: Post; source?: Source; isNew?: boolean }): VNode {
  const { show, locale, dates, say } = useWidgetContext();
  const time = post.date_published ?? post.date_modified ?? '';
  const date = new Date(time);
  const age = relativeTime(time, locale);
  const authors = [post.authors]
    .flat()
    .flatMap((author) => author?.name || [])
    .join(', ');
  const seconds = [post.attachments].flat().find((file) => file?.duration_in_seconds)?.duration_in_seconds;

  // Not before it is needed: the first use of a date format takes longer than drawing the list.
  function addTooltip(event: Event): void {
    (event.target as HTMLElement).title = date.toLocaleString(locale);
  }

  return (
    <div part="meta" lang={locale}>
      {post._warning && <b part="content-warning">{say('content-warning')}</b>}
      {isNew && <b part="new">{say('new')}</b>}
      {post._pinned && <b part="pinned">{say('pinned')}</b>}
      {source && show.includes('source') && (
        <Link part="source" dir="auto" address={source.home_page_url}>
          <Media address={source.icon} isIcon />
          {source.title}
        </Link>
      )}
      {authors && show.includes('author') && <bdi part="author">{authors}</bdi>}
      {age && show.includes('date') && (
        <time key={age} dateTime={time} onPointerEnter={addTooltip}>
          {dates === 'absolute' ? date.toLocaleDateString(locale, { dateStyle: 'medium' }) : age}
        </time>
      )}
      {seconds && show.includes('duration') && (
        <span part="duration">{Math.ceil(seconds / 60).toLocaleString(locale, { style: 'unit', unit: 'minute' })}</span>
      )}
    </div>
  );
}
