import type { FeedHead, Post } from '../contract.ts';
import { concat, toBytes } from './bytes.ts';
import { catalogueOf } from './catalogue.ts';
import type { StoredFeed } from './sources.ts';

export const FORMAT = 1;
export const MAX_COPY_BYTES = 5 * 2 ** 20;
const MAX_POST_LENGTH = 1_200_000;
const MOST_BYTES_PER_UNIT = 3;
const BYTES_PER_OFFSET = `${MAX_COPY_BYTES},`.length;
const STAMP_ROOM = 128;

/** What a copy has left for posts, when its header and catalogue are as long as a collection's can be. */
export const ROOM_FOR_POSTS = MAX_COPY_BYTES - 3 * 2 ** 17;

/**
 * A copy's first line. After it comes the catalogue as JSON, up to the first offset; a copy without one has 0 there.
 * Then comes each post's JSON with a comma: first all whole, then all without a body.
 */
export interface Header {
  format: typeof FORMAT;
  /** A hash of everything from `head` on: equal feeds have equal revisions. */
  revision: string;
  changedAt: number;
  /** For undated posts that an earlier copy had: when each first came, by the hash of its id. */
  firstSeen?: Record<string, number>;
  head: FeedHead;
  sources?: StoredFeed['sources'];
  /** For n posts, 2n + 1 offsets into what follows the header. */
  offsets: number[];
}

/**
 * A copy from `head` on. Oldest posts that do not fit are dropped. Room is counted generously, and
 * counting it otherwise would change the revisions of full copies.
 */
export function layOut({ items, sources, ...head }: StoredFeed): Uint8Array {
  const catalogue = toBytes(JSON.stringify(catalogueOf(items)));
  const headerRoom =
    STAMP_ROOM + MOST_BYTES_PER_UNIT * JSON.stringify(head).length + BYTES_PER_OFFSET * (2 * items.length + 1);
  let room = MAX_COPY_BYTES - headerRoom - catalogue.length - toBytes(JSON.stringify(sources) ?? '').length;
  const wholes: Uint8Array[] = [];
  const briefs: Uint8Array[] = [];
  for (const post of items) {
    const { whole, brief } = serialise(post);
    const wholeBytes = toBytes(`${whole},`);
    room -= roomFor(wholeBytes.length, brief.length + 1);
    if (room < 0) break;
    wholes.push(wholeBytes);
    briefs.push(toBytes(`${brief},`));
  }

  return joined({ head, sources }, [catalogue, ...wholes, ...briefs]);
}

/** `parts` are the catalogue, the whole posts and the brief ones. */
export function joined(fields: Pick<Header, 'head' | 'sources'>, parts: readonly Uint8Array[]): Uint8Array {
  let end = 0;
  const offsets = parts.map(({ length }) => {
    end += length;
    return end;
  });
  return concat([toBytes(`${JSON.stringify({ ...fields, offsets }).slice(1)}\n`), ...parts]);
}

/** Completes what `layOut` wrote with the start of its header. */
export function stamped(content: Uint8Array, fields: Pick<Header, 'revision' | 'changedAt' | 'firstSeen'>): Uint8Array {
  const stamp = JSON.stringify({ format: FORMAT, ...fields });
  return concat([toBytes(`${stamp.slice(0, -1)},`), content]);
}

/** The room that `layOut` sets aside for a post. */
export function roomFor(wholeBytes: number, briefBytes: number): number {
  return wholeBytes + MOST_BYTES_PER_UNIT * briefBytes;
}

function serialise(post: Post): { whole: string; brief: string } {
  const brief = JSON.stringify({ ...post, content_html: undefined, content_text: post.summary ?? '' });
  const whole = JSON.stringify(post);
  // One enormous post loses its body, so that it does not cost the others their place.
  return { whole: whole.length > MAX_POST_LENGTH ? brief : whole, brief };
}
