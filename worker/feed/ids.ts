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

/**
 * Gives each post the first name that no older post has, so that a new post cannot change an id.
 * A name that the two oldest posts share is one the publisher puts on everything. Nobody gets it,
 * or it would pass from post to post, read mark and all, as old ones leave the feed.
 */
export function identify(newestFirst: NamelessPost[]): Post[] {
  const oldestFirst = newestFirst.toReversed();
  const [oldest, next] = oldestFirst;
  const taken = new Set<string>();

  const pick = (post: NamelessPost): string => {
    for (const naming of NAMINGS) {
      const name = naming(post);
      if (!name) continue;
      const id = name.length > LIMITS.id ? hash(name) : name;
      if (post === oldest && next && naming(next) === name && naming !== byContent) taken.add(id);
      if (!taken.has(id)) return id;
    }
    const twin = byContent(post);
    let copy = 2;
    while (taken.has(`${twin}-${copy}`)) copy++;
    return `${twin}-${copy}`;
  };

  const posts = oldestFirst.map((post) => {
    const id = pick(post);
    taken.add(id);
    return { id, ...post.fields };
  });
  return posts.reverse();
}
