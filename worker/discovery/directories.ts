// Addresses that name an entry in a directory, which is asked where the feed is.
import { isObject, type JsonObject, parseObject } from '../feed/json/object.ts';
import { parseAddress } from '../publisher/address.ts';
import { download } from '../publisher/download.ts';
import { type Failure, failure } from '../publisher/failure.ts';
import type { Visit } from '../publisher/visit.ts';
import { type Lead, leadsToPage } from './leads.ts';

const LONGEST_ANSWER = 2 ** 18;
/** A file's extension is no top-level domain. */
const ACCOUNT_PATH = /^\/@([\w.%-]+)@(?!.*\.(?:rss|atom|xml|json|opml)\/?$)([\w%-]+(?:\.[\w%-]+)+\.?(?::\d+)?)\/?$/i;
const PROFILE_PAGE = 'http://webfinger.net/rel/profile-page';

export interface Lookup {
  url: string;
  readLeads(answer: JsonObject): Lead[];
  /** Tried after those, and also if the directory fails. */
  usualLeads: Lead[];
  /** The address itself may be a feed, as at a bridge. It is tried last, and a page there leads nowhere. */
  mayBeFeed?: boolean;
  /** What to say when nothing leads to a feed. */
  noFeed: string;
}

export function lookupFor(address: string): Lookup | undefined {
  const url = new URL(address);
  return atApplePodcasts(url) ?? byWebFinger(url);
}

export async function lookUp(visit: Visit, { url, readLeads, usualLeads }: Lookup): Promise<Lead[] | Failure> {
  const answer = await download(visit, { url, isGuess: usualLeads.length > 0 });
  if (answer.kind === 'failure') return answer;
  const isSmall = answer.kind === 'document' && answer.bytes.length <= LONGEST_ANSWER;
  const entry = isSmall && parseObject(new TextDecoder().decode(answer.bytes));
  return entry ? readLeads(entry) : failure('not-a-feed', `${new URL(url).host} did not say where the feed is.`);
}

function atApplePodcasts({ hostname, pathname }: URL): Lookup | undefined {
  if (!/^(?:(?:embed|geo)\.)?(?:podcasts|itunes)\.apple\.com$/.test(hostname)) return undefined;
  const id = /\/podcast\/(?:[^/]+\/)?id(\d+)\/?$/.exec(pathname)?.[1];
  if (!id) return undefined;
  return {
    url: `https://itunes.apple.com/lookup?id=${id}`,
    readLeads: ({ results }) => toUrls(objectsIn(results)[0]?.feedUrl).map((url) => ({ url, basis: 'declared' })),
    usualLeads: [],
    noFeed: 'Apple Podcasts lists no public feed for this show. Ask its publisher for the address.',
  };
}

/** `/@NAME@HOST` on any server is the account NAME at HOST, whose pages may be on yet another host (RFC 7033). */
function byWebFinger(address: URL): Lookup | undefined {
  const [, name, host] = ACCOUNT_PATH.exec(address.pathname.replaceAll('%40', '@')) ?? [];
  const home = host === address.host ? address : host && parseAddress(host);
  if (!home) return undefined;
  return {
    url: `${home.origin}/.well-known/webfinger?resource=acct:${name}@${home.host}`,
    readLeads(answer) {
      const links = objectsIn(answer.links);
      const feed = links.find(({ type }) => type === 'application/atom+xml' || type === 'application/rss+xml');
      const page = links.find(({ rel }) => rel === PROFILE_PAGE) ?? links.find(({ rel }) => rel === 'self');
      return [
        ...toUrls(feed?.href).map((url): Lead => ({ url, basis: 'suggested' })),
        ...toUrls(page?.href).flatMap(leadsToPage),
      ];
    },
    // Mastodon's and Misskey's, then GoToSocial's. The host's own feed is not this account's.
    usualLeads: ['.rss', '/feed.rss'].map((end) => ({ url: `${home.origin}/@${name}${end}`, basis: 'guessed' })),
    mayBeFeed: home.host !== address.host,
    noFeed: `${home.host} has no feed for this account. Check the name. On some servers its owner must turn the feed on.`,
  };
}

const objectsIn = (list: unknown): JsonObject[] => (Array.isArray(list) ? list.filter(isObject) : []);

function toUrls(value: unknown): string[] {
  const url = typeof value === 'string' ? URL.parse(value) : null;
  return url && /^https?:$/.test(url.protocol) ? [url.href] : [];
}
