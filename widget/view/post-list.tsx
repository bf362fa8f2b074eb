import type { VNode } from 'preact';
import type { Listing } from '../controller/ports.ts';
import { PostRow } from './post-row.tsx';
import { countUnread, type Ui } from './ui.ts';

export function PostList({ ui, listing: { entries, hasMore } }: { ui: Ui; listing: Listing }): VNode {
  const shown = entries.filter((entry) => !(ui.unreadOnly && entry.isRead));

  function showMore(): void {
    // From the last post, Tab leads on to the first new one.
    ui.find('li:last-child [part=title]')?.focus({ preventScroll: true });
    ui.controller.showMore();
  }

  return (
    <>
      {entries[0] && (
        <div part="toolbar">
          <button
            type="button"
            part="button"
            aria-pressed={!!ui.unreadOnly}
            onClick={() => ui.change({ unreadOnly: !ui.unreadOnly })}
          >
            {ui.say('unread-only')}
          </button>
          <button type="button" part="button" disabled={!countUnread(ui)} onClick={ui.controller.markAllRead}>
            {ui.say('mark-all')}
          </button>
        </div>
      )}
      {shown[0] ? (
        <ul part="list">
          {shown.slice(0, ui.rowBudget).map((entry) => (
            <PostRow key={entry.key} ui={ui} entry={entry} />
          ))}
        </ul>
      ) : (
        <p part="empty">{ui.say(entries[0] ? 'all-read' : 'empty')}</p>
      )}
      {hasMore && (
        <button type="button" part="button more" onClick={showMore}>
          {ui.say('more')}
        </button>
      )}
    </>
  );
}
