import { mapConcurrently } from '../common/concurrency.ts';
import { freeName, stemOf } from '../common/names.ts';
import { Refusal } from '../common/refusal.ts';
import { type Opml, readOpml } from '../feed/opml/index.ts';
import { json } from '../http/context.ts';
import { unavailable } from '../http/problems.ts';
import type { Description } from '../keeper/calls.ts';
import { currentFailure, judgeMembers } from '../keeper/freshness.ts';
import { KEEPER_UNREACHABLE } from '../news/lookup.ts';
import { readTypedAddress } from '../registry/definitions.ts';
import { makeSavedSource } from '../registry/sources.ts';
import { findNamed } from '../settings/feeds.ts';
import { findOpmlFault } from '../settings/members.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import { readObject } from './body.ts';
import { checkNow } from './check.ts';
import { type AdminContext, loadSaved } from './context.ts';
import type { Hold, OpmlPreview, Preview } from './contract.ts';
import { describe } from './health.ts';
import { summarise } from './summary.ts';

const NEWEST = 5;
const AT_ONCE = 6;
const STILL_RUNNING = { code: 'timeout', detail: 'The address is still being checked. Try again shortly.' } as const;

/** The address is read through its keeper, so once it is saved its copy is there. Unsaved, that expires. */
export async function previewAddress(context: AdminContext): Promise<Response> {
  const { url: written, token } = readObject(context.body);
  const { settings } = await loadSaved(context);
  const url = readTypedAddress(written, settings, 'This');
  const source = findNamed(url, settings.feeds) ?? makeSavedSource(url, settings);
  const result = await checkNow(source, settings, token, context);
  if (result instanceof Response) return result;
  const { check, description } = result;
  if (!description) return unavailable({ feed: '', ...KEEPER_UNREACHABLE }, {});
  const { record, roster, members = [] } = description;
  if (record.running && !roster) return unavailable({ feed: '', ...STILL_RUNNING }, {});
  const failure = currentFailure(record);
  // An OPML file that can be read is worth showing, whatever its members do.
  if (failure && !(roster && failure.detail === judgeMembers(members)?.detail)) {
    return unavailable({ feed: '', code: failure.code, detail: describeHold(check.held) + failure.detail }, {});
  }

  const copy = await context.news.peek(source, context);
  const posts = (copy?.read('brief', 0, NEWEST) ?? []).map((post) => summarise(post, context.origin));
  const savedAs = source.name ?? (await findSameFeed(url, description, copy?.head.home_page_url, settings, context));
  const common = { url, saved_as: savedAs, posts, held: check.held };
  const stem = stemOf(new URL(url));
  if (roster) return json({ ...common, ...previewOpml(roster, stem, settings) } satisfies Preview, {});
  if (!copy) return unavailable({ feed: '', ...KEEPER_UNREACHABLE }, {});
  const { title } = copy.head;
  return json({ ...common, kind: 'feed', title, suggested_name: nameFor(title, stem, settings) } satisfies Preview, {});
}

function describeHold(held: Hold | undefined): string {
  if (!held) return '';
  const minutes = Math.ceil((Date.parse(held.until) - Date.now()) / 60_000);
  const cause = held.reason === 'quota' ? 'to spare the daily quota' : 'since the publisher wants a pause';
  return `The worker did not ask, ${cause}. It can in ${minutes > 1 ? `${minutes} minutes` : 'a minute'}. Last time: `;
}

/** The name of a feed that is saved under another of its addresses: its home page, or the feed that a page leads to. */
async function findSameFeed(
  url: string,
  { discovered = url }: Description,
  home: string | undefined,
  { feeds }: Settings,
  context: AdminContext,
): Promise<string | undefined> {
  const toSite = (address = ''): string | undefined => URL.parse(address)?.host.replace(/^www\./, '');
  const sites = [url, discovered, home].map(toSite);
  const candidates = [...feeds.values()].filter(({ address, members }) => !members && sites.includes(toSite(address)));
  const isSame = async (source: Source): Promise<boolean> => {
    if (source.address === discovered) return true;
    const its = await describe(source, context);
    // Until a page has been checked, only the feed's own word says where it leads.
    return its?.record.copy ? its.discovered === discovered : source.address === home;
  };
  return candidates[(await mapConcurrently(AT_ONCE, candidates, isSame)).indexOf(true)]?.name;
}

/** A file may list more feeds than a collection can have, since the owner goes on to choose among them. */
export async function previewFile(context: AdminContext): Promise<Response> {
  const bytes = new Uint8Array(context.body);
  const opml = readOpml({ bytes, url: 'file:///' });
  if (!opml) throw new Refusal('bad-request', 'This is not an OPML file. Export one from your feed reader.');
  // Includes are not followed, but a collection may have an OPML file as a member.
  const includes = (opml.includes ?? []).map((list) => ({ ...list, folders: ['Other lists that it includes'] }));
  const listed = { ...opml, members: [...opml.members, ...includes] };
  const fault = findOpmlFault(listed);
  if (fault && fault.code !== 'too-large') throw new Refusal('bad-request', fault.detail);
  return json(previewOpml(listed, 'collection', (await loadSaved(context)).settings), {});
}

function previewOpml({ title, members }: Omit<Opml, 'complete'>, stem: string, settings: Settings): OpmlPreview {
  const feeds = members.map(({ address, title, folders = [], alsoIn }) => ({
    url: address,
    title,
    folders,
    also_in: alsoIn,
  }));
  return { kind: 'opml', title, suggested_name: nameFor(title, stem, settings), feeds };
}

/** A title of a few words tells feeds apart better than a host, which a platform's feeds all share. */
function nameFor(title: string | undefined, stem: string, { feeds }: Settings): string {
  const [first = ''] = title?.split(/ [-–—|·] |: /) ?? [];
  const words =
    first
      .toLowerCase()
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  const fromTitle = words.join('-');
  return freeName(fromTitle && fromTitle.length <= 24 ? fromTitle : stem, [...feeds.keys()]);
}
