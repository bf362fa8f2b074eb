import type { Availability, CachedReason, FeedDocument, FeedHead, FeedOutcome } from '../contract.ts';
import { concat, toBytes, toText } from '../store/bytes.ts';
import { type SelectedPost, sourceOf, withSource } from './merge.ts';
import { type AvailableFeed, availableOf, type FeedResult, type Rewrite } from './result.ts';
import { keepsStoredOrder, type Selection, select } from './select.ts';
import { titledHead } from './titles.ts';

export interface Page {
  results: readonly FeedResult[];
  /** Set when the outcome is `cached`. */
  reason?: CachedReason;
  selection: Selection;
  /** Sentences about the query. */
  warnings?: string[];
  now: number;
  /** Set when the worker serves the pictures. */
  pictureWidths?: number[];
  /** The worker's own address for the same selection from `offset` on. */
  addressFrom(offset: number): string;
  findRewrite(result: AvailableFeed): Rewrite | undefined;
}

interface Content {
  total: number;
  /** The page's posts as JSON, in pieces, commas included. */
  posts: Uint8Array[];
}

const COMMA = /* @__PURE__ */ toBytes(',');
const END = /* @__PURE__ */ toBytes(']}');

/** Writes the JSON Feed document from slices of the stored bytes. */
export function writePage(page: Page): Uint8Array {
  const { results, reason, selection } = page;
  const feeds = availableOf(results);
  const single = results.length === 1 ? feeds[0] : undefined;
  const isRun = single && keepsStoredOrder(selection) && !page.findRewrite(single);
  const { total, posts } = isRun ? sliceRun(single, selection) : writeChoice(feeds, page);
  const availability: Availability = {
    ...(reason ? { outcome: 'cached', reason } : { outcome: 'fresh' }),
    checked_at: new Date(Math.min(...feeds.map(({ checkedAt }) => checkedAt))).toISOString(),
    total,
    feeds: single ? undefined : results.map(describeOutcome),
    picture_widths: page.pictureWidths,
    warnings: page.warnings?.length ? page.warnings : undefined,
  };
  const next = selection.offset + selection.limit;
  const empty: FeedDocument = {
    version: 'https://jsonfeed.org/version/1.1',
    ...(single
      ? writeHead(single, page)
      : { title: [...new Set(feeds.map((each) => titledHead(each).title))].join(', ') }),
    feed_url: page.addressFrom(selection.offset),
    next_url: next < total ? page.addressFrom(next) : undefined,
    _feedwren: availability,
    items: [],
  };
  return concat([toBytes(JSON.stringify(empty).slice(0, -END.length)), ...posts, END]);
}

function writeHead(result: AvailableFeed, page: Page): FeedHead {
  const head = titledHead(result);
  return page.findRewrite(result)?.head(head) ?? head;
}

function sliceRun({ copy }: AvailableFeed, { form, offset, limit }: Selection): Content {
  return { total: copy.count, posts: [copy.slice(form, offset, offset + limit)] };
}

function writeChoice(feeds: readonly AvailableFeed[], page: Page): Content {
  const { offset, limit } = page.selection;
  const matching = select(feeds, page.selection, page.now);
  const posts = matching.slice(offset, offset + limit).flatMap((selected) => [COMMA, ...writePost(selected, page)]);
  return { total: matching.length, posts: posts.slice(1) };
}

function writePost({ result, entry, renamed }: SelectedPost, page: Page): Uint8Array[] {
  const stored = result.copy.slice(page.selection.form, entry.position, entry.position + 1);
  const source = page.results.length > 1 ? sourceOf(result.feed, titledHead(result)) : undefined;
  const rewrite = page.findRewrite(result);
  if (rewrite || renamed) {
    const parsed = JSON.parse(toText(stored));
    const post = source ? withSource(parsed, source, renamed) : parsed;
    return [toBytes(JSON.stringify(rewrite?.post(post) ?? post))];
  }
  if (!source || entry.source) return [stored];
  return [stored.subarray(0, -1), toBytes(`,"_feedwren":${JSON.stringify(source)}}`)];
}

function describeOutcome(result: FeedResult): FeedOutcome {
  const { feed } = result;
  if (!result.copy) return { feed, outcome: 'unavailable', code: result.code };
  const shown = { title: titledHead(result).title, checked_at: new Date(result.checkedAt).toISOString() };
  const { reason } = result;
  return reason ? { feed, outcome: 'cached', reason, ...shown } : { feed, outcome: 'fresh', ...shown };
}
