export const USER_AGENT = 'Feedwren/1 (self-hosted feed reader)';

/** Some publishers refuse a request that would take no page, or that names no language. */
const ACCEPT =
  'application/rss+xml, application/atom+xml, application/feed+json, application/rdf+xml;q=0.9, ' +
  'application/xml;q=0.9, text/xml;q=0.9, application/json;q=0.8, text/html;q=0.6, */*;q=0.5';

/** Node has no `encodeResponseBody`, and ignores it. */
export type FetchInit = RequestInit & { encodeResponseBody?: 'automatic' | 'manual' };
export type Fetch = (url: string, init: FetchInit) => Promise<Response>;

export interface HttpValidators {
  etag?: string;
  lastModified?: string;
}

export function readValidators(headers: Headers, previous: HttpValidators = {}): HttpValidators {
  return {
    etag: headers.get('etag') ?? previous.etag,
    lastModified: headers.get('last-modified') ?? previous.lastModified,
  };
}

export function withoutCredentials(url: URL): URL {
  const bare = new URL(url);
  bare.username = '';
  bare.password = '';
  return bare;
}

/** The headers for one hop. A login written into the feed's address goes to that host alone. */
export function headersFor(hop: URL, address: URL, validators: HttpValidators = {}): Record<string, string> {
  const headers: Record<string, string> = {
    'user-agent': USER_AGENT,
    accept: ACCEPT,
    // Naming one would turn a site that has several away from its own.
    'accept-language': '*',
    // The codings that workerd decodes natively.
    'accept-encoding': 'gzip, br',
  };
  if (validators.etag) headers['if-none-match'] = validators.etag;
  if (validators.lastModified) headers['if-modified-since'] = validators.lastModified;
  const sameOrUpgraded = hop.host === address.host && (hop.protocol === address.protocol || hop.protocol === 'https:');
  if (sameOrUpgraded && (address.username || address.password)) {
    headers.authorization = `Basic ${btoa(percentDecodeToBytes(`${address.username}:${address.password}`))}`;
  }
  return headers;
}

function percentDecodeToBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
}
