import type { Feed } from '../contract.ts';
import { explainerFor } from '../discovery/accounts.ts';
import { cutOff, parseDocument, routeTo, unaskedNotModified } from '../discovery/parse.ts';
import { apiOfProfile } from '../discovery/profiles.ts';
import { findFeed, type OtherDocument } from '../discovery/search.ts';
import { type Opml, readOpml } from '../feed/opml/index.ts';
import { OwnAddresses, type Route } from '../feed/privacy/own-addresses.ts';
import { type Document, download } from '../publisher/download.ts';
import type { Failure } from '../publisher/failure.ts';
import type { Fetch, HttpValidators } from '../publisher/request.ts';
import { type Visit, withVisit } from '../publisher/visit.ts';
import type { Env } from '../settings/env.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import { sha256 } from '../store/bytes.ts';
import { Copy } from '../store/copy.ts';
import { SELF, withSourceInfo } from '../store/sources.ts';
import { type ApiNotes, asLabelled, judgeApi } from './profile-api.ts';

const DAY_MS = 86_400_000;

/** What tells whether the document that a copy was made from has changed. */
export interface Validators {
  validators: HttpValidators;
  bodyHash: string;
  parsedAt: number;
  /** The feed's own address, when the given one only leads to it. */
  discovered?: string;
  /** Set when the document was cut off: how many complete posts it had. */
  salvagedPosts?: number;
  /** Unset by commit c525926, which could leave a secret address in a copy. */
  isScrubbed?: boolean;
  /** Its author does not want it shown, and any copy is empty. */
  isWithheld?: boolean;
  /** Of a profile that has an API. */
  api?: ApiNotes;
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
  const api = apiOfProfile(source.address);
  let notes = last?.origin.api ?? {};
  const history = { isSource: last?.origin.discovered === api, failures: last?.failures ?? 0 };
  const result = await withVisit(source, fetch, (visit) =>
    findFeed<Success>({
      address: source.address,
      last: last?.origin,
      apiStanding: judgeApi(notes, history, Date.now()),
      async read(discovered, isGuess) {
        const answer = await read(visit, discovered, isGuess, last);
        if (api && discovered === api) notes = noteAnswer(notes, answer);
        return answer;
      },
    }),
  );
  return api && result.kind !== 'failure' ? { ...result, origin: { ...result.origin, api: notes } } : result;
}

function noteAnswer(notes: ApiNotes, answer: CheckResult | OtherDocument): ApiNotes {
  if ('origin' in answer) return { answeredAt: Date.now() };
  const wait = answer.kind === 'failure' && answer.retryAfterMs;
  return wait ? { ...notes, embargoUntil: Date.now() + wait } : notes;
}

/** What a withheld feed leaves. A copy is emptied, not deleted, since that reaches KV, collections and browsers too. */
export async function withhold({ detail }: Failure, last?: Copy): Promise<{ origin: Validators; copy?: Copy }> {
  const origin = { validators: {}, bodyHash: '', parsedAt: Date.now(), isWithheld: true };
  const nothing = { title: 'Not public', description: detail, items: [] };
  return { origin, copy: last && (await Copy.of(withSourceInfo(nothing, 'all', last.sources.get(SELF)), Date.now())) };
}

async function read(
  visit: Visit,
  discovered: string | undefined,
  isGuess: boolean,
  last: Previous | undefined,
): Promise<CheckResult | OtherDocument> {
  const url = discovered ?? visit.address;
  const known =
    last && isTrusted(last.origin, visit.address) && last.origin.discovered === discovered ? last.origin : undefined;
  const answer = await download(visit, { url, validators: known?.validators, isGuess, explain: explainerFor(url) });
  if (answer.kind === 'failure') return answer;
  const { validators } = answer;
  if (answer.kind === 'not-modified') {
    return known ? { kind: 'not-modified', origin: { ...known, validators } } : unaskedNotModified(url);
  }
  const bodyHash = `${await sha256(answer.bytes)} ${answer.contentType ?? ''}`;
  if (known?.bodyHash === bodyHash) return { kind: 'same-bytes', origin: { ...known, validators } };
  const origin = { validators, bodyHash, parsedAt: Date.now(), discovered, isScrubbed: true };
  const isStandIn = discovered !== apiOfProfile(visit.address);
  const labelledAt = isStandIn ? last?.origin.api?.answeredAt : undefined;
  return parse(answer, routeTo(answer, visit.address, discovered), origin, last, labelledAt);
}

/** Once a day nothing is taken on trust: some servers answer 304 for ever, and the parser may have improved. */
function isTrusted({ salvagedPosts, parsedAt, isScrubbed, discovered }: Validators, written: string): boolean {
  if (!isScrubbed && new OwnAddresses({ url: discovered ?? written, asked: written }).areSecret) return false;
  return salvagedPosts === undefined && Date.now() - parsedAt < DAY_MS;
}

/** `labelledAt` is when the API last answered, if the document stands in for it. */
async function parse(
  document: Document,
  route: Route,
  origin: Validators,
  last: Previous | undefined,
  labelledAt: number | undefined,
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
  const labelled = labelledAt && last?.readCopy();
  const shown = labelled ? asLabelled(parsed.feed, labelled, labelledAt) : parsed.feed;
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
