import type { Entry, Post } from './ports.ts';

/** Adds the `earlier` posts that are `kept` and that `posts` lacks, in their former order among the others. */
export function withKeptPosts(posts: Post[], earlier: Entry[], kept: string[]): Post[] {
  if (!kept.length) return posts;
  const all = [...posts];
  let place = all.length;
  for (const { post } of [...earlier].reverse()) {
    const found = all.findIndex(({ id }) => id === post.id);
    if (found >= 0) place = found;
    else if (kept.includes(post.id)) all.splice(place, 0, post);
  }
  return all;
}
