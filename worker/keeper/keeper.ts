import { DurableObject } from 'cloudflare:workers';
import { createQueue } from '../common/concurrency.ts';
import { withTimeout } from '../common/timeout.ts';
import { exportRows, importList, type ReleasedKeeperCalls } from '../registry/released.ts';
import type { Env } from '../settings/env.ts';
import type { Source } from '../settings/source.ts';
import { KvStore } from '../store/kv.ts';
import { type Description, IN_KV, type KeeperAnswer, type KeeperCalls, type KeeperRequest } from './calls.ts';
import { Checker, type KeeperParts } from './checker.ts';
import { listMemberRecords, NOT_A_COLLECTION } from './collection/members.ts';
import { CollectionStorage } from './collection/storage.ts';
import { Confirmations } from './confirmations.ts';
import { currentFailure, hasRested, isCheckDue, outcomeOf, READER_TIMEOUT_MS, recordFailure } from './freshness.ts';
import { listHosts } from './hosts.ts';
import { Housekeeping } from './housekeeping.ts';
import { locateName, moveName, Names } from './names.ts';
import { PictureFinder } from './picture-finder.ts';
import { computeRest } from './rest.ts';
import { KeeperStorage } from './storage.ts';

const LOOK_AGAIN_MS = 500;

/** The Durable Object that owns one feed address or one list, and the only code that contacts a publisher. */
export class Keeper extends DurableObject<Env> implements KeeperCalls, ReleasedKeeperCalls {
  readonly #parts: KeeperParts;
  readonly #checker: Checker;
  readonly #confirmations = new Confirmations(this.ctx.storage.kv);
  readonly #edits = createQueue();

  constructor(context: DurableObjectState, env: Env) {
    super(context, env);
    const { kv } = context.storage;
    const storage = new KeeperStorage(kv);
    const names = new Names(kv, storage, env.KEEPER);
    const housekeeping = new Housekeeping(context.storage, storage, names, new KvStore(env.COPIES));
    const pictures = new PictureFinder(kv, storage, housekeeping);
    this.#parts = { context, env, storage, names, housekeeping, pictures, collection: new CollectionStorage(kv) };
    this.#checker = new Checker(this.#parts);
  }

  async consult(request: KeeperRequest): Promise<KeeperAnswer> {
    const { storage, names, pictures } = this.#parts;
    const { source, purpose, ttlMs, isForCollection } = request;
    await this.#followEdit(source);
    const held = request.held === IN_KV ? storage.state?.published : request.held;
    // Wait for a running check. If its caller's address rules made it fail, this caller then gets a check of its own.
    if (this.#checker.running && !this.#isRefused(source)) await this.#waitForCheck(request);
    if (this.#isRefused(source)) return { record: recordFailure(NOT_A_COLLECTION, Date.now()), checking: false };
    const check = this.#startCheckIfDue(request);
    if (check === 'started') await this.#waitForCheck(request);

    const members = isForCollection ? await listMemberRecords(source, this.#parts) : undefined;
    await names.restoreIds();
    const record = names.getRecord(source);
    if (check === 'skipped' && record.copy) record.copy.isOutdated = true;
    const isWanted = record.copy && record.copy.revision !== held && (purpose !== 'warm' || isForCollection);
    return {
      record,
      members,
      copy: isWanted ? names.readCopy(source)?.bytes : undefined,
      mayChangeSoon: record.running !== undefined || pictures.isRunning || names.isNew(source),
      checking: !!record.running && outcomeOf(record, purpose, ttlMs, Date.now()) === 'refreshing',
    };
  }

  /** Every call says what its name stands for now, and that is how a keeper learns of an edit. It downloads nothing. */
  #followEdit(source: Source): Promise<void> {
    const { context, env, storage, names, housekeeping, collection } = this.#parts;
    return this.#edits(async () => {
      if (source.members && source.id && !storage.state) {
        await importList(source, context, env.KEEPER).finally(() => collection.reload());
        housekeeping.noteUse(source);
        housekeeping.setAlarm();
      }
      if (source.members) return this.#checker.changeMembers(source);
      if (!names.isNew(source)) return;
      await names.adopt(source);
      housekeeping.noteUse(source);
      await names.restoreIds();
      context.waitUntil(housekeeping.publish());
    });
  }

  #isRefused(source: Source): boolean {
    return !source.mayBeCollection && this.#parts.collection.roster !== undefined;
  }

  /** A check that is due is `skipped` for a caller who has not heard that the list was edited. */
  #startCheckIfDue(request: KeeperRequest): 'started' | 'skipped' | undefined {
    const { storage, names, collection, housekeeping } = this.#parts;
    const { source, ttlMs, isForCollection, size } = request;
    const now = Date.now();
    const record = names.getRecord(source);
    const isCollection = collection.isFor(source);
    const resumed = request.purpose !== 'peek' && (isForCollection || isCollection) ? record.interrupted : undefined;
    const isForced = request.purpose === 'refresh' || resumed?.isForced === true;
    const forcedPurpose = now >= collection.refreshableAt ? 'refresh' : 'read';
    const purpose = isForced ? forcedPurpose : request.purpose;
    const mayRest = size && purpose === 'warm' && !(isCollection && isForCollection) && !record.copy?.isOutdated;
    const restMs = mayRest ? computeRest({ record, joinedAt: now }, size, ttlMs) : 0;
    const isDue = resumed || (isCheckDue(record, purpose, ttlMs, now) && hasRested(record, restMs, now));
    if (isDue || record.copy) housekeeping.noteUse(source, isForCollection);
    if (!isDue || this.#checker.running) return undefined;
    if (source.members && (storage.state?.address !== source.address || storage.state.editedFrom)) return 'skipped';
    this.#checker.start({ ...request, purpose }, { isForced, isResumed: resumed !== undefined });
    return 'started';
  }

  /** Work in the background waits for a check to end. A reader waits only until there is an answer worth giving. */
  async #waitForCheck({ source, purpose, ttlMs, held, isForCollection }: KeeperRequest): Promise<void> {
    const { storage, names } = this.#parts;
    const ended = Promise.resolve(this.#checker.running).then(() => true);
    const { running } = storage.record;
    if (running?.isForced === false && purpose === 'refresh')
      storage.updateRecord({ running: { ...running, isForced: true } });
    // A list takes the first part of an OPML file as a reader would, and then asks for the rest.
    if (!running || (isForCollection ? held : purpose === 'warm')) return void (await ended);
    if (outcomeOf(names.getRecord(source), purpose, ttlMs, Date.now()) !== 'refreshing') return;

    for (let ms = running.since + READER_TIMEOUT_MS - Date.now(); !(await withTimeout(ms, ended)); ms = LOOK_AGAIN_MS) {
      await this.#checker.round?.mergeSoFar();
      const record = names.getRecord(source);
      // A publisher that hung last time must not hold up, again and again, the feeds that it is merged with.
      const hasHung = !isForCollection && currentFailure(record)?.code === 'timeout';
      if (record.copy || hasHung || purpose === 'peek') return;
    }
  }

  async status(source: Source): Promise<Pick<KeeperAnswer, 'record' | 'members'>> {
    await this.#followEdit(source);
    return { members: await listMemberRecords(source, this.#parts), record: this.#parts.names.getRecord(source) };
  }

  async describe(source: Source): Promise<Description> {
    const status = await this.status(source);
    const copy = this.#parts.names.readCopy(source);
    const newest = new Map(copy?.catalogue.toReversed().map((entry) => [entry.source, entry.time]));
    return {
      ...status,
      title: copy?.head.title,
      newest,
      sources: copy?.sources,
      roster: this.#parts.collection.roster,
      discovered: this.#parts.storage.state?.origin?.discovered,
      refreshableAt: this.#parts.collection.refreshableAt,
    };
  }

  async release(): Promise<void> {
    this.#parts.housekeeping.release();
  }

  async memberHosts(source: Source): Promise<string[]> {
    await this.#followEdit(source);
    return listHosts(source, this.#parts);
  }

  async issue(source: Source, scope: string): Promise<{ token: string; expiresAt: number }> {
    await this.#followEdit(source);
    this.#parts.housekeeping.noteUse(source);
    return this.#confirmations.issue(scope);
  }

  async redeem(token: string, scope: string, source?: Source): Promise<boolean> {
    if (source) await this.#followEdit(source);
    return this.#confirmations.redeem(token, scope);
  }

  async locateName(source: Source): ReturnType<KeeperCalls['locateName']> {
    return locateName(this.ctx.storage.kv, source);
  }

  moveName(source: Source): Promise<boolean> {
    return this.#edits(() => moveName(this.ctx.storage.kv, source, this.env.KEEPER));
  }

  async forgetName(address: string): Promise<void> {
    if (locateName(this.ctx.storage.kv).address === address) await this.discard();
  }

  async readName(id: string): ReturnType<KeeperCalls['readName']> {
    await this.#parts.names.restoreIds();
    return this.#parts.names.read(id);
  }

  async removeName(id: string): Promise<true> {
    this.#parts.names.remove(id);
    if (!this.#parts.storage.state?.names?.length) await this.release();
    return true;
  }

  async exportRows(after?: string): ReturnType<ReleasedKeeperCalls['exportRows']> {
    return exportRows(this.ctx.storage.kv, after);
  }

  async discard(): Promise<void> {
    await this.ctx.storage.deleteAll();
    this.#parts.collection.reload();
  }

  override async alarm(): Promise<void> {
    // It may delete everything.
    await this.#parts.housekeeping.onAlarm().finally(() => this.#parts.collection.reload());
  }
}
