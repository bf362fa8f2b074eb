import type { VNode } from 'preact';
import type { EntryProps } from './ui.ts';
import { originalOf, outboundLink } from './urls.ts';

export function PostMenu({ ui, entry }: EntryProps): VNode {
  const original = originalOf(entry.post);
  const close = (): void => ui.change({ menuKey: undefined }, () => ui.menuOpener?.focus());

  function navigate(event: KeyboardEvent): void {
    const item = event.target as HTMLElement;
    if (/^(Escape|Tab)$/.test(event.key)) close();
    // With two items at most, every direction leads to the other one.
    else if (/^Arrow|Home|End/.test(event.key)) ((item.nextSibling ?? item.previousSibling) as HTMLElement)?.focus();
    else return;
    event.preventDefault();
  }

  function closeOnLeaving(event: FocusEvent): void {
    if (!(event.currentTarget as Node).contains(event.relatedTarget as Node)) ui.change({ menuKey: undefined });
  }

  return (
    <div
      part="menu"
      role="menu"
      aria-label={ui.say('options')}
      onKeyDown={navigate}
      onFocusOut={closeOnLeaving}
      onClick={close}
    >
      <button type="button" role="menuitem" tabIndex={-1} onClick={() => ui.controller.mark(entry, !entry.isRead)}>
        {ui.say(entry.isRead ? 'mark-unread' : 'mark-read')}
      </button>
      {original && (
        <a role="menuitem" tabIndex={-1} {...outboundLink(original)}>
          {ui.say('original')}
        </a>
      )}
    </div>
  );
}
