import type { CachedReason, FeedDocument, Post, Problem } from '../client/types.ts';
import type { Cause } from './messages.ts';

export type { FeedDocument, Post };

export interface Entry {
  /** The same for a post whether its feed is shown alone or merged. */
  key: string;
  post: Post;
  isRead: boolean;
}

export interface Listing {
  feed: FeedDocument;
  entries: Entry[];
  hasMore: boolean;
}

/** With `savedAt` it is a warning about a copy; without, the feed could not be shown. */
export interface Notice {
  cause: Cause;
  /** The cause in English. */
  text: string;
  savedAt?: string;
  /** Which of several merged feeds it is about. */
  feedName?: string;
  /** The worker's advice, where the cause alone would not say what to do. */
  detail?: string;
}

/** The first answer counts, and only until the view is locked again. */
export interface Question {
  /** The question in English. */
  text: string;
  hosts: string[];
  confirm(): void;
  cancel(): void;
}

/** A passive view: it shows what it is told, and passes the reader's actions to the controller. */
export interface FeedView {
  /** A request is under way. Any open question is void. */
  lock(): void;
  unlock(): void;
  populate(listing: Listing): void;
  /** Replaces the notices, and any open question. */
  notify(notices: Notice[]): void;
  ask(question: Question): void;
  showPost(entry: Entry): void;
  showPreference(networkAllowed: boolean): void;
  /** Says how many posts "Mark all as read" marked. */
  showMarked(count: number): void;
}

export interface Flow {
  /** The reader declined to download, and there is nothing to show. */
  finish(): void;
}

export type OutcomeReport =
  | { outcome: 'fresh' | 'confirm' }
  | { outcome: 'cached'; reason: CachedReason }
  | ({ outcome: 'unavailable' } & Problem);

/** What is remembered for a reader. No method may throw or reject. */
export interface ReaderStorage {
  isRead(key: string): boolean;
  setRead(keys: string[], isRead: boolean): void;
  isNetworkAllowed(): boolean;
  setNetworkAllowed(allowed: boolean): void;
  /** The controller checks what comes back. */
  loadCopy(): Promise<unknown>;
  saveCopy(feed: FeedDocument): void;
  /** Calls `listener` after marks or the preference change, here or elsewhere, until `signal` aborts. */
  watch(listener: () => void, signal: AbortSignal): void;
}
