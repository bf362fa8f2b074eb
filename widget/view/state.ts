import type { Controller } from '../controller/controller.ts';
import type { Entry, Listing, Notice, Post, Question } from '../controller/ports.ts';

/** All that the controller has told the view. It is replaced, never changed. */
export interface ViewState {
  readonly notices: Notice[];
  readonly listing?: Listing;
  readonly question?: Question;
  readonly busy?: boolean;
  readonly finished?: boolean;
  readonly networkAllowed?: boolean;
  readonly markedCount?: number;
  /** The keys of the posts that have come while the reader was here, since their last Refresh. */
  readonly arrivals: string[];
  /** When the reader last asked for a check. */
  readonly refreshedAt?: number;
  /** Whether the notices answer a control below the list. */
  readonly isAtFoot?: boolean;
  /** The open post. It is held here, so that a newer copy of the feed cannot change it. */
  readonly reading?: Entry;
  /** Whether a badge's list is open. */
  readonly isListOpen?: boolean;
  /** Set once there has been something to show. Until then the widget takes no room of its own. */
  readonly hasContent?: boolean;
}

/** What the reader can do. */
export interface Actions extends Controller {
  closePost(): void;
  toggleList(isListOpen: boolean): void;
  /** The posts that came since the last `markSeen`. */
  findNew(listing: Listing): Entry[];
  markSeen(listing: Listing): void;
  /** Keeps a post listed, until the function that it gives is called. */
  hold(post: Post): () => void;
  /** The seconds of an episode that have been played. */
  getPosition(url: string): number;
  setPosition(url: string, seconds: number): void;
  /** Tells that the reader has read a post without opening it in the widget. */
  visitPost(entry: Entry): void;
}

/** One query's state, and the way to act on it. */
export interface Session {
  state: ViewState;
  actions: Actions;
  /** Set by the view that draws this session. */
  onChange?: (state: ViewState) => void;
}

export const countUnread = (listing?: Listing): number => listing?.entries.filter((entry) => !entry.isRead).length ?? 0;

/** The keys of the listed posts that have arrived and are still unread. */
export const getUnreadArrivals = ({ listing, arrivals }: ViewState): string[] =>
  listing?.entries.filter(({ key, isRead }) => !isRead && arrivals.includes(key)).map(({ key }) => key) ?? [];
