import type { Feed } from '../contract.ts';
import { findFeed } from '../discovery/index.ts';
import { cutOff, parseDocument, routeTo, unaskedNotModified } from '../discovery/parse.ts';
import type { Amend, OtherDocument, Provenance } from '../discovery/reader.ts';
import { type Opml, readOpml } from '../feed/opml/index.ts';
import { OwnAddresses, type Route } from '../feed/privacy/own-addresses.ts';
import type { Document } from '../publisher/download.ts';
import type { Failure } from '../publisher/failure.ts';
import type { Fetch, HttpValidators } from '../publisher/request.ts';
import type { Env } from '../settings/env.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import { sha256 } from '../store/bytes.ts';
import { Copy } from '../store/copy.ts';
import { SELF, withSourceInfo } from '../store/sources.ts';

const DAY_MS = 86_400_000;

/** What tells whether the document that a copy was made from has changed. */
export interface Validators extends Provenance {
  validators: HttpValidators;
  bodyHash: string;
  parsedAt: number;
  /** Set when the document was cut off: how many complete posts it had. */
  salvagedPosts?: number;
  /** Unset by commit c525926, which could leave a secret address in a copy. */
  isScrubbed?: boolean;
}

type Success =
  | { kind: 'parsed'; origin: Validators; copy: Copy }
  | { kind: 'list'; origin: Validators; opml: Opml }
  | { kind: 'not-modified' | 'same-bytes'; origin: Validators };

export type CheckResult = Success | Failure;

/** The copy that a check may replace. */
export interface Previous {
  origin: Validators;
  /** How many checks in a row have failed since. */
  failures?: number;
  readCopy(): Copy | undefined;
  /** Gives a feed the pictures that were found for this copy's posts. */
  withPictures?(feed: Feed): Feed;
}

/** Fetches static assets through their binding, and everything else from the network. */
export function makeFetch({ ASSETS }: Env): Fetch {
  return (url, init) => (ASSETS && url.startsWith(`${ASSET_ORIGIN}/`) ? ASSETS.fetch(url, init) : fetch(url, init));
}

/** Asks the publisher once, within one time budget. */
export async function checkPublisher(source: Source, last: Previous | undefined, fetch: Fetch): Promise<CheckResult> {
  const { address } = source;
  const trusted = last && isTrusted(last.origin, address) ? last.origin : undefined;
  const knownAt = (url: string | undefined): Validators | undefined =>
    trusted?.discovered === url ? trusted : undefined;
  const { result, api } = await findFeed<Success>(source, fetch, {
    last: last && { ...last.origin, failures: last.failures },
    hasPosts: () => Boolean(last?.readCopy()?.count),
    validatorsFor: (discovered) => knownAt(discovered)?.validators,
    async read(answer, discovered, amend) {
      const { validators } = answer;
      const known = knownAt(discovered);
      if (answer.kind === 'not-modified') {
        return known
          ? { kind: 'not-modified', origin: { ...known, validators } }
          : unaskedNotModified(discovered ?? address);
      }
      const bodyHash = `${await sha256(answer.bytes)} ${answer.contentType ?? ''}`;
      if (known?.bodyHash === bodyHash) return { kind: 'same-bytes', origin: { ...known, validators } };
      const origin = { validators, bodyHash, parsedAt: Date.now(), discovered, isScrubbed: true };
      return parse(answer, routeTo(answer, address, discovered), origin, last, amend);
    },
  });
  return api && result.kind !== 'failure' ? { ...result, origin: { ...result.origin, api } } : result;
}

/** What a withheld feed leaves. A copy is emptied, not deleted, since that reaches KV, collections and browsers too. */
export async function withhold({ detail }: Failure, last?: Copy): Promise<{ origin: Validators; copy?: Copy }> {
  const origin = { validators: {}, bodyHash: '', parsedAt: Date.now(), isWithheld: true };
  const nothing = { title: 'Not public', description: detail, items: [] };
  return { origin, copy: last && (await Copy.of(withSourceInfo(nothing, 'all', last.sources.get(SELF)), Date.now())) };
}

/** Once a day nothing is taken on trust: some servers answer 304 for ever, and the parser may have improved. */
function isTrusted({ salvagedPosts, parsedAt, isScrubbed, discovered }: Validators, written: string): boolean {
  if (!isScrubbed && new OwnAddresses({ url: discovered ?? written, asked: written }).areSecret) return false;
  return salvagedPosts === undefined && Date.now() - parsedAt < DAY_MS;
}

async function parse(
  document: Document,
  route: Route,
  origin: Validators,
  last: Previous | undefined,
  amend: Amend | undefined,
): Promise<CheckResult | OtherDocument> {
  const parsed = parseDocument(document, route, last?.readCopy()?.briefs);
  if (parsed.kind !== 'feed') {
    const opml = origin.discovered === undefined ? readOpml({ ...document, ...route }) : undefined;
    if (opml && !opml.complete && document.interrupted) return cutOff(document);
    return opml ? { kind: 'list', origin, opml } : parsed;
  }
  const salvagedPosts = parsed.complete ? undefined : parsed.feed.items.length;
  // A cut-off document never replaces a whole copy, nor a cut-off one that has more posts.
  const postsToMatch = last ? (last.origin.salvagedPosts ?? Number.POSITIVE_INFINITY) : 1;
  if (salvagedPosts !== undefined && salvagedPosts < postsToMatch) return cutOff(document);
  const copy = amend && last?.readCopy();
  const shown = copy ? amend(parsed.feed, { ...copy.head, items: copy.read('whole', 0, copy.count) }) : parsed.feed;
  const feed = withSourceInfo(
    last?.withPictures?.(shown) ?? shown,
    parsed.withdrawn,
    last?.readCopy()?.sources.get(SELF),
  );
  return {
    kind: 'parsed',
    origin: { ...origin, salvagedPosts },
    copy: await Copy.of(feed, Date.now(), last?.readCopy),
  };
}
