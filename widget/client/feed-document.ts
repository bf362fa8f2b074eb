import type { FeedDocument } from './types.ts';

/** Whether an answer or a stored copy has the outline of a feed document. */
export function isFeedDocument(value: unknown): value is FeedDocument {
  const feed = value as Partial<FeedDocument> | undefined;
  return !!feed?._feedwren && Array.isArray(feed.items) && feed.items.every((post) => typeof post?.id === 'string');
}
