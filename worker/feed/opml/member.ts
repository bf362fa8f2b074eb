import { Addresses } from '../addresses.ts';
import { LIMITS } from '../limits.ts';
import { scrubTitle } from '../privacy/scrub.ts';
import { toName, withoutEmpty } from '../text.ts';

export interface OpmlMember {
  /** Absolute, http or https. It may hold a secret or a login; the other two fields never quote it. */
  address: string;
  title?: string;
  homePage?: string;
  /** The outlines that it stands in, outermost first. */
  folders?: string[];
  /** The other folders that it is filed in. */
  alsoIn?: string[][];
}

const SUBSCRIBE_SCHEME = /^(?:feed|itpc|pcast|podcast):(?:\/\/)?(https?:\/\/)?/i;
const HOST_WITHOUT_SCHEME = /^(?:www\.[\w-]+\.\w|(?:[a-z\d-]+\.)+[a-z]{2,}\/)/i;
const FEED_TYPE = /^(?:rss|atom|feed)$/i;

/** The subscription that an outline stands for: its feed, or else its site. A folder, a note or a link stands for none. */
export function memberOf(attributes: ReadonlyMap<string, string>, base: string): OpmlMember | undefined {
  const address = toAddress(feedIn(attributes) || attributes.get('htmlurl') || '', base);
  if (!address) return undefined;
  const links = new Addresses(address, { links: [], selfLinks: [] });
  const homePage = links.first([{ href: withScheme(attributes.get('htmlurl') ?? '') }]);
  return withoutEmpty({ address, title: titleOf(attributes, links), homePage });
}

export function feedIn(attributes: ReadonlyMap<string, string>): string | undefined {
  return attributes.get('xmlurl') || (FEED_TYPE.test(attributes.get('type') ?? '') ? attributes.get('url') : undefined);
}

/** The other list that an outline brings in. In OPML 2.0, a link whose address ends in `.opml` does so too. */
export function includeOf(attributes: ReadonlyMap<string, string>, base: string): OpmlMember | undefined {
  const [type, url = ''] = [attributes.get('type')?.toLowerCase(), attributes.get('url')];
  const isInclude = !feedIn(attributes) && (type === 'include' || (type === 'link' && /\.opml(?:$|[?#])/i.test(url)));
  const address = isInclude && toAddress(url, base);
  if (!address) return undefined;
  return withoutEmpty({ address, title: titleOf(attributes, new Addresses(address, { links: [], selfLinks: [] })) });
}

/** `text` is the name as its subscriber edited it. */
function titleOf(attributes: ReadonlyMap<string, string>, { own }: Addresses): string | undefined {
  const title = scrubTitle(attributes.get('text'), own) ?? scrubTitle(attributes.get('title'), own);
  return title && toName(title);
}

function toAddress(written: string, base: string): string | undefined {
  // An address escaped once too often still has `&amp;` between its parameters.
  const reference = withScheme(written).replaceAll('&amp;', '&');
  const url = /^[^#]/.test(reference) ? URL.parse(reference, base) : null;
  if (!url) return undefined;
  url.hash = '';
  return /^https?:/.test(url.href) && url.href.length <= LIMITS.url ? url.href : undefined;
}

function withScheme(written: string): string {
  if (written.length > LIMITS.url) return '';
  if (HOST_WITHOUT_SCHEME.test(written)) return `https://${written}`;
  return written.replace(SUBSCRIBE_SCHEME, (_, inner?: string) => inner ?? 'http://');
}
