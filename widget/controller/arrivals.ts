import type { Entry, FeedDocument, Post } from './ports.ts';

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

/** Gives a function that finds the arrivals since an `earlier` answer. It remembers the posts of those before. */
export function trackArrivals(): (earlier: FeedDocument, entries: Entry[]) => Entry[] {
  const wasPinned = new Map<string, boolean>();
  return ({ items, _feedwren: { total } }, entries) => {
    for (const { id, _pinned } of items) wasPinned.set(id, !!(_pinned || wasPinned.get(id)));
    const sawAll = items.length >= total;
    // Where a former pin stands now says nothing of how far the reader has looked.
    const others = entries.filter(({ post }) => !wasPinned.get(post.id));
    const isKnown = ({ post }: Entry): boolean => wasPinned.has(post.id);
    const arrivals = findArrivals(others, isKnown, sawAll);
    if (sawAll || others.some(isKnown)) return arrivals;
    // With no known post to go by, the dates must tell.
    const last = items.filter(({ _pinned }) => !_pinned).at(-1);
    return arrivals.filter(({ post }) => last && !(timeOf(post) < timeOf(last)));
  };
}
