import type { VNode } from 'preact';
import { relativeTime } from './time.ts';
import type { EntryProps } from './ui.ts';

export const languageOf = ({ ui, entry }: EntryProps): string | undefined =>
  entry.post.language ?? ui.listing?.feed.language;

/** When a post appeared, and in a merged list where. */
export function Byline({ ui, entry: { post } }: EntryProps): VNode {
  const time = post.date_published ?? post.date_modified;
  const age = relativeTime(time, ui.locale);
  // Not before it is needed: the first use of a date format takes longer than drawing the list.
  const addTooltip = (event: Event): void => {
    (event.target as HTMLElement).title = new Date(time as string).toLocaleString(ui.locale);
  };
  return (
    <div part="meta" lang={ui.locale}>
      {post._feedwren && <bdi part="source">{post._feedwren.title}</bdi>}
      {age && (
        <time dateTime={time} onPointerEnter={addTooltip}>
          {age}
        </time>
      )}
    </div>
  );
}
