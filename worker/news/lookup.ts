import { log } from '../common/log.ts';
import { withTimeout } from '../common/timeout.ts';
import { consult, IN_KV, type KeeperAnswer, type KeeperRequest } from '../keeper/calls.ts';
import { currentFailure, LONGEST_CHECK_MS, READER_TIMEOUT_MS, recordFailure } from '../keeper/freshness.ts';
import { failure } from '../publisher/failure.ts';
import type { Env } from '../settings/env.ts';
import type { Source } from '../settings/source.ts';
import { Copy } from '../store/copy.ts';
import { KvStore } from '../store/kv.ts';
import type { CacheEntry } from './cache.ts';
import type { RequestContext } from './context.ts';

const KV_TIMEOUT_MS = 1500;
/** As long as a keeper lets a reader wait, and the way there and back. */
export const KEEPER_TIMEOUT_MS = READER_TIMEOUT_MS + 400;

export const KEEPER_UNREACHABLE = /* @__PURE__ */ failure(
  'network-error',
  'The worker could not reach the Durable Object that keeps this feed. Try again shortly.',
);

export function withKeeperUnreachable(entry: CacheEntry): CacheEntry {
  return { ...entry, record: recordFailure(KEEPER_UNREACHABLE, Date.now(), entry.record), isKeeperSilent: true };
}

export async function readKv({ address, members, releasedAt = [] }: Source, env: Env): Promise<Copy | undefined> {
  for (const key of members ? [address, ...releasedAt] : [address]) {
    const copy = await withTimeout(KV_TIMEOUT_MS, new KvStore(env.COPIES).get(key)).catch(() => undefined);
    if (copy) return copy;
  }
  return undefined;
}

/** Reads KV unless a copy is known from `before`, asks the keeper meanwhile, and takes the revision that it names. */
export async function lookUp(
  request: KeeperRequest,
  before: CacheEntry | undefined,
  { env, rateLimit }: RequestContext,
): Promise<CacheEntry> {
  const { source } = request;
  const { address } = source;
  const since = Date.now();
  const stored = before?.copy ?? readKv(source, env);
  if (!before?.copy && source.name === undefined) {
    // Any URL makes a keeper, so a client that is over its allowance gets only feeds that KV knows.
    await rateLimit().catch(async (refusal) => {
      if (!(await stored)) throw refusal;
    });
  }

  const asked = consult(env.KEEPER, { ...request, held: before?.copy?.revision ?? IN_KV }).then((one) => one ?? null);
  let answer = await withTimeout(KEEPER_TIMEOUT_MS, asked);
  // A reader who has no copy to fall back on waits for as long as a download may take.
  if (answer === undefined && !(await stored)) answer = await withTimeout(LONGEST_CHECK_MS, asked);
  if (!answer) {
    const kind = answer === null ? 'unreachable' : 'slow';
    log({ event: 'keeper-unreachable', feed: source.name, host: new URL(address).host, kind });
    const running = { since, isForced: request.purpose === 'refresh' || !!before?.record.running?.isForced };
    const last = { address, copy: await stored, record: before?.record ?? { failures: 0 }, isKeeperSilent: true };
    return kind === 'slow' ? { ...last, record: { ...last.record, running } } : withKeeperUnreachable(last);
  }

  const entry = toEntry(address, answer, answer.copy ? undefined : await stored);
  if (!answer.record.copy || entry.record === answer.record) return entry;
  // KV lags, fails or hangs.
  const again = await withTimeout(KEEPER_TIMEOUT_MS, consult(env.KEEPER, { ...request, purpose: 'peek' }));
  return again?.copy ? toEntry(address, again) : entry;
}

/** A copy that is not the keeper's revision comes with a failure, so that it cannot pass for fresh. */
function toEntry(address: string, answer: KeeperAnswer, stored?: Copy): CacheEntry {
  const { record, mayChangeSoon } = answer;
  const heardAt = mayChangeSoon ? undefined : Date.now();
  const copy = answer.copy ? Copy.open(answer.copy) : stored;
  if (record.copy?.revision === copy?.revision) return { address, copy, record, heardAt };
  const failed = currentFailure(record) ? record : recordFailure(KEEPER_UNREACHABLE, Date.now());
  return { address, copy, record: { ...failed, running: record.running, copy: undefined } };
}
