import { withTimeout } from '../common/timeout.ts';
import type { KeeperRequest } from '../keeper/calls.ts';
import { coolDownMs, currentFailure, isCheckDue, isWithinTtl, outcomeOf, PATIENCE_MS } from '../keeper/freshness.ts';
import { BUDGET_MS } from '../publisher/visit.ts';
import type { FeedResult } from '../selection/result.ts';
import type { Copy } from '../store/copy.ts';
import type { Caller } from './caller.ts';
import { KEEPER_UNREACHABLE, lookUp, readKv } from './lookup.ts';
import { Memory, type Remembered } from './memory.ts';
import { titlesOf } from './titles.ts';

const MEMORY_BYTES = 16 * 2 ** 20;
const FAILURES_BRIDGED_BY_FORMER = 3;
const NOT_ALLOWED = {
  code: 'network-not-allowed',
  detail: 'There is no saved copy of this feed, and the NETWORK setting forbids downloading one.',
} as const;

export type CopyTest = (copy: Copy) => boolean | Promise<boolean>;

/** Finds the best copy of a feed, in memory, in KV or at its keeper, and labels it. One per isolate. */
export class Copies {
  readonly #memory = new Memory(MEMORY_BYTES);
  readonly #underWay = new Map<string, Promise<Remembered>>();

  /** `feed` is the parameter, as the request gave it. A recheck asks the keeper, and is labelled as the refresh was. */
  async find(feed: string, request: KeeperRequest, caller: Caller, isRecheck: boolean): Promise<FeedResult> {
    const own = this.#find(feed, request, caller, isRecheck);
    const former = formerOf(request);
    const isOnItsOwn = (): boolean => hasReplacedFormer(this.#memory.get(request.source.address));
    if (!former || isOnItsOwn()) return own;
    const inTime = await withTimeout(PATIENCE_MS, own);
    if (isOnItsOwn()) return own;
    const last = await this.#find(feed, former, caller, false);
    return last.copy ? { ...last, reason: (inTime?.copy ? inTime.reason : inTime?.code) ?? 'refreshing' } : own;
  }

  async #find(feed: string, request: KeeperRequest, caller: Caller, isRecheck: boolean): Promise<FeedResult> {
    const known = this.#memory.get(request.source.address);
    if (known && !isRecheck && stillHolds(known, request)) return resultOf(feed, request, known);
    const purpose = isRecheck && request.purpose === 'read' ? 'refresh' : request.purpose;
    return resultOf(feed, { ...request, purpose }, await this.#lookUp(request, caller));
  }

  /**
   * Whether the copy in memory, in KV or at the keeper passes a test, cheapest first. None need be fresh, but the
   * reader may have been given a newer one than this isolate knows.
   */
  async some(request: KeeperRequest, test: CopyTest, caller: Caller): Promise<boolean> {
    const { address } = request.source;
    const passes = async (known?: Remembered): Promise<boolean> => known?.copy !== undefined && test(known.copy);
    const loadFromKv = async (): Promise<Remembered> => {
      await caller.admit();
      const copy = await withTimeout(PATIENCE_MS, readKv(address, caller));
      return this.#memory.put(address, { copy }, undefined);
    };
    if (await passes(this.#memory.get(address))) return true;
    if (await passes(await this.#share(`kv ${address}`, loadFromKv, caller))) return true;
    const latest = await this.#lookUp(request, caller);
    if (await passes(latest)) return true;
    const former = formerOf(request);
    return former !== undefined && !hasReplacedFormer(latest) && this.some(former, test, caller);
  }

  #lookUp(request: KeeperRequest, caller: Caller): Promise<Remembered> {
    const { address } = request.source;
    const lookUpAndKeep = async (): Promise<Remembered> => {
      const before = this.#memory.get(address);
      return this.#memory.put(address, await lookUp(request, before, caller), before);
    };
    return this.#share(`${request.purpose} ${address}`, lookUpAndKeep, caller);
  }

  /** A crowd in one isolate costs one KV read, one keeper call and one unit of one client's allowance. */
  async #share(key: string, work: () => Promise<Remembered>, caller: Caller): Promise<Remembered> {
    const running = this.#underWay.get(key);
    // The first reader's refusal is not this reader's. The deadline covers a first reader that was cut short.
    const shared = running && (await withTimeout(2 * BUDGET_MS, running).catch(() => undefined));
    if (shared) return shared;
    const own = work().finally(() => this.#underWay.delete(key));
    this.#underWay.set(key, own);
    caller.waitUntil(own.catch(() => {}));
    return own;
  }
}

/** Asks for the copy that a list had before it was edited. */
function formerOf({ source, ttlMs }: KeeperRequest): KeeperRequest | undefined {
  const address = source.formerAddress;
  return address ? { source: { ...source, address, formerAddress: undefined }, purpose: 'peek', ttlMs } : undefined;
}

/** The first part of an edited list may lack members that stay. Nor may those that have left be served for ever. */
function hasReplacedFormer({ copy, record }: Remembered = {}): boolean {
  if (!copy) return (record?.failures ?? 0) >= FAILURES_BRIDGED_BY_FORMER;
  return !(record?.copy?.isPartial && record.attemptedAt === undefined);
}

/** The warm path: what the keeper last said holds for as long as asking again could not change much. */
function stillHolds({ copy, record, heardAt }: Remembered, { purpose, ttlMs }: KeeperRequest): boolean {
  const now = Date.now();
  if (!record || heardAt === undefined || record.copy?.revision !== copy?.revision) return false;
  if (isCheckDue(record, purpose, ttlMs, now) || (purpose === 'peek' && !copy)) return false;
  return isWithinTtl(record, ttlMs, now) || now - heardAt < coolDownMs(ttlMs);
}

function resultOf(feed: string, { source, purpose, ttlMs }: KeeperRequest, known: Remembered): FeedResult {
  const { copy, record = { failures: 0 }, isKeeperSilent } = known;
  if (!copy) {
    if (isKeeperSilent) return { feed, ...KEEPER_UNREACHABLE };
    const lastFailure = currentFailure(record);
    const { code, detail } = purpose === 'peek' ? NOT_ALLOWED : (lastFailure ?? KEEPER_UNREACHABLE);
    return { feed, code, detail, lastFailure };
  }
  const { isAsset } = source;
  const outcome = outcomeOf(record, purpose, ttlMs, Date.now());
  // `fresh` is only ever the revision that the keeper vouches for.
  const vouched = record.copy?.revision === copy.revision ? record.copy : undefined;
  const reason = outcome !== 'fresh' ? outcome : vouched ? undefined : KEEPER_UNREACHABLE.code;
  return { feed, isAsset, titles: titlesOf(source), copy, reason, checkedAt: vouched?.checkedAt ?? copy.changedAt };
}
