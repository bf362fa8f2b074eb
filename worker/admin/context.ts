import type { RequestContext } from '../news/context.ts';
import type { NewsService } from '../news/service.ts';
import { type Applied, callRegistry, changeRegistry } from '../registry/calls.ts';
import { type Change, unknownFeed } from '../registry/changes.ts';
import type { Contents } from '../registry/format.ts';
import { withSavedFeeds } from '../registry/sources.ts';
import { loadSettings, type Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import type { Effects, OwnerRequest } from './calls.ts';
import type { Changed } from './contract.ts';

export interface AdminContext extends RequestContext, OwnerRequest {
  news: NewsService;
  effects: Effects;
}

/** What the registry holds at this moment, and the settings that follow. */
export interface SavedState {
  contents: Contents;
  settings: Settings;
}

export async function loadSaved({ env }: AdminContext): Promise<SavedState> {
  const contents = await callRegistry(env, (registry) => registry.contents());
  return { contents, settings: withSavedFeeds(loadSettings(env), contents.feeds, contents.revision) };
}

export function requireSource(name: string, { feeds }: Settings): Source {
  const source = feeds.get(name);
  if (!source) throw unknownFeed(name, feeds.keys());
  return source;
}

export async function apply(change: Change, { env, effects }: AdminContext): Promise<Applied> {
  const applied = await changeRegistry(change, env);
  effects.edition = applied.edition;
  return applied;
}

export async function commit(change: Change, context: AdminContext): Promise<Changed> {
  return { published: (await apply(change, context)).isPublished };
}
