import type { Feed, FeedHead, Post } from '../contract.ts';
import { concat, sha256, toBytes, toText } from './bytes.ts';

const FORMAT = 1;
export const MAX_COPY_BYTES = 5 * 2 ** 20;
const MAX_POST_BYTES = MAX_COPY_BYTES / 2;
const HEADER_ALLOWANCE = 4096;
const NEWLINE = 10;

/** Each post is stored twice: whole, and brief (without its body). */
export type Form = 'whole' | 'brief';

interface Header {
  format: typeof FORMAT;
  revision: string;
  changedAt: number;
  head: FeedHead;
  /** For n posts, 2n + 1 offsets into what follows the header: the whole posts, the brief ones, the end. */
  offsets: number[];
}

/**
 * A parsed feed as it is stored: one line of JSON, then each post's JSON and a comma.
 * A page is served by slicing bytes, so its cost does not depend on the size of the feed.
 */
export class Copy {
  readonly bytes: Uint8Array;
  /** A hash of the content: equal feeds have equal revisions. */
  readonly revision: string;
  readonly changedAt: number;
  readonly head: FeedHead;
  readonly count: number;
  readonly #offsets: number[];
  readonly #posts: Uint8Array;

  private constructor(bytes: Uint8Array, header: Header, posts: Uint8Array) {
    this.bytes = bytes;
    this.revision = header.revision;
    this.changedAt = header.changedAt;
    this.head = header.head;
    this.count = (header.offsets.length - 1) / 2;
    this.#offsets = header.offsets;
    this.#posts = posts;
  }

  /** Drops the oldest posts of a feed that would be too large. */
  static async of({ items, ...head }: Feed, changedAt: number): Promise<Copy> {
    const headBytes = toBytes(JSON.stringify(head));
    const records = recordsWithin(items, MAX_COPY_BYTES - HEADER_ALLOWANCE - headBytes.length);
    const offsets = [0];
    let end = 0;
    for (const record of records) {
      end += record.length;
      offsets.push(end);
    }
    const posts = concat(records);
    const revision = (await sha256(concat([headBytes, toBytes(await sha256(posts))]))).slice(0, 16);
    const header: Header = { format: FORMAT, revision, changedAt, head, offsets };
    const bytes = concat([toBytes(`${JSON.stringify(header)}\n`), posts]);
    return new Copy(bytes, header, bytes.subarray(bytes.length - end));
  }

  /** Damaged bytes, or a format that this release does not know, count as no copy. */
  static open(bytes: Uint8Array): Copy | undefined {
    const start = bytes.indexOf(NEWLINE) + 1;
    try {
      const header: Header = JSON.parse(toText(bytes.subarray(0, start)));
      const intact = header.format === FORMAT && header.offsets.at(-1) === bytes.length - start;
      return intact ? new Copy(bytes, header, bytes.subarray(start)) : undefined;
    } catch {
      return undefined;
    }
  }

  /** The JSON of posts `from` up to `to`, separated by commas. */
  slice(form: Form, from: number, to: number): Uint8Array {
    const base = form === 'whole' ? 0 : this.count;
    const start = this.#offsets[base + Math.min(from, this.count)] ?? 0;
    const end = this.#offsets[base + Math.min(to, this.count)] ?? 0;
    return this.#posts.subarray(start, Math.max(start, end - 1));
  }

  read(form: Form, from: number, to: number): Post[] {
    return JSON.parse(`[${toText(this.slice(form, from, to))}]`);
  }
}

function recordsWithin(posts: readonly Post[], room: number): Uint8Array[] {
  const wholes: Uint8Array[] = [];
  const briefs: Uint8Array[] = [];
  let used = 0;
  for (const post of posts) {
    const brief = toBytes(`${JSON.stringify({ ...post, content_html: undefined, content_text: post.summary ?? '' })},`);
    const full = toBytes(`${JSON.stringify(post)},`);
    // One enormous post loses its body, so that it does not cost the others their place.
    const whole = full.length > MAX_POST_BYTES ? brief : full;
    used += whole.length + brief.length;
    if (used > room) break;
    wholes.push(whole);
    briefs.push(brief);
  }
  return [...wholes, ...briefs];
}
