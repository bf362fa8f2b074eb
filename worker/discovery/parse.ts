import type { Post } from '../contract.ts';
import { type ParseResult, parseFeed } from '../feed/index.ts';
import type { Opml } from '../feed/opml/index.ts';
import type { Route } from '../feed/privacy/own-addresses.ts';
import type { Document } from '../publisher/download.ts';
import { type Failure, failure } from '../publisher/failure.ts';
import { lookupFor } from './directories.ts';
import { feedOfProfile } from './profiles.ts';
import type { OtherDocument } from './reader.ts';

export type ParsedFeed = Extract<ParseResult, { kind: 'feed' }>;

/** The addresses that led to a document. A profile's is public, however much its id looks like a key. */
export function routeTo({ url }: Document, written: string, discovered: string | undefined): Route {
  if (discovered === undefined) return { url, asked: written };
  const isPublic = (feedOfProfile(written) ?? lookupFor(written)) && !new URL(written).username;
  return { url, asked: discovered, page: isPublic ? undefined : written };
}

export function parseDocument(
  document: Document,
  route: Route,
  earlier?: readonly Post[],
): ParsedFeed | OtherDocument | Failure {
  const parsed = parseFeed({ ...document, ...route, earlier, fetchedAt: Date.now() });
  if (parsed.kind === 'feed') return parsed;
  if (document.interrupted) return cutOff(document);
  const { url, headers } = document;
  if (parsed.kind === 'page') return { kind: 'other', url, headers, html: parsed.html, detail: parsed.detail };
  if (parsed.code === 'withheld') return { ...failure('publisher-unauthenticated', parsed.detail), isWithheld: true };
  const leadsOn = parsed.code === 'not-a-feed' && (headers.has('link') || headers.has('refresh'));
  return leadsOn
    ? { kind: 'other', url, headers, html: '', detail: parsed.detail }
    : failure(parsed.code, parsed.detail);
}

export function cutOff({ url, interrupted }: Document): Failure {
  const { host } = new URL(url);
  return interrupted
    ? failure('network-error', `The connection to ${host} broke before the feed had arrived. Try again later.`)
    : failure('not-a-feed', `${host} sent a document that is cut off. Try again later.`);
}

export function unaskedNotModified(url: string): Failure {
  return failure('publisher-server-error', `${new URL(url).host} answered HTTP 304 to a request for the whole feed.`);
}

export const INCLUDE_ADVICE = 'Includes are not followed: name each OPML file in FEEDS, and put the names in a list.';

export function onlyIncludes({ members, includes, complete }: Opml): Failure | undefined {
  if (!complete || !includes || members.length > 0) return undefined;
  return failure('not-a-feed', `The OPML file only includes other lists. ${INCLUDE_ADVICE}`);
}
