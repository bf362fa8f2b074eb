import type { CachedReason, Confirmation, StatusDocument } from '../contract.ts';
import type { Purpose } from '../keeper/freshness.ts';
import { RegistryReader } from '../registry/reader.ts';
import type { FeedResult, UnavailableFeed } from '../selection/result.ts';
import { loadSettings, type Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';
import type { CacheEntry } from './cache.ts';
import { ask, redeem } from './confirmation.ts';
import type { RequestContext } from './context.ts';
import { Copies, toResult } from './copies.ts';
import { withKeeperUnreachable } from './lookup.ts';
import { Moderator } from './moderator.ts';
import { resolveSource, resolveSources } from './resolve.ts';
import { readStatus } from './status.ts';

export interface FeedRequest {
  /** Names or URLs. */
  feeds: readonly string[];
  network: 'allow' | 'ask';
  refresh: boolean;
  /** The reader was told `refreshing`, perhaps by another isolate, and comes back for the result. */
  recheck?: boolean;
  /** The continuation of `confirm`, and the only way to download when that is not allowed. */
  token?: string;
}

export interface AvailabilityNotifier<Answer> {
  fresh(results: readonly FeedResult[]): Answer | Promise<Answer>;
  cached(results: readonly FeedResult[], reason: CachedReason): Answer | Promise<Answer>;
  unavailable(problem: UnavailableFeed): Answer | Promise<Answer>;
  confirm(confirmation: Confirmation): Answer | Promise<Answer>;
}

/** A result for each of a request's feeds, or the question that stands before them. */
type Loaded = FeedResult[] | Confirmation;

/** The only place where the network policy is applied. One per isolate. */
export class NewsService {
  readonly registry = new RegistryReader();
  readonly #copies = new Copies();
  readonly #moderator = new Moderator(this.registry);

  async request<Answer>(
    request: FeedRequest,
    context: RequestContext,
    notifier: AvailabilityNotifier<Answer>,
  ): Promise<Answer> {
    // 1. Resolve the names. Those of wrangler.toml need nothing of the registry, which is then read alongside.
    const { feeds } = request;
    const own = loadSettings(context.env);
    const registry = this.registry.current(context);
    const settings = feeds.every((feed) => own.feeds.has(feed.trim())) ? own : (await registry).extend(own);
    const sources = resolveSources(feeds, settings, context.origin);

    // 2. Load the copies, as far as the policy allows.
    const results = await this.load(request, sources, settings, context);
    if (!Array.isArray(results)) return notifier.confirm(results);

    // 3. Moderate. Pins belong to a name that is asked for alone.
    const snapshot = registry instanceof Promise ? await registry : registry;
    const rules = { snapshot, settings: snapshot.extend(own) };
    for (const [at, source] of sources.entries()) {
      const result = results[at] as FeedResult;
      const withPins = feeds.length === 1 && result.feed.trim() === source.name;
      const shown = result.copy && this.#moderator.apply(result.copy, source, withPins, rules, context);
      Object.assign(result, shown instanceof Promise ? await shown : shown);
    }

    // 4. Select and write, which the notifier does.
    return notify(results, notifier);
  }

  /** The policy. The copies are not moderated, so only the owner may see them as they are. */
  async load(
    request: FeedRequest,
    sources: readonly Source[],
    settings: Settings,
    context: RequestContext,
  ): Promise<Loaded> {
    const { network, ttlMs } = settings;
    const { feeds, refresh, token } = request;
    if (refresh || token !== undefined) await context.rateLimit();
    // Over the allowance, a recheck is an ordinary read.
    const isRecheck = !refresh && request.recheck && (await context.rateLimit().catch(() => false)) !== false;
    const isAgreed = token !== undefined && (await redeem(token, sources, context));
    const isAllowed = token === undefined && network === 'allow' && request.network === 'allow';
    const mayDownload = isAllowed || (isAgreed && network !== 'never');
    const purpose: Purpose = !mayDownload ? 'peek' : refresh || isAgreed ? 'refresh' : 'read';

    const entries = sources.map((source) => this.#copies.find({ source, purpose, ttlMs }, context, isRecheck));
    const found = areReady(entries) ? entries : await Promise.all(entries);
    const label = (all: CacheEntry[], as: Purpose): FeedResult[] =>
      all.map((entry, at) => toResult(feeds[at] as string, sources[at] as Source, entry, as, ttlMs));
    // A recheck is told how the refresh ended.
    const results = label(found, isRecheck && mayDownload ? 'refresh' : purpose);
    if (mayDownload || network === 'never') return results;

    const answer = token === undefined && ((!refresh && findShowable(results)) || (await ask(sources, context)));
    // With no keeper to sign or spend a confirmation, the policy is not what stands in the way.
    return answer || label(found.map(withKeeperUnreachable), 'refresh');
  }

  /** The feed's source, if a stored copy of it, as readers get it, passes the test. This never leads to a download. */
  async findSource(feed: string, test: (copy: Copy) => boolean, context: RequestContext): Promise<Source | undefined> {
    const snapshot = await this.registry.current(context);
    const settings = snapshot.extend(loadSettings(context.env));
    const source = resolveSource(feed, settings, context.origin);
    for await (const copy of this.listCopies(source, settings, context)) {
      const shown = copy && (await this.#moderator.apply(copy, source, true, { snapshot, settings }, context));
      if (shown && test(shown.copy)) return source;
    }
    return undefined;
  }

  listCopies(source: Source, { ttlMs }: Settings, context: RequestContext): AsyncGenerator<Copy | undefined> {
    return this.#copies.listAll(source, ttlMs, context);
  }

  async status(context: RequestContext): Promise<StatusDocument> {
    const own = loadSettings(context.env);
    return readStatus((await this.registry.current(context)).extend(own), context);
  }
}

/** A warm read awaits as little as it can, since each promise slows it measurably. */
const areReady = <Value>(values: (Value | Promise<Value>)[]): values is Value[] =>
  !values.some((value) => value instanceof Promise);

/** A feed that was tried and failed must not put the question for ever in front of those it is merged with. */
function findShowable(results: readonly FeedResult[]): FeedResult[] | undefined {
  const known = results.flatMap((result): FeedResult | [] => {
    if (result.copy) return result;
    return result.lastFailure ? { feed: result.feed, ...result.lastFailure } : [];
  });
  return known.length === results.length && known.some(({ copy }) => copy) ? known : undefined;
}

/** Several feeds are `cached` if any that is shown is, and `unavailable` only if all are. */
function notify<Answer>(
  results: readonly FeedResult[],
  notifier: AvailabilityNotifier<Answer>,
): Answer | Promise<Answer> {
  const missing: UnavailableFeed[] = [];
  for (const result of results) {
    if (!result.copy) missing.push(result);
    else if (result.reason) return notifier.cached(results, result.reason);
  }
  return missing[0] && missing.length === results.length ? notifier.unavailable(missing[0]) : notifier.fresh(results);
}
