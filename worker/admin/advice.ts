import type { FailureCode } from '../contract.ts';
import { MISSING } from '../keeper/collection/members.ts';
import { KEEPER_UNREACHABLE } from '../news/lookup.ts';

/** What the owner can do. It follows a failure's own words, so it adds only what those do not say. */
const BY_CODE: Record<FailureCode, string> = {
  'publisher-unauthenticated': 'Give the address a valid login, or ask the site to let the worker in.',
  'publisher-client-error': 'If it has moved, the home page of its site may lead to the new one.',
  'publisher-server-error': 'If it lasts, tell the publisher.',
  'network-error': 'If it lasts, see whether the site opens in a browser.',
  timeout: 'If it lasts, see whether the site opens in a browser.',
  'not-a-feed': "Find the feed's own address on its site, and use that.",
  'too-large': 'Use a feed with fewer posts, or a list with fewer members.',
};

/** The first that a failure's words match comes before its code. */
const BY_WORDS: [words: string | RegExp, advice: string][] = [
  [KEEPER_UNREACHABLE.detail, 'This is no fault of the feed.'],
  [MISSING, 'Add a feed of that name, or take it out of the collection.'],
  [/(?:^|[\s.])youtube\.com answered HTTP 404/, 'If it has worked before, keep it. Otherwise, check the address.'],
  [/is cut off|cannot be read/, 'If it lasts, tell the publisher.'],
  [/HTTP 429|OPML|own (?:address|URL)|Cloudflare error 5(?:25|26|30)|ALLOWED_HOSTS/, ''],
];

export function advise({ code, detail }: { code: FailureCode; detail: string }): string {
  const isMatch = (words: string | RegExp): boolean =>
    typeof words === 'string' ? detail.includes(words) : words.test(detail);
  return BY_WORDS.find(([words]) => isMatch(words))?.[1] ?? BY_CODE[code];
}
