import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ChangingText } from './changing-text.tsx';
import { useWidgetContext } from './context.ts';
import { Panel } from './panel.tsx';
import { getUnreadArrivals, type ViewState } from './state.ts';

const GAP = 8;

/** Puts the list on the roomier side of its button, and inside the window. */
function place(list: HTMLElement, button: HTMLElement): void {
  const { innerHeight } = list.ownerDocument.defaultView as Window;
  const { top, bottom, left, right } = button.getBoundingClientRect();
  const opensUp = top > innerHeight - bottom;
  const distance = Math.max(0, opensUp ? innerHeight - top : bottom) + GAP;
  const wantedLeft = (left + right - list.offsetWidth) / 2;
  Object.assign(list.style, {
    top: opensUp ? 'auto' : `${distance}px`,
    bottom: opensUp ? `${distance}px` : 'auto',
    left: `clamp(${GAP}px, ${wantedLeft}px, 100% - ${list.offsetWidth + GAP}px)`,
    maxHeight: `min(36em, 100% - ${distance + GAP}px)`,
  });
}

/** A button with a count, which opens the list above the page. The button may be the page's own. */
export function Badge({ state }: { state: ViewState }): VNode {
  const { heading, isPlain, count: counted, trigger, pageScheme, actions, say } = useWidgetContext();
  const { listing, isListOpen = false } = state;
  const { toggleList } = actions;
  const button = useRef<HTMLButtonElement>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const label = heading ?? say('news');
  const countsNew = counted === 'new';
  const entries = listing?.entries ?? [];
  const tallied = listing && countsNew ? actions.findNew(listing) : entries.filter((entry) => !entry.isRead);
  // A count that reaches the end of the list may go on beyond it.
  const count = `${tallied.length}${listing?.hasMore && tallied.at(-1) === entries.at(-1) ? '+' : ''}`;
  const arrived = getUnreadArrivals(state).length;
  /** Opening the list clears the count, yet the list must show what was counted. */
  const [newKeys, setNewKeys] = useState<string[]>([]);
  const pressed = useRef<HTMLElement>(undefined);

  // Looked up each time, since the page may write its buttons late, or anew.
  const findOpeners = (): HTMLElement[] =>
    trigger
      ? [...(dialog.current?.ownerDocument.querySelectorAll<HTMLElement>(trigger) ?? [])]
      : [button.current as HTMLElement];

  /** A theme may have one button for phones and another for desktops. */
  function findOpener(): HTMLElement | undefined {
    const shown = findOpeners().filter((opener) => opener.getClientRects().length);
    return shown.find((opener) => opener === pressed.current) ?? shown[0];
  }

  useLayoutEffect(() => {
    const openers = findOpeners();
    for (const opener of openers) {
      opener.setAttribute('aria-expanded', `${isListOpen}`);
      if (tallied.length) opener.setAttribute('data-count', count);
    }
    return () => {
      for (const opener of openers) opener.removeAttribute('data-count');
    };
  });

  useLayoutEffect(() => {
    if (!countsNew) return;
    setNewKeys(isListOpen ? [...newKeys, ...tallied.map(({ key }) => key)] : []);
    if (listing && isListOpen) actions.markSeen(listing);
  }, [isListOpen, count, entries.length]);

  useLayoutEffect(() => {
    const list = dialog.current as HTMLDialogElement;
    const listening = new AbortController();
    const listen = (name: string, listener: (event: Event) => void): void =>
      list.ownerDocument.defaultView?.addEventListener(name, listener, { capture: true, signal: listening.signal });
    const findHit = (event: Event, elements: HTMLElement[]): HTMLElement | undefined =>
      elements.find((element) => event.composedPath().includes(element));
    const follow = (): void => place(list, findOpener() ?? (list.parentNode as HTMLElement));
    const closeIfOutside = (event: Event): unknown => findHit(event, [list, ...findOpeners()]) || toggleList(false);

    listen('click', (event) => {
      const opener = trigger && findHit(event, findOpeners());
      if (!opener) return;
      pressed.current = opener;
      // The page's button may be a link, for readers without scripts.
      event.preventDefault();
      toggleList(!isListOpen);
    });
    if (isListOpen) {
      // Where there are no popovers, only a modal dialog escapes whatever clips the badge.
      if (list.showPopover) list.showPopover();
      else list.showModal();
      follow();
      listen('scroll', follow);
      listen('resize', follow);
      listen('pointerdown', closeIfOutside);
      listen('focusin', closeIfOutside);
    }
    return () => {
      listening.abort();
      list.close();
      if (isListOpen) list.hidePopover?.();
    };
  }, [isListOpen, trigger]);

  function closeOnEscape(event: KeyboardEvent): void {
    if (!isListOpen || event.key !== 'Escape') return;
    // A dialog around the widget must not close too.
    event.preventDefault();
    event.stopPropagation();
    findOpener()?.focus();
    toggleList(false);
  }

  return (
    <>
      {!trigger && (
        <button
          type="button"
          part="badge"
          ref={button}
          aria-label={isPlain && !countsNew ? label : `${label}, ${say(`${counted}-count`, count)}`}
          onClick={() => toggleList(!isListOpen)}
          onKeyDown={closeOnEscape}
        >
          {label}{' '}
          {tallied.length > 0 && (
            <span part="count" key={count}>
              {count}
            </span>
          )}
        </button>
      )}
      <dialog class={pageScheme} ref={dialog} popover="manual" aria-label={label} onKeyDown={closeOnEscape}>
        <Panel state={state} newKeys={countsNew ? newKeys : undefined} />
      </dialog>
      {/* The status inside a closed list is not announced. */}
      <div class="spoken" aria-live="polite">
        <ChangingText text={arrived && tallied.length && !isListOpen ? say('new-count', arrived) : ''} />
      </div>
    </>
  );
}
