import { mapConcurrently } from '../common/concurrency.ts';
import { oncePer } from '../common/once.ts';
import { json } from '../http/context.ts';
import type { Description } from '../keeper/calls.ts';
import { LIMITS } from '../registry/limits.ts';
import { findPinSource } from '../registry/moderation.ts';
import { membersIn } from '../registry/sources.ts';
import { loadSettings } from '../settings/settings.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import { readObject } from './body.ts';
import { checkNow } from './check.ts';
import { type AdminContext, apply, commit, loadSaved, requireSource, type SavedState } from './context.ts';
import type { CheckedFeed, Definition, FeedEntry, FeedList, NameEntry, NameList, Saved } from './contract.ts';
import { assessHealth, describe, rank, updateMembers } from './health.ts';

const AT_ONCE = 6;

export async function listFeeds(context: AdminContext): Promise<Response> {
  const state = await loadSaved(context);
  const { feeds, network } = state.settings;
  const entries = await mapConcurrently(AT_ONCE, [...feeds], async ([name, source]) =>
    makeEntry(name, source, await describe(source, context), state, context),
  );
  updateMembers(entries);
  return json({ network, feeds: entries.sort((a, b) => rank(a) - rank(b)), limits: LIMITS } satisfies FeedList, {});
}

/** Asks no keeper. */
export async function listNames(context: AdminContext): Promise<Response> {
  const state = await loadSaved(context);
  const names = [...state.settings.feeds].map(([name, source]) => makeNameEntry(name, source, state, context));
  return json({ names } satisfies NameList, {});
}

export async function getFeed(context: AdminContext): Promise<Response> {
  const state = await loadSaved(context);
  const source = requireSource(context.name, state.settings);
  return json(makeEntry(context.name, source, await describe(source, context), state, context), {});
}

export async function saveFeed(context: AdminContext): Promise<Response> {
  const { name, body, conditions } = context;
  const change = { kind: 'save', name, definition: readObject(body), conditions } as const;
  const { isNew, isPublished, revision } = await apply(change, context);
  return json({ name, published: isPublished, version: String(revision) } satisfies Saved, {}, isNew ? 201 : 200);
}

export async function removeFeed(context: AdminContext): Promise<Response> {
  return json(await commit({ kind: 'remove', name: context.name, conditions: context.conditions }, context), {});
}

export async function checkFeed(context: AdminContext): Promise<Response> {
  const { token } = readObject(context.body);
  const state = await loadSaved(context);
  const source = requireSource(context.name, state.settings);
  const result = await checkNow(source, state.settings, token, context);
  if (result instanceof Response) return result;
  const entry = makeEntry(context.name, source, result.description, state, context);
  return json({ ...entry, check: result.check } satisfies CheckedFeed, {});
}

const groupByName = /* @__PURE__ */ oncePer((posts: readonly { name: string }[]) =>
  Map.groupBy(posts, ({ name }) => name),
);

function makeEntry(
  name: string,
  source: Source,
  description: Description | undefined,
  state: SavedState,
  context: AdminContext,
): FeedEntry {
  const { hidden, pinned } = state.contents;
  const entry = makeNameEntry(name, source, state, context);
  const sources = description?.sources ?? new Map();
  return {
    ...entry,
    hidden: groupByName(hidden).get(name)?.length ?? 0,
    pinned: pinned.filter((pin) => pin.name === name && findPinSource(pin, sources)).length,
    ...assessHealth(source, description, context.origin, entry.member_titles),
  };
}

function makeNameEntry(
  name: string,
  source: Source,
  { contents, settings }: SavedState,
  { env }: AdminContext,
): NameEntry {
  const feed = contents.feeds.find((each) => each.name === name);
  const saved = feed && { ...feed.definition, version: String(feed.version) };
  const byName = contents.feeds.filter(({ definition }) => membersIn(definition).includes(name));
  const byAddress = [...settings.feeds].filter(([, { members }]) => members?.some((member) => member.name === name));
  return {
    name,
    ...(loadSettings(env).feeds.has(name)
      ? { from: 'wrangler.toml', ...toDefinition(source), shadowed: saved }
      : { from: 'saved', ...saved }),
    used_by: [...new Set([...byName.map((list) => list.name), ...byAddress.map(([list]) => list)])],
  };
}

function toDefinition({ address, members, title }: Source): Definition {
  const written = (url: string): string => url.replace(ASSET_ORIGIN, '');
  return members
    ? { members: members.map((member) => member.name ?? written(member.address)), title }
    : { url: written(address), title };
}
