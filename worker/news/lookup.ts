import { log } from '../common/log.ts';
import { withTimeout } from '../common/timeout.ts';
import { consult, type KeeperRequest } from '../keeper/calls.ts';
import { LONGEST_CHECK_MS, PATIENCE_MS, recordOfFailure } from '../keeper/freshness.ts';
import { failure } from '../publisher/failure.ts';
import { Copy } from '../store/copy.ts';
import { KvStore } from '../store/kv.ts';
import type { Caller } from './caller.ts';
import type { Remembered } from './memory.ts';

const KV_PATIENCE_MS = 500;
const TRANSIT_MS = 400;

export const KEEPER_UNREACHABLE = /* @__PURE__ */ failure(
  'network-error',
  'The worker could not reach the Durable Object that keeps this feed. Try again shortly.',
);

export function readKv(address: string, { env }: Caller): Promise<Copy | undefined> {
  return new KvStore(env.COPIES).get(address).catch(() => undefined);
}

/** Reads KV unless a copy is known from `before`, asks the keeper meanwhile, and takes the revision that the keeper names. */
export async function lookUp(
  request: KeeperRequest,
  before: Remembered | undefined,
  caller: Caller,
): Promise<Remembered> {
  const { source } = request;
  const { KEEPER } = caller.env;
  const held = before?.copy;
  const startedAt = Date.now();
  const remaining = (ms: number): number => startedAt + ms - Date.now();
  const stored = held ? Promise.resolve(held) : readKv(source.address, caller);
  if (!held && source.name === undefined) {
    // Any URL makes a keeper, so a client that is over its allowance gets only feeds that KV knows.
    await caller.admit().catch(async (refusal) => {
      if (!(await withTimeout(KV_PATIENCE_MS, stored))) throw refusal;
    });
  }

  const asked = consult(KEEPER, { ...request, held: held?.revision, isReadingKv: !held }).then(
    (answer) => answer ?? ('unreachable' as const),
  );
  // A reader who has no copy to fall back on waits for as long as a download may take.
  const answer =
    (await withTimeout(remaining(PATIENCE_MS + TRANSIT_MS), asked)) ??
    ((await withTimeout(0, stored)) ? undefined : await withTimeout(LONGEST_CHECK_MS, asked)) ??
    'slow';
  if (typeof answer === 'string') {
    log({ event: 'keeper-unreachable', feed: source.name, host: new URL(source.address).host, kind: answer });
    const running = {
      since: startedAt,
      isForced: request.purpose === 'refresh' || !!before?.record?.running?.isForced,
    };
    const record =
      answer === 'slow'
        ? { failures: 0, ...before?.record, running }
        : recordOfFailure(KEEPER_UNREACHABLE, startedAt, before?.record);
    return { copy: await withTimeout(PATIENCE_MS, stored), record, isKeeperSilent: true };
  }

  const { record, mayChangeSoon } = answer;
  const copy = answer.copy ? Copy.open(answer.copy) : await withTimeout(remaining(KV_PATIENCE_MS), stored);
  const heardAt = mayChangeSoon ? undefined : Date.now();
  if (!record.copy || record.copy.revision === copy?.revision) return { copy, record, heardAt };
  // KV lags, fails or hangs.
  const again = await withTimeout(PATIENCE_MS, consult(KEEPER, { ...request, purpose: 'peek' }));
  if (!again?.copy) return { copy: await withTimeout(PATIENCE_MS, stored), record };
  return { copy: Copy.open(again.copy), record: again.record, heardAt: again.mayChangeSoon ? undefined : Date.now() };
}
