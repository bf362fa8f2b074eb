import { isWebAddress, MAX_ADDRESS_LENGTH } from './address.ts';
import { type Body, readBody } from './body.ts';
import { type Failure, failure, failureOfStatus } from './failure.ts';
import { type HostPattern, mayFetch } from './hosts.ts';
import { headersFor, type Validators, validatorsOf, withoutCredentials } from './request.ts';
import { withRetries } from './retry.ts';

export const BUDGET_MS = 10_000;
const MAX_DOCUMENT_BYTES = 20 * 2 ** 20;
const MAX_REDIRECTS = 5;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface DownloadOrder {
  url: string;
  /** The feed's own address, which may hold a login. */
  address: string;
  hosts: readonly HostPattern[];
  validators?: Validators;
  /** When to give up, whatever is under way: a pause, a hop or the body. */
  deadline: number;
  fetch: Fetch;
}

export interface Document extends Body {
  kind: 'document';
  /** The last hop. */
  url: string;
  contentType?: string;
  validators: Validators;
}

export type Download = Document | { kind: 'not-modified'; validators: Validators } | Failure;

export async function download(order: DownloadOrder): Promise<Download> {
  const budget = new AbortController();
  const timer = setTimeout(() => budget.abort(), Math.max(0, order.deadline - Date.now()));
  try {
    return await withRetries(() => attempt(order, budget.signal), isPassing, order.deadline);
  } finally {
    clearTimeout(timer);
  }
}

function isPassing(result: Download): boolean {
  return result.kind === 'document' ? result.interrupted : result.kind === 'failure' && result.passing === true;
}

async function attempt(order: DownloadOrder, signal: AbortSignal): Promise<Download> {
  const { host } = new URL(order.address);
  try {
    const result = await followRedirects(order, signal);
    signal.throwIfAborted();
    return result;
  } catch {
    // The runtime's own message may quote the address, so it is left out.
    if (signal.aborted) return failure('timeout', `${host} did not send the feed within 10 seconds. Try again later.`);
    return { ...failure('network-error', `${host} could not be reached. Check the address.`), passing: true };
  }
}

async function followRedirects(order: DownloadOrder, signal: AbortSignal): Promise<Download> {
  const address = new URL(order.address);
  let next = URL.parse(order.url);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    if (!next || !isWebAddress(next) || next.href.length > MAX_ADDRESS_LENGTH) {
      return failure('network-error', `${address.host} points to something that is not a usable web address.`);
    }
    if (!mayFetch(next, order.hosts)) {
      return failure('network-error', `${address.host} points to ${next.host}. Add that host to ALLOWED_HOSTS.`);
    }
    const hop = withoutCredentials(next);
    const headers = headersFor(hop, address, order.validators);
    const response = await order.fetch(hop.href, { headers, redirect: 'manual', signal });
    const location = REDIRECTS.has(response.status) ? response.headers.get('location') : null;
    if (location === null) return receive(response, hop, order.validators);
    await discard(response);
    next = URL.parse(location, hop.href);
  }
  return failure('network-error', `${address.host} redirects more than ${MAX_REDIRECTS} times. Check the address.`);
}

async function receive(response: Response, hop: URL, sent?: Validators): Promise<Download> {
  const { headers } = response;
  if (response.status === 304) return { kind: 'not-modified', validators: validatorsOf(headers, sent) };
  if (!response.ok) {
    await discard(response);
    return failureOfStatus(response, hop.host);
  }
  const body = await readBody(response, MAX_DOCUMENT_BYTES);
  if (!body) return failure('too-large', `${hop.host} sent more than 20 MB. Ask the publisher for a shorter feed.`);
  const contentType = headers.get('content-type') ?? undefined;
  return { kind: 'document', ...body, url: hop.href, contentType, validators: validatorsOf(headers) };
}

/** An unread body would hold one of the worker's six connections. */
async function discard(response: Response): Promise<void> {
  await response.body?.cancel().catch(() => {});
}
