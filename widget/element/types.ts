import type { OutcomeReport, Post } from '../controller/ports.ts';

export interface FeedWrenEventMap {
  'feedwren:outcome': CustomEvent<OutcomeReport>;
  'feedwren:unread': CustomEvent<{ count: number }>;
  'feedwren:new': CustomEvent<{ count: number; posts: Post[] }>;
  'feedwren:open': CustomEvent<{ post: Post }>;
  'feedwren:finish': CustomEvent<null>;
}

export interface FeedWrenElement extends HTMLElement {
  /** How many of the listed posts are unread. */
  readonly unreadCount: number;
  /** Has the publisher checked now. If connecting is not allowed, the reader is asked first. */
  refresh(): void;
  markAllRead(): void;
  /** Opens a badge's list. */
  showList(): void;
  hideList(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    'feed-wren': FeedWrenElement;
  }
  // The events bubble, so every element, the document and the window can hear them.
  interface GlobalEventHandlersEventMap extends FeedWrenEventMap {}
}
