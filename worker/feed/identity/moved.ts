// Compares the feed at a name's new address with the last one at its old address.
import type { Feed, Post } from '../../contract.ts';
import { Pairing } from './likeness.ts';
import { recognise } from './recognise.ts';

export interface Comparison {
  /** For each post that both have: the id that it had, by the id that it has now. */
  ids: Map<string, string>;
  /** False only if it is plainly another site. */
  isSameSite: boolean;
}

export function compareFeeds(now: Feed, before: Feed): Comparison {
  const posts = now.items.toReversed().map((post) => ({ guid: post.id, fields: post }));
  const known = recognise(posts, before.items);
  const taken = new Set(known.values());
  // A move may also change the files, and any summary that names the site.
  const isOnlyOne = (post: Post, all: Post[]): boolean =>
    all.filter((other) => isHeadedAlike(post, other)).length === 1;
  const { pairs } = new Pairing(
    posts.filter((post) => !known.has(post)),
    before.items.filter((post) => !taken.has(post)),
  ).by(({ fields }, old) => isHeadedAlike(fields, old) && isOnlyOne(old, now.items) && isOnlyOne(old, before.items));
  const ids = new Map([...known, ...pairs].map(([{ guid = '' }, old]) => [guid, old.id]));
  return { ids, isSameSite: ids.size > 0 || mayContinue(now, before) };
}

/** Gives posts the ids that they had. A new post that comes with one of those ids gets another. */
export function restoreIds(posts: readonly Post[], ids: ReadonlyMap<string, string>): Post[] {
  const taken = new Set(ids.values());
  return posts.map((post) => {
    let id = ids.get(post.id);
    if (id === undefined) for (id = post.id; taken.has(id); ) id = `new ${id}`;
    taken.add(id);
    return { ...post, id };
  });
}

/** Without a date, the summary must be the same too. */
function isHeadedAlike({ title, date_published: date, summary, image }: Post, other: Post): boolean {
  const isSameText = summary === other.summary && !(image && other.image && image !== other.image);
  return !!title && title === other.title && date === other.date_published && (!!date || isSameText);
}

/** For feeds with no post in common: they have one home page, or one title and only later posts, or nothing tells. */
function mayContinue(now: Feed, before: Feed): boolean {
  const [home, oldHome] = [now, before].map((feed) => feed.home_page_url?.replace(/^https?:\/\/(?:www\.)?|\/$/g, ''));
  const latest = before.items[0]?.date_published ?? '';
  const isLater = now.items.every(({ date_published: date }) => !date || date > latest);
  if (home && home === oldHome) return true;
  const isSameTitle = now.title === before.title;
  if (now.items.length === 0 || before.items.length === 0) return isSameTitle || !home || !oldHome;
  return isSameTitle && isLater;
}
