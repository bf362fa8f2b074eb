import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { type Attributes, walkHtml } from '../feed/html/walk.ts';
import { LIMITS } from '../feed/limits.ts';
import { withoutFeedScheme } from '../publisher/address.ts';

const LONGEST_PAGE = 2_000_000;
const LONGEST_LABEL = 200;
const MOST_LINKS = 5000;
/** A later refresh is a session's end, or a page that keeps itself current. */
const LATEST_REFRESH_SECONDS = 15;

const REFRESH = /^\s*(\d+)[\d.]*\s*[;,]\s*(?:url\s*=\s*)?['"]?([^'"\s][^'"]*)/i;
const HEADER_LINK = /<([^<>]*)>((?:[^<"]|"[^"]*")*)/g;
const HEADER_PARAMETER = /;\s*(\w+)\s*=\s*(?:"([^"]*)"|([^;,\s]*))/g;
/** The classes that WordPress and Ghost give to the body of a single post or page. */
const ARTICLE_CLASS = /(?:^|\s)(?:single|wp-singular|page-id-\d+|post-template)(?:\s|$)/;

export interface WebPage {
  url: string;
  html: string;
  headers: Headers;
}

export interface FeedLink {
  url: string;
  relations: string[];
  type: string;
  title: string;
}

export interface Anchor extends FeedLink {
  /** Its text, and what its pictures say. */
  text: string;
  /** Its classes, and those of its icons. */
  classes: string;
}

/** What a page says that could lead to a feed. Addresses are absolute. */
export interface Signs {
  /** From `<link>` and the `Link` header. */
  links: FeedLink[];
  anchors: Anchor[];
  refresh?: string;
  generator: string;
  isArticle: boolean;
}

export function readSigns({ url, html, headers }: WebPage): Signs {
  const { base: baseHref, refresh, links, anchors, ...rest } = readMarkup(html.slice(0, LONGEST_PAGE));
  const base = resolve(baseHref ?? '', url) ?? url;
  const resolved = <Each extends FeedLink>(list: Each[], against: string): Each[] =>
    list.flatMap((link) => {
      const absolute = resolve(link.url, against);
      return absolute ? { ...link, url: absolute } : [];
    });
  const target = refreshTarget(headers.get('refresh')) ?? refreshTarget(refresh);
  return {
    ...rest,
    links: [...resolved(links, base), ...resolved(readLinkHeader(headers.get('link') ?? ''), url)],
    anchors: resolved(anchors, base),
    refresh: target && resolve(target, base),
  };
}

function readMarkup(html: string): Signs & { base?: string } {
  const signs: Signs & { base?: string } = { links: [], anchors: [], generator: '', isArticle: false };
  let anchor: Anchor | undefined;
  walkHtml(html, {
    open({ name }, attributes) {
      const read = readerOf(attributes);
      if (name === 'base' && read('href')) signs.base ??= read('href');
      else if (name === 'body') signs.isArticle ||= ARTICLE_CLASS.test(read('class'));
      else if (name === 'link' && read('href')) signs.links.push(linkOf(read('href'), read));
      else if (name === 'meta') {
        if (read('http-equiv').toLowerCase() === 'refresh') signs.refresh ??= read('content');
        if (read('name').toLowerCase() === 'generator') signs.generator ||= read('content');
      } else if (name === 'a' && /^[^#]/.test(read('href'))) {
        anchor = { ...linkOf(read('href'), read), text: '', classes: read('class') };
        anchor.title ||= read('aria-label');
        signs.anchors.push(anchor);
      } else if (anchor && anchor.text.length + anchor.classes.length < LONGEST_LABEL) {
        anchor.text += read('alt');
        anchor.classes += ` ${read('class')}`;
      }
    },
    text(source) {
      if (anchor && anchor.text.length < LONGEST_LABEL) anchor.text += decodeHTML(source.replace(/\s+/g, ' '));
    },
    close({ name }) {
      if (name === 'a') anchor = undefined;
    },
    isDone: () => signs.links.length + signs.anchors.length >= MOST_LINKS,
  });
  return signs;
}

function readerOf(attributes: Attributes): (name: string) => string {
  return (name) => decodeHTMLAttribute(attributes.get(name) ?? '').trim();
}

function linkOf(url: string, read: (name: string) => string): FeedLink {
  return {
    url,
    relations: read('rel').toLowerCase().split(/\s+/),
    type: read('type').toLowerCase(),
    title: read('title'),
  };
}

/** RFC 8288. */
function readLinkHeader(header: string): FeedLink[] {
  return Array.from(header.matchAll(HEADER_LINK), ([, url = '', parameters = '']) => {
    const values = new Map<string, string>();
    for (const [, name = '', quoted, bare] of parameters.matchAll(HEADER_PARAMETER)) {
      values.set(name.toLowerCase(), quoted ?? bare ?? '');
    }
    return linkOf(url, (name) => values.get(name) ?? '');
  });
}

function refreshTarget(content: string | null | undefined): string | undefined {
  const [, seconds, target] = REFRESH.exec(content?.slice(0, LIMITS.url) ?? '') ?? [];
  return Number(seconds) <= LATEST_REFRESH_SECONDS ? target : undefined;
}

function resolve(href: string, base: string): string | undefined {
  if (href.length > LIMITS.url) return undefined;
  const url = URL.parse(withoutFeedScheme(href, 'https:'), base);
  if (!url || !/^https?:$/.test(url.protocol)) return undefined;
  url.hash = '';
  return url.href;
}
