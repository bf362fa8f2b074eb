import { mapConcurrently } from '../common/concurrency.ts';
import { withTimeout } from '../common/timeout.ts';
import type { FeedStatus, StatusDocument } from '../contract.ts';
import { callKeeper } from '../keeper/calls.ts';
import type { MemberRecord } from '../keeper/collection/storage.ts';
import { type CheckRecord, READER_TIMEOUT_MS } from '../keeper/freshness.ts';
import { warnOfVariables } from '../settings/names.ts';
import type { Settings } from '../settings/settings.ts';
import { type Source, shownHost, showSourceHost } from '../settings/source.ts';
import type { RequestContext } from './context.ts';
import { readKv } from './lookup.ts';

const AT_ONCE = 4;

export async function readStatus({ feeds, network }: Settings, context: RequestContext): Promise<StatusDocument> {
  await context.rateLimit();
  const warnings = warnOfVariables(context.env);
  return {
    network,
    warnings: warnings.length > 0 ? warnings : undefined,
    feeds: await mapConcurrently(AT_ONCE, [...feeds], ([name, source]) => readFeedStatus(name, source, context)),
  };
}

async function readFeedStatus(name: string, source: Source, { env, origin }: RequestContext): Promise<FeedStatus> {
  const host = showSourceHost(source, origin);
  const answer = await withTimeout(
    READER_TIMEOUT_MS,
    callKeeper(env.KEEPER, source, (keeper) => keeper.status(source)),
  );
  if (answer) return { name, host, ...describeChecks(answer.record), members: describeMembers(answer.members, origin) };
  const cached = await readKv(source, env);
  const fromCache = { last_change: formatTime(cached?.changedAt), posts: cached?.count ?? 0 };
  return { name, host, ...describeChecks(undefined), ...fromCache, keeper_unreachable: true };
}

/** An OPML file in a list is followed by the feeds that it lists. */
function describeMembers(members: readonly MemberRecord[] | undefined, origin: string): FeedStatus[] | undefined {
  return members
    ?.flatMap((member) => [member, ...(member.members ?? [])])
    .map(({ name, title, host, record, isUnreachable }) => ({
      name,
      title,
      host: shownHost(host, origin),
      ...describeChecks(record),
      keeper_unreachable: isUnreachable || undefined,
    }));
}

function describeChecks(record: CheckRecord | undefined): Omit<FeedStatus, 'name' | 'host'> {
  const failure = record?.lastFailure;
  return {
    last_check: formatTime(record?.attemptedAt),
    last_change: formatTime(record?.copy?.changedAt),
    posts: record?.copy?.posts ?? 0,
    last_failure: failure
      ? { at: new Date(failure.at).toISOString(), code: failure.code, detail: failure.detail }
      : null,
  };
}

function formatTime(ms: number | undefined): string | null {
  return ms === undefined ? null : new Date(ms).toISOString();
}
