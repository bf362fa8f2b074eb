import { mapConcurrently } from '../common/concurrency.ts';
import { withTimeout } from '../common/timeout.ts';
import type { FeedStatus, StatusDocument } from '../contract.ts';
import { callKeeper } from '../keeper/calls.ts';
import type { MemberRecord } from '../keeper/collection/storage.ts';
import { type CheckRecord, PATIENCE_MS } from '../keeper/freshness.ts';
import { warningsOf } from '../settings/names.ts';
import { hostOf, type Source, shownHost } from '../settings/source.ts';
import { KvStore } from '../store/kv.ts';
import type { Caller } from './caller.ts';

const AT_ONCE = 4;

export async function statusOfNamedFeeds(caller: Caller): Promise<StatusDocument> {
  const { feeds, network } = caller.settings();
  await caller.admit();
  const warnings = warningsOf(caller.env);
  return {
    network,
    warnings: warnings.length > 0 ? warnings : undefined,
    feeds: await mapConcurrently(AT_ONCE, [...feeds], ([name, source]) => statusOf(name, source, caller)),
  };
}

async function statusOf(name: string, source: Source, { env, origin }: Caller): Promise<FeedStatus> {
  const host = hostOf(source, origin);
  const answer = await withTimeout(
    PATIENCE_MS,
    callKeeper(env.KEEPER, source, (keeper) => keeper.status(source)),
  );
  if (answer) return { name, host, ...checksOf(answer.record), members: statusOfMembers(answer.members, origin) };
  const cached = await new KvStore(env.COPIES).get(source.address).catch(() => undefined);
  const fromCache = { last_change: timeOf(cached?.changedAt), posts: cached?.count ?? 0 };
  return { name, host, ...checksOf(undefined), ...fromCache, keeper_unreachable: true };
}

/** An OPML file in a list is followed by the feeds that it lists. */
function statusOfMembers(members: readonly MemberRecord[] | undefined, origin: string): FeedStatus[] | undefined {
  return members
    ?.flatMap((member) => [member, ...(member.members ?? [])])
    .map(({ name, title, host, record, isUnreachable }) => ({
      name,
      title,
      host: shownHost(host, origin),
      ...checksOf(record),
      keeper_unreachable: isUnreachable || undefined,
    }));
}

function checksOf(record: CheckRecord | undefined): Omit<FeedStatus, 'name' | 'host'> {
  const failure = record?.lastFailure;
  return {
    last_check: timeOf(record?.attemptedAt),
    last_change: timeOf(record?.copy?.changedAt),
    posts: record?.copy?.posts ?? 0,
    last_failure: failure
      ? { at: new Date(failure.at).toISOString(), code: failure.code, detail: failure.detail }
      : null,
  };
}

function timeOf(ms: number | undefined): string | null {
  return ms === undefined ? null : new Date(ms).toISOString();
}
