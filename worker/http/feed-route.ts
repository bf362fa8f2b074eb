import { LRUCache } from 'lru-cache';
import { hash } from '../common/hash.ts';
import type { CachedReason } from '../contract.ts';
import type { AvailabilityNotifier, FeedRequest, News } from '../news/service.ts';
import { type Page, writePage } from '../selection/page.ts';
import type { FeedResult } from '../selection/result.ts';
import type { Selection } from '../selection/select.ts';
import { checksOf, keyOf, versionOf } from '../selection/version.ts';
import { acceptsGzip, gzip } from './compression.ts';
import type { Exchange, Route } from './exchange.ts';
import type { Format } from './format.ts';
import { PICTURE_WIDTHS, servesPictures } from './picture-route.ts';
import { confirm, type HeaderFields, unavailable } from './problems.ts';
import { addressFrom, readFeedRequest, readSelection } from './query.ts';
import { rewriteOf } from './rewrite.ts';
import { readToken } from './token.ts';

const PAGE_MEMORY_BYTES = 8 * 2 ** 20;
const ENTRY_OVERHEAD = 1024;

interface Written {
  edition: string;
  plain: Uint8Array;
  /** Made for the first client that accepts it. */
  gzipped?: Uint8Array;
}

/** What a URL asks for, and the page that was last written for it. */
interface KnownUrl {
  request: FeedRequest;
  selection: Selection;
  warnings: string[];
  /** The part of the ETag that depends on the URL alone. */
  key: string;
  written?: Written;
}

/** The routes that answer with pages of posts. The policy runs for every request; parsing and writing are remembered. */
export class FeedRoutes {
  readonly #service: News;
  readonly #byUrl = new LRUCache<string, KnownUrl>({
    maxSize: PAGE_MEMORY_BYTES,
    sizeCalculation: ({ written }, url) =>
      (written?.plain.length ?? 0) + (written?.gzipped?.length ?? 0) + 6 * url.length + ENTRY_OVERHEAD,
  });

  constructor(service: News) {
    this.#service = service;
  }

  /** `variant` joins the ETag, for a body that depends on more than its URL and its posts. */
  get(format: Format): (exchange: Exchange, variant?: string) => ReturnType<Route> {
    return (exchange, variant) => {
      const asked = this.#askedBy(exchange, format);
      const heldTags = exchange.request.headers.get('if-none-match');
      return this.#service.request(
        asked.request,
        exchange.caller,
        this.#notifier(format, asked, exchange, heldTags, variant),
      );
    };
  }

  /** Takes the token of a confirmation. */
  post(format: Format): Route {
    return async (exchange) => {
      const asked = this.#askedBy(exchange, format);
      const token = await readToken(exchange.request);
      const notifier = this.#notifier(format, asked, exchange, null);
      return this.#service.confirmDownload(asked.request.feeds, token, exchange.caller, notifier);
    };
  }

  #askedBy({ url }: Exchange, format: Format): KnownUrl {
    const known = this.#byUrl.get(url);
    if (known) return known;
    const { searchParams } = new URL(url);
    const query = format.queryOf?.(searchParams) ?? searchParams;
    const request = readFeedRequest(query);
    const selection = readSelection(query);
    const warnings = format.findWarnings?.(query) ?? [];
    const key = keyOf(selection) + (warnings.length > 0 ? `/${hash(warnings.join())}` : '');
    return { request, selection, warnings, key };
  }

  #notifier(
    format: Format,
    asked: KnownUrl,
    exchange: Exchange,
    heldTags: string | null,
    variant = '',
  ): AvailabilityNotifier<Response> {
    const { url, request, headers } = exchange;
    const send = async (results: readonly FeedResult[], reason?: CachedReason): Promise<Response> => {
      const { selection, warnings } = asked;
      const now = Date.now();
      const pictures = servesPictures(exchange) ? '/pictures' : '';
      const tag = `"${asked.key}${versionOf(results, selection, now)}${variant}${pictures}"`;
      const fields = validationHeaders(tag, format, headers);
      if (heldTags === '*' || heldTags?.includes(tag)) {
        // A URL that only ever gets a 304 is parsed once too.
        if (!asked.written && !this.#byUrl.has(url)) this.#byUrl.set(url, asked);
        return new Response(null, { status: 304, headers: fields });
      }

      const edition = tag + checksOf(results);
      let { written } = asked;
      if (written?.edition !== edition) {
        written = { edition, plain: await write({ results, reason, selection, warnings, now }, format, exchange) };
        this.#byUrl.set(url, { ...asked, written });
      }
      fields['content-type'] = format.type;
      if (format.isCompressedByEdge || !acceptsGzip(request)) return new Response(written.plain, { headers: fields });
      if (!written.gzipped) {
        written = { ...written, gzipped: await gzip(written.plain) };
        this.#byUrl.set(url, { ...asked, written });
      }
      fields['content-encoding'] = 'gzip';
      return new Response(written.gzipped, { headers: fields, encodeBody: 'manual' });
    };
    return {
      fresh: send,
      cached: send,
      unavailable: (problem) => format.unavailable?.(problem, exchange) ?? unavailable(problem, headers),
      confirm: (confirmation) => format.confirm?.(confirmation, exchange) ?? confirm(confirmation, headers),
    };
  }
}

/** The headers that a 200 and a 304 have in common. */
function validationHeaders(tag: string, format: Format, shared: HeaderFields): HeaderFields {
  // The outcome depends on the moment, so a cache must ask every time. The tag covers the outcome.
  const fields: HeaderFields = { ...shared, etag: `W/${tag}`, 'cache-control': 'no-cache' };
  if (!format.isCompressedByEdge) fields.vary = shared.vary ? `${shared.vary}, Accept-Encoding` : 'Accept-Encoding';
  return fields;
}

function write(
  page: Omit<Page, 'addressFrom' | 'rewriteOf'>,
  format: Format,
  exchange: Exchange,
): Uint8Array | Promise<Uint8Array> {
  const json = writePage({
    ...page,
    pictureWidths: servesPictures(exchange) ? PICTURE_WIDTHS : undefined,
    addressFrom: (offset) => addressFrom(exchange.url, offset),
    rewriteOf: (result) => rewriteOf(result, exchange),
  });
  return format.write(json, exchange, page.results);
}
