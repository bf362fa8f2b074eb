import { log } from '../common/log.ts';
import { withTimeout } from '../common/timeout.ts';
import { onlyIncludes } from '../discovery/parse.ts';
import { failure } from '../publisher/failure.ts';
import type { Fetch } from '../publisher/request.ts';
import type { Env } from '../settings/env.ts';
import { faultOf } from '../settings/members.ts';
import type { Source } from '../settings/source.ts';
import type { KeeperRequest } from './calls.ts';
import { checkPublisher, fetcherOf, withheld } from './check.ts';
import { membersOf, NOT_A_COLLECTION } from './collection/members.ts';
import { Round } from './collection/round.ts';
import type { CollectionStorage } from './collection/storage.ts';
import { recordOfFailure } from './freshness.ts';
import type { Housekeeping } from './housekeeping.ts';
import type { PictureFinder } from './picture-finder.ts';
import type { CheckEnd, KeeperStorage } from './storage.ts';

const KV_WRITE_PATIENCE_MS = 250;
const INTERRUPTED = /* @__PURE__ */ failure(
  'network-error',
  'The platform stopped the worker during a check. If that goes on, the feed may be too large.',
);

interface Parts {
  context: DurableObjectState;
  env: Env;
  storage: KeeperStorage;
  collection: CollectionStorage;
  housekeeping: Housekeeping;
  pictures: PictureFinder;
}

/** Runs a keeper's checks, one at a time, and records how each one ended. */
export class Checker {
  readonly #parts: Parts;
  /** Resolves when the check that is under way has ended. */
  running?: Promise<void>;
  /** The part of that check in which a collection asks its members. */
  round?: Round;

  constructor(parts: Parts) {
    this.#parts = parts;
    // An object is reset with no warning, and a check that is still noted as running is all that this leaves behind.
    const { state } = parts.storage;
    const since = state?.record.running?.since ?? state?.checkStartedAt;
    if (!state || since === undefined) return;
    const { isForced = false, isResumed } = state.record.running ?? {};
    const interrupted = isResumed ? undefined : { isForced };
    const record = { ...recordOfFailure(INTERRUPTED, since, state.record), interrupted };
    parts.storage.update({ record, checkStartedAt: undefined });
    log({ event: 'check-cut-short', host: new URL(state.address).host });
  }

  start(request: KeeperRequest, how: { isForced: boolean; isResumed: boolean }): void {
    // The platform holds the download back until this write is safe.
    this.#parts.storage.updateRecord({ running: { since: Date.now(), ...how } });
    this.running = this.#check(request).finally(() => {
      this.running = undefined;
    });
    this.#parts.context.waitUntil(this.running);
  }

  async #check(request: KeeperRequest): Promise<void> {
    const { context, env, storage, collection, housekeeping, pictures } = this.#parts;
    const { source } = request;
    const { host } = new URL(source.address);
    const startedAt = Date.now();
    const before = storage.record.copy?.revision;
    const contacted: string[] = [];
    const fetch: Fetch = (url, init) => {
      contacted.push(new URL(url).host);
      return fetcherOf(env)(url, init);
    };

    let end: CheckEnd = {};
    try {
      if (!source.members) end = await this.#download(source, fetch);
      if (collection.isFor(source)) end = await this.#askMembers(request, end);
    } catch {
      end = { failure: failure('not-a-feed', `What ${host || 'the members'} sent could not be processed.`) };
    }
    this.round = undefined;
    storage.endCheck(source, end, [...new Set(contacted)]);
    if (!end.failure && !collection.isFor(source)) context.waitUntil(pictures.find(source, contacted.length));

    const { copy } = storage.record;
    const change = copy?.revision === before ? 'same-posts' : 'changed';
    const result = end.failure ? 'failure' : (end.shortcut ?? change);
    const counts = { posts: copy?.posts, requests: contacted.length, ms: Date.now() - startedAt };
    log({ event: 'check', feed: source.name, host, result, code: end.failure?.code, ...counts });

    const published = housekeeping.publish();
    context.waitUntil(published);
    await withTimeout(KV_WRITE_PATIENCE_MS, published);
  }

  /** Only its content shows whether an address is a feed or an OPML file, and that may change. */
  async #download(source: Source, fetch: Fetch): Promise<CheckEnd> {
    const { storage, collection, pictures } = this.#parts;
    const origin = storage.state?.origin;
    const last = origin && {
      origin,
      failures: storage.record.failures,
      posts: () => storage.readCopy()?.briefs ?? [],
      copy: () => storage.readCopy(),
      withPictures: pictures.withFound.bind(pictures),
    };
    const result = await checkPublisher(source, last, fetch);
    switch (result.kind) {
      case 'failure':
        if (!result.isWithheld) return { failure: result };
        return { failure: result, ...(await withheld(result, storage.record.copy !== undefined)) };
      case 'parsed':
        if (collection.roster) collection.clear();
        return { origin: result.origin, copy: result.copy };
      case 'list': {
        const fault = source.mayBeCollection ? (onlyIncludes(result.opml) ?? faultOf(result.opml)) : NOT_A_COLLECTION;
        if (fault) return { failure: fault };
        collection.writeRoster(result.opml);
        storage.update({ origin: result.origin });
        return {};
      }
      default:
        return { origin: result.origin, shortcut: result.kind };
    }
  }

  /** While an OPML file fails, the members that it last listed are still kept up to date. */
  async #askMembers(request: KeeperRequest, file: CheckEnd): Promise<CheckEnd> {
    const { env, storage, collection } = this.#parts;
    const members = await membersOf(request.source, collection.roster, env);
    this.round = new Round(request, members, file.failure, { keepers: env.KEEPER, storage, collection });
    return { origin: file.origin, failure: await this.round.run() };
  }
}
