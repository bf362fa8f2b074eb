import { h, render } from 'preact';
import { App } from '../view/app.tsx';
import type { Appearance } from '../view/appearance.ts';
import { countUnread, type Session } from '../view/state.ts';
import styles from '../view/styles/index.css';
import { ATTRIBUTES, readAttributes } from './attributes.ts';
import { loadTranslation } from './language.ts';
import { logError } from './log.ts';
import { whenParsed } from './script-tag.ts';
import { createSession } from './session.ts';
import { watchTheme } from './theme.ts';
import type { FeedWrenElement } from './types.ts';
import { whenNear } from './when-near.ts';

const MINUTE_MS = 60_000;

/** Registers `<feed-wren>`, unless another copy of this code already has. */
export function defineElement(defaultEndpoint: string): void {
  if (customElements.get('feed-wren')) return;

  class FeedWren extends HTMLElement implements FeedWrenElement {
    static observedAttributes = ATTRIBUTES;

    // Preact creates elements with their parent's registry. Moved into a frame, a root in Chromium keeps the old
    // document's, which throws there. The widget uses no other custom element, so it needs none.
    #root = this.attachShadow({ mode: 'open', customElementRegistry: null });
    #session?: Session;
    #sessionKey?: string;
    /** Aborting it undoes what the last update set up. */
    #activity?: AbortController;
    /** Set once a lazy widget has been needed. */
    #isAwake = false;
    #isStale = false;

    get unreadCount(): number {
      return countUnread(this.#session?.state.listing);
    }

    refresh(): void {
      this.#wake();
      this.#session?.actions.refresh();
    }

    markAllRead(): void {
      this.#session?.actions.markAllRead();
    }

    showList(): void {
      this.#wake();
      this.#session?.actions.toggleList(true);
    }

    hideList(): void {
      this.#session?.actions.toggleList(false);
    }

    connectedCallback(): void {
      this.#updateSoon();
    }

    disconnectedCallback(): void {
      this.#updateSoon();
    }

    attributeChangedCallback(): void {
      this.#updateSoon();
    }

    /** Waiting makes one update of several new attributes, and none that matters of a move. */
    #updateSoon(): void {
      this.#isStale = true;
      queueMicrotask(() => {
        if (this.#isStale) this.#update();
      });
    }

    #wake(): void {
      this.#isAwake = true;
      this.#update();
    }

    #update(): void {
      this.#isStale = false;
      this.#activity?.abort();
      const view = this.ownerDocument.defaultView;
      if (!this.isConnected || !view) {
        this.#session?.actions.stop();
        // The view would go on listening to the page.
        render(null, this.#root);
        return;
      }

      const { settings, appearance } = readAttributes(this, defaultEndpoint);
      const key = JSON.stringify(settings);
      if (!this.#session || key !== this.#sessionKey) {
        this.#session?.actions.stop();
        this.#session = createSession(this, settings, this.#session?.state.hasContent);
        this.#sessionKey = key;
      }
      const session = this.#session;
      this.#activity = new AbortController();
      const { signal } = this.#activity;

      let looks = appearance;
      const draw = (changes?: Partial<Appearance>): void => {
        looks = { ...looks, ...changes };
        render(h(App, { key, session, appearance: looks }), this.#root);
      };
      const isActive = this.#isAwake || appearance.trigger || appearance.loading !== 'lazy';
      // The request goes first, so that the rest is done while it is under way.
      if (isActive) session.actions.start();
      // A constructed sheet needs no `unsafe-inline`. It works only in the window that made it.
      const sheet = new view.CSSStyleSheet();
      sheet.replaceSync(styles);
      this.#root.adoptedStyleSheets = [sheet];
      // Without a frame the text is the page's, so no other theme would suit it.
      watchTheme(this.#root, appearance.frame === 'none' ? 'page' : appearance.theme, draw, signal);
      if (!isActive) {
        whenNear(this, () => this.#wake(), signal);
        return;
      }

      const { trigger } = appearance;
      whenParsed(() => {
        if (trigger && !signal.aborted && !view.document.querySelector(trigger))
          logError(`"trigger" matches nothing yet: ${trigger}`);
      });
      const revisit = (): void => {
        if (!view.document.hidden) session.actions.revisit();
      };
      for (const name of ['online', 'visibilitychange'])
        view.addEventListener(name, revisit, { signal, capture: true });
      let minutes = 0;
      const clock = setInterval(() => {
        // Keeps "5 minutes ago" true.
        draw();
        if (appearance.every && ++minutes % appearance.every < 1 && !view.document.hidden) session.actions.poll();
      }, MINUTE_MS);
      signal.addEventListener('abort', () => clearInterval(clock));
      const textLanguage = appearance.locale?.split('-')[0];
      loadTranslation(settings.endpoint, textLanguage)?.then((translation) => {
        if (translation && !signal.aborted) draw({ textLanguage, texts: { ...translation, ...appearance.texts } });
      });
    }
  }
  customElements.define('feed-wren', FeedWren);
}
