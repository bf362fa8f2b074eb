import type { Feed, Post } from '../contract.ts';
import { assembleFeed } from './assemble.ts';
import { DayOrder } from './dates/order.ts';
import { detectFeed, detectInWindows } from './detect.ts';
import type { DraftFeed } from './draft.ts';
import { decodeDocument } from './encoding/decode.ts';
import { describeDocument, describePage, isPage } from './not-a-feed.ts';
import type { Route } from './privacy/own-addresses.ts';
import { type UnreadableCode, UnreadableDocument } from './unreadable.ts';

export interface FeedSource extends Route {
  bytes: Uint8Array;
  contentType?: string;
  /** The posts of the last copy, which keep their ids. */
  earlier?: readonly Post[];
  /** When the bytes arrived. It tells a date that is merely the time of the fetch, and a two-digit year from a day. */
  fetchedAt?: number;
}

export type ParseResult =
  /** `complete` is false when the document was cut off; the feed then holds only its complete posts. */
  | { kind: 'feed'; feed: Feed; complete: boolean; withdrawn?: DraftFeed['withdrawn'] }
  | { kind: 'page'; html: string; detail: string }
  | { kind: 'error'; code: UnreadableCode; detail: string };

/** XML of more than `above` bytes is decoded in windows of about `bytes`, which saves memory and changes no result. */
const WINDOWING = { above: 2 ** 21, bytes: 2 ** 13 };

/** Pure, and never throws. */
export function parseFeed(source: FeedSource, windowing = WINDOWING): ParseResult {
  try {
    return readSource(source, windowing);
  } catch (error) {
    if (error instanceof UnreadableDocument) return { kind: 'error', code: error.code, detail: error.message };
    return { kind: 'error', code: 'not-a-feed', detail: 'The publisher sent a document too damaged to read.' };
  }
}

function readSource(source: FeedSource, windowing: typeof WINDOWING): ParseResult {
  const { bytes, contentType, fetchedAt } = source;
  const dayOrder = new DayOrder(fetchedAt);
  const large = bytes.length > windowing.above && detectInWindows(bytes, contentType, windowing.bytes, dayOrder);
  if (large) return finish(large, source, dayOrder);

  const text = decodeDocument(bytes, contentType);
  const draft = detectFeed(text, dayOrder);
  if (draft) return finish(draft, source, dayOrder);
  if (!isPage(text)) throw new UnreadableDocument('not-a-feed', describeDocument(bytes, text));
  return { kind: 'page', html: text, detail: describePage(text) };
}

function finish(draft: DraftFeed, source: FeedSource, dayOrder: DayOrder): ParseResult {
  const { url, asked, page, earlier = [], fetchedAt } = source;
  const feed = assembleFeed(draft, { route: { url, asked, page }, earlier, fetchedAt, dayOrder });
  const { complete, withdrawn } = draft;
  if (complete || feed.items.length > 0) return { kind: 'feed', feed, complete, withdrawn };
  throw new UnreadableDocument(
    'not-a-feed',
    'The publisher sent a feed that is cut off before its first complete post.',
  );
}
