import { decodeHTMLAttribute } from 'entities/decode';
import type { Author, FeedHead } from '../../contract.ts';
import { type Addresses, toWebUrl } from '../addresses.ts';
import type { DraftPost } from '../draft.ts';
import type { LineLink } from '../html/excerpt.ts';
import { toName } from '../text.ts';

/** Parameters that count clicks, or that open the comments. */
const INESSENTIAL = /[?&](?:comments|utm_\w+|at_\w+|wt_mc|source|src|ref|from|rss|cmp|ncid|ito)(?:=[^&]*|(?=&|$))/gi;
const MOST_PAGES = 10;

/** An address without what differs between links to one page. */
function pageOf(url: string): string {
  const page = /^(?:https?:\/\/)?(?:www\.)?([^#]*)/.exec(url)?.[1] ?? '';
  if (!page.includes('?')) return page.endsWith('/') ? page.slice(0, -1) : page;
  const [path = '', ...parameters] = page.replace(INESSENTIAL, '').split(/[?&]/);
  return [path.replace(/\/$/, ''), ...parameters].join('?');
}

const hostOf = (url: string): string | undefined => pageOf(url).split('/', 1)[0];

export interface Card {
  url: string | undefined;
  /** '' for none. */
  title: string;
  authors: Author[];
}

/** The post that is being summarised: what its card shows or links to anyway, so that the summary need not. */
export class Subject {
  readonly title: string;
  readonly authors: string[] = [];
  readonly time: number | undefined;
  /** The feed's title, and the name of the post's source. */
  readonly siteNames: string[];
  readonly #url: string | undefined;
  readonly #draft: DraftPost;
  readonly #addresses: Addresses;
  #pages: string[] | undefined;

  constructor({ url, title, authors }: Card, draft: DraftPost, head: FeedHead, addresses: Addresses) {
    this.title = title;
    for (const { name } of authors) if (name) this.authors.push(name);
    this.time = draft.published ?? draft.modified;
    this.siteNames = draft.sourceName ? [head.title, toName(draft.sourceName)] : [head.title];
    this.#url = url;
    this.#draft = draft;
    this.#addresses = addresses;
  }

  /** On a link blog, a post's address is that of the article it discusses, and its sentences link there. */
  get isOnLinkBlog(): boolean {
    const { site } = this.#addresses;
    return this.#url !== undefined && site !== undefined && hostOf(this.#url) !== hostOf(site);
  }

  get guid(): string {
    return this.#draft.guid ?? '';
  }

  /** The post's and the site's. */
  get hosts(): string[] {
    return [this.#url, this.#addresses.site].flatMap((url) => (url && hostOf(url)) || []);
  }

  targetOf({ attributes }: LineLink): string | undefined {
    const href = attributes.get('href') ?? '';
    if (href === this.#url || href.startsWith('#')) return this.#url;
    const { summary, body } = this.#draft;
    const base = this.#addresses.baseOfBody((summary ?? body)?.bases, this.#url);
    return toWebUrl(decodeHTMLAttribute(href), base);
  }

  /** Whether a link leads to the post or to its comments. */
  isTargetOf(link: LineLink): boolean {
    const target = this.targetOf(link);
    return target !== undefined && this.isAt(target);
  }

  isEnclosure(link: LineLink): boolean {
    const target = this.targetOf(link);
    return (
      target !== undefined && this.#draft.attachments.some((file) => this.#addresses.resolve(file.link) === target)
    );
  }

  isAt(url: string): boolean {
    if (url === this.#url) return true;
    const page = pageOf(url);
    this.#pages ??= this.#findPages();
    return this.#pages.some((own) => own === page || `${own}/comments` === page);
  }

  /** Whether a link leads to the site's front page, or to a section that holds the target of another. */
  leadsHome(link: LineLink, from: LineLink): boolean {
    const page = pageOf(this.targetOf(link) ?? '');
    const within = pageOf(this.targetOf(from) ?? '');
    if (page === '') return false;
    return (
      page === pageOf(this.#addresses.site ?? '') || within.startsWith(`${page}/`) || within.startsWith(`${page}?`)
    );
  }

  /** A guid may be an address of the post, even if it says that it is no permalink. */
  #findPages(): string[] {
    const { links, commentLinks = [], guid } = this.#draft;
    const all = [...links, ...commentLinks, ...(guid?.startsWith('http') ? [{ href: guid }] : [])];
    return all.slice(0, MOST_PAGES).map((link) => pageOf(this.#addresses.resolve(link) ?? ''));
  }
}
