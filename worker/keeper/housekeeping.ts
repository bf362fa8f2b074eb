import { log } from '../common/log.ts';
import type { Source } from '../settings/source.ts';
import type { KvStore } from '../store/kv.ts';
import type { Names } from './names.ts';
import type { KeeperState, KeeperStorage } from './storage.ts';

const HOUR_MS = 3_600_000;
const UNUSED_LIFETIME_MS = 30 * 24 * HOUR_MS;
const FIRST_REWRITE_MS = 2000;

/** The two jobs that share a keeper's alarm: keeping KV up to date, and deleting a feed that nobody reads. */
export class Housekeeping {
  readonly #platform: DurableObjectStorage;
  readonly #storage: KeeperStorage;
  readonly #names: Names;
  readonly #cache: KvStore;

  constructor(platform: DurableObjectStorage, storage: KeeperStorage, names: Names, cache: KvStore) {
    this.#platform = platform;
    this.#storage = storage;
    this.#names = names;
    this.#cache = cache;
  }

  /** Use is noted once an hour at most, and not at all for a named feed, so that reading costs no write. */
  noteUse(source: Source, isForCollection = false): void {
    const { state } = this.#storage;
    const { id, name, members } = source;
    // A worker of an older release sends no id. Nothing tells a list that its name has gone, so it expires unless used.
    const hasName = !members && (id === undefined ? name !== undefined : !!state?.names?.includes(id));
    const named = hasName || !!state?.named;
    const isOnlyMember = isForCollection && !named && (!state || state.isOnlyMember === true);
    const isSame = state?.named === named && Boolean(state.isOnlyMember) === isOnlyMember;
    if (isSame && (named || Date.now() - state.usedAt < HOUR_MS)) return;
    this.#storage.create(source);
    this.#storage.update({ named, isOnlyMember, usedAt: Date.now() });
    if (!isSame) this.setAlarm();
  }

  /** From now on, the keeper is deleted unless it is used. */
  release(): void {
    if (!this.#storage.state?.named) return;
    this.#storage.update({ named: false, usedAt: Date.now() });
    this.setAlarm();
  }

  /** Writes the copy to KV if KV lacks it. The alarm is set first, in case this never returns. */
  async publish(): Promise<void> {
    await this.#names.restoreIds();
    const { state } = this.#storage;
    const copy = state && isUnpublished(state) ? this.#storage.readCopy() : undefined;
    if (!state || !copy) return;
    this.setAlarm();
    try {
      await this.#cache.put(state.address, copy);
      // A list may have been edited meanwhile, and has another key then.
      if (this.#storage.state?.address !== state.address) return await this.#cache.delete(state.address);
      this.#storage.update({ published: copy.revision, refusedWrites: 0 });
    } catch {
      this.#storage.update({ refusedWrites: (state.refusedWrites ?? 0) + 1 });
      log({ event: 'kv-write-refused', host: new URL(state.address).host });
    }
    this.setAlarm();
  }

  /** After an edit of a list. A key that KV refuses to delete is left behind, and nothing reads it. */
  async republish(oldAddress: string): Promise<void> {
    if (oldAddress !== this.#storage.state?.address) await this.#cache.delete(oldAddress).catch(() => {});
    await this.publish();
  }

  async onAlarm(): Promise<void> {
    const { state } = this.#storage;
    if (state && isAbandoned(state)) {
      // If KV refuses, this alarm comes again.
      await this.#platform.setAlarm(Date.now() + HOUR_MS);
      this.#storage.update({ published: undefined });
      if (state.record.copy && !state.isOnlyMember) await this.#cache.delete(state.address);
      // A reader may have come while KV was busy.
      if (isAbandoned(this.#storage.state ?? state))
        return this.#names.forgetAll().then(() => this.#platform.deleteAll());
    }
    await this.publish();
    this.setAlarm();
  }

  setAlarm(): void {
    const { state } = this.#storage;
    if (!state) return;
    if (isUnpublished(state)) {
      this.#platform.setAlarm(Date.now() + Math.min(FIRST_REWRITE_MS * 2 ** (state.refusedWrites ?? 0), HOUR_MS));
    } else if (state.named) this.#platform.deleteAlarm();
    else this.#platform.setAlarm(deletionTime(state));
  }
}

function isUnpublished({ record, published, isOnlyMember, editedFrom }: KeeperState): boolean {
  return !isOnlyMember && !editedFrom && record.copy !== undefined && record.copy.revision !== published;
}

/** The last use may be up to an hour later than the noted one. */
const deletionTime = ({ usedAt }: KeeperState): number => usedAt + HOUR_MS + UNUSED_LIFETIME_MS;

const isAbandoned = (state: KeeperState): boolean => !state.named && Date.now() >= deletionTime(state);
