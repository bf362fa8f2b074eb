import { isEqual } from '../../common/equal.ts';
import type { SavedFeed } from '../../registry/format.ts';
import type { Source } from '../../settings/source.ts';
import { Copy } from '../../store/copy.ts';
import { deletePieces, readBytes, writeBytes } from '../../store/pieces.ts';
import type { MemberChecks } from '../freshness.ts';

/** Anyone can ask for a refresh, so a collection earns one forced check of a member a minute, and may borrow ahead. */
const MS_PER_FORCED_CHECK = 60_000;
const MOST_BORROWED_MS = 6 * 3_600_000;

/** What a collection last heard of one member. It holds no address. */
export interface MemberRecord extends MemberChecks {
  /** The member's name in FEEDS, or one made from a hash of its address. */
  name: string;
  host: string;
  title?: string;
  joinedAt: number;
  /** When the member is an OPML file. */
  members?: MemberRecord[];
}

/** What an OPML file lists. */
export interface Roster {
  title?: string;
  members: { address: string; title?: string; folders?: string[] }[];
  /** Other lists, which are reported and not followed. */
  includes?: { address: string; title?: string }[];
}

/** A collection's part of its keeper's storage. A member's `id` is a hash of its address. */
export class CollectionStorage {
  readonly #kv: SyncKvStorage;
  /** Anyone can ask for a status or a question, and each would otherwise read a row for every member. */
  #loaded?: Map<string, MemberRecord>;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  /** Whether the source is a list, or is known to be an OPML file. */
  isFor(source: Source): boolean {
    return source.members !== undefined || this.roster !== undefined;
  }

  get roster(): Roster | undefined {
    return this.#kv.get('roster');
  }

  writeRoster({ title, members, includes }: Roster): void {
    const listed = members.map(({ address, title, folders }) => ({ address, title, folders }));
    this.#kv.put('roster', { format: 1, title, members: listed, includes });
  }

  /** The saved feeds whose addresses are among the members, as the registry last gave them. */
  get savedFeeds(): SavedFeed[] {
    return this.#kv.get<{ feeds: SavedFeed[] }>('saved')?.feeds ?? [];
  }

  writeSavedFeeds(feeds: SavedFeed[]): void {
    if (!isEqual(feeds, this.savedFeeds)) this.#kv.put('saved', { format: 1, feeds });
  }

  get refreshableAt(): number {
    return this.#borrowedUntil - MOST_BORROWED_MS + 1;
  }

  noteRefresh(checks: number, now: number): void {
    this.#kv.put('refreshes', { format: 1, until: Math.max(now, this.#borrowedUntil) + checks * MS_PER_FORCED_CHECK });
  }

  get #borrowedUntil(): number {
    return this.#kv.get<{ until: number }>('refreshes')?.until ?? 0;
  }

  /** What the keeper's copy was merged from. */
  get merged(): string | undefined {
    return this.#kv.get<{ from: string }>('merged')?.from;
  }

  writeMerged(from: string): void {
    this.#kv.put('merged', { format: 1, from });
  }

  member(id: string): MemberRecord | undefined {
    return this.#members.get(id);
  }

  writeMember(id: string, member: MemberRecord): void {
    if (isEqual(member, this.member(id))) return;
    this.#kv.put(`member:${id}`, { format: 1, member });
    this.#members.set(id, { ...member });
  }

  get #members(): Map<string, MemberRecord> {
    const load = (): Iterable<[string, { member: MemberRecord }]> => this.#kv.list({ prefix: 'member:' });
    this.#loaded ??= new Map(Array.from(load(), ([key, { member }]) => [key.slice('member:'.length), member]));
    return this.#loaded;
  }

  reload(): void {
    this.#loaded = undefined;
  }

  readMemberCopy(id: string): Copy | undefined {
    return Copy.open(readBytes(this.#kv, `member-copy:${id}:`));
  }

  writeMemberCopy(id: string, copy: Copy): void {
    writeBytes(this.#kv, `member-copy:${id}:`, copy.bytes);
  }

  keepOnly(ids: readonly string[]): void {
    for (const id of this.#members.keys()) {
      if (ids.includes(id)) continue;
      this.#members.delete(id);
      this.#kv.delete(`member:${id}`);
      deletePieces(this.#kv, `member-copy:${id}:`);
    }
  }

  clear(): void {
    this.keepOnly([]);
    for (const key of ['roster', 'saved', 'merged', 'refreshes']) this.#kv.delete(key);
  }
}
