import { hash } from '../common/hash.ts';
import type { FeedHead, Post } from '../contract.ts';
import { sha256, toBytes, toText } from './bytes.ts';
import { type CatalogueEntry, catalogueOf } from './catalogue.ts';
import { FORMAT, type Header, joined, layOut, stamped } from './layout.ts';
import type { SourceInfo, StoredFeed } from './sources.ts';

const NEWLINE = 10;

/** Each post is stored twice: whole, and brief (without its body). */
export type Form = 'whole' | 'brief';

/** A parsed feed as it is stored. A page is a slice of its bytes, so serving one parses no post. */
export class Copy {
  readonly bytes: Uint8Array;
  readonly revision: string;
  readonly changedAt: number;
  readonly head: FeedHead;
  /** Empty for most single feeds, and for any copy that an older release made. */
  readonly sources: ReadonlyMap<string, SourceInfo>;
  readonly count: number;
  readonly #firstSeen?: Header['firstSeen'];
  readonly #offsets: number[];
  readonly #posts: Uint8Array;
  #briefs?: Post[];
  #catalogue?: CatalogueEntry[];

  private constructor(bytes: Uint8Array) {
    const start = bytes.indexOf(NEWLINE) + 1;
    const header: Header = JSON.parse(toText(bytes.subarray(0, start)));
    if (header.format !== FORMAT || header.offsets.at(-1) !== bytes.length - start) throw new Error('Not a copy.');
    this.bytes = bytes;
    this.revision = header.revision;
    this.changedAt = header.changedAt;
    this.head = header.head;
    this.sources = new Map(header.sources);
    this.count = (header.offsets.length - 1) / 2;
    this.#firstSeen = header.firstSeen;
    this.#offsets = header.offsets;
    this.#posts = bytes.subarray(start);
  }

  /** `earlier` gives the copy that this one replaces. It is read only for a feed with undated posts. */
  static async of(feed: StoredFeed, changedAt: number, earlier?: () => Copy | undefined): Promise<Copy> {
    const content = layOut(feed);
    const undated = feed.items.filter((post) => !post.date_published && !post.date_modified);
    const before = undated.length > 0 ? earlier?.() : undefined;
    const firstSeen =
      before &&
      Object.fromEntries(
        undated.flatMap(({ id }) => {
          const time = before.firstSeenAt(id);
          return time === undefined ? [] : [[hash(id), time]];
        }),
      );
    return new Copy(stamped(content, { revision: (await sha256(content)).slice(0, 16), changedAt, firstSeen }));
  }

  /** Damaged bytes, or a format that this release does not know, count as no copy. */
  static open(bytes: Uint8Array): Copy | undefined {
    try {
      return new Copy(bytes);
    } catch {
      return undefined;
    }
  }

  /** A copy with this head and these posts of any copies, in this order. No post is parsed. */
  withPosts(revision: string, posts: readonly { copy: Copy; entry: CatalogueEntry }[]): Copy {
    const catalogue = toBytes(JSON.stringify(posts.map(({ entry }, position) => ({ ...entry, position }))));
    const records = [0, 1].flatMap((half) =>
      posts.map(({ copy, entry }) => {
        const at = half * copy.count + entry.position;
        return copy.#posts.subarray(copy.#offsets[at], copy.#offsets[at + 1]);
      }),
    );
    const stamp = { revision, changedAt: this.changedAt, firstSeen: this.#firstSeen };
    return new Copy(stamped(joined({ head: this.head, sources: this.#storedSources }, [catalogue, ...records]), stamp));
  }

  /** All that the copy was made from. */
  toFeed(): StoredFeed {
    return { ...this.head, sources: this.#storedSources, items: this.read('whole', 0, this.count) };
  }

  get #storedSources(): StoredFeed['sources'] {
    return this.sources.size > 0 ? [...this.sources] : undefined;
  }

  /** Every post without its body, newest first. */
  get briefs(): readonly Post[] {
    this.#briefs ??= this.read('brief', 0, this.count);
    return this.#briefs;
  }

  /** An entry for each post, newest first. */
  get catalogue(): readonly CatalogueEntry[] {
    this.#catalogue ??= this.#storedCatalogue() ?? catalogueOf(this.briefs);
    return this.#catalogue;
  }

  /** When an undated post first came, if this copy has it. */
  firstSeenAt(id: string): number | undefined {
    const idHash = hash(id);
    if (!this.catalogue.some((entry) => entry.idHash === idHash)) return undefined;
    return this.#firstSeen?.[idHash] ?? this.changedAt;
  }

  #storedCatalogue(): CatalogueEntry[] | undefined {
    const [end] = this.#offsets;
    // It also lists the posts that were dropped for lack of room.
    return end ? JSON.parse(toText(this.#posts.subarray(0, end))).slice(0, this.count) : undefined;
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
