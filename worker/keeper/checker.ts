import { log } from '../common/log.ts';
import { withTimeout } from '../common/timeout.ts';
import { onlyIncludes } from '../discovery/parse.ts';
import { type Failure, failure } from '../publisher/failure.ts';
import type { Fetch } from '../publisher/request.ts';
import type { Env } from '../settings/env.ts';
import { findOpmlFault } from '../settings/members.ts';
import { isBehind, type Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';
import type { KeeperRequest } from './calls.ts';
import { checkPublisher, makeFetch, withhold } from './check.ts';
import { listMembers, NOT_A_COLLECTION, refreshSavedFeeds } from './collection/members.ts';
import { Round } from './collection/round.ts';
import type { CollectionStorage } from './collection/storage.ts';
import { recordFailure } from './freshness.ts';
import type { Housekeeping } from './housekeeping.ts';
import type { Names } from './names.ts';
import type { PictureFinder } from './picture-finder.ts';
import type { CheckEnd, KeeperStorage } from './storage.ts';

const KV_WRITE_TIMEOUT_MS = 250;
const INTERRUPTED = /* @__PURE__ */ failure(
  'network-error',
  'The platform stopped the worker during a check. If that goes on, the feed may be too large.',
);

/** What a keeper is made of. */
export interface KeeperParts {
  context: DurableObjectState;
  env: Env;
  storage: KeeperStorage;
  names: Names;
  collection: CollectionStorage;
  housekeeping: Housekeeping;
  pictures: PictureFinder;
}

/** Runs a keeper's checks, one at a time, and records how each one ended. */
export class Checker {
  readonly #parts: KeeperParts;
  #abort?: () => void;
  /** Resolves when the check that is under way has ended. */
  running?: Promise<void>;
  /** The part of that check in which a collection asks its members. */
  round?: Round;

  constructor(parts: KeeperParts) {
    this.#parts = parts;
    // An object is reset with no warning, and a check that is still noted as running is all that this leaves behind.
    const { state } = parts.storage;
    const since = state?.record.running?.since ?? state?.checkStartedAt;
    if (!state || since === undefined) return;
    const { isForced = false, isResumed } = state.record.running ?? {};
    const interrupted = isResumed ? undefined : { isForced };
    const record = { ...recordFailure(INTERRUPTED, since, state.record), interrupted };
    parts.storage.update({ record, checkStartedAt: undefined });
    log({ event: 'check-cut-short', host: new URL(state.address).host });
  }

  start(request: KeeperRequest, how: { isForced: boolean; isResumed: boolean }): void {
    // The platform holds the download back until this write is safe.
    this.#parts.storage.updateRecord({ running: { since: Date.now(), ...how } });
    const controller = new AbortController();
    const aborted = new Promise<void>((resolve) => controller.signal.addEventListener('abort', () => resolve()));
    this.#abort = () => controller.abort();
    this.running = Promise.race([this.#check(request, controller.signal), aborted]).finally(() => {
      this.running = undefined;
    });
    this.#parts.context.waitUntil(this.running);
  }

  /** Brings an edited list's copy in line with its members, from the copies that exist. */
  async changeMembers(source: Source): Promise<void> {
    const { context, storage, collection, housekeeping } = this.#parts;
    const { state } = storage;
    if (!state || (state.address === source.address && !state.editedFrom)) return;
    if (isBehind(source, state)) return;
    const { address, version } = source;
    const { record, editedFrom = state.address } = state;
    const copy = record.copy && { ...record.copy, isOutdated: true };
    storage.update({ address, version, editedFrom, published: undefined, record: { copy, failures: 0 } });
    this.#abort?.();
    await Promise.all([this.running, this.round?.settled()]);
    this.round = undefined;

    const members = await listMembers(source, this.#parts);
    const isNoneNew = members.every(({ id, refusal }) => refusal || collection.member(id));
    const failed = await new Round({ source, purpose: 'peek', ttlMs: 0 }, members, this.#parts).run();
    // If members were only taken out, the last check still holds for the rest.
    const merged = storage.record.copy;
    const holds = record.copy && !record.running && !record.failures && isNoneNew && !failed;
    const isOutdated = !holds || record.copy?.isOutdated;
    if (merged) storage.updateRecord({ ...(holds && record), copy: { ...merged, isOutdated } });
    storage.update({ editedFrom: undefined });
    housekeeping.setAlarm();
    context.waitUntil(housekeeping.republish(editedFrom));
  }

  async #check(request: KeeperRequest, signal: AbortSignal): Promise<void> {
    const { context, env, storage, collection, housekeeping, pictures } = this.#parts;
    const { source } = request;
    const { host } = new URL(source.address);
    const startedAt = Date.now();
    const before = storage.record.copy?.revision;
    const contacted: string[] = [];
    const fetch: Fetch = (url, init) => {
      contacted.push(new URL(url).host);
      return makeFetch(env)(url, init);
    };

    let end: CheckEnd = {};
    try {
      if (!source.members) end = await this.#download(source, fetch);
      if (collection.isFor(source)) end = await this.#askMembers(request, end, signal);
    } catch {
      end = { failure: failure('not-a-feed', `What ${host || 'the members'} sent could not be processed.`) };
    }
    if (signal.aborted) return;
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
    await withTimeout(KV_WRITE_TIMEOUT_MS, published);
  }

  /** Only its content shows whether an address is a feed or an OPML file, and that may change. */
  async #download(source: Source, fetch: Fetch): Promise<CheckEnd> {
    const { storage, collection, pictures } = this.#parts;
    const origin = storage.state?.origin;
    let copy: Copy | undefined;
    const last = origin && {
      origin,
      failures: storage.record.failures,
      readCopy() {
        copy ??= storage.readCopy();
        return copy;
      },
      withPictures: pictures.withFound.bind(pictures),
    };
    const result = await checkPublisher(source, last, fetch);
    switch (result.kind) {
      case 'failure':
        return result.isWithheld ? this.#withhold(source, result) : { failure: result };
      case 'parsed':
        if (collection.roster) collection.clear();
        return { origin: result.origin, copy: result.copy };
      case 'list': {
        const { opml } = result;
        const fault = source.mayBeCollection ? (onlyIncludes(opml) ?? findOpmlFault(opml)) : NOT_A_COLLECTION;
        if (fault) return { failure: fault };
        collection.writeRoster(opml);
        storage.update({ origin: result.origin });
        return {};
      }
      default:
        return { origin: result.origin, shortcut: result.kind };
    }
  }

  /** A moved name's last copy is emptied too, unless the account was merely not found, which may be a typing slip. */
  async #withhold(source: Source, failure: Failure): Promise<CheckEnd> {
    const { storage, names } = this.#parts;
    const reader = failure.code === 'publisher-client-error' ? { ...source, id: undefined } : source;
    const end = await withhold(failure, names.readCopy(reader));
    storage.updateRecord({ copy: names.getRecord(reader).copy });
    return { failure, ...end };
  }

  /** While an OPML file fails, the members that it last listed are still kept up to date. */
  async #askMembers(request: KeeperRequest, file: CheckEnd, signal: AbortSignal): Promise<CheckEnd> {
    await refreshSavedFeeds(request.source, this.#parts);
    const members = await listMembers(request.source, this.#parts);
    signal.throwIfAborted();
    this.round = new Round(request, members, this.#parts, signal, file.failure);
    return { origin: file.origin, failure: await this.round.run() };
  }
}
