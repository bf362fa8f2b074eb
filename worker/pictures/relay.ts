import { withTimeout } from '../common/timeout.ts';
import { announcedLength, discard } from '../publisher/body.ts';
import { Budget } from '../publisher/budget.ts';
import type { HostPattern } from '../publisher/hosts.ts';
import { followRedirects } from '../publisher/redirects.ts';
import { type Fetch, USER_AGENT } from '../publisher/request.ts';
import { rasterTypeOf, resizingOf } from './raster.ts';
import { MAX_BYTES, type OpenedBody, openBody, streamOf } from './stream.ts';

const BUDGET_MS = 10_000;
/** Of the time that is left. The rest is for the original. */
const RESIZING_SHARE = 0.6;
/** What Cloudflare gives as the client of a worker's request to another of its sites. */
const WORKER_ADDRESS = '2a06:98c0:3600::103';

const HEADERS = {
  'user-agent': USER_AGENT,
  accept: 'image/jpeg, image/png, image/gif, image/*;q=0.8, */*;q=0.5',
  // Cloudflare fills these in with the reader's address, unless the worker has.
  'cf-connecting-ip': WORKER_ADDRESS,
  'x-real-ip': WORKER_ADDRESS,
};

export interface PictureOrder {
  url: string;
  hosts: readonly HostPattern[];
  width: number;
  /** The reader's Accept header. */
  accept: string;
}

export interface RelayedPicture {
  kind: 'picture';
  type: string;
  body: ReadableStream<Uint8Array>;
}

export interface NoPicture {
  kind: 'failure';
  /** Names a host at most. */
  detail: string;
}

interface Opened extends OpenedBody {
  kind: 'opened';
  type: string;
}

const none = (detail: string): NoPicture => ({ kind: 'failure', detail });

/** Fetches a publisher's picture, resized if that can be done, as a stream. */
export async function relayPicture(order: PictureOrder, fetch: Fetch): Promise<RelayedPicture | NoPicture> {
  const budget = new Budget(BUDGET_MS);
  const { host } = new URL(order.url);
  const result = await openBest(order, fetch, budget).catch(() =>
    none(
      budget.signal.aborted ? `${host} did not send the picture within 10 seconds.` : `${host} could not be reached.`,
    ),
  );
  if (result.kind === 'opened')
    return { kind: 'picture', type: result.type, body: streamOf(result, () => budget.stop()) };
  budget.stop();
  return result;
}

/**
 * Cloudflare's resizer follows redirects by itself, past any address rule. So the original is opened first, and the
 * resizer is given only an address that has just answered with a raster picture.
 */
async function openBest(order: PictureOrder, fetch: Fetch, budget: Budget): Promise<Opened | NoPicture> {
  const { url, hosts, width, accept } = order;
  const init = { headers: HEADERS, redirect: 'manual', signal: budget.signal } as const;
  const request = (hop: URL): Promise<Response> => fetch(hop.href, init);
  const arrival = await followRedirects({ url, from: new URL(url).host, hosts, request });
  if (arrival.kind === 'failure') return arrival;
  const { response, hop } = arrival;
  const original = await open(response, hop);
  const image = original.kind === 'opened' && resizingOf(original.type, width, accept);
  if (!image) return original;

  const giveUp = new AbortController();
  const signal = AbortSignal.any([budget.signal, giveUp.signal]);
  const resizing = fetch(hop.href, { ...init, signal, cf: { image } }).then((resized) => open(resized, hop));
  const resized = await withTimeout(RESIZING_SHARE * budget.msLeft, resizing).catch(() => undefined);
  if (resized?.kind === 'opened') {
    await close(original);
    return resized;
  }
  giveUp.abort();
  return original;
}

async function open(response: Response, { host }: URL): Promise<Opened | NoPicture> {
  const { status, headers, body } = response;
  if (status !== 200 || !body || announcedLength(response) > MAX_BYTES) {
    await discard(response);
    return none(status === 200 ? `${host} has a picture of more than 10 MB.` : `${host} answered HTTP ${status}.`);
  }
  // The length of a coded body is not that of the bytes that are read.
  const opened = await openBody(body, headers.has('content-encoding') ? undefined : announcedLength(response));
  const type = rasterTypeOf(opened.opening);
  if (type) return { kind: 'opened', type, ...opened };
  await close(opened);
  return none(`${host} sent something that is not a raster picture.`);
}

function close({ rest }: OpenedBody): Promise<void> {
  return rest.cancel().catch(() => {});
}
