import type { OutcomeReport } from '../controller/ports.ts';
import { whenNear } from '../element/when-near.ts';
import { ATTRIBUTES, readSettings, type Settings } from './attributes.ts';
import { drawPosts, drawReason } from './draw.ts';
import type { Row } from './fields.ts';
import { load } from './load.ts';
import { checkAttributes } from './mistakes.ts';
import { fetchReason } from './reason.ts';

/** A script with `async` can meet the element before the parser has reached its template. */
const parsed = (): unknown =>
  document.readyState === 'loading' && new Promise((resolve) => document.addEventListener('readystatechange', resolve));

/** With `display: contents` an element has no box, and never comes into view. */
const findBox = (element: Element): Element =>
  getComputedStyle(element).display === 'contents' && element.parentElement ? findBox(element.parentElement) : element;

/** Keeps `host` showing what `settings` ask for, until `signal` aborts. */
function follow(host: Element, settings: Settings, signal: AbortSignal): void {
  let drawn: string | undefined;

  async function show(report: OutcomeReport, rows?: Row[]): Promise<void> {
    // A recheck that fails, or brings nothing new, leaves the posts and the reader's focus alone.
    const news = rows ? JSON.stringify(rows, (name, value) => (name === 'date' ? '' : value)) : (drawn ?? '');
    const reason = rows?.length ? '' : await fetchReason(report, settings);
    if (!host.nextSibling) await parsed();
    if (signal.aborted) return;
    if (news !== drawn) {
      if (rows?.length) drawPosts(host, rows);
      else drawReason(host, reason);
    }
    drawn = news;
    host.dispatchEvent(new CustomEvent('feedwren:outcome', { detail: report, bubbles: true, composed: true }));
  }

  const waiting = new AbortController();
  function start(): void {
    waiting.abort();
    load(settings, show, signal);
  }
  if (settings.isLazy) whenNear(findBox(host), start, waiting.signal);
  else start();
}

/** Registers `<feed-list>`, unless another copy of this code already has. */
export function defineList(defaultEndpoint: string): void {
  if (customElements.get('feed-list')) return;

  class FeedList extends HTMLElement {
    static observedAttributes = [...ATTRIBUTES, 'per_feed'];

    #key?: string;
    #activity?: AbortController;

    connectedCallback(): void {
      this.#updateSoon();
    }

    disconnectedCallback(): void {
      this.#updateSoon();
    }

    attributeChangedCallback(): void {
      this.#updateSoon();
    }

    /** Waiting makes one update of several new attributes, and none of a move. */
    #updateSoon = (): void =>
      queueMicrotask(() => {
        const settings = this.isConnected && readSettings(this, defaultEndpoint);
        const key = JSON.stringify(settings);
        if (key === this.#key) return;
        this.#key = key;
        this.#activity?.abort();
        if (!settings) return;
        this.#activity = new AbortController();
        const { signal } = this.#activity;
        // The reader's switch may be in another tab, or in a widget of this page, which then has a new outcome.
        for (const name of ['storage', 'feedwren:outcome']) addEventListener(name, this.#updateSoon, { signal });
        checkAttributes(this);
        follow(this, settings, signal);
      });
  }
  customElements.define('feed-list', FeedList);
}
