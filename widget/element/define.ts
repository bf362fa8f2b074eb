import styles from '../view/styles.css';
import { countUnread, type Ui } from '../view/ui.ts';
import { activate, whenNear } from './activate.ts';
import { ATTRIBUTES, readAttributes } from './attributes.ts';
import { createSession } from './session.ts';
import type { FeedWrenElement } from './types.ts';

/** Registers `<feed-wren>`, unless another copy of this code already has. */
export function defineElement(defaultEndpoint: string): void {
  if (customElements.get('feed-wren')) return;
  // A constructed sheet needs no `unsafe-inline`, and all widgets share it.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  class FeedWren extends HTMLElement implements FeedWrenElement {
    static observedAttributes = ATTRIBUTES;

    #root = this.attachShadow({ mode: 'open' });
    #ui?: Ui;
    #settingsKey?: string;
    /** Aborting it undoes what the last update set up. */
    #activity?: AbortController;
    /** Set once a lazy widget has been needed. */
    #isAwake = false;
    #isStale = false;

    get unreadCount(): number {
      return this.#ui ? countUnread(this.#ui) : 0;
    }

    refresh(): void {
      this.#wake();
      this.#ui?.controller.refresh();
    }

    markAllRead(): void {
      this.#ui?.controller.markAllRead();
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
      queueMicrotask(() => this.#isStale && this.#update());
    }

    #wake(): void {
      this.#isAwake = true;
      this.#update();
    }

    #update(): void {
      this.#isStale = false;
      this.#activity?.abort();
      const [settings, appearance] = readAttributes(this, defaultEndpoint);
      const settingsKey = JSON.stringify(settings);
      const isNewSession = settingsKey !== this.#settingsKey;
      if (isNewSession || !this.isConnected) this.#ui?.controller.stop();
      if (!this.isConnected) return;

      if (isNewSession || !this.#ui) this.#ui = createSession(this.#root, settings);
      this.#settingsKey = settingsKey;
      this.#root.adoptedStyleSheets = [sheet];
      this.#ui.change(appearance);
      this.#activity = new AbortController();
      const { signal } = this.#activity;
      if (this.#isAwake || this.getAttribute('loading') !== 'lazy') activate(this.#ui, settings[0], signal);
      else whenNear(this, () => this.#wake(), signal);
    }
  }
  customElements.define('feed-wren', FeedWren);
}
