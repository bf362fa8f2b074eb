import { withTimeout } from '../common/timeout.ts';
import { callKeeper, type Description, type KeeperCalls } from '../keeper/calls.ts';
import type { MemberRecord } from '../keeper/collection/storage.ts';
import { type CheckRecord, currentFailure, READER_TIMEOUT_MS, recordFailure } from '../keeper/freshness.ts';
import type { RequestContext } from '../news/context.ts';
import { KEEPER_UNREACHABLE } from '../news/lookup.ts';
import { ASSET_ORIGIN, type Source, shownHost, showSourceHost } from '../settings/source.ts';
import { advise } from './advice.ts';
import type { FeedEntry, Health, MemberHealth } from './contract.ts';

export function describe(source: Source, { env }: RequestContext): Promise<Description | undefined> {
  // For some minutes after an upgrade, a keeper may know only the older call.
  const ask = (keeper: KeeperCalls): Promise<Description> =>
    keeper.describe(source).catch(async () => ({ ...(await keeper.status(source)), newest: new Map() }));
  return withTimeout(2 * READER_TIMEOUT_MS, callKeeper(env.KEEPER, source, ask));
}

export function assessHealth(
  source: Source,
  description: Description | undefined,
  origin: string,
  titles: Record<string, string> = {},
): Pick<FeedEntry, 'health' | 'member_health'> {
  const { record = unreachable(), title, members, roster, newest = new Map() } = description ?? {};
  const assessMember = (member: MemberRecord, url?: string): MemberHealth => ({
    name: member.name,
    url,
    title: member.title || titles[url ?? ''],
    host: shownHost(member.host, origin),
    ...describeChecks(member.isUnreachable ? unreachable(member.record) : member.record, newest.get(member.name)),
  });
  const memberHealth = members?.flatMap((member, index) => {
    const listed = (source.members ?? roster?.members)?.[index];
    return [
      assessMember(member, listed?.address.replace(ASSET_ORIGIN, origin)),
      ...(member.members ?? []).map((inFile) => assessMember(inFile)),
    ];
  });
  return {
    health: { title, host: showSourceHost(source, origin), ...describeChecks(record, Math.max(...newest.values())) },
    member_health: memberHealth?.sort(failingFirst),
  };
}

/** A collection knows its members as of its last round. A named one may have been checked since. */
export function updateMembers(entries: FeedEntry[]): void {
  const own = new Map(entries.map(({ name, health }) => [name, health]));
  for (const { member_health: members = [] } of entries) {
    for (const member of members) {
      const { last_check, failure = null } = own.get(member.name) ?? {};
      if (member.url && last_check && last_check > (member.last_check ?? ''))
        Object.assign(member, { last_check, failure });
    }
    members.sort(failingFirst);
  }
}

/** Lower is worse. */
export function rank({ health, member_health = [], shadowed }: FeedEntry): number {
  if (health.failure) return 0;
  return shadowed || member_health.some(({ failure }) => failure) ? 1 : 2;
}

const failingFirst = (a: Health, b: Health): number => Number(!a.failure) - Number(!b.failure);

const unreachable = (last?: CheckRecord): CheckRecord => recordFailure(KEEPER_UNREACHABLE, Date.now(), last);

function describeChecks(record: CheckRecord | undefined, newest: number | undefined): Omit<Health, 'title' | 'host'> {
  const failure = record && currentFailure(record);
  return {
    posts: record?.copy?.posts ?? 0,
    last_post: formatTime(newest),
    last_check: formatTime(record?.attemptedAt),
    failure: failure ? { ...failure, at: new Date(failure.at).toISOString(), advice: advise(failure) } : null,
  };
}

/** An undated post's time is none that a date can have. */
const formatTime = (ms = Number.NaN): string | null => new Date(ms).toJSON();
