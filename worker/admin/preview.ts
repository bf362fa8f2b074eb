import { freeName, stemOf } from '../common/names.ts';
import { Refusal } from '../common/refusal.ts';
import { type Opml, readOpml } from '../feed/opml/index.ts';
import { json } from '../http/context.ts';
import { unavailable } from '../http/problems.ts';
import { readAddress } from '../registry/definitions.ts';
import { makeSavedSource } from '../registry/sources.ts';
import { findNamed } from '../settings/feeds.ts';
import { findOpmlFault } from '../settings/members.ts';
import type { Settings } from '../settings/settings.ts';
import { MEGABYTE, readBody, readObject } from './body.ts';
import { type AdminContext, loadSaved, refresh } from './context.ts';
import type { OpmlPreview, Preview } from './contract.ts';
import { describe } from './health.ts';
import { summarise } from './summary.ts';

const NEWEST = 5;
const MAX_FILE_BYTES = 2 * MEGABYTE;

/** The address is read through its keeper, so once it is saved its copy is there. Unsaved, that expires. */
export async function previewAddress(context: AdminContext): Promise<Response> {
  const { url: written, token } = await readObject(context.request);
  const { settings } = await loadSaved(context);
  const url = readAddress(written, settings, 'This');
  const source = findNamed(url, settings.feeds) ?? makeSavedSource(url, settings);
  const result = await refresh(source, settings, token, context);
  if (result instanceof Response) return result;
  const { roster } = (await describe(source, context)) ?? {};
  const posts = (result.copy?.read('brief', 0, NEWEST) ?? []).map((post) => summarise(post, context.origin));
  const common = { url, saved_as: source.name, posts };
  const stem = stemOf(new URL(url));
  if (roster) return json({ ...common, ...previewOpml(roster, stem, settings) } satisfies Preview, {});
  if (!result.copy) return unavailable(result, {});
  const { title } = result.copy.head;
  return json({ ...common, kind: 'feed', title, suggested_name: nameFor(title, stem, settings) } satisfies Preview, {});
}

/** A file may list more feeds than a collection can have, since the owner goes on to choose among them. */
export async function previewFile(context: AdminContext): Promise<Response> {
  const bytes = await readBody(context.request, MAX_FILE_BYTES);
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
  const feeds = members.map(({ address, title, folders = [] }) => ({ url: address, title, folders }));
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
