import { Refusal } from '../common/refusal.ts';
import { withTimeout } from '../common/timeout.ts';
import type { CachedReason, Confirmation, StatusDocument } from '../contract.ts';
import { callKeeper, type KeeperCalls } from '../keeper/calls.ts';
import { PATIENCE_MS, type Purpose } from '../keeper/freshness.ts';
import type { FeedResult, UnavailableFeed } from '../selection/result.ts';
import { type Source, shownHost } from '../settings/source.ts';
import type { Caller } from './caller.ts';
import { Copies, type CopyTest } from './copies.ts';
import { KEEPER_UNREACHABLE } from './lookup.ts';
import { resolveSource } from './resolve.ts';
import { statusOfNamedFeeds } from './status.ts';

export const MAX_FEEDS = 10;

export interface FeedRequest {
  /** Names or URLs. */
  feeds: readonly string[];
  network: 'allow' | 'ask';
  refresh: boolean;
  /** The reader was told `refreshing`, perhaps by another isolate, and comes back for the result. */
  recheck?: boolean;
}

export interface AvailabilityNotifier<Answer> {
  fresh(results: readonly FeedResult[]): Answer | Promise<Answer>;
  cached(results: readonly FeedResult[], reason: CachedReason): Answer | Promise<Answer>;
  unavailable(problem: UnavailableFeed): Answer | Promise<Answer>;
  confirm(confirmation: Confirmation): Answer | Promise<Answer>;
}

/** What routes read through. */
export type News = Pick<NewsService, keyof NewsService>;

/** The sources of a request, each with its parameter as the request gave it. */
type Sources = readonly [feed: string, source: Source][];

/** The only place where the network policy is applied. */
export class NewsService {
  readonly #copies = new Copies();

  async request<Answer>(request: FeedRequest, caller: Caller, notifier: AvailabilityNotifier<Answer>): Promise<Answer> {
    const { network } = caller.settings();
    const sources = resolveAll(request.feeds, caller);
    if (request.refresh) await caller.admit();
    // Over the allowance, it is an ordinary read.
    const isRecheck =
      !request.refresh &&
      request.recheck &&
      (await caller.admit().then(
        () => true,
        () => false,
      ));
    if (network === 'allow' && request.network === 'allow') {
      return notify(await this.#read(sources, request.refresh ? 'refresh' : 'read', caller, isRecheck), notifier);
    }
    const results = await this.#read(sources, 'peek', caller, isRecheck);
    if (network === 'never') return notify(results, notifier);
    const showable = request.refresh ? undefined : showableWithoutAsking(results);
    if (showable) return notify(showable, notifier);
    const { source, scope } = scopeOf(sources);
    const [issued, hosts] = await Promise.all([
      ifReachable(source, caller, (keeper) => keeper.issue(source, scope)),
      hostsOf(sources, caller),
    ]);
    if (!issued || !hosts) return notify(withoutKeeper(results), notifier);
    return notifier.confirm({
      token: issued.token,
      expires_at: new Date(issued.expiresAt).toISOString(),
      hosts,
    });
  }

  /** The continuation of `confirm`, and the only way to download when that is not allowed. */
  async confirmDownload<Answer>(
    feeds: readonly string[],
    token: string,
    caller: Caller,
    notifier: AvailabilityNotifier<Answer>,
  ): Promise<Answer> {
    const { network } = caller.settings();
    const sources = resolveAll(feeds, caller);
    await caller.admit();
    const { source, scope } = scopeOf(sources);
    const valid = await ifReachable(source, caller, (keeper) => keeper.redeem(token, scope));
    if (valid === undefined) return notify(withoutKeeper(await this.#read(sources, 'peek', caller)), notifier);
    if (!valid) {
      const detail = 'This confirmation is used, expired or for other feeds. GET the same URL for a new one.';
      throw new Refusal('confirmation-invalid', detail);
    }
    return notify(await this.#read(sources, network === 'never' ? 'peek' : 'refresh', caller), notifier);
  }

  /** The feed's source, if a saved copy of it passes the test. This never leads to a download. */
  async sourceWith(feed: string, test: CopyTest, caller: Caller): Promise<Source | undefined> {
    const settings = caller.settings();
    const source = resolveSource(feed, settings, caller.origin);
    const isFound = await this.#copies.some({ source, purpose: 'peek', ttlMs: settings.ttlMs }, test, caller);
    return isFound ? source : undefined;
  }

  status(caller: Caller): Promise<StatusDocument> {
    return statusOfNamedFeeds(caller);
  }

  #read(sources: Sources, purpose: Purpose, caller: Caller, isRecheck = false): Promise<FeedResult[]> {
    const { ttlMs } = caller.settings();
    return Promise.all(
      sources.map(([feed, source]) => this.#copies.find(feed, { source, purpose, ttlMs }, caller, isRecheck)),
    );
  }
}

function resolveAll(feeds: readonly string[], { settings, origin }: Caller): Sources {
  if (feeds.length === 0) throw new Refusal('bad-request', 'Say which feed you want: a name from FEEDS, or a URL.');
  if (feeds.length > MAX_FEEDS) throw new Refusal('bad-request', `Ask for ${MAX_FEEDS} feeds at most.`);
  return feeds.map((feed) => [feed, resolveSource(feed, settings(), origin)]);
}

/** A feed that was tried and failed must not put the question for ever in front of those it is merged with. */
function showableWithoutAsking(results: readonly FeedResult[]): FeedResult[] | undefined {
  const known = results.flatMap((result): FeedResult | [] => {
    if (result.copy) return result;
    return result.lastFailure ? { feed: result.feed, ...result.lastFailure } : [];
  });
  return known.length === results.length && known.some(({ copy }) => copy) ? known : undefined;
}

/** One keeper signs and spends the confirmation for a set of feeds, in whatever order they are given. */
function scopeOf(sources: Sources): { source: Source; scope: string } {
  const all = sources.map(([, source]) => source);
  const source = all.reduce((first, other) => (other.address < first.address ? other : first));
  return { source, scope: [...new Set(all.map(({ address }) => address))].sort().join('\n') };
}

/** Whom a download would contact, or `undefined` if a keeper that may know of more cannot be reached. */
async function hostsOf(sources: Sources, caller: Caller): Promise<string[] | undefined> {
  const hosts = await Promise.all(
    sources.map(async ([, source]) => {
      const own = source.members ? [] : [new URL(source.address).host];
      const others = await ifReachable(source, caller, (keeper) => keeper.memberHosts(source));
      return others && [...own, ...others];
    }),
  );
  if (!hosts.every((each) => each !== undefined)) return undefined;
  return [...new Set(hosts.flat().map((host) => shownHost(host, caller.origin)))];
}

function ifReachable<Answer>(
  source: Source,
  { env }: Caller,
  call: (keeper: KeeperCalls) => Promise<Answer>,
): Promise<Answer | undefined> {
  return withTimeout(2 * PATIENCE_MS, callKeeper(env.KEEPER, source, call));
}

/** With no keeper to sign or spend a confirmation, the policy is not what stands in the way. */
function withoutKeeper(results: readonly FeedResult[]): FeedResult[] {
  return results.map((result) =>
    result.copy ? { ...result, reason: KEEPER_UNREACHABLE.code } : { feed: result.feed, ...KEEPER_UNREACHABLE },
  );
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
