import { withTimeout } from '../common/timeout.ts';
import type { FailureCode } from '../contract.ts';
import { callKeeper, type Description, type KeeperCalls } from '../keeper/calls.ts';
import type { MemberRecord } from '../keeper/collection/storage.ts';
import { type CheckRecord, currentFailure, PATIENCE_MS, recordOfFailure } from '../keeper/freshness.ts';
import type { Caller } from '../news/caller.ts';
import { KEEPER_UNREACHABLE } from '../news/lookup.ts';
import { ASSET_ORIGIN, hostOf, type Source, shownHost } from '../settings/source.ts';
import type { FeedEntry, Health, MemberHealth } from './contract.ts';

/** What the owner can do. It follows a failure's own words, which name the cause. */
const ADVICE: Record<FailureCode, string> = {
  'publisher-unauthenticated': 'Use an address with a valid login, or ask the site to let the worker in.',
  'publisher-client-error': "If it lasts, try the site's home page as the address, or remove the feed.",
  'publisher-server-error': 'If it lasts, tell the publisher.',
  'network-error': 'If it lasts, see whether the site opens in a browser.',
  timeout: 'If it lasts, look for a shorter feed on that site.',
  'not-a-feed': "Find the feed's own address on its site, and use that.",
  'too-large': 'Use a feed with fewer posts, or a list with fewer members.',
};

export function describe(source: Source, { env }: Caller): Promise<Description | undefined> {
  // For some minutes after an upgrade, a keeper may know only the older call.
  const ask = (keeper: KeeperCalls): Promise<Description> =>
    keeper.describe(source).catch(async () => ({ ...(await keeper.status(source)), newest: new Map() }));
  return withTimeout(2 * PATIENCE_MS, callKeeper(env.KEEPER, source, ask));
}

export function healthOf(
  source: Source,
  description: Description | undefined,
  origin: string,
): Pick<FeedEntry, 'health' | 'member_health'> {
  const { record = unreachable(), title, members, roster, newest = new Map() } = description ?? {};
  const healthOfMember = (member: MemberRecord, url?: string): MemberHealth => ({
    name: member.name,
    url,
    title: member.title,
    host: shownHost(member.host, origin),
    ...checksOf(member.isUnreachable ? unreachable(member.record) : member.record, newest.get(member.name)),
  });
  const memberHealth = members?.flatMap((member, index) => {
    const listed = (source.members ?? roster?.members)?.[index];
    return [
      healthOfMember(member, listed?.address.replace(ASSET_ORIGIN, origin)),
      ...(member.members ?? []).map((inFile) => healthOfMember(inFile)),
    ];
  });
  return {
    health: { title, host: hostOf(source, origin), ...checksOf(record, Math.max(...newest.values())) },
    member_health: memberHealth?.sort((a, b) => Number(!a.failure) - Number(!b.failure)),
  };
}

/** Lower is worse. */
export function rankOf({ health, member_health = [] }: FeedEntry): number {
  if (health.failure) return 0;
  return member_health.some(({ failure }) => failure) ? 1 : 2;
}

const unreachable = (last?: CheckRecord): CheckRecord => recordOfFailure(KEEPER_UNREACHABLE, Date.now(), last);

function checksOf(record: CheckRecord | undefined, newest: number | undefined): Omit<Health, 'title' | 'host'> {
  const failure = record && currentFailure(record);
  const advice = failure?.detail === KEEPER_UNREACHABLE.detail ? 'This is no fault of the feed.' : undefined;
  return {
    posts: record?.copy?.posts ?? 0,
    last_post: timeOf(newest),
    last_check: timeOf(record?.attemptedAt),
    failure: failure
      ? { ...failure, at: new Date(failure.at).toISOString(), advice: advice ?? ADVICE[failure.code] }
      : null,
  };
}

/** An undated post's time is none that a date can have. */
const timeOf = (ms = Number.NaN): string | null => new Date(ms).toJSON();
