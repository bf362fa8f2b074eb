import { type Failure, failure } from '../publisher/failure.ts';
import { type Lookup, lookupFor } from './directories.ts';
import { isWithinSite, type Lead, leadsOf } from './leads.ts';
import { feedOfProfile } from './profiles.ts';
import { isFailure, isOther, type OtherDocument } from './reader.ts';

/** Besides the given address or its directory, and the one where the feed last was. */
const MOST_LEADS = 15;
const NO_LINK = "The publisher sent an HTML page that links to no feed. Give the feed's own address.";

export interface Search<Found> {
  address: string;
  /** Given when there is a copy: where it came from, if not from `address`. */
  last?: { discovered?: string };
  /** Downloads and parses what is at `discovered`, or else at `address`. */
  read(discovered: string | undefined, isGuess: boolean): Promise<Found | OtherDocument | Failure>;
  lookUp(lookup: Lookup): Promise<Lead[] | Failure>;
}

export async function searchForFeed<Found extends { kind: string }>(search: Search<Found>): Promise<Found | Failure> {
  let isRefusal = false;
  const result = await followLeads<Found>({
    ...search,
    async read(discovered, isGuess) {
      const answer = await search.read(discovered, isGuess);
      isRefusal ||= isFailure(answer) && answer.isRefusal === true;
      return answer;
    },
  });
  // With other address rules, the lead that was refused might have given the feed. Retry-After binds every caller.
  return isFailure(result) && isRefusal && !result.retryAfterMs ? { ...result, isRefusal } : result;
}

async function followLeads<Found extends { kind: string }>(search: Search<Found>): Promise<Found | Failure> {
  const { address, last } = search;
  const failed = new Map<string, Failure>();
  let leadsLeft = MOST_LEADS;

  /** `isPageWanted` has a page returned as it is, and not as a failure. */
  async function read(url: string, isGuess: boolean, isPageWanted = false): Promise<Found | OtherDocument | Failure> {
    const answer = (!isPageWanted && failed.get(url)) || (await search.read(url, isGuess));
    const result = isOther(answer) ? failure('not-a-feed', answer.detail) : answer;
    if (isFailure(result) && !result.passing) failed.set(url, result);
    return isPageWanted ? answer : result;
  }

  /** The first feed, or else the failure that says most. `open` says how to go on from a page at a lead, if at all. */
  async function tryLeads(
    leads: Lead[],
    open: (lead: Lead) => ((page: OtherDocument) => Promise<Found | Failure | undefined>) | undefined,
  ): Promise<Found | Failure | undefined> {
    let first: Failure | undefined;
    for (const lead of leads) {
      const { url, basis } = lead;
      const goOn = open(lead);
      if ((goOn || !failed.has(url)) && leadsLeft-- <= 0) break;
      const isSure = basis === 'declared' || basis === 'moved';
      const answer = await read(url, !isSure, goOn !== undefined);
      const result = isOther(answer) ? await goOn?.(answer) : answer;
      if (!result) continue;
      if (!isFailure(result) || (isOther(answer) && basis === 'moved')) return result;
      if (endsSearch(result) || (isSure && !mayHaveMoved(result))) return first ?? result;
      if (isSure || isOther(answer) || (basis === 'suggested' && result.code !== 'not-a-feed')) first ??= result;
    }
    return first;
  }

  /** One page further, only what that page names is tried. */
  function followNamed(page: OtherDocument): Promise<Found | Failure | undefined> {
    const named = leadsOf(page).filter(({ basis }) => basis === 'declared' || basis === 'suggested');
    return tryLeads(named, () => undefined);
  }

  async function follow(page: OtherDocument, mayMove: boolean): Promise<Found | Failure> {
    const leads = leadsOf(page);
    const worthwhile = worthTrying(leads, last).filter(({ basis }) => mayMove || basis !== 'moved');
    const result = await tryLeads(worthwhile, ({ url, basis }) => {
      if (basis === 'moved') return !last || last.discovered ? (next) => follow(next, false) : undefined;
      // An "RSS" link to a page of another site explains feeds, or offers a reader.
      const mayNameFeed = basis === 'linked' || (basis === 'suggested' && isWithinSite(url, page.url));
      return mayNameFeed && !last ? followNamed : undefined;
    });
    const isBare = page.html !== '' && leads.length > 0 && !leads.some(isPointer);
    return result ?? failure('not-a-feed', isBare ? NO_LINK : page.detail);
  }

  async function followDirectory(lookup: Lookup): Promise<Found | Failure> {
    const answer = await search.lookUp(lookup);
    const fault = Array.isArray(answer) ? undefined : answer;
    if (fault && endsSearch(fault)) return fault;
    const leads = [...(Array.isArray(answer) ? answer : []), ...lookup.usualLeads];
    const result = await tryLeads(leads, ({ basis }) => (basis === 'linked' ? followNamed : undefined));
    if (lookup.mayBeFeed && !last && (!result || (isFailure(result) && !endsSearch(result)))) {
      const own = await search.read(undefined, true);
      if (!isOther(own) && !isFailure(own)) return own;
    }
    const isUnknown = !fault || (lookup.usualLeads.length > 0 && mayHaveMoved(fault));
    return result ?? (isUnknown ? failure('not-a-feed', lookup.noFeed) : fault);
  }

  if (last?.discovered) {
    const result = await read(last.discovered, false);
    if (!isOther(result) && (!isFailure(result) || !mayHaveMoved(result))) return result;
  }
  if (!last || last.discovered) {
    const lookup = lookupFor(address);
    if (lookup) return followDirectory(lookup);
    const profile = feedOfProfile(address);
    const result = profile && (await tryLeads([{ url: profile, basis: 'guessed' }], () => undefined));
    if (result) return result;
  }
  const result = await search.read(undefined, false);
  return isOther(result) ? follow(result, true) : result;
}

const isPointer = ({ basis }: Lead): boolean => basis !== 'guessed' && basis !== 'linked';

/** A site's other links are its other feeds, so they are tried only while there is no copy to lose. */
function worthTrying(leads: Lead[], last: Search<unknown>['last']): Lead[] {
  if (!last) return leads;
  // A page where a feed used to be is an error page, and whatever it links to is some other feed.
  if (!last.discovered) return leads.filter(({ basis }) => basis === 'moved');
  const firstPointer = leads.find(isPointer);
  const [best] = leads;
  if (best?.url === last.discovered) return [best];
  return firstPointer ? [firstPointer] : [];
}

/** The publisher asks to be left alone, the author not to be shown, or the time is up. */
function endsSearch({ code, retryAfterMs, passing, isWithheld }: Failure): boolean {
  return isWithheld || retryAfterMs !== undefined || (code === 'timeout' && !passing);
}

function mayHaveMoved({ code, retryAfterMs, isWithheld }: Failure): boolean {
  return !isWithheld && retryAfterMs === undefined && (code === 'publisher-client-error' || code === 'not-a-feed');
}
