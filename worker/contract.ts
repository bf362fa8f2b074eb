// The wire types. Feeds and posts follow JSON Feed 1.1; whatever Feedwren adds sits under `_feedwren`.

export interface Author {
  name?: string;
  url?: string;
  avatar?: string;
}

export interface Attachment {
  url: string;
  mime_type: string;
  title?: string;
  size_in_bytes?: number;
  duration_in_seconds?: number;
}

/** Where a post in a merged answer or a collection came from. */
export interface PostSource {
  /** The `feed` parameter, exactly as the request gave it. In a collection, the member's name. */
  feed: string;
  title: string;
  home_page_url?: string;
  icon?: string;
  /** The post's id in its own feed. Present only when `id` had to change, because another feed uses it too. */
  id?: string;
}

/** A post has `content_html`, `content_text` or both. */
export interface Post {
  id: string;
  url?: string;
  external_url?: string;
  /** Plain text. */
  title?: string;
  /** Plain text. */
  summary?: string;
  /** Sanitised. */
  content_html?: string;
  content_text?: string;
  image?: string;
  /** RFC 3339, in UTC. */
  date_published?: string;
  date_modified?: string;
  authors?: Author[];
  tags?: string[];
  language?: string;
  attachments?: Attachment[];
  /** Its author's content warning. The body is then one <details>, and `summary` is the warning too. */
  _warning?: string;
  /** Present when the feed rates the post, or one of its pictures, adult. Its pictures are then inside <details>. */
  _rating?: { adult: true };
  /** Present when the owner has pinned the post to the top of the name that was asked for. */
  _pinned?: true;
  /** In merged answers and collections only. */
  _feedwren?: PostSource;
}

/** What a feed says of itself. */
export interface FeedHead {
  title: string;
  home_page_url?: string;
  description?: string;
  icon?: string;
  favicon?: string;
  language?: string;
  authors?: Author[];
}

export interface Feed extends FeedHead {
  /** Newest first. */
  items: Post[];
}

/** Why a check of a publisher failed. */
export type FailureCode =
  | 'publisher-unauthenticated'
  | 'publisher-client-error'
  | 'publisher-server-error'
  | 'network-error'
  | 'timeout'
  | 'not-a-feed'
  | 'too-large';

export type UnavailableCode = FailureCode | 'network-not-allowed';

export type CachedReason = UnavailableCode | 'refreshing';

export type RefusalCode =
  | 'bad-request'
  | 'host-not-allowed'
  | 'origin-not-allowed'
  | 'confirmation-invalid'
  | 'unknown-feed'
  | 'not-found'
  | 'method-not-allowed'
  | 'rate-limited'
  | 'picture-unavailable'
  | 'bad-settings'
  | 'not-implemented'
  | 'unauthenticated'
  | 'admin-closed'
  | 'conflict'
  | 'changed-meanwhile'
  | 'over-limit'
  | 'storage-unavailable'
  | 'unexpected';

/** How one feed of a merged answer fared. `feed` is the parameter as the request gave it. */
export type FeedOutcome =
  | { feed: string; outcome: 'fresh'; title: string; checked_at: string }
  | { feed: string; outcome: 'cached'; title: string; checked_at: string; reason: CachedReason }
  | { feed: string; outcome: 'unavailable'; code: UnavailableCode };

export type Availability = ({ outcome: 'fresh' } | { outcome: 'cached'; reason: CachedReason }) & {
  /** When the publisher last validated this copy; in a merged answer, the oldest such time. */
  checked_at: string;
  /** How many posts match, before `limit` and `offset`. */
  total: number;
  /** In merged answers only. */
  feeds?: FeedOutcome[];
  /** The values that `w` may have in the addresses of pictures, if the worker serves them. */
  picture_widths?: number[];
  /** Plain-text sentences about repeated or misspelt parameters that were ignored. Absent when there are none. */
  warnings?: string[];
};

/** The body of a 200: the outcomes `fresh` and `cached`. */
export interface FeedDocument extends Feed {
  version: 'https://jsonfeed.org/version/1.1';
  /** The worker's own address for this answer, never the publisher's. */
  feed_url?: string;
  /** The next page, if more posts match. */
  next_url?: string;
  _feedwren: Availability;
}

/** RFC 9457. Every answer that is no 200 or 304 has these members. */
export interface ProblemDetails {
  title: string;
  status: number;
  detail: string;
}

export interface Confirmation {
  token: string;
  expires_at: string;
  hosts: string[];
}

/** The body of a 428. */
export interface ConfirmDocument extends ProblemDetails {
  outcome: 'confirm';
  confirmation: Confirmation;
}

/** The body of a 503. */
export interface UnavailableDocument extends ProblemDetails {
  outcome: 'unavailable';
  code: UnavailableCode;
}

export interface RefusalDocument extends ProblemDetails {
  code: RefusalCode;
}

export interface FeedStatus {
  name: string;
  host: string;
  last_check: string | null;
  last_change: string | null;
  posts: number;
  last_failure: { at: string; code: FailureCode; detail: string } | null;
  /** Set when the feed's keeper did not answer, so that the rest comes from the cache alone. */
  keeper_unreachable?: true;
  /** Of a collection: its members, as it last heard of them. */
  members?: FeedStatus[];
  /** Of a member, once it is known. */
  title?: string;
}

/** The body of `GET /v1/status`. */
export interface StatusDocument {
  network: 'allow' | 'ask' | 'never';
  feeds: FeedStatus[];
  /** A sentence for each variable that is nearly a setting. Absent if there is none. */
  warnings?: string[];
}
