import type { Ref, VNode } from 'preact';
import { ChangingText } from './changing-text.tsx';
import { useWidgetContext } from './context.ts';
import { countUnread, type ViewState } from './state.ts';

/** The title of a merge lists its feeds, which is too long a heading for more than this many. */
const MAX_NAMED_FEEDS = 2;

interface HeaderProps {
  /** Gets the heading. */
  ref: Ref<HTMLHeadingElement>;
  state: ViewState;
}

export function Header({ ref, state }: HeaderProps): VNode {
  const { listing, busy, markedCount } = state;
  const { feed, heading, show, isPlain, actions, say } = useWidgetContext();
  const title = (feed?._feedwren.feeds?.length ?? 0) > MAX_NAMED_FEEDS ? undefined : feed?.title;

  function status(): string | undefined {
    if (busy) return say('loading');
    if (markedCount) return say('marked', markedCount);
    if (listing?.entries.length) return say('unread-count', countUnread(listing));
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
