import { findNearName } from '../common/names.ts';
import { Refusal } from '../common/refusal.ts';
import { isPrivate, MAX_ADDRESS_LENGTH, parseAddress } from '../publisher/address.ts';
import { mayFetch } from '../publisher/hosts.ts';
import { USER_AGENT } from '../publisher/request.ts';
import { unknownFeed } from '../registry/changes.ts';
import { findNamed } from '../settings/feeds.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';

const API_PATH = /\/(?:v1\/[^/]*|feedr\/?)$/;
const NOT_A_SOURCE = "Feedwren's own API cannot be read as a feed. Ask for the original feed.";

export const MAX_FEEDS = 10;

/** Turns the `feed` parameters into sources, or refuses them. */
export function resolveSources(feeds: readonly string[], settings: Settings, ownOrigin: string): Source[] {
  if (feeds.length === 0) throw new Refusal('bad-request', 'Say which feed you want: a name from FEEDS, or a URL.');
  if (feeds.length > MAX_FEEDS) throw new Refusal('bad-request', `Ask for ${MAX_FEEDS} feeds at most.`);
  return feeds.map((feed) => resolveSource(feed, settings, ownOrigin));
}

export function resolveSource(feed: string, settings: Settings, ownOrigin: string): Source {
  const named = settings.feeds.get(feed.trim());
  if (named) return named;
  // A name with a dot may be a site's address too.
  const asSite = feed.includes('.') ? parseAddress(feed) : undefined;
  const mayBeName = !feed.includes('/') && !(asSite && mayFetch(asSite, settings.allowedHosts));
  if (mayBeName && findNearName(feed.trim(), settings.feeds.keys()))
    throw unknownFeed(feed.trim(), settings.feeds.keys());
  const url = parseAskedAddress(feed);
  if (url.origin === ownOrigin && API_PATH.test(url.pathname)) throw new Refusal('host-not-allowed', NOT_A_SOURCE);
  if (!mayFetch(url, settings.allowedHosts)) {
    const hint = isPrivate(url) ? ' A wildcard never covers a private address.' : '';
    throw new Refusal('host-not-allowed', `Add ${url.host} to ALLOWED_HOSTS, or name the feed in FEEDS.${hint}`);
  }
  if (url.username || url.password) {
    throw new Refusal('bad-request', 'A feed asked by URL cannot carry a login. Name it in FEEDS instead.');
  }
  return findNamed(url.href, settings.feeds) ?? { address: url.href, hosts: settings.allowedHosts, isAsset: false };
}

/** Stops a loop that the address does not give away: one through a redirect, or another of the worker's domains. */
export function refuseOwnDownloads(userAgent: string | null): void {
  if (userAgent === USER_AGENT) throw new Refusal('host-not-allowed', NOT_A_SOURCE);
}

function parseAskedAddress(feed: string): URL {
  const url = parseAddress(feed);
  if (Math.max(feed.length, url?.href.length ?? 0) > MAX_ADDRESS_LENGTH) {
    throw new Refusal('bad-request', `A feed's URL can have ${MAX_ADDRESS_LENGTH} characters at most.`);
  }
  if (!/[.:/]/.test(feed)) {
    throw new Refusal(
      'unknown-feed',
      `No feed is named "${feed.slice(0, 64)}". Add it at /admin or to FEEDS, or give a URL.`,
    );
  }
  if (!url) throw new Refusal('bad-request', 'A feed must be a name from FEEDS, or an http(s) URL.');
  return url;
}
