import type { Post } from './ports.ts';

export const timeOf = (post?: Post): number => Date.parse(post?.date_published ?? post?.date_modified ?? '');

/**
 * The posts that have come since an earlier look at the list. Unless that look took in the whole feed, an unknown post
 * below all the known ones has only moved up, and so has an old one that was pinned.
 */
export function findArrivals<Item extends { post: Post }>(
  items: Item[],
  isKnown: (item: Item) => boolean,
  sawAll: boolean,
): Item[] {
  const lastKnown = items.filter((item) => !item.post._pinned && isKnown(item)).at(-1);
  const end = lastKnown ? items.indexOf(lastKnown) : items.length;
  const hasMovedUp = ({ post }: Item, index: number): boolean =>
    post._pinned ? !(timeOf(post) > timeOf(items[Math.min(end, items.length - 1)]?.post)) : index > end;
  return items.filter((item, index) => !isKnown(item) && (sawAll || !hasMovedUp(item, index)));
}
