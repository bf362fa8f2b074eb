import { mapConcurrently } from '../common/concurrency.ts';
import { consult } from '../keeper/calls.ts';
import { CRON_PERIOD_MS } from '../keeper/freshness.ts';
import { CHECKS_PER_RUN } from '../keeper/rest.ts';
import type { Env } from '../settings/env.ts';
import type { Settings } from '../settings/settings.ts';

const AT_ONCE = 4;
// A run may make 1,000 calls to Durable Objects, and each may be repeated once. It may also last 15 minutes,
// which is enough even if every publisher hangs for its 10 s.
const FEEDS_PER_RUN = 300;

/** The cron trigger. With more named feeds than one run may reach, the runs take turns. */
export async function warmNamedFeeds(env: Env, settings: Settings, scheduledTime: number): Promise<void> {
  const { feeds, network, ttlMs } = settings;
  if (network !== 'allow') return;
  const turn = Math.floor(scheduledTime / CRON_PERIOD_MS) % Math.ceil(feeds.size / FEEDS_PER_RUN);
  const sources = [...feeds.values()].slice(turn * FEEDS_PER_RUN, (turn + 1) * FEEDS_PER_RUN);
  // Checking many names at every run would use up the free plan's rows, so they rest like a collection's members.
  const size = feeds.size > CHECKS_PER_RUN ? feeds.size : undefined;
  await mapConcurrently(AT_ONCE, sources, (source) => consult(env.KEEPER, { source, purpose: 'warm', ttlMs, size }));
}
