import { confirm, unavailable } from '../http/problems.ts';
import type { Description } from '../keeper/calls.ts';
import { BUDGET_MS } from '../publisher/visit.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import type { AdminContext } from './context.ts';
import type { CheckedFeed, Hold } from './contract.ts';
import { describe } from './health.ts';

const LOOK_AGAIN_MS = 500;
const NEVER = {
  feed: '',
  code: 'network-not-allowed',
  detail: 'NETWORK is "never", so the worker contacts no publisher. Change that in wrangler.toml.',
} as const;

interface Checked {
  check: CheckedFeed['check'];
  description?: Description;
}

/**
 * Has a feed checked now, by the policy for a reader's refresh, and waits for the result. Gives the response if the
 * policy stops that.
 */
export async function checkNow(
  source: Source,
  settings: Settings,
  token: unknown,
  context: AdminContext,
): Promise<Checked | Response> {
  if (settings.network === 'never') return unavailable(NEVER, {});
  const before = await describe(source, context);
  const startedAt = Date.now();
  const held = before && findHold(before, startedAt);
  if (held) return { check: { state: 'not-asked', held }, description: before };

  const request = {
    feeds: [''],
    network: 'allow',
    refresh: true,
    token: typeof token === 'string' ? token : undefined,
  } as const;
  // The cool-down between two checks is never longer than the TTL, and the owner has none.
  const results = await context.news.load({ request, context, settings: { ...settings, ttlMs: 0 }, sources: [source] });
  if (!Array.isArray(results)) return confirm(results, {});
  context.effects.checked = source;

  let description = await describe(source, context);
  while (description?.record.running && Date.now() < startedAt + BUDGET_MS + 2 * LOOK_AGAIN_MS) {
    await scheduler.wait(LOOK_AGAIN_MS);
    description = await describe(source, context);
  }
  const { running, attemptedAt } = description?.record ?? {};
  const wasAsked = attemptedAt !== undefined && attemptedAt !== before?.record.attemptedAt;
  const state = running ? 'running' : wasAsked ? 'done' : 'not-asked';
  return { check: { state, members_held: listHeldMembers(before, startedAt) }, description };
}

function findHold({ record: { embargoUntil = 0 }, refreshableAt = 0 }: Description, now: number): Hold | undefined {
  const until = Math.max(embargoUntil, refreshableAt);
  if (until <= now) return undefined;
  return { reason: until === embargoUntil ? 'retry-after' : 'quota', until: new Date(until).toISOString() };
}

function listHeldMembers(description: Description | undefined, now: number): string[] | undefined {
  return description?.members
    ?.flatMap((member) => [member, ...(member.members ?? [])])
    .flatMap(({ record: { embargoUntil = 0 } = {} }) =>
      embargoUntil > now ? new Date(embargoUntil).toISOString() : [],
    )
    .sort();
}
