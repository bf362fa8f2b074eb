import { hash } from '../common/hash.ts';
import type { Feed } from '../contract.ts';
import { sha256, toBytes } from './bytes.ts';

const MAX_WITHDRAWN = 100;

/** What a copy says of a feed that its posts come from. Hidden and pinned posts are matched by it. */
export interface SourceInfo {
  /** The feed's id, which is that of its first address. Without it, that of the address that it is read from. */
  id?: string;
  /** The id of its present address, if it has moved. */
  movedTo?: string;
  /** The name led to another site before this one. */
  hasReplaced?: true;
  /** Hashes of the ids of posts that must no longer be shown, the latest first. */
  withdrawn?: string[] | 'all';
}

/** A collection has an entry for each member, under its name. A feed's own is under this key, if it needs one. */
export const SELF = '';

export interface StoredFeed extends Feed {
  sources?: [name: string, info: SourceInfo][];
}

export async function hashAddress(address: string): Promise<string> {
  return (await sha256(toBytes(address))).slice(0, 16);
}

/** Also the name of a member that has no other. No name in FEEDS can begin with "~". */
export const makeFeedId = async (address: string): Promise<string> => `~${await hashAddress(address)}`;

/** A post stays withdrawn after the feed has stopped listing it, and until the feed shows it again. */
export function withWithdrawn(feed: Feed, ids: string[] | 'all' = [], before?: SourceInfo): StoredFeed {
  const shown = new Set(feed.items.map(({ id }) => hash(id)));
  const earlier = Array.isArray(before?.withdrawn) ? before.withdrawn.filter((id) => !shown.has(id)) : [];
  const withdrawn = ids === 'all' ? ids : [...new Set([...ids.map(hash), ...earlier])].slice(0, MAX_WITHDRAWN);
  return withdrawn.length > 0 ? { ...feed, sources: [[SELF, { withdrawn }]] } : feed;
}
