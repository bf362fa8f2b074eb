import { type Awaitable, all, andThen } from '../common/awaitable.ts';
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
import { Moderator, type Rules } from './moderator.ts';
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
  fresh(results: readonly FeedResult[]): Awaitable<Answer>;
  cached(results: readonly FeedResult[], reason: CachedReason): Awaitable<Answer>;
  unavailable(problem: UnavailableFeed): Awaitable<Answer>;
  confirm(confirmation: Confirmation): Awaitable<Answer>;
}

/** A request whose names are resolved. `settings` hold for all of it. */
export interface Read {
  request: FeedRequest;
  context: RequestContext;
  settings: Settings;
  sources: readonly Source[];
}

/** A result for each of a request's feeds, or the question that stands before them. */
type Loaded = FeedResult[] | Confirmation;

/** The only place where the network policy is applied. One per isolate. */
export class NewsService {
  readonly registry = new RegistryReader();
  readonly #copies = new Copies();
  readonly #moderator = new Moderator(this.registry);

  request<Answer>(
    request: FeedRequest,
    context: RequestContext,
    notifier: AvailabilityNotifier<Answer>,
  ): Awaitable<Answer> {
    const own = loadSettings(context.env);
    const rules = andThen(this.registry.current(context), (snapshot) => ({ snapshot, settings: snapshot.extend(own) }));
    // 1. Resolve the names. Those of wrangler.toml do not wait for the registry.
    const isOwn = request.feeds.every((feed) => own.feeds.has(feed.trim()));
    const resolved = andThen(isOwn ? { settings: own } : rules, ({ settings }): Read => {
      return { request, context, settings, sources: resolveSources(request.feeds, settings, context.origin) };
    });
    // 2. Load the copies, as far as the policy allows.
    const loaded = andThen(resolved, (read) => this.load(read));
    return andThen(all([resolved, loaded, rules]), ([read, results, known]) => {
      if (!Array.isArray(results)) return notifier.confirm(results);
      // 3. Moderate.
      const shown = all(results.map((result, at) => this.#moderate(result, read.sources[at] as Source, read, known)));
      // 4. Select and write, which the notifier does.
      return andThen(shown, (moderated) => notify(moderated, notifier));
    });
  }

  /** The policy. The copies are not moderated, so only the owner may see them as they are. */
  load(read: Read): Awaitable<Loaded> {
    const { request, settings } = read;
    if (request.token !== undefined) return this.#loadConfirmed(read, request.token);
    const isAllowed = settings.network === 'allow' && request.network === 'allow';
    return andThen(limitChecks(read), (isRecheck): Awaitable<Loaded> => {
      if (!isAllowed) return this.#loadOrAsk(read, isRecheck);
      const purpose = request.refresh ? 'refresh' : 'read';
      // A recheck is told how the refresh ended.
      return andThen(this.#find(read, purpose, isRecheck), (found) =>
        label(read, found, isRecheck ? 'refresh' : purpose),
      );
    });
  }

  async #loadOrAsk(read: Read, isRecheck: boolean): Promise<Loaded> {
    const found = await this.#find(read, 'peek', isRecheck);
    const results = label(read, found, 'peek');
    if (read.settings.network === 'never') return results;
    const answer = (!read.request.refresh && findShowable(results)) || (await ask(read.sources, read.context));
    // No question can be put without a keeper, so that is the cause to report.
    return answer ?? label(read, found.map(withKeeperUnreachable), 'refresh');
  }

  async #loadConfirmed(read: Read, token: string): Promise<Loaded> {
    await read.context.rateLimit();
    const isSpent = await redeem(token, read.sources, read.context);
    const purpose = isSpent && read.settings.network !== 'never' ? 'refresh' : 'peek';
    const found = await this.#find(read, purpose, false);
    return isSpent ? label(read, found, purpose) : label(read, found.map(withKeeperUnreachable), 'refresh');
  }

  #find(
    { sources, settings: { ttlMs }, context }: Read,
    purpose: Purpose,
    isRecheck: boolean,
  ): Awaitable<CacheEntry[]> {
    return all(sources.map((source) => this.#copies.find({ source, purpose, ttlMs }, context, isRecheck)));
  }

  /** Pins belong to a name that is asked for alone. */
  #moderate(result: FeedResult, source: Source, { request, context }: Read, rules: Rules): Awaitable<FeedResult> {
    if (!result.copy) return result;
    const withPins = request.feeds.length === 1 && result.feed.trim() === source.name;
    return andThen(this.#moderator.apply(result.copy, source, withPins, rules, context), (shown) =>
      Object.assign(result, shown),
    );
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

  /** The keeper's copy, unmoderated. This never leads to a download. */
  async peek(source: Source, context: RequestContext): Promise<Copy | undefined> {
    return (await this.#copies.find({ source, purpose: 'peek', ttlMs: 0 }, context, true)).copy;
  }

  listCopies(source: Source, { ttlMs }: Settings, context: RequestContext): AsyncGenerator<Copy | undefined> {
    return this.#copies.listAll(source, ttlMs, context);
  }

  /** The owner has had it checked, so the next read asks its keeper. */
  expire(source: Source): void {
    this.#copies.expire(source);
  }

  async status(context: RequestContext): Promise<StatusDocument> {
    const own = loadSettings(context.env);
    return readStatus((await this.registry.current(context)).extend(own), context);
  }
}

/** Counts a refresh or a recheck, and says whether it is a recheck. Over the allowance, that is an ordinary read. */
function limitChecks({ request, context }: Read): Awaitable<boolean> {
  if (request.refresh) return context.rateLimit().then(() => false);
  return (
    !!request.recheck &&
    context.rateLimit().then(
      () => true,
      () => false,
    )
  );
}

function label({ request, sources, settings }: Read, entries: CacheEntry[], purpose: Purpose): FeedResult[] {
  return entries.map((entry, at) =>
    toResult(request.feeds[at] as string, sources[at] as Source, entry, purpose, settings.ttlMs),
  );
}

/** The results, unless the reader must be asked. A feed that has failed needs no question, if another has a copy. */
function findShowable(results: readonly FeedResult[]): FeedResult[] | undefined {
  const known = results.flatMap((result): FeedResult | [] => {
    if (result.copy) return result;
    return result.lastFailure ? { feed: result.feed, ...result.lastFailure } : [];
  });
  return known.length === results.length && known.some(({ copy }) => copy) ? known : undefined;
}

/** Several feeds are `cached` if any that is shown is, and `unavailable` only if all are. */
function notify<Answer>(results: readonly FeedResult[], notifier: AvailabilityNotifier<Answer>): Awaitable<Answer> {
  const missing: UnavailableFeed[] = [];
  for (const result of results) {
    if (!result.copy) missing.push(result);
    else if (result.reason) return notifier.cached(results, result.reason);
  }
  return missing[0] && missing.length === results.length ? notifier.unavailable(missing[0]) : notifier.fresh(results);
}
