import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useWidgetContext } from './context.ts';
import { countUnread, type ViewState } from './state.ts';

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

interface BadgeProps {
  state: ViewState;
  children: ComponentChildren;
}

/** A button with a count, which opens its children above the page. The button may be the page's own. */
export function Badge({ state, children }: BadgeProps): VNode {
  const { heading, isPlain, count: counted, trigger, pageScheme, actions, say } = useWidgetContext();
  const { listing, isListOpen = false } = state;
  const { toggleList } = actions;
  const button = useRef<HTMLButtonElement>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const label = heading ?? say('news');
  const countsNew = counted === 'new';
  const count = listing && countsNew ? listing.entries.filter(actions.isNew).length : countUnread(listing);
  // Looked up each time, since the page may write its button late, or anew.
  const findOpener = (): HTMLElement | null | undefined =>
    trigger ? dialog.current?.ownerDocument.querySelector<HTMLElement>(trigger) : button.current;

  useLayoutEffect(() => {
    const opener = findOpener();
    opener?.setAttribute('aria-expanded', `${isListOpen}`);
    if (count) opener?.setAttribute('data-count', `${count}`);
    return () => opener?.removeAttribute('data-count');
  });

  useLayoutEffect(() => {
    if (listing && countsNew && isListOpen) actions.markSeen(listing.entries);
  }, [isListOpen, count]);

  useLayoutEffect(() => {
    const list = dialog.current as HTMLDialogElement;
    const listening = new AbortController();
    const listen = (name: string, listener: (event: Event) => void): void =>
      list.ownerDocument.defaultView?.addEventListener(name, listener, { capture: true, signal: listening.signal });
    const isOn = (event: Event, element?: Element | null): boolean => event.composedPath().includes(element as Element);
    const follow = (): void => place(list, findOpener() ?? (list.parentNode as HTMLElement));
    const closeIfOutside = (event: Event): unknown =>
      isOn(event, list) || isOn(event, findOpener()) || toggleList(false);

    listen('click', (event) => {
      if (!trigger || !isOn(event, findOpener())) return;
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
          {count > 0 && (
            <span part="count" key={count}>
              {count}
            </span>
          )}
        </button>
      )}
      <dialog class={pageScheme} ref={dialog} popover="manual" aria-label={label} onKeyDown={closeOnEscape}>
        {children}
      </dialog>
    </>
  );
}
