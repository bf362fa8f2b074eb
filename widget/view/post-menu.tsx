import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Entry } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';
import { Link } from './link.tsx';
import { ignoreSecondTap, ignoreThisTap } from './taps.ts';
import { getOriginalUrl } from './urls.ts';

interface PostMenuProps {
  /** Gets the focus back. */
  opener: HTMLElement | null;
  /** Where the pointer was. */
  x?: number;
  y?: number;
  entry: Entry;
  onClose(): void;
}

export function PostMenu({ opener, x = Infinity, y = Infinity, entry, onClose }: PostMenuProps): VNode {
  const { actions, say } = useWidgetContext();
  const { isRead, post } = entry;
  const original = getOriginalUrl(post);
  const menu = useRef<HTMLDivElement>(null);
  const firstItem = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    // It stands beside its button, and in a wide or a tall row slides over to the pointer.
    const box = menu.current as HTMLElement;
    box.style.translate = '';
    const { left, top, bottom } = box.getBoundingClientRect();
    const rise = Math.min(0, y - top, (box.ownerDocument.defaultView as Window).innerHeight - bottom);
    box.style.translate = `${Math.min(0, x - left)}px ${rise}px`;
    firstItem.current?.focus();
  }, [x, y]);

  // A press beside the menu closes it, and does nothing else in the widget.
  useLayoutEffect(() => {
    const box = menu.current as HTMLElement;
    const page = box.ownerDocument;
    function dismiss(event: Event): void {
      if (event.composedPath().includes(box)) return;
      ignoreThisTap(box.getRootNode());
      close();
    }
    page.addEventListener('pointerdown', dismiss, true);
    return () => page.removeEventListener('pointerdown', dismiss, true);
  }, [opener]);

  function close(): void {
    opener?.focus({ preventScroll: true });
    onClose();
  }

  function choose(event: MouseEvent): void {
    ignoreSecondTap(event);
    close();
  }

  function visit(event: MouseEvent): void {
    // The right button only opens the browser's menu.
    if (event.button < 2) actions.visitPost(entry);
  }

  function navigate(event: KeyboardEvent): void {
    const { key } = event;
    const item = event.target as HTMLElement;
    if (key === 'Escape' || key === 'Tab') close();
    else if (key === 'Home') firstItem.current?.focus();
    else if (key === 'End') (item.nextSibling as HTMLElement | null)?.focus();
    // With two items at most, every direction leads to the other one.
    else if (key.startsWith('Arrow')) ((item.nextSibling ?? item.previousSibling) as HTMLElement | null)?.focus();
    else return;
    // A dialog around the widget must not take the key too.
    event.preventDefault();
    event.stopPropagation();
  }

  function closeOnLeaving(event: FocusEvent): void {
    if (!menu.current?.contains(event.relatedTarget as Node)) onClose();
  }

  return (
    <div
      part="menu"
      role="menu"
      aria-label={say('options')}
      ref={menu}
      onKeyDown={navigate}
      onFocusOut={closeOnLeaving}
      onClick={choose}
    >
      <button type="button" role="menuitem" tabIndex={-1} ref={firstItem} onClick={() => actions.mark(entry, !isRead)}>
        {say(isRead ? 'mark-unread' : 'mark-read')}
      </button>
      {original && (
        <Link role="menuitem" tabIndex={-1} address={original} onClick={visit} onAuxClick={visit}>
          {say('original')}
        </Link>
      )}
    </div>
  );
}
