import type { Ref, VNode } from 'preact';
import { ChangingText } from './changing-text.tsx';
import { useWidgetContext } from './context.ts';
import { countUnread, getUnreadArrivals, type ViewState } from './state.ts';
import { relativeTime } from './time.ts';

/** The title of a merge lists its feeds, which is too long a heading for more than this many. */
const MAX_NAMED_FEEDS = 2;
/** A Refresh soon after a check asks nobody, so for this long the status says when the last check was. */
const CHECK_SHOWN_MS = 60_000;

interface HeaderProps {
  /** Gets the heading. */
  ref: Ref<HTMLHeadingElement>;
  state: ViewState;
}

export function Header({ ref, state }: HeaderProps): VNode {
  const { listing, busy, markedCount, notices, question, refreshedAt = 0 } = state;
  const { feed, heading, show, isPlain, textLanguage, actions, say } = useWidgetContext();
  const title = (feed?._feedwren.feeds?.length ?? 0) > MAX_NAMED_FEEDS ? undefined : feed?.title;

  function status(): string {
    if (busy) return say('loading');
    if (markedCount) return say('marked', markedCount);
    const arrived = getUnreadArrivals(state).length;
    const showsCheck = Date.now() - refreshedAt < CHECK_SHOWN_MS && !notices.length && !question;
    const age = showsCheck && relativeTime(feed?._feedwren.checked_at, textLanguage);
    return [
      arrived && say('new-count', arrived),
      listing?.entries.length && say('unread-count', countUnread(listing)),
      age && say('checked', age),
    ]
      .filter(Boolean)
      .join(' · ');
  }

  return (
    <div part="header">
      {show.includes('heading') && (
        <h2 part="heading" tabIndex={-1} dir="auto" ref={ref}>
          <ChangingText text={heading || title || say('news')} />
        </h2>
      )}
      {!isPlain && (
        <>
          <div part="status" role="status" dir="auto">
            <ChangingText text={status()} />
          </div>
          <button
            type="button"
            part="refresh"
            aria-label={say('refresh')}
            title={say('refresh')}
            data-busy={busy}
            onClick={actions.refresh}
          />
        </>
      )}
    </div>
  );
}
