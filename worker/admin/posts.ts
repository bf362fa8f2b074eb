import { hash } from '../common/hash.ts';
import { Refusal } from '../common/refusal.ts';
import type { Post } from '../contract.ts';
import { json } from '../http/context.ts';
import { readInteger, readOptions } from '../http/query.ts';
import { FILTERS, MAX_LIMIT } from '../options.ts';
import type { HiddenPost, PinnedPost, PostMatch, PostSummary } from '../registry/contract.ts';
import { listMatches } from '../registry/format.ts';
import { isSamePost, PostIndex } from '../registry/match.ts';
import { findPinSource, makePin } from '../registry/moderation.ts';
import { matcherOf } from '../selection/filter.ts';
import { type AdminContext, commit, loadSaved, requireSource, type SavedState } from './context.ts';
import type { PostList } from './contract.ts';
import { summarise } from './summary.ts';

const PAGE_SIZE = 50;
const NOT_AGREED = {
  copy: undefined,
  detail: 'There is no saved copy yet. Check the feed, and agree to the download.',
};

export async function listPosts(context: AdminContext): Promise<Response> {
  const { name, origin } = context;
  const query = new URL(context.url).searchParams;
  const offset = readInteger(query, 'offset', 0) ?? 0;
  const limit = readInteger(query, 'limit', 1, MAX_LIMIT) ?? PAGE_SIZE;
  const filter = readOptions(query, FILTERS);
  const { contents, settings } = await loadSaved(context);
  const source = requireSource(name, settings);
  const request = { feeds: [name], network: 'allow', refresh: false } as const;
  const results = await context.news.load({ request, context, settings, sources: [source] });
  const result = (Array.isArray(results) && results[0]) || NOT_AGREED;
  const { copy } = result;

  const index = copy && (await PostIndex.of(copy, source, settings));
  const pins = contents.pinned.filter((pin) => pin.name === name && !isStale(pin, index));
  const matches = matcherOf(filter, Date.now());
  const read = (position: number): Post => copy?.briefs[position] as Post;
  const entries =
    copy?.catalogue.filter(({ position, time }) =>
      matches({ time, brief: () => withMemberWords(read(position), settings) }),
    ) ?? [];
  const hiddenMatches = contents.hidden.flatMap(listMatches);
  const [hidden, pinned] = [hiddenMatches, pins.map(({ marks }) => marks)].map((all) => index?.find(all));
  const posts = entries.slice(offset, offset + limit).map((entry) => ({
    ...summarise(read(entry.position), origin),
    hidden: Boolean(hidden?.has(entry)),
    pinned: Boolean(pinned?.has(entry)),
  }));
  const isDropped = (marks: PostMatch): true | undefined => index?.find([marks]).size === 0 || undefined;
  const list: PostList = {
    posts,
    total: entries.length,
    hidden: listHidden(contents.hidden, index, context).map(({ post, marks }) => ({
      ...post,
      pinned: pins.some((pin) => isSamePost(pin.marks, marks)) || undefined,
      dropped: isDropped(marks),
    })),
    pinned: pins.map(({ post, marks }) => ({
      ...withFreeId(summarise(post, origin), marks, index),
      hidden: hiddenMatches.some((match) => isSamePost(match, marks)) || undefined,
      dropped: isDropped(marks),
    })),
    unavailable: result.copy ? undefined : result.detail,
  };
  return json(list, {});
}

/** What was hidden under this name, and its posts that were hidden under another, such as a planet's. */
function listHidden(
  all: readonly HiddenPost[],
  index: PostIndex | undefined,
  { name, origin }: AdminContext,
): { post: PostSummary; marks: PostMatch }[] {
  const listed = index?.find(all.filter((post) => post.name === name).flatMap(listMatches));
  const feedName = hash(name);
  const own = all.filter((post) => post.name === name && post.marks.name === feedName).map(({ marks }) => marks.own);
  return all.flatMap(({ name: under, marks, later = [], ...post }) => {
    if (under === name) return { post: withFreeId(post, marks, index), marks };
    const [entry] = index?.find([marks, ...later]) ?? [];
    if (!entry) {
      const isOwn = marks.name === feedName && !own.includes(marks.own);
      return isOwn ? { post: withFreeId({ ...post, source: undefined }, marks, index), marks } : [];
    }
    if (listed?.has(entry)) return [];
    listed?.add(entry);
    return { post: summarise(index?.copy.briefs[entry.position] as Post, origin), marks };
  });
}

/** So that a search finds a member's posts by its name, its own title or the owner's. */
function withMemberWords(post: Post, { feeds }: SavedState['settings']): Post {
  const { summary, _feedwren: member } = post;
  if (!member) return post;
  const { name, title } = feeds.get(member.feed) ?? {};
  return { ...post, summary: [summary, member.title, name, title].join(' ') };
}

export async function hidePost(context: AdminContext): Promise<Response> {
  const { name, post, marks } = (await requirePost(await loadSaved(context), context)).found;
  return json(await commit({ kind: 'hide', post: { name, ...summarise(post, context.origin), marks } }, context), {});
}

export async function pinPost(context: AdminContext): Promise<Response> {
  const state = await loadSaved(context);
  const { found, index } = await requirePost(state, context);
  const stale = state.contents.pinned.flatMap((pin) =>
    pin.name === found.name && isStale(pin, index) ? pin.marks : [],
  );
  return json(await commit({ kind: 'pin', post: found, stale }, context), {});
}

/** Undoing what is not done is no error, so that two tabs may both do it. */
export function undo(kind: 'unhide' | 'unpin'): (context: AdminContext) => Promise<Response> {
  return async (context) => {
    const id = readId(context);
    const { name } = context;
    const state = await loadSaved(context);
    const { hidden } = state.contents;
    // Hidden posts outlast their name.
    const isOrphan = !state.settings.feeds.has(name) && hidden.some((post) => post.name === name);
    const { found, index } = isOrphan ? {} : await findPost(id, state, context);
    const { marks } = found ?? listHidden(hidden, index, context).find(({ post }) => post.id === id) ?? {};
    return json(marks ? await commit({ kind, name, marks }, context) : { published: true }, {});
  };
}

/** Its member was taken out, or its name leads to another site now. */
function isStale(pin: PinnedPost, index: PostIndex | undefined): boolean {
  return !!index && !findPinSource(pin, index.sources) && index.find([pin.marks]).size === 0;
}

function withFreeId(post: PostSummary, match: PostMatch, index?: PostIndex): PostSummary {
  return { ...post, id: index?.findFreeId(post.id, match) ?? post.id };
}

function readId({ url }: AdminContext): string {
  const id = new URL(url).searchParams.get('id');
  if (!id) throw new Refusal('bad-request', "id is required: the post's id, as an answer gives it.");
  return id;
}

async function requirePost(
  state: SavedState,
  context: AdminContext,
): Promise<{ found: PinnedPost; index?: PostIndex }> {
  const { found, index } = await findPost(readId(context), state, context);
  if (!found) throw new Refusal('not-found', `The saved copy of ${context.name} has no post with this id.`);
  return { found, index };
}

/** In the name's saved copy, or else among its pins. This never leads to a download. */
async function findPost(
  id: string,
  { contents, settings }: SavedState,
  context: AdminContext,
): Promise<{ found?: PinnedPost; index?: PostIndex }> {
  const { name, origin } = context;
  const source = requireSource(name, settings);
  let index: PostIndex | undefined;
  for await (const copy of context.news.listCopies(source, settings, context)) {
    if (!copy) continue;
    index = await PostIndex.of(copy, source, settings);
    const entry = copy.catalogue[copy.briefs.findIndex((post) => summarise(post, origin).id === id)];
    if (entry) return { found: makePin(name, index, entry), index };
  }
  const found = contents.pinned.find(
    (pin) => pin.name === name && withFreeId(summarise(pin.post, origin), pin.marks, index).id === id,
  );
  return { found, index };
}
