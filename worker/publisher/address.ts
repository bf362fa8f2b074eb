import ipaddr from 'ipaddr.js';
import { unquoted, withPlainAmpersands } from '../common/typing.ts';

export const MAX_ADDRESS_LENGTH = 2048;

const PRIVATE_SUFFIX = /\.(?:localhost|localdomain|local|internal|intranet|lan|home|corp|home\.arpa|invalid)$/;
// `example.com:8080/feed` has a port where a scheme would be.
const SCHEME = /^[a-z][a-z\d+.-]*:(?!\d+(?:[/?#]|$))/i;
// `podcast:secret@example.com` is a login, whose password must not become a name that is sent without TLS.
const FEED_SCHEME = /^(?:feed|(?:pcast|itpc|podcast)(?![^/]*@)):(?!\d+(?:[/?#]|$))(?:\/\/(?=https?:))?/i;
const FEDIVERSE_HANDLE = /^@[\p{L}\p{M}\p{N}_.-]+@([^\s/?#@]+)\/?$/u;
const HOSTNAME = /^(?:[\w-][\w.-]*|\[.+\])$/;
const QUOTE_IN_HOST = /^(?:[^/]*\/\/)?(?:[^/?#]*@)?[^/?#@]*[\p{Pi}\p{Pf}„‚「」][^/?#@]*(?:[/?#]|$)/u;

/** The URL parser lets `;`, `,` and quotes into a host, and turns curled quotes into another host's name. */
export function hasSoundHost(url: URL, written: string): boolean {
  const isMistypedScheme = /^https?$/.test(url.hostname);
  return (
    HOSTNAME.test(url.hostname) && !isMistypedScheme && !(url.hostname.includes('xn--') && QUOTE_IN_HOST.test(written))
  );
}

/** The host name without the trailing dot, which names the same machine. */
export function hostnameOf(url: URL): string {
  return url.hostname.endsWith('.') ? url.hostname.slice(0, -1) : url.hostname;
}

export function isWebAddress(url: URL): boolean {
  return url.protocol === 'https:' || url.protocol === 'http:';
}

/** The URL parser has already turned octal, hexadecimal and shortened IP addresses into their one usual spelling. */
export function isPrivate(url: URL): boolean {
  const name = hostnameOf(url);
  if (name.startsWith('[')) {
    const address = ipaddr.IPv6.parse(name.slice(1, -1));
    return address.range() !== 'unicast' || !address.match(ipaddr.IPv6.parseCIDR('2000::/3'));
  }
  if (ipaddr.IPv4.isValidFourPartDecimal(name)) return ipaddr.IPv4.parse(name).range() !== 'unicast';
  return !name.includes('.') || name.split('.').includes('') || PRIVATE_SUFFIX.test(name);
}

/** `feed:` and its like stand before a web address, or in place of its scheme. */
export function withoutFeedScheme(address: string, scheme: 'http:' | 'https:'): string {
  const rest = address.replace(FEED_SCHEME, '');
  return rest === address || /^https?:/i.test(rest) ? rest : scheme + rest;
}

/**
 * Reads an address as people paste it: with stray spaces, quotes, `&amp;`, `feed:` or no scheme.
 * `@NAME@HOST` becomes `HOST/@NAME@HOST`, which discovery knows for an account.
 */
export function parseAddress(text: string): URL | undefined {
  const written = withoutFeedScheme(withPlainAmpersands(unquoted(text)), 'http:').replace(FEDIVERSE_HANDLE, '$1/$&');
  const url = SCHEME.test(written) ? URL.parse(written) : withLikelyScheme(written.replace(/^\/\//, ''));
  const isSeveral = /\shttps?:\/\//i.test(written);
  if (!url || !isWebAddress(url) || !hasSoundHost(url, written) || isSeveral) return undefined;
  url.hash = '';
  return url;
}

function withLikelyScheme(written: string): URL | null {
  if (written.startsWith('/')) return null;
  const plain = URL.parse(`http://${written}`);
  const secure = URL.parse(`https://${written}`);
  // Development servers, on a private host or a port of their own, rarely speak TLS.
  return plain && secure && plain.port !== '443' && (secure.port !== '' || isPrivate(plain)) ? plain : secure;
}
