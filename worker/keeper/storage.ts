import { hash } from '../common/hash.ts';
import type { Failure } from '../publisher/failure.ts';
import type { Source } from '../settings/source.ts';
import { Copy } from '../store/copy.ts';
import { readBytes, writeBytes } from '../store/pieces.ts';
import type { StoredFeed } from '../store/sources.ts';
import type { Validators } from './check.ts';
import { type CheckRecord, recordFailure, recordSuccess } from './freshness.ts';

export interface KeeperState {
  format: 1;
  address: string;
  /** Of a saved list: the version of the source that `address` is from. */
  version?: number;
  /** Of a list, until its copy has caught up with an edit: the address that it had. */
  editedFrom?: string;
  /** Whether it is kept for good. */
  named: boolean;
  /** The ids of the names that have this address. */
  names?: string[];
  /** Only collections have asked for this feed, so no reader would look for it in KV. */
  isOnlyMember?: boolean;
  usedAt: number;
  record: CheckRecord;
  /** Checks that failed since then only by their caller's own rules, filed under a hash of those rules. */
  refusals?: Record<string, CheckRecord>;
  /** Of the document that the copy, or an OPML file's roster, was made from. */
  origin?: Validators;
  /** Where commit c525926 noted `record.running`. */
  checkStartedAt?: number;
  /** The revision that KV last accepted. */
  published?: string;
  refusedWrites?: number;
}

export interface CheckEnd {
  failure?: Failure;
  origin?: Validators;
  copy?: Copy;
  /** Why nothing had to be parsed. */
  shortcut?: 'not-modified' | 'same-bytes';
}

/** A keeper's SQLite storage. It is synchronous, so writes with no `await` between them commit together. */
export class KeeperStorage {
  readonly #kv: SyncKvStorage;

  constructor(kv: SyncKvStorage) {
    this.#kv = kv;
  }

  get state(): KeeperState | undefined {
    return this.#kv.get('state');
  }

  get record(): CheckRecord {
    return this.state?.record ?? { failures: 0 };
  }

  /** The record as one caller sees it, with the failures that its own rules caused. */
  getRecord(source: Source): CheckRecord {
    const { record = { failures: 0 }, refusals } = this.state ?? {};
    const refused = refusals?.[hashRules(source)];
    return refused ? { ...refused, copy: record.copy, running: record.running } : record;
  }

  /** Does nothing if there is a state. */
  create({ address, version }: Source): void {
    const state: KeeperState = { format: 1, address, version, named: false, usedAt: 0, record: { failures: 0 } };
    if (!this.state) this.#kv.put('state', state);
  }

  update(change: Partial<KeeperState>): void {
    const { state } = this;
    if (state) this.#kv.put('state', { ...state, ...change });
  }

  updateRecord(change: Partial<CheckRecord>): void {
    this.update({ record: { ...this.record, ...change } });
  }

  /** Notes how a check ended, and stores what it brought. */
  endCheck(source: Source, { failure, origin, copy }: CheckEnd, hosts: string[]): void {
    const now = Date.now();
    if (failure?.isRefusal) {
      const refusals = {
        ...this.state?.refusals,
        [hashRules(source)]: recordFailure(failure, now, this.getRecord(source)),
      };
      this.update({ refusals, record: { ...this.record, running: undefined, interrupted: undefined } });
      return;
    }
    const last = { ...(copy ? this.#writeCopy(copy, now) : this.record), hosts };
    const record = failure ? recordFailure(failure, now, last) : recordSuccess(last, now);
    this.update({ record, refusals: undefined, ...(origin && { origin }) });
  }

  readCopy(): Copy | undefined {
    return Copy.open(readBytes(this.#kv, 'copy:'));
  }

  /** Stores posts and leaves the time of the last check. Gives their revision, unless another copy came first. */
  async replaceCopy(feed: StoredFeed, earlier?: Copy): Promise<string | undefined> {
    const before = this.record.copy;
    // Isolates tell the newer of two copies by this time.
    const copy = await Copy.of(
      feed,
      Math.max(Date.now(), (before?.changedAt ?? 0) + 1),
      () => earlier ?? this.readCopy(),
    );
    if (this.record.copy?.revision !== before?.revision) return undefined;
    if (copy.revision !== before?.revision) this.update({ record: this.#writeCopy(copy, copy.changedAt) });
    return copy.revision;
  }

  /** Gives the record that must be stored with it. */
  #writeCopy(copy: Copy, changedAt: number): CheckRecord {
    const { record } = this;
    const { revision, count: posts } = copy;
    if (revision === record.copy?.revision) return record;
    writeBytes(this.#kv, 'copy:', copy.bytes);
    const stamp = record.copy ?? { checkedAt: changedAt, isPartial: true };
    return { ...record, copy: { ...stamp, revision, posts, changedAt } };
  }
}

const hashRules = ({ hosts, mayBeCollection = false }: Source): string =>
  hash(JSON.stringify([hosts, mayBeCollection]));
