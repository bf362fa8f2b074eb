import { hash } from '../common/hash.ts';
import type { Feed } from '../contract.ts';
import { sha256, toBytes } from './bytes.ts';

const MAX_WITHDRAWN = 100;
const MAX_IDS = 10;

/** What a copy says of a feed that its posts come from. Hidden and pinned posts are matched by it. */
export interface SourceInfo {
  /** The feed's id, which is that of its first address. Without it, that of the address that it is read from. */
  id?: string;
  /** The other ids that it has had, such as that of its present address. */
  aliases?: string[];
  /** The ids of other sites that one of its names led to before. */
  replaced?: string[];
  /** Of a format that can tell: hashes of the ids of posts that must no longer be shown, the latest first. */
  withdrawn?: string[];
  /** None of its posts may be shown, nor any that it has dropped. */
  isClosed?: true;
}

/** A collection has an entry for each member, under its name. A feed that has moved, or can withdraw posts, has one under this key. */
export const SELF = '';

export interface StoredFeed extends Feed {
  sources?: [name: string, info: SourceInfo][];
}

export async function hashAddress(address: string): Promise<string> {
  return (await sha256(toBytes(address))).slice(0, 16);
}

/** Also the name of a member that has no other. No name in FEEDS can begin with "~". */
export const makeFeedId = async (address: string): Promise<string> => `~${await hashAddress(address)}`;

/** A new copy of a feed, with what the last said of it. A post stays withdrawn until the feed shows it again. */
export function withSourceInfo(feed: Feed, withdrawn?: string[] | 'all', before?: SourceInfo): StoredFeed {
  if (!withdrawn && !before) return feed;
  const shown = new Set(feed.items.map(({ id }) => hash(id)));
  const ids = union(Array.isArray(withdrawn) ? withdrawn.map(hash) : withdrawn && [], before?.withdrawn);
  const isClosed = withdrawn === 'all' || undefined;
  return {
    ...feed,
    sources: [[SELF, arrange({ ...before, withdrawn: ids?.filter((id) => !shown.has(id)), isClosed })]],
  };
}

/** What is known of a feed once a name has moved to it from `old`. */
export function inherit(own: SourceInfo, old: SourceInfo = {}, isSameSite: boolean): SourceInfo {
  const [ownIds = [], oldIds = []] = [own, old].map(({ id, aliases }) => union(id ? [id] : [], aliases));
  const [id, ...aliases] = (isSameSite && union(oldIds, ownIds)) || ownIds;
  const replaced = union(oldIds, old.replaced, own.replaced)?.filter((each) => each !== id && !aliases.includes(each));
  return arrange({
    ...own,
    id,
    aliases,
    replaced,
    withdrawn: union(own.withdrawn, isSameSite ? old.withdrawn : undefined),
  });
}

/** Bounds the lists, and fixes the order of the keys, on which a copy's revision depends. */
function arrange({ id, aliases, replaced, withdrawn, isClosed }: SourceInfo): SourceInfo {
  const [few, others] = [aliases, replaced].map((ids) => (ids?.length ? ids.slice(0, MAX_IDS) : undefined));
  return { id, aliases: few, replaced: others, withdrawn: withdrawn?.slice(0, MAX_WITHDRAWN), isClosed };
}

function union(...lists: (readonly string[] | undefined)[]): string[] | undefined {
  return lists.some(Boolean) ? [...new Set(lists.flatMap((list) => list ?? []))] : undefined;
}
