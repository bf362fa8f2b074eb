import { LRUCache } from 'lru-cache';
import { hash } from '../common/hash.ts';
import type { CachedReason } from '../contract.ts';
import type { RequestContext } from '../news/context.ts';
import type { AvailabilityNotifier, FeedRequest, NewsService } from '../news/service.ts';
import { type Page, writePage } from '../selection/page.ts';
import type { FeedResult } from '../selection/result.ts';
import type { Selection } from '../selection/select.ts';
import { type FeedVersion, isSameVersion, readVersion, writeKey, writeVersion } from '../selection/version.ts';
import { acceptsGzip, gzip } from './compression.ts';
import type { Route } from './context.ts';
import type { Format } from './format.ts';
import { PICTURE_WIDTHS, servesPictures } from './picture-route.ts';
import { confirm, type HeaderFields, unavailable } from './problems.ts';
import { addressFrom, readFeedRequest, readSelection } from './query.ts';
import { makeRewrite } from './rewrite.ts';
import { readToken } from './token.ts';

const PAGE_MEMORY_BYTES = 8 * 2 ** 20;
const ENTRY_OVERHEAD = 1024;

/** The page that was last written for a URL. */
interface CachedPage {
  versions: FeedVersion[];
  /** What else it depends on. */
  variant: string;
  tag: string;
  plain: Uint8Array;
  /** Made for the first client that accepts it. */
  gzipped?: Uint8Array;
  /** Those of its last answer. A Response copies Headers faster than it reads a record. */
  sent?: { shared: HeaderFields; body: Uint8Array; headers: Headers };
}

/** What a URL asks for. */
interface ParsedUrl {
  request: FeedRequest;
  selection: Selection;
  warnings: string[];
  /** The part of the ETag that depends on the URL alone. */
  key: string;
  page?: CachedPage;
}

/** The routes that answer with pages of posts. The policy runs for every request; parsing and writing are cached. */
export class FeedRoutes {
  readonly #service: NewsService;
  readonly #byUrl = new LRUCache<string, ParsedUrl>({
    maxSize: PAGE_MEMORY_BYTES,
    sizeCalculation: ({ page }, url) =>
      (page?.plain.length ?? 0) + (page?.gzipped?.length ?? 0) + 6 * url.length + ENTRY_OVERHEAD,
  });

  constructor(service: NewsService) {
    this.#service = service;
  }

  /** `variant` joins the ETag, for a body that depends on more than its URL and its posts. */
  get(format: Format): (context: RequestContext, variant?: string) => ReturnType<Route> {
    return (context, variant) => {
      const asked = this.#parse(context.url, format);
      const heldTags = context.request.headers.get('if-none-match');
      return this.#service.request(asked.request, context, this.#notifier(format, asked, context, heldTags, variant));
    };
  }

  /** Takes the token of a confirmation. */
  post(format: Format): Route {
    return async (context) => {
      const asked = this.#parse(context.url, format);
      const request = { ...asked.request, token: await readToken(context.request) };
      return this.#service.request(request, context, this.#notifier(format, asked, context, null));
    };
  }

  #parse(url: string, format: Format): ParsedUrl {
    const known = this.#byUrl.get(url);
    if (known) return known;
    const { searchParams } = new URL(url);
    const query = format.toQuery?.(searchParams) ?? searchParams;
    const request = readFeedRequest(query);
    const selection = readSelection(query);
    const warnings = format.findWarnings?.(query) ?? [];
    const key = writeKey(selection) + (warnings.length > 0 ? `/${hash(warnings.join())}` : '');
    return { request, selection, warnings, key };
  }

  #notifier(
    format: Format,
    asked: ParsedUrl,
    context: RequestContext,
    heldTags: string | null,
    routeVariant = '',
  ): AvailabilityNotifier<Response> {
    const { url, request, headers } = context;
    const send = (results: readonly FeedResult[], reason?: CachedReason): Response | Promise<Response> => {
      const { selection, warnings, page: last } = asked;
      const versions = results.map((result) => readVersion(result, selection));
      const variant = servesPictures(context) ? `${routeVariant}/pictures` : routeVariant;
      const isCurrent = last?.variant === variant && versions.every((one, at) => isSameVersion(one, last.versions[at]));
      const tag = isCurrent ? last.tag : `"${asked.key}${versions.map(writeVersion).join('')}${variant}"`;
      if (heldTags === '*' || heldTags?.includes(tag)) {
        // A URL that only ever gets a 304 is parsed once too.
        if (!last && !this.#byUrl.has(url)) this.#byUrl.set(url, asked);
        const fields = validationHeaders(tag, format, headers);
        // The body that the client holds has the time of an older check.
        fields['checked-at'] = new Date(Math.min(...versions.map(({ checkedAt = Infinity }) => checkedAt))).toJSON();
        return new Response(null, { status: 304, headers: fields });
      }

      const isGzipped = !format.isCompressedByEdge && acceptsGzip(request);
      if (isCurrent && (last.gzipped || !isGzipped)) return respond(last, isGzipped, format, headers);
      const writeAndSend = async (): Promise<Response> => {
        const plain = isCurrent
          ? last.plain
          : await write({ results, reason, selection, warnings, now: Date.now() }, format, context);
        const page = { versions, variant, tag, plain, gzipped: isGzipped ? await gzip(plain) : undefined };
        this.#byUrl.set(url, { ...asked, page });
        return respond(page, isGzipped, format, headers);
      };
      return writeAndSend();
    };
    return {
      fresh: send,
      cached: send,
      unavailable: (problem) => format.unavailable?.(problem, context) ?? unavailable(problem, headers),
      confirm: (confirmation) => format.confirm?.(confirmation, context) ?? confirm(confirmation, headers),
    };
  }
}

function respond(page: CachedPage, isGzipped: boolean, format: Format, shared: HeaderFields): Response {
  const body = (isGzipped && page.gzipped) || page.plain;
  if (page.sent?.shared !== shared || page.sent.body !== body) {
    const headers = new Headers({ ...validationHeaders(page.tag, format, shared), 'content-type': format.type });
    if (isGzipped) headers.set('content-encoding', 'gzip');
    page.sent = { shared, body, headers };
  }
  const { headers } = page.sent;
  return new Response(body, isGzipped ? { headers, encodeBody: 'manual' } : { headers });
}

/** The headers that a 200 and a 304 have in common. */
function validationHeaders(tag: string, format: Format, shared: HeaderFields): HeaderFields {
  // The outcome depends on the moment, so a cache must ask every time. The tag covers the outcome.
  const fields: HeaderFields = { ...shared, etag: `W/${tag}`, 'cache-control': 'no-cache' };
  if (!format.isCompressedByEdge) fields.vary = shared.vary ? `${shared.vary}, Accept-Encoding` : 'Accept-Encoding';
  return fields;
}

function write(
  page: Omit<Page, 'addressFrom' | 'findRewrite'>,
  format: Format,
  context: RequestContext,
): Uint8Array | Promise<Uint8Array> {
  const json = writePage({
    ...page,
    pictureWidths: servesPictures(context) ? PICTURE_WIDTHS : undefined,
    addressFrom: (offset) => addressFrom(context.url, offset),
    findRewrite: (result) => makeRewrite(result, context),
  });
  return format.write(json, context, page.results);
}
