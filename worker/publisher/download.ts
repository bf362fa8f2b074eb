import { type Body, discard, readBody } from './body.ts';
import { unpack } from './codings.ts';
import { type Failure, failure, failureOfStatus } from './failure.ts';
import { type Arrival, followRedirects } from './redirects.ts';
import { type HttpValidators, headersFor, readValidators } from './request.ts';
import { withRetries } from './retry.ts';
import type { Visit } from './visit.ts';

const MAX_DOCUMENT_BYTES = 20 * 2 ** 20;
const MAX_ERROR_BYTES = 4096;
const GUESS_TIMEOUT_MS = 4000;

export interface DownloadOptions {
  url: string;
  validators?: HttpValidators;
  /** The URL is only a guess, so it gets one attempt, and GUESS_TIMEOUT_MS to send its headers. */
  isGuess?: boolean;
  /** For a publisher that gives the cause of an HTTP 400 in the body. */
  explain?(body: string): Failure | undefined;
}

export interface Document extends Body {
  kind: 'document';
  /** The last hop. */
  url: string;
  contentType?: string;
  headers: Headers;
  validators: HttpValidators;
}

export type Download = Document | { kind: 'not-modified'; validators: HttpValidators } | Failure;

export function download(visit: Visit, options: DownloadOptions): Promise<Download> {
  if (options.isGuess) return attempt(visit, options);
  return withRetries(
    () => attempt(visit, options),
    isTransient,
    () => visit.budget.msLeft,
  );
}

function isTransient(result: Download): boolean {
  return result.kind === 'document' ? result.interrupted : result.kind === 'failure' && result.passing === true;
}

async function attempt(visit: Visit, options: DownloadOptions): Promise<Download> {
  const { host } = new URL(visit.address);
  const { signal } = visit.budget;
  try {
    let result = await fetchDocument(visit, options, 'automatic');
    if (isMislabelled(result)) result = await fetchDocument(visit, { ...options, url: result.url }, 'manual');
    signal.throwIfAborted();
    return result;
  } catch {
    // The runtime's own message may quote the address, so it is left out.
    if (signal.aborted) return failure('timeout', `${host} did not send the feed within 10 seconds. Try again later.`);
    return { ...failure('network-error', `${host} could not be reached. Check the address.`), passing: true };
  }
}

/** `fetch` decodes by Content-Encoding, and fails at the first byte when that header is wrong. */
function isMislabelled(result: Download): result is Document {
  return (
    result.kind === 'document' &&
    result.interrupted &&
    result.bytes.length === 0 &&
    result.headers.has('content-encoding')
  );
}

async function fetchDocument(
  visit: Visit,
  options: DownloadOptions,
  decoding: 'automatic' | 'manual',
): Promise<Download> {
  const { hosts, fetch, budget, cookies } = visit;
  const address = new URL(visit.address);
  const guessTimeout = new AbortController();
  const signal = options.isGuess ? AbortSignal.any([budget.signal, guessTimeout.signal]) : budget.signal;
  const timer = setTimeout(() => guessTimeout.abort(), GUESS_TIMEOUT_MS);

  async function request(hop: URL): Promise<Response> {
    const headers = { ...headersFor(hop, address, options.validators), ...cookies.headersFor(hop) };
    if (decoding === 'manual') Object.assign(headers, { 'accept-encoding': 'identity' });
    const response = await fetch(hop.href, { headers, redirect: 'manual', signal, encodeResponseBody: decoding });
    cookies.take(hop, response.headers);
    return response;
  }

  const route = { url: options.url, from: address.host, hosts, request };
  const arrival = await followRedirects(route).finally(() => clearTimeout(timer));
  return arrival.kind === 'failure' ? arrival : receive(visit, arrival, options);
}

async function receive(
  { takeTurn, bodies }: Visit,
  { response, hop }: Arrival,
  options: DownloadOptions,
): Promise<Download> {
  const { headers } = response;
  if (response.status === 304) return { kind: 'not-modified', validators: readValidators(headers, options.validators) };
  if (response.status === 400 && options.explain) {
    const error = await readBody(response, { maxBytes: MAX_ERROR_BYTES, takeTurn });
    return options.explain(new TextDecoder().decode(error?.bytes)) ?? failureOfStatus(response, hop.host);
  }
  if (!response.ok) {
    await discard(response);
    return failureOfStatus(response, hop.host);
  }
  const limits = { maxBytes: MAX_DOCUMENT_BYTES, takeTurn };
  const received = await readBody(response, limits);
  const body = received && (await unpack(received, headers.get('content-encoding'), limits));
  if (!body) return failure('too-large', `${hop.host} sent more than 20 MB. Ask the publisher for a shorter feed.`);
  bodies.push(body);
  const contentType = headers.get('content-type') ?? undefined;
  return { kind: 'document', ...body, url: hop.href, contentType, headers, validators: readValidators(headers) };
}
