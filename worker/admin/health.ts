import { withTimeout } from '../common/timeout.ts';
import type { FailureCode } from '../contract.ts';
import { callKeeper, type Description, type KeeperCalls } from '../keeper/calls.ts';
import { MISSING } from '../keeper/collection/members.ts';
import type { MemberRecord } from '../keeper/collection/storage.ts';
import { type CheckRecord, currentFailure, READER_TIMEOUT_MS, recordFailure } from '../keeper/freshness.ts';
import type { RequestContext } from '../news/context.ts';
import { KEEPER_UNREACHABLE } from '../news/lookup.ts';
import { ASSET_ORIGIN, type Source, shownHost, showSourceHost } from '../settings/source.ts';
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

/** For failures that are no publisher's, by their words. */
const OWN_ADVICE = [
  [KEEPER_UNREACHABLE.detail, 'This is no fault of the feed.'],
  [MISSING, 'Add a feed of that name, or edit the collection and take it out.'],
] as const;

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
): Pick<FeedEntry, 'health' | 'member_health'> {
  const { record = unreachable(), title, members, roster, newest = new Map() } = description ?? {};
  const assessMember = (member: MemberRecord, url?: string): MemberHealth => ({
    name: member.name,
    url,
    title: member.title,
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
    member_health: memberHealth?.sort((a, b) => Number(!a.failure) - Number(!b.failure)),
  };
}

/** Lower is worse. */
export function rank({ health, member_health = [], shadowed }: FeedEntry): number {
  if (health.failure) return 0;
  return shadowed || member_health.some(({ failure }) => failure) ? 1 : 2;
}

const unreachable = (last?: CheckRecord): CheckRecord => recordFailure(KEEPER_UNREACHABLE, Date.now(), last);

function describeChecks(record: CheckRecord | undefined, newest: number | undefined): Omit<Health, 'title' | 'host'> {
  const failure = record && currentFailure(record);
  const advice = OWN_ADVICE.find(([cause]) => failure?.detail.includes(cause))?.[1];
  return {
    posts: record?.copy?.posts ?? 0,
    last_post: formatTime(newest),
    last_check: formatTime(record?.attemptedAt),
    failure: failure
      ? { ...failure, at: new Date(failure.at).toISOString(), advice: advice ?? ADVICE[failure.code] }
      : null,
  };
}

/** An undated post's time is none that a date can have. */
const formatTime = (ms = Number.NaN): string | null => new Date(ms).toJSON();
