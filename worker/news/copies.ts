import type { Awaitable } from '../common/awaitable.ts';
import { SharedWork } from '../common/shared-work.ts';
import type { KeeperRequest } from '../keeper/calls.ts';
import { coolDownMs, currentFailure, isCheckDue, isWithinTtl, outcomeOf, type Purpose } from '../keeper/freshness.ts';
import type { FeedResult } from '../selection/result.ts';
import type { Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';
import { type CacheEntry, MemoryCache } from './cache.ts';
import type { RequestContext } from './context.ts';
import { KEEPER_TIMEOUT_MS, KEEPER_UNREACHABLE, lookUp, readKv } from './lookup.ts';

const MEMORY_BYTES = 16 * 2 ** 20;
const NOT_ALLOWED = {
  code: 'network-not-allowed',
  detail: 'There is no saved copy of this feed, and the NETWORK setting forbids downloading one.',
} as const;

/** Finds the best copy of a feed, in memory, in KV or at its keeper. One per isolate. */
export class Copies {
  readonly #memory = new MemoryCache(MEMORY_BYTES);
  /** A crowd in one isolate costs one KV read, one keeper call and one unit of one client's allowance. */
  readonly #lookups = new SharedWork<CacheEntry>(KEEPER_TIMEOUT_MS);

  /** A recheck always asks the keeper. */
  find(request: KeeperRequest, context: RequestContext, isRecheck = false): Awaitable<CacheEntry> {
    return (!isRecheck && this.#getCurrent(request)) || this.#lookUp(request, context);
  }

  expire(source: Source): void {
    const entry = this.#memory.get(source);
    if (entry) entry.heardAt = undefined;
  }

  /** The warm path: what the keeper last said holds for as long as asking again could not change much. */
  #getCurrent({ source, purpose, ttlMs }: KeeperRequest): CacheEntry | undefined {
    const entry = this.#memory.get(source);
    const now = Date.now();
    if (entry?.heardAt === undefined || (purpose === 'peek' && !entry.copy)) return undefined;
    if (isCheckDue(entry.record, purpose, ttlMs, now)) return undefined;
    return isWithinTtl(entry.record, ttlMs, now) || now - entry.heardAt < coolDownMs(ttlMs) ? entry : undefined;
  }

  #lookUp(request: KeeperRequest, context: RequestContext): Promise<CacheEntry> {
    const { source, purpose } = request;
    const load = async (): Promise<CacheEntry> => {
      const before = this.#memory.get(source);
      return this.#memory.put(source, await lookUp(request, before, context), before);
    };
    return this.#lookups.run(`${purpose} ${source.id} ${source.address}`, load, context.waitUntil);
  }

  /** The copies in memory, in KV and at the keeper, cheapest first. A reader may have had a newer one than this isolate. */
  async *listAll(source: Source, ttlMs: number, context: RequestContext): AsyncGenerator<Copy | undefined> {
    yield this.#memory.get(source)?.copy;
    const loadFromKv = async (): Promise<CacheEntry> => {
      await context.rateLimit();
      const stored = { address: source.address, copy: await readKv(source, context.env), record: { failures: 0 } };
      return this.#memory.put(source, stored);
    };
    yield (await this.#lookups.run(`kv ${source.id} ${source.address}`, loadFromKv, context.waitUntil)).copy;
    yield (await this.#lookUp({ source, purpose: 'peek', ttlMs }, context)).copy;
  }
}

/** `feed` is the parameter, as the request gave it. */
export function toResult(feed: string, source: Source, entry: CacheEntry, purpose: Purpose, ttlMs: number): FeedResult {
  const { copy, record, isKeeperSilent } = entry;
  if (!copy) {
    if (isKeeperSilent) return { feed, ...KEEPER_UNREACHABLE };
    const lastFailure = currentFailure(record);
    const { code, detail } = purpose === 'peek' ? NOT_ALLOWED : (lastFailure ?? KEEPER_UNREACHABLE);
    return { feed, code, detail, lastFailure };
  }
  const outcome = outcomeOf(record, purpose, ttlMs, Date.now());
  // The copy of a name that has moved may have come from a static asset.
  const isAsset = source.isAsset || !!record.copy?.isOutdated;
  const checkedAt = record.copy?.checkedAt ?? copy.changedAt;
  return { feed, isAsset, copy, titles: undefined, checkedAt, reason: outcome === 'fresh' ? undefined : outcome };
}
