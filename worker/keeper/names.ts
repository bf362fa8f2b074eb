// A feed's name outlasts its address. An object of its own, `name:ID`, notes where the name is, so that the keeper of a
// new address can take the last copy over, and give the posts the ids that they had.
import { withTimeout } from '../common/timeout.ts';
import { compareFeeds, restoreIds } from '../feed/identity/moved.ts';
import type { Source } from '../settings/source.ts';
import { Copy } from '../store/copy.ts';
import { deletePieces, readBytes, writeBytes } from '../store/pieces.ts';
import { makeFeedId, SELF, type SourceInfo } from '../store/sources.ts';
import { callKeeper, type KeeperCalls } from './calls.ts';
import { type CheckRecord, type CopyStamp, currentFailure, READER_TIMEOUT_MS } from './freshness.ts';
import type { KeeperStorage } from './storage.ts';

/** The key of the move that holds for every reader who has none of their own. */
const SHARED = '';

/** The one row of a name's object. */
interface Location {
  format: 1;
  address: string;
  previous?: string;
  version?: number;
}

/** A name's copy at an address that it has moved to. Until `from` is set, that is the last copy of its old address. */
interface Move {
  format: 1;
  stamp: CopyStamp;
  info: SourceInfo;
  /** The revision of this address's own copy that it was made from. */
  from?: string;
  /** The ids that posts had, by the ids that they have here. */
  ids?: Map<string, string>;
}

/** In a name's object. `undefined` for a caller that has not heard of the latest edit. */
export function moveName(kv: SyncKvStorage, { address, version, releasedAt }: Source): Location | undefined {
  const last = kv.get<Location>('location');
  if (last?.address === address) return last;
  if (version !== undefined && version < (last?.version ?? 0)) return undefined;
  const previous = last?.address ?? releasedAt?.[0];
  kv.put('location', { format: 1, address, version, previous: previous === address ? undefined : previous });
  return kv.get('location');
}

export const isNameAt = (kv: SyncKvStorage, address: string): boolean =>
  kv.get<Location>('location')?.address === address;

/** The names of one address, and the copy that each of them is given. */
export class Names {
  readonly #kv: SyncKvStorage;
  readonly #storage: KeeperStorage;
  readonly #keepers: DurableObjectNamespace;

  constructor(kv: SyncKvStorage, storage: KeeperStorage, keepers: DurableObjectNamespace) {
    this.#kv = kv;
    this.#storage = storage;
    this.#keepers = keepers;
  }

  /** Adds a name that is new here, and says whether it did. If an object is out of reach, the next call tries again. */
  async add(source: Source): Promise<boolean> {
    const { id, name, address } = source;
    if (id === undefined || this.#storage.state?.names?.includes(id)) return false;
    const ask = <Answer>(at: string, call: (keeper: KeeperCalls) => Promise<Answer>): Promise<Answer | undefined> =>
      withTimeout(2 * READER_TIMEOUT_MS, callKeeper(this.#keepers, { name, address: at }, call));
    const location = await ask(`name:${id}`, (keeper) => keeper.moveName(source));
    const { previous } = location ?? {};
    const last = previous ? await ask(previous, (keeper) => keeper.handOver(id)) : location && {};
    if (!last) return false;
    const feed = last.copy && Copy.open(last.copy)?.toFeed();
    if (feed && last.stamp && previous) {
      const sources = new Map(feed.sources);
      const info = { id: await makeFeedId(previous), ...sources.get(SELF), movedTo: await makeFeedId(address) };
      const copy = await Copy.of({ ...feed, sources: [...sources.set(SELF, info)] }, last.stamp.changedAt);
      this.#write(id, { format: 1, stamp: { ...last.stamp, revision: copy.revision, isOutdated: true }, info }, copy);
    }
    this.#storage.create(source);
    this.#storage.update({ names: [...(this.#storage.state?.names ?? []), id] });
    return true;
  }

  /** The name has another address now, whose keeper gets its copy. */
  handOver(id: string): Awaited<ReturnType<KeeperCalls['handOver']>> {
    const [key, move] = this.#find(id, true) ?? [];
    const last = { copy: this.#read(key)?.bytes, stamp: this.#stamp(move) };
    this.#delete(id);
    this.#storage.update({ names: this.#storage.state?.names?.filter((each) => each !== id) });
    return last;
  }

  /** Tells the objects of the names that are still listed here, before this keeper is deleted. */
  async forgetAll(): Promise<void> {
    const { names = [], address = '' } = this.#storage.state ?? {};
    for (const id of names)
      await callKeeper(this.#keepers, { address: `name:${id}` }, (its) => its.forgetName(address));
  }

  /** The record as one caller sees it. With no caller, that of the copy for KV. */
  getRecord(source?: Source): CheckRecord {
    const record = source ? this.#storage.getRecord(source) : this.#storage.record;
    return { ...record, copy: this.#stamp(this.#find(source?.id)?.[1]) };
  }

  readCopy(source?: Source): Copy | undefined {
    return this.#read(this.#find(source?.id)?.[0]);
  }

  /** Brings the copies of moved names up to date with the address's own. */
  async update(): Promise<void> {
    for (const [row, move] of [...this.#kv.list<Move>({ prefix: 'move:' })]) {
      const key = row.slice('move:'.length);
      const own = this.#storage.record.copy;
      // An empty feed is waited out, so that its first posts can still be recognised.
      if (!own || own.revision === move.from || !(move.from || (this.#isReplaced(move) && own.posts > 0))) continue;
      const [feed, before] = [this.#storage.readCopy()?.toFeed(), this.#read(key)];
      // A collection's posts get their ids from its members.
      if (!feed || !before || feed.items.some((post) => post._feedwren)) {
        this.#delete(key);
        continue;
      }
      const { ids = new Map(), isSameSite = true } = move.from
        ? { ids: move.ids }
        : compareFeeds(feed, { ...before.head, items: [...before.briefs] });
      const info: SourceInfo = isSameSite ? move.info : { id: move.info.movedTo, hasReplaced: true };
      const { withdrawn } = new Map(feed.sources).get(SELF) ?? {};
      const moved = { ...feed, items: restoreIds(feed.items, ids) };
      const copy = await Copy.of({ ...moved, sources: [[SELF, { ...info, withdrawn }]] }, Date.now(), () => before);
      if (!this.#kv.get(row)) continue;
      // The only name decides the ids for readers by URL too, and for any name that comes later.
      const isShared = this.#storage.state?.names?.every((id) => id === key) && !move.from;
      if (isShared) this.#delete(key);
      const stamp = { ...own, revision: copy.revision, posts: copy.count, changedAt: copy.changedAt };
      this.#write(isShared ? SHARED : key, { format: 1, stamp, info, ids, from: own.revision }, copy);
    }
  }

  /** The last copy of the old address stands until this one has given a later one, or says that it is not public. */
  #isReplaced({ stamp }: Move): boolean {
    const { record, origin } = this.#storage.state ?? {};
    const isPrivate = origin?.isWithheld && record && currentFailure(record)?.code === 'publisher-unauthenticated';
    return Boolean(isPrivate || (record?.copy && record.copy.checkedAt >= stamp.changedAt));
  }

  #find(id = SHARED, evenIfReplaced = false): [key: string, move: Move] | undefined {
    const move = this.#kv.get<Move>(`move:${id}`);
    if (move && (move.from || evenIfReplaced || !this.#isReplaced(move))) return [id, move];
    return id === SHARED ? undefined : this.#find();
  }

  #stamp(move: Move | undefined): CopyStamp | undefined {
    const own = this.#storage.record.copy;
    if (!move) return own;
    return move.from && own ? { ...move.stamp, checkedAt: own.checkedAt } : move.stamp;
  }

  #read(key: string | undefined): Copy | undefined {
    return key === undefined ? this.#storage.readCopy() : Copy.open(readBytes(this.#kv, `move-copy:${key}:`));
  }

  #write(key: string, move: Move, copy: Copy): void {
    this.#kv.put(`move:${key}`, move);
    writeBytes(this.#kv, `move-copy:${key}:`, copy.bytes);
  }

  #delete(key: string): void {
    if (this.#kv.delete(`move:${key}`)) deletePieces(this.#kv, `move-copy:${key}:`);
  }
}
