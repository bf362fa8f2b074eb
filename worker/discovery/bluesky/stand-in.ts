// A profile's API has labels, which its feed lacks. So the feed stands in late, and only for what the API has not seen.
import type { Feed } from '../../contract.ts';

const LONG_OUTAGE_MS = 86_400_000;
/** A profile that nobody has read for a day has had no outage yet. */
const FAILURES_IN_LONG_OUTAGE = 3;
/** The feed's dates have no seconds. */
const MINUTE_MS = 60_000;

/** What is known of the API, whichever of the two the copy came from. */
export interface ApiNotes {
  answeredAt?: number;
  /** The end of its Retry-After, while the feed stands in. */
  embargoUntil?: number;
}

/** Whether the failure of an API that gave the copy is the check's. `failures` is how many in a row have failed. */
export function isReliedOn({ answeredAt }: ApiNotes, failures: number, now: number): boolean {
  return answeredAt !== undefined && (now - answeredAt < LONG_OUTAGE_MS || failures < FAILURES_IN_LONG_OUTAGE);
}

/** The feed's posts as the copy has them. One that the API has seen, and that the copy lacks, was hidden. */
export function asLabelled(feed: Feed, copy: Feed, answeredAt: number): Feed {
  const known = new Map(copy.items.map((post) => [post.id, post]));
  const parseTime = ({ date_published = '' }): number => Date.parse(date_published) || 0;
  const items = feed.items.flatMap(
    (post) => known.get(post.id) ?? (parseTime(post) > answeredAt - MINUTE_MS ? post : []),
  );
  return { ...copy, ...feed, items: items.sort((a, b) => parseTime(b) - parseTime(a)) };
}
