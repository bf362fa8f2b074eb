import { mapConcurrently } from '../common/concurrency.ts';
import { oncePer } from '../common/once.ts';
import { json } from '../http/context.ts';
import type { Description } from '../keeper/calls.ts';
import { BUDGET_MS } from '../publisher/visit.ts';
import type { Conditions } from '../registry/changes.ts';
import { LIMITS } from '../registry/limits.ts';
import { findPinSource } from '../registry/moderation.ts';
import { membersIn } from '../registry/sources.ts';
import { loadSettings } from '../settings/settings.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import { readObject } from './body.ts';
import { type AdminContext, commit, loadSaved, refresh, requireSource, type SavedState } from './context.ts';
import type { Definition, FeedEntry, FeedList, Saved } from './contract.ts';
import { assessHealth, describe, rank } from './health.ts';

const AT_ONCE = 6;
const LOOK_AGAIN_MS = 500;

export async function listFeeds(context: AdminContext): Promise<Response> {
  const state = await loadSaved(context);
  const { feeds, network } = state.settings;
  const entries = await mapConcurrently(AT_ONCE, [...feeds], async ([name, source]) =>
    makeEntry(name, source, await describe(source, context), state, context),
  );
  return json({ network, feeds: entries.sort((a, b) => rank(a) - rank(b)), limits: LIMITS } satisfies FeedList, {});
}

export async function saveFeed(context: AdminContext): Promise<Response> {
  const { name, news, env } = context;
  const definition = await readObject(context.request);
  const change = { kind: 'save', name, definition, conditions: readConditions(context) } as const;
  const { isNew, isPublished, revision } = await news.registry.change(change, env);
  return json({ name, published: isPublished, version: String(revision) } satisfies Saved, {}, isNew ? 201 : 200);
}

export async function removeFeed(context: AdminContext): Promise<Response> {
  return json(await commit({ kind: 'remove', name: context.name, conditions: readConditions(context) }, context), {});
}

/** Unlike a reader, the owner wants the result, and waits for it. */
export async function checkFeed(context: AdminContext): Promise<Response> {
  const { token } = await readObject(context.request);
  const state = await loadSaved(context);
  const source = requireSource(context.name, state.settings);
  const deadline = Date.now() + BUDGET_MS + 2 * LOOK_AGAIN_MS;
  const result = await refresh(source, state.settings, token, context);
  if (result instanceof Response) return result;
  let description = await describe(source, context);
  while (description?.record.running && Date.now() < deadline) {
    await scheduler.wait(LOOK_AGAIN_MS);
    description = await describe(source, context);
  }
  return json(makeEntry(context.name, source, description, state, context), {});
}

const groupByName = /* @__PURE__ */ oncePer((posts: readonly { name: string }[]) =>
  Map.groupBy(posts, ({ name }) => name),
);

function readConditions({ request: { headers } }: AdminContext): Conditions {
  return { match: headers.get('if-match') ?? undefined, noneMatch: headers.get('if-none-match') ?? undefined };
}

function makeEntry(
  name: string,
  source: Source,
  description: Description | undefined,
  { contents, settings }: SavedState,
  { env, origin }: AdminContext,
): FeedEntry {
  const feed = contents.feeds.find((each) => each.name === name);
  const saved = feed && { ...feed.definition, version: String(feed.version) };
  const byName = contents.feeds.filter(({ definition }) => membersIn(definition).includes(name));
  const byAddress = [...settings.feeds].filter(([, { members }]) => members?.some((member) => member.name === name));
  const sources = description?.sources ?? new Map();
  return {
    name,
    ...(loadSettings(env).feeds.has(name)
      ? { from: 'wrangler.toml', ...toDefinition(source), shadowed: saved }
      : { from: 'saved', ...saved }),
    used_by: [...new Set([...byName.map((list) => list.name), ...byAddress.map(([list]) => list)])],
    hidden: groupByName(contents.hidden).get(name)?.length ?? 0,
    pinned: contents.pinned.filter((pin) => pin.name === name && findPinSource(pin, sources)).length,
    ...assessHealth(source, description, origin),
  };
}

function toDefinition({ address, members, title }: Source): Definition {
  const written = (url: string): string => url.replace(ASSET_ORIGIN, '');
  return members
    ? { members: members.map((member) => member.name ?? written(member.address)), title }
    : { url: written(address), title };
}
