import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import type { Feed } from '../../contract.ts';
import { readFeedAt } from '../../discovery/index.ts';
import { INCLUDE_ADVICE, onlyIncludes } from '../../discovery/parse.ts';
import type { Opml } from '../../feed/opml/index.ts';
import type { Fetch } from '../../publisher/request.ts';
import { findOpmlFault } from '../../settings/members.ts';
import { ASSET_ORIGIN, type Source } from '../../settings/source.ts';
import { counted } from '../terminal.ts';

const MEMBERS_SHOWN = 5;
const UNTITLED_LENGTH = 80;

/** What is at an address: something to show the owner, or why the worker could not serve it. */
export type Verdict = { preview: string } | { problem: string };

export async function readSource(source: Source, assetsFolder: string | undefined): Promise<Verdict> {
  const found = await readFeedAt(source, (url, init) =>
    url.startsWith(`${ASSET_ORIGIN}/`) ? fetchAsset(url, assetsFolder) : fetch(url, init),
  );
  if (found.kind === 'failure') {
    const isMissing = source.isAsset && found.code === 'publisher-client-error';
    const path = new URL(source.address).pathname;
    return {
      problem: isMissing
        ? `${path} is not among the files of [assets]. In a clone, put it in widget/site/public, and run npm run build.`
        : found.detail,
    };
  }
  if (found.kind === 'feed') {
    const lines = [
      previewFeed(found.feed),
      found.discovered && `Found at ${found.discovered.replace(ASSET_ORIGIN, '')}`,
      !found.complete && 'The document is cut off, so some posts are missing.',
    ];
    return { preview: lines.filter(Boolean).join('\n') };
  }
  const fault = onlyIncludes(found.opml) ?? findOpmlFault(found.opml);
  return fault ? { problem: fault.detail } : { preview: previewList(found.opml) };
}

/** Stands in for the worker's ASSETS binding. */
async function fetchAsset(url: string, folder: string | undefined): ReturnType<Fetch> {
  const file = folder && join(folder, percentDecoded(new URL(url).pathname));
  const bytes = file?.startsWith(folder + sep) ? await readFile(file).catch(() => undefined) : undefined;
  return new Response(bytes, { status: bytes ? 200 : 404 });
}

function previewFeed({ title, items }: Feed): string {
  const [newest] = items;
  if (!newest) return `${title}: no posts yet`;
  const words = newest.title ?? newest.summary?.slice(0, UNTITLED_LENGTH) ?? newest.url ?? '(untitled)';
  const day = (newest.date_published ?? newest.date_modified)?.slice(0, 10);
  return `${title}: ${counted(items.length, 'post')}\nNewest: ${words}${day ? ` (${day})` : ''}`;
}

function previewList({ title, members, includes }: Opml): string {
  const summary = `${title ?? 'An OPML list'}: ${counted(members.length, 'feed')}\n${listNames(members)}`;
  return includes ? `${summary}\nLeft out: ${listNames(includes)}. ${INCLUDE_ADVICE}` : summary;
}

function listNames(members: Opml['members']): string {
  const names = members.slice(0, MEMBERS_SHOWN).map((member) => member.title ?? new URL(member.address).host);
  const rest = members.length - names.length;
  return `${names.join(', ')}${rest > 0 ? `, and ${rest} more` : ''}`;
}
