// The wire types of the routes under /v1/admin/. Bodies are JSON. Whatever goes wrong is a problem document of
// ../contract.ts, whose `detail` can be shown as it is. Besides the usual codes there are: `unauthenticated` (401),
// `admin-closed` (403), `conflict` (409), `changed-meanwhile` (412), `over-limit` (413), `storage-unavailable` (503).
import type { FailureCode } from '../contract.ts';
import type { Definition, HiddenPost, PinnedPost, PostSummary } from '../registry/contract.ts';

export type { Definition, PostSummary };

/**
 * `GET session` needs no key. `POST session` takes a `SignIn` and sets the cookie, or is 401. `DELETE session` signs
 * out. All three answer with this.
 */
export type Session =
  | { state: 'signed-in'; network: 'allow' | 'ask' | 'never' }
  /** There is a good key, and this client has not shown it. */
  | { state: 'open' }
  /** OWNER_KEY is missing, or has fewer than `min_length` characters. */
  | { state: 'closed'; reason: 'no-key' | 'short-key'; min_length: number }
  /** `lines` are what to add to wrangler.toml. */
  | { state: 'no-binding'; lines: string };

export interface SignIn {
  key: string;
}

/**
 * `PUT feeds/NAME` takes a `Definition`, and answers with this: 201 if the name is new, and else 200. A name from
 * wrangler.toml is 409. So that no other tab's change is lost, send `If-None-Match: *` to add, and
 * `If-Match: "VERSION"` to edit or delete: either is 412 if it does not hold.
 */
export interface Saved extends Changed {
  name: string;
  version: string;
}

/**
 * The answer to every change: also to `DELETE feeds/NAME`, to `PUT` and `DELETE` of `feeds/NAME/hidden?id=` and
 * `feeds/NAME/pinned?id=`, and to `PUT backup`. Deleting a name takes it out of the saved collections that list it,
 * and deletes those that it leaves empty.
 */
export interface Changed {
  /** False if KV has not taken the change yet. It is saved, but may need ten minutes to show everywhere. */
  published: boolean;
}

export interface Health {
  /** The title of the saved copy, if there is one. */
  title?: string;
  host: string;
  posts: number;
  /** The date of the newest post. */
  last_post: string | null;
  last_check: string | null;
  /** Set while the last check is a failed one. `detail` says what happened, and `advice` what to do. */
  failure: { at: string; code: FailureCode; detail: string; advice: string } | null;
}

export interface MemberHealth extends Health {
  /** Its own name, or `~` and a hash for a member that is only an address. */
  name: string;
  /** Absent for a feed that a list has only through an OPML file. */
  url?: string;
}

/** `POST feeds/NAME/check`, which takes a `Consent` or no body, answers with this, also when the check fails. */
export interface FeedEntry {
  name: string;
  /** One from wrangler.toml can be moderated, but not edited. */
  from: 'saved' | 'wrangler.toml';
  /** Either this or `members`, as in the `Definition`. */
  url?: string;
  members?: string[];
  /** The owner's own title. */
  title?: string;
  /** Of a saved one, for `If-Match`. */
  version?: string;
  /** Of one from wrangler.toml: a saved feed of the same name, which is not served. `DELETE` removes that one. */
  shadowed?: Definition & { version: string };
  /** The collections that list it. */
  used_by: string[];
  /** How many posts are hidden and pinned under this name. */
  hidden: number;
  pinned: number;
  health: Health;
  /** Of a list or an OPML file. The broken ones come first. */
  member_health?: MemberHealth[];
}

/** `GET feeds`, which contacts no publisher. Broken feeds come first, then collections with a broken member. */
export interface FeedList {
  network: 'allow' | 'ask' | 'never';
  feeds: FeedEntry[];
  limits: { names: number; members: number; hidden: number; pinned_per_name: number };
}

/**
 * Under NETWORK = "ask", a preview or a check is first a 428 `ConfirmDocument`: send the same request again, with its
 * token. Under "never" it is a 503 with the code `network-not-allowed`.
 */
export interface Consent {
  token?: string;
}

/** The body of `POST preview`, which answers with a `Preview`, or a 503 that says why the address cannot be read. */
export interface PreviewRequest extends Consent {
  url: string;
}

export interface ListedFeed {
  url: string;
  title?: string;
  /** The folders that it stands in, outermost first. */
  folders: string[];
}

/** `POST preview/opml` takes an OPML file's bytes as its body, contacts nobody, and answers with this. */
export interface OpmlPreview {
  kind: 'opml';
  title?: string;
  /** A name that is free. */
  suggested_name: string;
  feeds: ListedFeed[];
}

export type Preview = {
  /** The address to save. */
  url: string;
  /** The name that this address has already. */
  saved_as?: string;
  /** The newest five. */
  posts: PostSummary[];
} & ({ kind: 'feed'; title: string; suggested_name: string } | OpmlPreview);

/** `GET feeds/NAME/posts?q=&offset=&limit=`. It reads as a reader would, but never asks for a confirmation. */
export interface PostList {
  /** A page of those that match `q`, newest first, 50 unless `limit` says otherwise. Hidden ones are among them. */
  posts: (PostSummary & { hidden: boolean; pinned: boolean })[];
  total: number;
  /** All that were hidden under this name, the latest first, even if the feed has dropped them. */
  hidden: PostSummary[];
  /** In the order in which readers see them: the latest pin first. */
  pinned: PostSummary[];
  /** Why there are no posts, if there is no copy. */
  unavailable?: string;
}

/** `GET backup` gives this, and `PUT backup` puts it in the place of all that is saved, or changes nothing. */
export interface Backup {
  feedwren_backup: 1;
  feeds: Record<string, Definition>;
  hidden: HiddenPost[];
  pinned: PinnedPost[];
}
