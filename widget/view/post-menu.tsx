import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Entry } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';
import { Link } from './link.tsx';
import { getOriginalUrl } from './urls.ts';

interface PostMenuProps {
  /** Gets the focus back. */
  opener: HTMLElement | null;
  /** Where the pointer was. */
  x?: number;
  entry: Entry;
  onClose(): void;
}

export function PostMenu({ opener, x = Infinity, entry, onClose }: PostMenuProps): VNode {
  const { actions, say } = useWidgetContext();
  const { isRead, post } = entry;
  const original = getOriginalUrl(post);
  const menu = useRef<HTMLDivElement>(null);
  const firstItem = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    // It stands beside its button, and in a wide row slides over to the pointer.
    const box = menu.current as HTMLElement;
    box.style.translate = '';
    box.style.translate = `${Math.min(0, x - box.getBoundingClientRect().x)}px`;
    firstItem.current?.focus();
  }, [x]);

  function close(): void {
    opener?.focus();
    onClose();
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
      onClick={close}
    >
      <button type="button" role="menuitem" tabIndex={-1} ref={firstItem} onClick={() => actions.mark(entry, !isRead)}>
        {say(isRead ? 'mark-unread' : 'mark-read')}
      </button>
      {original && (
        <Link role="menuitem" tabIndex={-1} address={original}>
          {say('original')}
        </Link>
      )}
    </div>
  );
}
