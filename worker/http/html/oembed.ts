// https://oembed.com: lets an editor turn a pasted /embed address into its iframe.
import { html } from 'hono/html';
import { Refusal } from '../../common/refusal.ts';
import { withPlainAmpersands } from '../../common/typing.ts';
import type { RequestContext } from '../../news/context.ts';
import { json } from '../context.ts';
import { readInteger } from '../query.ts';
import { readEmbedOptions } from './query.ts';

const USUAL_WIDTH = 600;
const USUAL_HEIGHT = 480;

function ownPage(address: string | null, route: string): URL {
  if (!address) throw new Refusal('bad-request', "url must be the address of one of this worker's /embed pages.");
  const page = URL.parse(withPlainAmpersands(address));
  const own = new URL('../embed', route);
  if (page?.href.split(/[?#]/)[0] === own.href) return page;
  throw new Refusal('not-found', `Only the addresses of ${own} are described here.`);
}

/**
 * WordPress sandboxes the frame of a provider that it found by itself, so that no link opens. It asks a listed one
 * without our `discovered`. Plugins can hide its name, but it also adds `dnt` to each request.
 */
function wouldDisableLinks(query: URLSearchParams, { headers }: Request): boolean {
  return (
    query.has('discovered') && (query.has('dnt') || /(?:word|classic)press/i.test(headers.get('user-agent') ?? ''))
  );
}

/** `/v1/oembed`. It reads no feed. */
export async function oembed({ url, request, headers }: RequestContext): Promise<Response> {
  const query = new URL(url).searchParams;
  if ((query.get('format') || 'json') !== 'json') throw new Refusal('not-implemented', 'format can only be json.');
  const page = ownPage(query.get('url'), url);
  const { heading: title = 'News', height: given = '' } = readEmbedOptions(page.searchParams);
  const about = { version: '1.0', provider_name: 'Feedwren', title };
  if (wouldDisableLinks(query, request)) return json({ ...about, type: 'link' }, headers);
  const ownHeight = /^(\d+)px$/.exec(given)?.[1];
  const width = Math.min(USUAL_WIDTH, readInteger(query, 'maxwidth', 1) ?? Infinity);
  const height = Math.min(Number(ownHeight) || USUAL_HEIGHT, readInteger(query, 'maxheight', 1) ?? Infinity);
  const frame =
    await html`<iframe src="${page.href}" title="${title}" width="${width}" height="${height}" style="border:0;max-width:100%"></iframe>`;
  return json({ ...about, type: 'rich', width, height, html: String(frame) }, headers);
}
