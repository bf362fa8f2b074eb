// What the worker says of its feeds, of a pasted address, and of who is asking.
import type { FeedDocument, RefusalDocument, StatusDocument } from '../../worker/contract.ts';
import { wordsOf } from './choices.ts';
import type { Room } from './snippets.ts';

export interface Advice {
  text: string;
  isProblem: boolean;
  /** The worker will not serve this feed, so no tag for it can work. */
  isRefusal?: boolean;
  /** The address that the owner could add. */
  toAdd?: string;
}

const NOT_YET = 'This worker may not fetch that address yet.';
const ACCEPTED =
  'This worker accepts that address. Wherever you deploy, its host must be in ALLOWED_HOSTS, or the feed named in ' +
  'FEEDS: only npm start allows every public host by itself.';
const HAS_LOGIN = /^(?:\w+:\/\/)?[^/@]+@/;

/** Resolves to the names of the worker's feeds, or to the reason why they cannot be listed. */
export async function namedFeeds(endpoint: string): Promise<string[] | Advice> {
  try {
    const body: StatusDocument | RefusalDocument = await (await fetch(`${endpoint}v1/status`)).json();
    return 'feeds' in body ? body.feeds.map(({ name }) => name) : { text: body.detail, isProblem: true };
  } catch {
    return { text: 'The worker could not be reached, so its named feeds are not listed.', isProblem: true };
  }
}

/** Whether this browser is signed in at /admin. That decides only what is offered. */
const isSignedIn = (endpoint: string): Promise<boolean> =>
  fetch(`${endpoint}v1/admin/session`)
    .then(async (response) => (await response.json()).state === 'signed-in')
    .catch(() => false);

/** Nothing in it could make an address. */
export const isName = (feed: string): boolean => !/[.:/]/.test(feed);

/** Asks the worker whether it accepts a pasted address. With `network=ask`, that downloads nothing. */
export async function adviseOn(endpoint: string, address: string, isOwner = false): Promise<Advice> {
  const query = new URLSearchParams({ feed: address, network: 'ask', content: 'none', limit: '1' });
  const { code, detail, status }: Partial<RefusalDocument> = await fetch(`${endpoint}v1/feed?${query}`)
    .then((response) => response.json())
    .catch(() => ({ detail: 'The worker could not be reached.' }));
  const refusal = (text: string, toAdd?: string): Advice => ({ text, isProblem: true, isRefusal: true, toAdd });
  if (detail && code === 'host-not-allowed' && address.startsWith(`${endpoint}v1/`)) return refusal(detail);
  // The worker's own advice is about wrangler.toml, which an owner who is signed in can do without.
  if (code === 'host-not-allowed' || (code === 'bad-request' && HAS_LOGIN.test(address))) {
    return refusal(isOwner ? NOT_YET : `${NOT_YET} ${detail}`, address);
  }
  if (code === 'unknown-feed' && isOwner) {
    return refusal(`No feed is named “${address}”. If you have just added it, reload this page in a minute or two.`);
  }
  if (detail && (code === 'bad-request' || code === 'unknown-feed')) return refusal(detail);
  if (detail && status !== 428 && status !== 503) return { text: detail, isProblem: true };
  if (isName(address)) return { text: '', isProblem: false };
  return isOwner
    ? { text: 'This worker accepts that address.', isProblem: false, toAdd: address }
    : { text: ACCEPTED, isProblem: false };
}

export interface Verdict {
  advice?: Advice;
  isOwner?: boolean;
}

/** The gravest advice on any of the addresses. */
export async function judge(endpoint: string, addresses: string[]): Promise<Verdict> {
  // Asked each time, since the owner may have signed in from another tab.
  const isOwner = addresses.length > 0 && (await isSignedIn(endpoint));
  const all = await Promise.all(addresses.map((address) => adviseOn(endpoint, address, isOwner)));
  return {
    isOwner,
    advice: all.find(({ isRefusal }) => isRefusal) ?? all.find(({ isProblem }) => isProblem) ?? all[0],
  };
}

/** The site of a feed that the worker has a copy of. For a merge it is that of the newest post. */
export async function findSite(endpoint: string, feeds: string): Promise<Room['site']> {
  const query = new URLSearchParams({ network: 'ask', content: 'none', limit: '1' });
  for (const feed of wordsOf(feeds)) query.append('feed', feed);
  const feed: Partial<FeedDocument> = await fetch(`${endpoint}v1/feed?${query}`)
    .then((response) => response.json())
    .catch(() => ({}));
  const [post] = feed.items ?? [];
  const { title, home_page_url } = feed.home_page_url ? feed : (post?._feedwren ?? feed);
  const url = home_page_url ?? /^https?:\/\/[^/?#]+/.exec(post?.url ?? '')?.[0];
  return url && /^https?:/.test(url) ? { url, title: title || url } : undefined;
}
