import type { VNode } from 'preact';
import { Article } from './article.tsx';
import { Notices } from './notices.tsx';
import { PostList } from './post-list.tsx';
import { countUnread, type Ui } from './ui.ts';

function statusOf(ui: Ui): string | undefined {
  if (ui.busy) return ui.say('loading');
  if (ui.markedCount) return ui.say('marked', ui.markedCount);
  return ui.listing?.entries[0] && ui.say('unread-count', countUnread(ui));
}

function Overview({ ui }: { ui: Ui }): VNode {
  const { listing, controller } = ui;
  return (
    <>
      <div part="header">
        <h2 part="heading" tabIndex={-1} dir="auto">
          {ui.heading || listing?.feed.title || ui.say('news')}
        </h2>
        <div part="status" role="status" dir="auto">
          {statusOf(ui)}
        </div>
        <button
          type="button"
          part="refresh"
          aria-label={ui.say('refresh')}
          title={ui.say('refresh')}
          data-busy={ui.busy}
          onClick={controller.refresh}
        />
      </div>
      <Notices ui={ui} />
      {listing ? <PostList ui={ui} listing={listing} /> : ui.busy && !ui.notices[0] && <div part="skeleton" />}
      <button
        type="button"
        part="switch"
        role="switch"
        aria-checked={!!ui.networkAllowed}
        onClick={() => controller.allowNetwork(!ui.networkAllowed)}
      >
        {ui.say('allow')}
      </button>
    </>
  );
}

export function App({ ui }: { ui: Ui }): VNode {
  const isBadge = ui.layout === 'badge';
  const unread = countUnread(ui);
  const label = ui.heading || ui.say('news');
  // Chromium does this by itself only for popovers outside a shadow root.
  const returnFocus = (): unknown => ui.find('[popover]:focus-within') && ui.find('[part=badge]')?.focus();
  const restart = ui.finished && (
    <button type="button" part="button restart" onClick={ui.controller.reload}>
      {ui.say('restart')}
    </button>
  );
  return (
    <div class="root" lang={ui.textLanguage ?? 'en'}>
      {isBadge && (
        <button
          type="button"
          part="badge"
          popovertarget="panel"
          aria-label={`${label}, ${ui.say('unread-count', unread)}`}
        >
          {label} {unread > 0 && <span part="count">{unread}</span>}
        </button>
      )}
      {(!isBadge && restart) || (
        <div
          part="panel"
          id="panel"
          {...(isBadge && { popover: 'auto', role: 'dialog', 'aria-label': label, onBeforeToggle: returnFocus })}
        >
          {restart || (ui.reading ? <Article ui={ui} entry={ui.reading} /> : <Overview ui={ui} />)}
        </div>
      )}
    </div>
  );
}
