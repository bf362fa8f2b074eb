import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Entry } from '../controller/ports.ts';
import { Article } from './article.tsx';
import { useWidgetContext } from './context.ts';
import { Header } from './header.tsx';
import { Link } from './link.tsx';
import { Notices } from './notices.tsx';
import { Player } from './podcast.tsx';
import { PostList } from './post-list.tsx';
import { rememberScroll, revealPost } from './scroll.ts';
import { getUnreadArrivals, type ViewState } from './state.ts';
import { ignoreSecondTap } from './taps.ts';
import { Toolbar } from './toolbar.tsx';
import { webUrl } from './urls.ts';

interface PanelProps {
  state: ViewState;
  /** The posts to label as new, where that is not those that have just arrived. */
  newKeys?: string[];
}

/** The list or the open post. It keeps the reader's place when one gives way to the other. */
export function Panel({ state, newKeys = getUnreadArrivals(state) }: PanelProps): VNode {
  const { listing, notices, reading, busy, finished, networkAllowed } = state;
  const { isPlain, isFiltered, height, layout, episode, show, actions, say } = useWidgetContext();
  const [unreadOnly, setUnreadOnly] = useState(false);
  /** The post whose title takes the focus when the list is next drawn. */
  const focusKey = useRef<string>(undefined);
  const panel = useRef<HTMLDivElement>(null);
  /** Where the focus goes when it has no better place: the heading, or the only button. */
  const landing = useRef<HTMLHeadingElement & HTMLButtonElement>(null);
  const restoreScroll = useRef<() => void>(undefined);

  useLayoutEffect(() => {
    if (!reading) restoreScroll.current?.();
    else if (panel.current && landing.current) {
      revealPost(panel.current, landing.current);
      landing.current.focus({ preventScroll: true });
    }
  }, [reading]);

  // Android's Back, and Escape. A post that is out of sight must not take them from the page.
  const isPostInSight = reading && (layout !== 'badge' || state.isListOpen);
  useLayoutEffect(() => {
    if (!isPostInSight || !window.CloseWatcher) return;
    const watcher = new window.CloseWatcher();
    watcher.onclose = actions.closePost;
    return () => watcher.destroy();
  }, [isPostInSight]);

  const hadFocus = panel.current?.matches(':focus-within');
  useLayoutEffect(() => {
    if (!reading) focusKey.current = undefined;
    // A control that goes away or is disabled would drop the reader's place in the page.
    const focused = (panel.current?.getRootNode() as ShadowRoot | undefined)?.activeElement;
    if (hadFocus && !focused?.matches(':not(:disabled)')) {
      (landing.current ?? panel.current)?.focus({ preventScroll: true });
    }
  });

  function open(entry: Entry): void {
    restoreScroll.current = rememberScroll(panel.current as Element);
    focusKey.current = entry.key;
    actions.openPost(entry);
  }

  // A post that is read meanwhile stays in "Unread only", until the reader leaves that view.
  const shownUnread = useMemo(() => new Set<string>(), [unreadOnly]);
  for (const { key, isRead } of listing?.entries ?? []) if (!isRead) shownUnread.add(key);
  const entries = listing?.entries.filter(({ key }) => !unreadOnly || shownUnread.has(key)) ?? [];
  function showMore(event: MouseEvent): void {
    ignoreSecondTap(event);
    // From the last post, Tab leads on to the first new one.
    focusKey.current = entries.at(-1)?.key;
    actions.showMore();
  }

  const hasPosts = !!listing?.entries.length;
  const isAtFoot = hasPosts && !!state.isAtFoot;
  const allRead = listing?.hasMore ? 'listed-read' : 'all-read';
  const home = webUrl(listing?.feed.home_page_url);
  const overview = (
    <>
      <Header ref={landing} state={state} />
      <Notices state={state} isSilent={isAtFoot} />
      {hasPosts && !isPlain && <Toolbar unreadOnly={unreadOnly} state={state} onChange={setUnreadOnly} />}
      {!listing ? (
        busy && !notices.length && <div part="skeleton" />
      ) : entries.length ? (
        <PostList entries={entries} newKeys={newKeys} focusKey={focusKey.current} onOpen={open} />
      ) : (
        <p part="empty">{say(hasPosts ? allRead : isFiltered ? 'noMatches' : 'empty')}</p>
      )}
      {!isPlain && <Notices state={state} isSilent={!isAtFoot} />}
      {listing?.hasMore && !isPlain && (
        <button type="button" part="button more" onClick={showMore}>
          {say('more')}
        </button>
      )}
      {home && show.includes('link') && (
        <Link part="all-posts" address={home}>
          {say('all-posts')}
        </Link>
      )}
      {!isPlain && (
        <button
          type="button"
          part="switch"
          role="switch"
          aria-checked={!!networkAllowed}
          onClick={() => actions.allowNetwork(!networkAllowed)}
        >
          {say('allow')}
        </button>
      )}
    </>
  );

  return (
    <div part="panel" class={height && 'scrolls'} tabIndex={-1} ref={panel}>
      {finished ? (
        <button type="button" part="button restart" ref={landing} onClick={actions.reload}>
          {say('restart')}
        </button>
      ) : reading ? (
        // The key remounts the post when a badge's list closes, which stops its players.
        <Article key={state.isListOpen} ref={landing} post={reading.post} />
      ) : (
        overview
      )}
      {episode && <Player episode={episode} />}
    </div>
  );
}
