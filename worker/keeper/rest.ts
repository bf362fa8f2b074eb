import type { MemberRecord } from './collection/storage.ts';
import { CRON_PERIOD_MS } from './freshness.ts';

const LONGEST_REST_MS = 6 * 3_600_000;
/** A feed rests for this share of the time that it has been quiet. */
const REST_PER_QUIET = 1 / 4;
/** On average. This many that all change at every run still fit the free plan's daily rows. */
export const CHECKS_PER_RUN = 100;

/** How long after its last check one of `size` feeds is left alone by work in the background. */
export function computeRest(
  { record, joinedAt }: Pick<MemberRecord, 'record' | 'joinedAt'>,
  size: number,
  ttlMs: number,
): number {
  if (record?.attemptedAt === undefined) return 0;
  const quietMs = record.attemptedAt - (record.copy?.changedAt ?? joinedAt);
  // The next round may be this far off, and the longest rest must hold all the same.
  const roundMs = Math.ceil(ttlMs / 2 / CRON_PERIOD_MS) * CRON_PERIOD_MS;
  // Half a run less, since runs are not exactly a period apart.
  const shortestMs = (Math.ceil(size / CHECKS_PER_RUN) - 0.5) * Math.min(ttlMs, CRON_PERIOD_MS);
  const restMs = Math.max(shortestMs, Math.min(quietMs * REST_PER_QUIET, LONGEST_REST_MS - roundMs));
  // Most failures pass, so the first is tried again in the next round.
  return record.failures > 0 ? Math.min(restMs, CRON_PERIOD_MS * (2 ** (record.failures - 1) - 1)) : restMs;
}
