import { findArrivals, timeOf } from '../controller/arrivals.ts';
import type { Entry, ReaderStorage } from '../controller/ports.ts';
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
  const pinned = `pinned ${list}`;
  // Where a former pin stands now says nothing of how far the reader has looked.
  const withoutSeenPins = (entries: Entry[]): Entry[] => entries.filter(({ key }) => !storage.isRead(pinned + key));
  return {
    findNew: ({ entries }) =>
      isSeen('')
        ? findArrivals(withoutSeenPins(entries), ({ key }) => isSeen(key), storage.isRead(sawAll))
        : entries.filter(({ post }) => timeOf(post) > Date.now() - RECENT_MS),
    markSeen({ entries, hasMore }) {
      const pins = entries.filter(({ post }) => post._pinned).map(({ key }) => pinned + key);
      storage.setRead([list, ...entries.map(({ key }) => list + key), ...pins], true);
      storage.setRead([sawAll], !hasMore);
    },
  };
}
