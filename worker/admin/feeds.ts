import { mapConcurrently } from '../common/concurrency.ts';
import { oncePer } from '../common/once.ts';
import { json } from '../http/exchange.ts';
import type { Description } from '../keeper/calls.ts';
import { BUDGET_MS } from '../publisher/visit.ts';
import type { Conditions } from '../registry/changes.ts';
import { LIMITS } from '../registry/limits.ts';
import { membersIn } from '../registry/sources.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import { readObject } from './body.ts';
import type { Changed, Definition, FeedEntry, FeedList, Saved } from './contract.ts';
import type { Desk, Present } from './desk.ts';
import { describe, healthOf, rankOf } from './health.ts';

const AT_ONCE = 6;
const LOOK_AGAIN_MS = 500;

export async function listFeeds(desk: Desk): Promise<Response> {
  const present = await desk.present();
  const { feeds, network } = present.settings;
  const entries = await mapConcurrently(AT_ONCE, [...feeds], async ([name, source]) =>
    entryOf(name, source, await describe(source, desk.caller), present, desk),
  );
  return json({ network, feeds: entries.sort((a, b) => rankOf(a) - rankOf(b)), limits: LIMITS } satisfies FeedList, {});
}

export async function saveFeed(desk: Desk): Promise<Response> {
  const { name } = desk;
  const definition = await readObject(desk.context.req.raw);
  const { isNew, ...saved } = await desk.change({ kind: 'save', name, definition, conditions: conditionsOf(desk) });
  return json({ name, ...saved } satisfies Saved, {}, isNew ? 201 : 200);
}

export async function removeFeed(desk: Desk): Promise<Response> {
  const { published } = await desk.change({ kind: 'remove', name: desk.name, conditions: conditionsOf(desk) });
  return json({ published } satisfies Changed, {});
}

/** Unlike a reader, the owner wants the result, and waits for it. */
export async function checkFeed(desk: Desk): Promise<Response> {
  const { token } = await readObject(desk.context.req.raw);
  const present = await desk.present();
  const source = desk.sourceIn(present.settings);
  const deadline = Date.now() + BUDGET_MS + 2 * LOOK_AGAIN_MS;
  return desk.refresh(desk.name, present.settings, token, async () => {
    let description = await describe(source, desk.caller);
    while (description?.record.running && Date.now() < deadline) {
      await scheduler.wait(LOOK_AGAIN_MS);
      description = await describe(source, desk.caller);
    }
    return json(entryOf(desk.name, source, description, present, desk), {});
  });
}

const byNameOf = /* @__PURE__ */ oncePer((posts: readonly { name: string }[]) =>
  Map.groupBy(posts, ({ name }) => name),
);

function conditionsOf({ context: { req } }: Desk): Conditions {
  return { match: req.header('if-match'), noneMatch: req.header('if-none-match') };
}

function entryOf(
  name: string,
  source: Source,
  description: Description | undefined,
  { contents, settings }: Present,
  { caller }: Desk,
): FeedEntry {
  const saved = caller.settings().feeds.has(name) ? undefined : contents.feeds.find((feed) => feed.name === name);
  const byName = contents.feeds.filter(({ definition }) => membersIn(definition).includes(name));
  const byAddress = [...settings.feeds].filter(([, { members }]) => members?.some((member) => member.name === name));
  const countIn = (posts: readonly { name: string }[]): number => byNameOf(posts).get(name)?.length ?? 0;
  return {
    name,
    from: saved ? 'saved' : 'wrangler.toml',
    ...(saved?.definition ?? definitionOf(source)),
    version: saved && String(saved.version),
    used_by: [...new Set([...byName.map((feed) => feed.name), ...byAddress.map(([list]) => list)])],
    hidden: countIn(contents.hidden),
    pinned: countIn(contents.pinned),
    ...healthOf(source, description, caller.origin),
  };
}

function definitionOf({ address, members, title }: Source): Definition {
  const written = (url: string): string => url.replace(ASSET_ORIGIN, '');
  return members
    ? { members: members.map((member) => member.name ?? written(member.address)), title }
    : { url: written(address), title };
}
