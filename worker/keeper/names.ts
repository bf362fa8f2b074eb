// A feed's name outlasts its address. An object of its own, `name:ID`, notes where the name is, so that the keeper of a
// new address can serve the name's last copy, and then give its own posts the ids that they had there.
import { compareFeeds, restoreIds } from '../feed/identity/moved.ts';
import { isBehind, type Source } from '../settings/source.ts';
import { Copy } from '../store/copy.ts';
import { deletePieces, readBytes, writeBytes } from '../store/pieces.ts';
import { inherit, makeFeedId, SELF, type StoredFeed } from '../store/sources.ts';
import { callKeeper } from './calls.ts';
import type { CheckRecord, CopyStamp } from './freshness.ts';
import type { KeeperStorage } from './storage.ts';

/** A new site may be empty at first, or hold a placeholder, so the old posts are looked for this long. */
const COMPARE_FOR_MS = 30 * 86_400_000;

/** The one row of a name's object. */
export interface Location {
  address?: string;
  version?: number;
}

/** Of a name that has moved here: the last copy of its old address. */
interface LastCopy {
  format: 1;
  stamp: CopyStamp;
  movedAt: number;
  /** The revision of this address's own copy that it was last compared with. */
  comparedWith?: string;
}

/** In a name's object: takes the name from the keeper that had it, and notes its new address. */
export async function moveName(kv: SyncKvStorage, source: Source, keepers: DurableObjectNamespace): Promise<boolean> {
  const { id = '', address, version } = source;
  const last = locateName(kv, source);
  if (isBehind(source, last)) return false;
  const from = last.address === address ? undefined : last.address;
  if (from && !(await callKeeper(keepers, { address: from }, (keeper) => keeper.removeName(id)))) return false;
  kv.put('location', { format: 1, address, version });
  return true;
}

export function locateName(kv: SyncKvStorage, { releasedAt }: Partial<Source> = {}): Location {
  return kv.get<Location>('location') ?? { address: releasedAt?.[0] };
}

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

  isNew({ id, members }: Source): boolean {
    return id !== undefined && !members && !this.#storage.state?.names?.includes(id);
  }

  /** Moves a name here, with its last copy. The old keeper gives it up last, so a failed attempt can be repeated. */
  async adopt(source: Source): Promise<void> {
    const { id = '', name, address } = source;
    const ownObject = { name, address: `name:${id}` };
    const last = await callKeeper(this.#keepers, ownObject, (keeper) => keeper.locateName(source));
    if (!last || isBehind(source, last)) return;
    if (last.address && last.address !== address) {
      const old = await callKeeper(this.#keepers, { name, address: last.address }, (its) => its.readName(id));
      // Without the old ids, a hidden post could show.
      if (!old) throw new Error("The keeper of the name's last address cannot be reached.");
      const copy = old.copy && Copy.open(old.copy);
      if (copy && old.stamp) await this.#storeLast(id, copy, old.stamp, last.address);
    }
    if (!(await callKeeper(this.#keepers, ownObject, (keeper) => keeper.moveName(source)))) return;
    this.#storage.create(source);
    this.#storage.update({ names: [...(this.#storage.state?.names ?? []), id] });
  }

  remove(id: string): void {
    this.#deleteLast(id);
    this.#storage.update({ names: this.#storage.state?.names?.filter((each) => each !== id) });
  }

  /** Deletes the objects of the names that were last here. */
  async forgetAll(): Promise<void> {
    const { names = [], address = '' } = this.#storage.state ?? {};
    for (const id of names)
      await callKeeper(this.#keepers, { address: `name:${id}` }, (its) => its.forgetName(address));
  }

  /** The record as one caller sees it. */
  getRecord(source: Source): CheckRecord {
    const record = this.#storage.getRecord(source);
    return { ...record, copy: this.#findServedLast(source.id)?.stamp ?? record.copy };
  }

  readCopy({ id }: Pick<Source, 'id'>): Copy | undefined {
    return this.#findServedLast(id) ? this.#readLast(id) : this.#storage.readCopy();
  }

  /** For the keeper of a name's next address. */
  read(id: string): { copy?: Uint8Array; stamp?: CopyStamp } {
    return { copy: this.readCopy({ id })?.bytes, stamp: this.#findServedLast(id)?.stamp ?? this.#storage.record.copy };
  }

  /** Gives this address's posts the ids that they had under the names that have moved here. The parser then keeps them. */
  async restoreIds(): Promise<void> {
    for (const [key, last] of [...this.#kv.list<LastCopy>({ prefix: 'last:' })]) {
      const id = key.slice('last:'.length);
      const { address = '', record } = this.#storage.state ?? {};
      if (this.#findServedLast(id) || record?.copy?.revision === last.comparedWith) continue;
      const [own, before] = [this.#storage.readCopy(), this.#readLast(id)];
      const isOver = last.comparedWith && Date.now() - last.movedAt > COMPARE_FOR_MS;
      // A collection's posts get their ids from its members.
      if (!own || !before || isOver || [own, before].some((copy) => copy.catalogue[0]?.source)) {
        this.#deleteLast(id);
        continue;
      }
      const feed = own.toFeed();
      const { ids, isSameSite } = compareFeeds(feed, { ...before.head, items: [...before.briefs] });
      const info = inherit(
        { id: await makeFeedId(address), ...own.sources.get(SELF) },
        before.sources.get(SELF),
        isSameSite,
      );
      const moved: StoredFeed = { ...feed, items: restoreIds(feed.items, ids), sources: [[SELF, info]] };
      const revision =
        own.revision === this.#storage.record.copy?.revision && (await this.#storage.replaceCopy(moved, before));
      // Another copy came first.
      if (!revision) return this.restoreIds();
      if (ids.size > 0) this.#deleteLast(id);
      else if (this.#kv.get(key)) this.#kv.put(key, { ...last, comparedWith: revision });
    }
  }

  /** A name is served its last copy until this address has been checked since that last changed, or has emptied it. */
  #findServedLast(id: string | undefined): LastCopy | undefined {
    const last = id === undefined ? undefined : this.#kv.get<LastCopy>(`last:${id}`);
    const { checkedAt = 0, isOutdated } = this.#storage.record.copy ?? {};
    return last && !last.comparedWith && !isOutdated && checkedAt < last.stamp.changedAt ? last : undefined;
  }

  /** It is served under another address now, so it must say which feed it is of. */
  async #storeLast(id: string, old: Copy, stamp: CopyStamp, from: string): Promise<void> {
    const sources = new Map(old.sources).set(SELF, { id: await makeFeedId(from), ...old.sources.get(SELF) });
    const copy = await Copy.of({ ...old.toFeed(), sources: [...sources] }, old.changedAt, () => old);
    const last = { format: 1, movedAt: Date.now(), stamp: { ...stamp, revision: copy.revision, isOutdated: true } };
    this.#kv.put(`last:${id}`, last);
    writeBytes(this.#kv, `last-copy:${id}:`, copy.bytes);
  }

  #readLast(id = ''): Copy | undefined {
    return Copy.open(readBytes(this.#kv, `last-copy:${id}:`));
  }

  #deleteLast(id: string): void {
    if (this.#kv.delete(`last:${id}`)) deletePieces(this.#kv, `last-copy:${id}:`);
  }
}
