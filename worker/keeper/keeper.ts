import { DurableObject } from 'cloudflare:workers';
import { withTimeout } from '../common/timeout.ts';
import type { Env } from '../settings/env.ts';
import type { Source } from '../settings/source.ts';
import { KvStore } from '../store/kv.ts';
import type { Description, KeeperAnswer, KeeperCalls, KeeperRequest } from './calls.ts';
import { Checker } from './checker.ts';
import { memberRecordsOf, NOT_A_COLLECTION } from './collection/members.ts';
import { CollectionStorage } from './collection/storage.ts';
import { Confirmations } from './confirmations.ts';
import { currentFailure, hasRested, isCheckDue, outcomeOf, PATIENCE_MS, recordOfFailure } from './freshness.ts';
import { hostsToAsk } from './hosts.ts';
import { Housekeeping } from './housekeeping.ts';
import { PictureFinder } from './picture-finder.ts';
import { KeeperStorage } from './storage.ts';

const LOOK_AGAIN_MS = 500;

/** The Durable Object that owns one feed address, and the only code that contacts its publisher. */
export class Keeper extends DurableObject<Env> implements KeeperCalls {
  readonly #storage: KeeperStorage;
  readonly #collection: CollectionStorage;
  readonly #confirmations: Confirmations;
  readonly #housekeeping: Housekeeping;
  readonly #pictures: PictureFinder;
  readonly #checker: Checker;

  constructor(context: DurableObjectState, env: Env) {
    super(context, env);
    const { kv } = context.storage;
    this.#storage = new KeeperStorage(kv);
    this.#collection = new CollectionStorage(kv);
    this.#confirmations = new Confirmations(kv);
    this.#housekeeping = new Housekeeping(context.storage, this.#storage, new KvStore(env.COPIES));
    this.#pictures = new PictureFinder(kv, this.#storage, this.#housekeeping);
    this.#checker = new Checker({
      context,
      env,
      storage: this.#storage,
      collection: this.#collection,
      housekeeping: this.#housekeeping,
      pictures: this.#pictures,
    });
  }

  async consult(request: KeeperRequest): Promise<KeeperAnswer> {
    const { source, purpose, ttlMs, held, isReadingKv, isForCollection } = request;
    const inKv = this.#storage.state?.published;
    // Somebody else's check comes first. It may end in a refusal that is not this caller's, whose own is then due.
    if (this.#checker.running && !this.#isRefused(source)) await this.#waitForCheck(request);
    if (this.#isRefused(source)) return { record: recordOfFailure(NOT_A_COLLECTION, Date.now()), checking: false };
    if (this.#startCheckIfDue(request)) await this.#waitForCheck(request);

    const members = isForCollection ? await memberRecordsOf(source, this.#collection, this.env) : undefined;
    const record = this.#storage.recordFor(source);
    const isNews = record.copy && record.copy.revision !== (isReadingKv ? inKv : held);
    return {
      record,
      members,
      copy: isNews && (purpose !== 'warm' || isForCollection) ? this.#storage.readCopy()?.bytes : undefined,
      mayChangeSoon: record.running !== undefined || this.#pictures.isRunning,
      checking: outcomeOf(record, purpose, ttlMs, Date.now()) === 'refreshing',
    };
  }

  #isRefused(source: Source): boolean {
    return !source.mayBeCollection && this.#collection.roster !== undefined;
  }

  #startCheckIfDue(request: KeeperRequest): boolean {
    const { source, ttlMs, isForCollection, restMs = 0 } = request;
    const now = Date.now();
    const record = this.#storage.recordFor(source);
    const mayResume = request.purpose !== 'peek' && (isForCollection || this.#collection.isFor(source));
    const resumed = mayResume ? record.interrupted : undefined;
    const isForced = request.purpose === 'refresh' || resumed?.isForced === true;
    const forcedPurpose = this.#collection.mayBeRefreshed(now) ? 'refresh' : 'read';
    const purpose = isForced ? forcedPurpose : request.purpose;
    const isDue = resumed || (isCheckDue(record, purpose, ttlMs, now) && hasRested(record, restMs, now));
    if (isDue || record.copy) this.#housekeeping.noteUse(source, isForCollection);
    if (!isDue || this.#checker.running) return false;
    this.#checker.start({ ...request, purpose }, { isForced, isResumed: resumed !== undefined });
    return true;
  }

  /** Work in the background waits for a check to end. A reader waits only until there is an answer worth giving. */
  async #waitForCheck({ source, purpose, ttlMs, held, isForCollection }: KeeperRequest): Promise<void> {
    const ended = Promise.resolve(this.#checker.running).then(() => true);
    const { running } = this.#storage.record;
    if (running?.isForced === false && purpose === 'refresh') {
      this.#storage.updateRecord({ running: { ...running, isForced: true } });
    }
    // A list takes the first part of an OPML file as a reader would, and then asks for the rest.
    if (!running || (isForCollection ? held : purpose === 'warm')) return void (await ended);
    if (outcomeOf(this.#storage.record, purpose, ttlMs, Date.now()) !== 'refreshing') return;

    for (let ms = running.since + PATIENCE_MS - Date.now(); !(await withTimeout(ms, ended)); ms = LOOK_AGAIN_MS) {
      await this.#checker.round?.mergeSoFar();
      const record = this.#storage.recordFor(source);
      // A publisher that hung last time must not hold up, again and again, the feeds that it is merged with.
      const hasHung = !isForCollection && currentFailure(record)?.code === 'timeout';
      if (record.copy || hasHung || purpose === 'peek') return;
    }
  }

  async status(source: Source): Promise<Pick<KeeperAnswer, 'record' | 'members'>> {
    const members = await memberRecordsOf(source, this.#collection, this.env);
    return { members, record: this.#storage.recordFor(source) };
  }

  async describe(source: Source): Promise<Description> {
    const copy = this.#storage.readCopy();
    const newest = new Map(copy?.catalogue.toReversed().map((entry) => [entry.source, entry.time]));
    return { ...(await this.status(source)), title: copy?.head.title, newest, roster: this.#collection.roster };
  }

  async release(source: Source): Promise<void> {
    if (this.#storage.state?.named) this.#housekeeping.noteUse(source);
  }

  memberHosts(source: Source): Promise<string[]> {
    return hostsToAsk(source, this.#storage, this.#collection, this.env);
  }

  issue(source: Source, scope: string): Promise<{ token: string; expiresAt: number }> {
    this.#housekeeping.noteUse(source);
    return this.#confirmations.issue(scope);
  }

  redeem(token: string, scope: string): Promise<boolean> {
    return this.#confirmations.redeem(token, scope);
  }

  override async alarm(): Promise<void> {
    // It may delete everything.
    await this.#housekeeping.onAlarm().finally(() => this.#collection.reload());
  }
}
