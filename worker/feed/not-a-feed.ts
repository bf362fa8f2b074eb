import { decodeHTMLAttribute } from 'entities/decode';
import { type Attributes, walkHtml } from './html/walk.ts';
import { LIMITS } from './limits.ts';

const OPENING = 8_192;
const LONGEST_PAGE = 2_000_000;
const MOST_FEED_LINKS = 10;

const FEED_TYPE = /^application\/(?:x[.-])?(?:(?:rss|atom|rdf)\+xml|feed\+json)/;
const GENERIC_TYPE = /^(?:application|text)\/(?:xml|json)\b(?!\+)/;
const CHALLENGE = /<title>\s*(?:just a moment|attention required|access denied)|cf-chl|challenge-platform|ddos-guard/i;

const SIGNATURES: [start: string, kind: string][] = [
  ['\x1f\x8b', 'a gzip file'],
  ['PK\x03\x04', 'a zip archive'],
  ['%PDF', 'a PDF file'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
  ['GIF8', 'an image'],
  ['ID3', 'an audio file'],
];

const TEXT_KINDS: [pattern: RegExp, kind: string][] = [
  [/^[[{]/, 'JSON of another kind'],
  [/<opml\b/i, 'an OPML list of subscriptions'],
  [/<(?:urlset|sitemapindex)\b/, 'a sitemap'],
  [/^BEGIN:VCALENDAR/, 'a calendar'],
  [/^</, 'XML of another kind'],
  [/\0/, 'binary data'],
];

export function isPage(text: string): boolean {
  const opening = text.slice(0, OPENING).trimStart();
  if (opening.startsWith('{') || opening.startsWith('[') || /<opml\b/i.test(opening)) return false;
  return /<(?:!doctype\s+html|html|head|body|meta|link|script|div|h1|p|br)[\s/>]/i.test(opening);
}

/** The feeds that a page advertises, best first. */
export function findFeedLinks(html: string, address: string): string[] {
  const found: { href: string; rank: number }[] = [];
  let baseHref: string | undefined;
  walkHtml(html.slice(0, LONGEST_PAGE), {
    open({ name }, attributes) {
      const href = decodeHTMLAttribute(attributes.get('href') ?? '').trim();
      if (!href) return;
      if (name === 'base') baseHref ??= href;
      const rank = name === 'link' ? rankLink(href, attributes) : undefined;
      if (rank !== undefined) found.push({ href, rank });
    },
  });
  const base = URL.parse(baseHref?.slice(0, LIMITS.url) ?? '', address)?.href ?? address;
  const urls = found
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_FEED_LINKS)
    .map(({ href }) => URL.parse(href.replace(/^feed:(?=https?:)/i, '').replace(/^feed:/i, 'https:'), base)?.href ?? '')
    .filter((url) => /^https?:/.test(url));
  return [...new Set(urls)];
}

function rankLink(href: string, attributes: Attributes): number | undefined {
  const { rel = '', type = '', title = '' } = Object.fromEntries(attributes);
  const relations = rel.toLowerCase().split(/\s+/);
  const mediaType = decodeHTMLAttribute(type).trim().toLowerCase();
  const isFeed = FEED_TYPE.test(mediaType) || relations.includes('feed');
  if (!relations.includes('alternate') && !relations.includes('feed')) return undefined;
  if (!isFeed && (!GENERIC_TYPE.test(mediaType) || /wp-json|rest_route|oembed/i.test(href))) return undefined;
  const isForComments = /\bcomments?\b/i.test(href) || /\bcomments (?:feed|for|on)\b|^comments$/i.test(title);
  return (isForComments ? 2 : 0) + (isFeed ? 0 : 1);
}

export function describePage(html: string, feedUrls: string[]): string {
  if (feedUrls.length > 0) return 'The publisher sent an HTML page that links to a feed, not the feed itself.';
  if (CHALLENGE.test(html.slice(0, OPENING)))
    return 'The publisher sent an HTML page that checks for bots, not a feed.';
  return 'The publisher sent an HTML page that links to no feed.';
}

export function describeDocument(bytes: Uint8Array, text: string): string {
  if (!/\S/.test(text)) return 'The publisher sent an empty document.';
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  const opening = text.slice(0, OPENING).trimStart();
  const kind =
    SIGNATURES.find(([start]) => signature.startsWith(start))?.[1] ??
    TEXT_KINDS.find(([pattern]) => pattern.test(opening))?.[1] ??
    'plain text';
  return `The publisher sent ${kind}, not an RSS, Atom or JSON feed.`;
}
