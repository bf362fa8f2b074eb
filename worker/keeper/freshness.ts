// The one rule for freshness, and for when a check is due. Pure functions of the records that keepers store.
import type { CachedReason, FailureCode } from '../contract.ts';
import { type Failure, failure } from '../publisher/failure.ts';
import { BUDGET_MS } from '../publisher/visit.ts';

/** How long a reader who could be given a copy waits for a check. */
export const READER_TIMEOUT_MS = 2000;
/** A large body may wait for its turn behind others, on top of its own time. */
export const LONGEST_CHECK_MS = 4 * BUDGET_MS;
/** As `[triggers]` in wrangler.toml has it. */
export const CRON_PERIOD_MS = 600_000;
const MAX_COOL_DOWN_MS = 30_000;
const MAX_BACKOFF_MS = 3_600_000;

/** Why a feed is wanted. `peek` never leads to a download; `warm` is work in the background, such as the cron. */
export type Purpose = 'peek' | 'read' | 'refresh' | 'warm';

/** What a keeper knows of its copy. Times are milliseconds since 1970. */
export interface CopyStamp {
  revision: string;
  posts: number;
  changedAt: number;
  checkedAt: number;
  /** Of a collection: some members have never answered. */
  isPartial?: boolean;
  /** No check has succeeded since its name was edited. */
  isOutdated?: boolean;
}

/** What a keeper knows of its checks. */
export interface CheckRecord {
  copy?: CopyStamp;
  /** The check that is under way. It is forced if a reader has asked for it, by a refresh or a confirmation. */
  running?: { since: number; isForced: boolean; isResumed?: boolean };
  /** The last check, if a reset cut it short. One reset says nothing about any feed, so a collection resumes it at once. */
  interrupted?: { isForced: boolean };
  /** When the last check ended. */
  attemptedAt?: number;
  /** How many checks in a row have failed. */
  failures: number;
  lastFailure?: { at: number; code: FailureCode; detail: string };
  /** The end of the publisher's Retry-After. */
  embargoUntil?: number;
  /** The hosts that the last check contacted, and that the next one probably will. */
  hosts?: string[];
}

/** The label of the copy that a record names: `fresh`, or else why it is `cached`. Nothing else gives one. */
export function outcomeOf(record: CheckRecord, purpose: Purpose, ttlMs: number, now: number): 'fresh' | CachedReason {
  // The reader who forced a check must be told to come back for its result, and may be any reader.
  if (record.running?.isForced) return 'refreshing';
  if (purpose === 'peek') return 'network-not-allowed';
  if (purpose === 'read' && isWithinTtl(record, ttlMs, now)) return 'fresh';
  if (record.running) return 'refreshing';
  return currentFailure(record)?.code ?? (record.copy?.isOutdated ? 'refreshing' : 'fresh');
}

/** What a collection knows of one member's checks. */
export interface MemberChecks {
  /** Absent until the member has answered. */
  record?: CheckRecord;
  /** It has been asked, and has not answered yet. */
  isAwaited?: boolean;
  /** Its keeper did not answer the last time. */
  isUnreachable?: boolean;
}

const MEMBERS_UNREACHABLE = /* @__PURE__ */ failure(
  'network-error',
  "The worker could not reach the Durable Objects of the collection's members. Try again shortly.",
);

/**
 * A collection's check has succeeded, even while it goes on, once no member is missing and one is sound. A dead or
 * slow member among sound ones is the owner's business, and no warning to readers.
 */
export function judgeMembers(members: readonly MemberChecks[]): Failure | undefined {
  if (members.some(isMissing)) return MEMBERS_UNREACHABLE;
  if (members.some((member) => !member.isAwaited && !isFailing(member))) return undefined;
  const [first] = members.flatMap(({ record }) => (record && currentFailure(record)) ?? []);
  return first
    ? failure(first.code, `No member of the collection could be read. ${first.detail}`)
    : MEMBERS_UNREACHABLE;
}

/** It has never answered, or is an OPML file that has given only a part. */
export function isMissing({ record }: MemberChecks): boolean {
  return !record || record.copy?.isPartial === true;
}

export function isFailing({ record, isUnreachable }: MemberChecks): boolean {
  return Boolean(isUnreachable || record?.failures);
}

export function isCheckDue(record: CheckRecord, purpose: Purpose, ttlMs: number, now: number): boolean {
  if (purpose === 'peek' || now < (record.embargoUntil ?? 0)) return false;
  if (purpose === 'refresh') return hasRested(record, coolDownMs(ttlMs), now);
  const backoffMs = record.failures && Math.min(coolDownMs(ttlMs) * 2 ** (record.failures - 1), MAX_BACKOFF_MS);
  // A cron that runs once per TTL would find the copy a moment short of expiry, and skip every other run.
  return hasRested(record, backoffMs, now) && !isWithinTtl(record, purpose === 'warm' ? ttlMs / 2 : ttlMs, now);
}

export function hasRested(record: CheckRecord | undefined, restMs: number, now: number): boolean {
  return record?.attemptedAt === undefined || now - record.attemptedAt >= restMs;
}

/** The least time between two checks, however hard anyone asks. */
export function coolDownMs(ttlMs: number): number {
  return Math.min(ttlMs, MAX_COOL_DOWN_MS);
}

export function isWithinTtl({ copy }: CheckRecord, ttlMs: number, now: number): boolean {
  return copy !== undefined && !copy.isPartial && !copy.isOutdated && now - copy.checkedAt < ttlMs;
}

/** The last check's failure, if it failed. `lastFailure` alone outlives a recovery. */
export function currentFailure({ failures, lastFailure }: CheckRecord): CheckRecord['lastFailure'] {
  return failures > 0 ? lastFailure : undefined;
}

export function validated(copy: CopyStamp | undefined, at: number): CopyStamp | undefined {
  return copy && { ...copy, checkedAt: at, isPartial: undefined, isOutdated: undefined };
}

export function recordSuccess({ copy, lastFailure, hosts }: CheckRecord, at: number): CheckRecord {
  return { copy: validated(copy, at), attemptedAt: at, failures: 0, lastFailure, hosts };
}

export function recordFailure(failed: Failure, at: number, last?: CheckRecord): CheckRecord {
  const { code, detail, retryAfterMs } = failed;
  return {
    copy: last?.copy,
    attemptedAt: at,
    failures: (last?.failures ?? 0) + 1,
    lastFailure: { at, code, detail },
    embargoUntil: retryAfterMs && at + retryAfterMs,
    hosts: last?.hosts,
  };
}
