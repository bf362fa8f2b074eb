import { findArrivals, timeOf } from '../controller/arrivals.ts';
import type { ReaderStorage } from '../controller/ports.ts';
import type { Actions } from '../view/state.ts';

/** What counts as new for a reader who has never looked. */
const RECENT_MS = 30 * 86_400_000;

/**
 * A list, and each post that was seen in it, gets a mark. Dates would miss a post that reached the feed late.
 * Older releases set these marks under `formerList`.
 */
export function trackSeen(
  storage: ReaderStorage,
  list: string,
  formerList: string,
): Pick<Actions, 'findNew' | 'markSeen'> {
  const isSeen = (key: string): boolean => storage.isRead(list + key) || storage.isRead(formerList + key);
  const sawAll = `all ${list}`;
  return {
    findNew: ({ entries }) =>
      isSeen('')
        ? findArrivals(entries, ({ key }) => isSeen(key), storage.isRead(sawAll))
        : entries.filter(({ post }) => timeOf(post) > Date.now() - RECENT_MS),
    markSeen({ entries, hasMore }) {
      storage.setRead([list, ...entries.map(({ key }) => list + key)], true);
      storage.setRead([sawAll], !hasMore);
    },
  };
}
