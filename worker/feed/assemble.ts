import type { Feed, FeedHead, Post } from '../contract.ts';
import { Addresses } from './addresses.ts';
import { toAuthors } from './authors.ts';
import { withConventions } from './conventions.ts';
import type { DayOrder } from './dates/order.ts';
import type { DraftFeed, DraftHead, DraftPost, ListedPost } from './draft.ts';
import { keepFirstSeenDates } from './identity/first-seen.ts';
import { identify } from './identity/ids.ts';
import { withoutRepeats } from './identity/repeats.ts';
import { LIMITS } from './limits.ts';
import { secured } from './pictures/addresses.ts';
import { type NamelessPost, toPost } from './post.ts';
import type { Route } from './privacy/own-addresses.ts';
import { scrubHead, scrubPost, scrubStored } from './privacy/scrub.ts';
import { toDescription, toTitle } from './prose.ts';
import { toLanguage, withoutEmpty } from './text.ts';

export interface FeedContext {
  route: Route;
  earlier: readonly Post[];
  fetchedAt: number | undefined;
  dayOrder: DayOrder;
}

export function assembleFeed({ head, entries }: DraftFeed, context: FeedContext): Feed {
  const { route, fetchedAt, dayOrder } = context;
  const addresses = new Addresses(route.url, head, route);
  const feedHead = toHead(head, addresses);
  const firstReading = readNewest(entries);
  const drafts = dayOrder.settle() ? readNewest(entries) : firstReading;

  const byDraft = new Map<DraftPost, NamelessPost>();
  let bodies = 0;
  for (const draft of newestFirst(drafts, ({ published, modified }) => published ?? modified)) {
    const post = toPost(draft, addresses, feedHead);
    bodies += (post.fields.content_html?.length ?? 0) + (post.fields.content_text?.length ?? 0);
    if (bodies > LIMITS.allBodies) break;
    byDraft.set(draft, post);
  }
  // Back in the feed's order, which decides ties once the dates are final.
  const finished = drafts.map((draft) => byDraft.get(draft)).filter((post) => post !== undefined);

  // Before posts are named and compared, so that no id is made from a secret, or handed on with one.
  const { own, host } = addresses;
  const posts = withoutRepeats(finished.map((post) => scrubPost(post, own)));
  const earlier = context.earlier.map((post) => scrubStored(post, own));
  keepFirstSeenDates(posts, earlier, fetchedAt);
  return { ...scrubHead(feedHead, host, own), items: identify(posts.sort(byDate), earlier) };
}

/** Timestamps sort as text, and no date sorts last. */
function byDate(one: NamelessPost, other: NamelessPost): number {
  const [a, b] = [one.fields.date_published ?? '', other.fields.date_published ?? ''];
  return a === b ? 0 : a < b ? 1 : -1;
}

function toHead(head: DraftHead, addresses: Addresses): FeedHead {
  const [icon, favicon] = [addresses.first(head.icons), addresses.resolve(head.favicon)];
  return withoutEmpty({
    title: toTitle(head.title) || addresses.host,
    home_page_url: addresses.first(head.links, addresses.feedFolder),
    description: toDescription(head.description),
    icon: icon && secured(icon, [addresses.site, addresses.origin]),
    favicon: favicon && secured(favicon, [addresses.site, addresses.origin]),
    language: toLanguage(head.language),
    authors: toAuthors(head.authors, addresses),
  });
}

function readNewest(entries: ListedPost[]): DraftPost[] {
  const ranked = entries.length > LIMITS.keptPosts ? newestFirst(entries, (entry) => entry.peekTime()) : entries;
  const drafts: DraftPost[] = [];
  for (const entry of ranked) {
    const draft = entry.read();
    if (draft && hasSubstance(draft) && drafts.push(withConventions(draft)) === LIMITS.keptPosts) break;
  }
  return drafts;
}

function hasSubstance({ guid, title, summary, body, links, images, attachments }: DraftPost): boolean {
  return Boolean(guid || title || summary || body || links.length || images.length || attachments.length);
}

/** Undated items come last. The sort is stable, so they and ties keep their order. */
function newestFirst<Item>(items: Item[], timeOf: (item: Item) => number | undefined): Item[] {
  return items
    .map((item) => ({ item, time: timeOf(item) ?? Number.MIN_SAFE_INTEGER }))
    .sort((a, b) => b.time - a.time)
    .map(({ item }) => item);
}
