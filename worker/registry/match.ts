import { hash } from '../common/hash.ts';
import type { Post } from '../contract.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import { type CatalogueEntry, linkWithoutVariants, UNDATED } from '../store/catalogue.ts';
import type { Copy } from '../store/copy.ts';
import { makeFeedId, SELF } from '../store/sources.ts';
import type { PostMatch } from './contract.ts';
import { isSameByReleasedRules, makeReleasedText } from './released.ts';

export function isSamePost(one: PostMatch, other: PostMatch): boolean {
  if (!one.aliases || !other.aliases) return isSameByReleasedRules(one, other);
  const same = (key: keyof PostMatch): boolean => one[key] !== undefined && one[key] === other[key];
  const isSameFeed = haveSameFeed(one, other);
  // For an undated post, its words stand in for its time.
  const isSameTime = same('time') && (one.time !== UNDATED || (same('words') && same('summary')));
  // 1. Within a feed, the id is enough, and so is the content.
  if (same('own') || (isSameFeed && same('content'))) return true;
  // 2. An id or a link needs the time too, or another feed's title: its own feed may reuse a title at a link each day.
  const isOwnLink = same('link') && !one.shared && !other.shared;
  if (same('identity') || isOwnLink) return isSameTime || (same('words') && !isSameFeed);
  // 3. A link that many posts share, such as a podcast's page, needs both.
  return same('link') && same('words') && isSameTime;
}

export function haveSameFeed(one: PostMatch, other: PostMatch): boolean {
  const ids = [other.feed, ...(other.aliases ?? [])];
  return (!!one.name && one.name === other.name) || ids.some((id) => id === one.feed || one.aliases?.includes(id));
}

type FeedKeys = Pick<PostMatch, 'feed' | 'aliases' | 'name'>;

/** Finds a copy's posts by their matches. A post has the same match in its feed's copy and in a collection's. */
export class PostIndex {
  readonly copy: Copy;
  /** The copy's, and for a single feed always its own. */
  readonly sources: Copy['sources'];
  /** By the source that an entry names. */
  readonly #feeds: ReadonlyMap<string | undefined, FeedKeys>;
  /** By what the catalogue tells of a post, which rules out nearly every one, so that few are parsed. */
  readonly #byHint = new Map<string | number | undefined, CatalogueEntry[]>();
  readonly #matches = new Map<CatalogueEntry, PostMatch>();

  private constructor(copy: Copy, feeds: ReadonlyMap<string | undefined, FeedKeys>) {
    this.copy = copy;
    this.#feeds = feeds;
    const own = feeds.get(undefined);
    this.sources = own ? new Map([[SELF, { id: own.feed, ...copy.sources.get(SELF) }]]) : copy.sources;
    for (const entry of copy.catalogue) {
      for (const hint of [entry.time, ...entry.fingerprints, this.#hashOwnId(entry)]) {
        this.#byHint.set(hint, [...(this.#byHint.get(hint) ?? []), entry]);
      }
    }
  }

  static async of(copy: Copy, source: Source, settings: Settings): Promise<PostIndex> {
    const feeds = new Map<string | undefined, FeedKeys>();
    for (const member of new Set(copy.catalogue.map((entry) => entry.source))) {
      const { name, address } = (member === undefined ? source : settings.feeds.get(member)) ?? {};
      const { id, aliases = [] } = copy.sources.get(member ?? SELF) ?? {};
      const feed = id ?? (address ? await makeFeedId(address) : String(member));
      feeds.set(member, { feed, aliases, name: name && hash(name) });
    }
    return new PostIndex(copy, feeds);
  }

  /** The posts that any of these match, of which there may be thousands. */
  find(matches: readonly PostMatch[]): Set<CatalogueEntry> {
    const found = new Set<CatalogueEntry>();
    for (const match of matches) {
      for (const hint of [match.own, match.identity, match.link, match.time]) {
        this.#byHint.get(hint)?.forEach((entry) => {
          if (isSamePost(match, this.getMatch(entry))) found.add(entry);
        });
      }
    }
    return found;
  }

  /** The id for a post that is stored apart from this copy, in which another post may have taken its own. */
  findFreeId(id: string, match: PostMatch): string {
    const idHash = hash(id);
    const holder = this.copy.catalogue.find((entry) => entry.idHash === idHash);
    return holder && !isSamePost(match, this.getMatch(holder)) ? this.findFreeId(`kept ${id}`, match) : id;
  }

  getMatch(entry: CatalogueEntry): PostMatch {
    const match = this.#matches.get(entry) ?? this.#makeMatch(entry);
    this.#matches.set(entry, match);
    return match;
  }

  #makeMatch(entry: CatalogueEntry): PostMatch {
    const { position, time, fingerprints } = entry;
    const post = this.copy.read('brief', position, position + 1)[0] as Post;
    const { url, title, summary, _feedwren: source } = post;
    const link = url && linkWithoutVariants(url);
    const home = (source ?? this.copy.head).home_page_url;
    const [identity = '', uniqueLink] = fingerprints;
    const keys = this.#feeds.get(entry.source) as FeedKeys;
    const content = this.#findUniqueContent(entry, post);
    return {
      ...keys,
      own: this.#hashOwnId(entry),
      identity: identity === hash(ownId(post)) ? identity : hash(`${identity} ${summary}`),
      content: content && hash(JSON.stringify(content)),
      text: content && makeReleasedText(keys.feed, content),
      link: link && hash(link),
      shared: link && (!uniqueLink || link === linkWithoutVariants(home ?? '')) ? true : undefined,
      words: hash(title ?? summary ?? ''),
      summary: hash(summary ?? ''),
      time,
    };
  }

  #findUniqueContent(entry: CatalogueEntry, post: Post): unknown[] | undefined {
    const { title, summary, url, image, attachments } = post;
    const { source, time } = entry;
    const isTwin = (other: CatalogueEntry): boolean => {
      const twin =
        other !== entry && other.time === time && other.source === source && this.copy.briefs[other.position];
      return !!twin && twin.title === title && twin.summary === summary;
    };
    if (!(title || summary) || this.copy.catalogue.some(isTwin)) return undefined;
    if (time !== UNDATED) return [time, title, summary];
    // With no date, the same words may come again, as a post with an id and a link of its own, or with another file.
    return url && url !== ownId(post) ? undefined : [time, title, summary, image, attachments?.[0]?.url];
  }

  /** A collection may have given the post another id, which its catalogue does not tell. */
  #hashOwnId({ source, position, idHash }: CatalogueEntry): string {
    const ownIdHash = source === undefined ? idHash : hash(ownId(this.copy.briefs[position] as Post));
    return hash(`${this.#feeds.get(source)?.feed} ${ownIdHash}`);
  }
}

/** As its own feed has it. */
export const ownId = ({ id, _feedwren: source }: Post): string => source?.id ?? id;
