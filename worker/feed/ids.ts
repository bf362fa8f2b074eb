import type { Post } from '../contract.ts';
import { hash } from './hash.ts';
import { LIMITS } from './limits.ts';
import type { NamelessPost } from './post.ts';

type Naming = (post: NamelessPost) => string | undefined;

const byContent = ({ fields }: NamelessPost): string =>
  hash(JSON.stringify([fields.url, fields.date_published, fields.title, fields.content_html, fields.content_text]));

/** From the least to the most likely to change when a post is edited. */
const NAMINGS: Naming[] = [
  ({ guid }) => guid,
  ({ fields }) => fields.url,
  ({ fields }) => fields.attachments?.[0]?.url,
  ({ fields: { title, date_published } }) => (title || date_published) && hash(`${date_published} ${title}`),
  byContent,
];

const toId = (name: string): string => (name.length > LIMITS.id ? hash(name) : name);
const likenessOf = ({ url, date_published, title, summary }: Omit<Post, 'id'>): string =>
  `${url} ${date_published} ${title ?? summary}`;

/** The posts that were in the last copy under one of their present names. */
function recognise(oldestFirst: NamelessPost[], earlier: readonly Post[]): Map<NamelessPost, string> {
  const ids = new Map(earlier.map((post) => [likenessOf(post), post.id]));
  const recognised = new Map<NamelessPost, string>();
  for (const post of ids.size > 0 ? oldestFirst : []) {
    const likeness = likenessOf(post.fields);
    const id = ids.get(likeness);
    if (!id || !NAMINGS.some((naming) => toId(naming(post) ?? '') === id)) continue;
    recognised.set(post, id);
    ids.delete(likeness);
  }
  return recognised;
}

/**
 * Gives each post the first name that no older post has, so that a new post cannot change an id.
 * A name that the two oldest posts share is one the publisher puts on everything. Nobody gets it,
 * or it would pass from post to post, read mark and all, as old ones leave the feed.
 * Where that would still change an id, the last copy's stands.
 */
export function identify(newestFirst: NamelessPost[], earlier: readonly Post[]): Post[] {
  const oldestFirst = newestFirst.toReversed();
  const [oldest, next] = oldestFirst;
  const onEverything = NAMINGS.map((naming) => {
    const name = naming !== byContent && oldest && naming(oldest);
    return next && name && naming(next) === name ? name : undefined;
  });
  const recognised = recognise(oldestFirst, earlier);
  const taken = new Set(recognised.values());

  const pick = (post: NamelessPost): string => {
    for (const [rank, naming] of NAMINGS.entries()) {
      const name = naming(post);
      if (!name || name === onEverything[rank]) continue;
      const id = toId(name);
      if (!taken.has(id)) return id;
    }
    const twin = byContent(post);
    let copy = 2;
    while (taken.has(`${twin}-${copy}`)) copy++;
    return `${twin}-${copy}`;
  };

  const posts = oldestFirst.map((post) => {
    const id = recognised.get(post) ?? pick(post);
    taken.add(id);
    return { id, ...post.fields };
  });
  return posts.reverse();
}
