import { confirm, unavailable } from '../http/problems.ts';
import type { RequestContext } from '../news/context.ts';
import type { NewsService } from '../news/service.ts';
import { callRegistry } from '../registry/calls.ts';
import { type Change, unknownFeed } from '../registry/changes.ts';
import type { Contents } from '../registry/format.ts';
import { withSavedFeeds } from '../registry/sources.ts';
import type { FeedResult } from '../selection/result.ts';
import { loadSettings, type Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import type { Changed } from './contract.ts';

export interface AdminContext extends RequestContext {
  /** The name in the route's path. */
  name: string;
  news: NewsService;
}

/** What the registry holds at this moment, and the settings that follow. */
export interface SavedState {
  contents: Contents;
  settings: Settings;
}

const NEVER = {
  feed: '',
  code: 'network-not-allowed',
  detail: 'NETWORK is "never", so the worker contacts no publisher. Change that in wrangler.toml.',
} as const;

export async function loadSaved({ env }: AdminContext): Promise<SavedState> {
  const contents = await callRegistry(env, (registry) => registry.contents());
  return { contents, settings: withSavedFeeds(loadSettings(env), contents.feeds, contents.revision) };
}

export function requireSource(name: string, { feeds }: Settings): Source {
  const source = feeds.get(name);
  if (!source) throw unknownFeed(name);
  return source;
}

export async function commit(change: Change, { news, env }: AdminContext): Promise<Changed> {
  return { published: (await news.registry.change(change, env)).isPublished };
}

/** Has a feed checked now, by the same policy as a reader's refresh. Gives the response if the policy stops that. */
export async function refresh(
  source: Source,
  settings: Settings,
  token: unknown,
  context: AdminContext,
): Promise<FeedResult | Response> {
  if (settings.network === 'never') return unavailable(NEVER, {});
  const request = {
    feeds: [''],
    network: 'allow',
    refresh: true,
    token: typeof token === 'string' ? token : undefined,
  } as const;
  const results = await context.news.load({ request, context, settings, sources: [source] });
  return Array.isArray(results) ? (results[0] as FeedResult) : confirm(results, {});
}
