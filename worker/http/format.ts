import type { Confirmation } from '../contract.ts';
import type { RequestContext } from '../news/context.ts';
import type { FeedResult, UnavailableFeed } from '../selection/result.ts';
import { findWarnings } from './warnings.ts';

/** One way to write a page of posts. Query, policy, ETag, memory and compression are the same for all. */
export interface Format {
  type: string;
  /** Cloudflare compresses a fixed list of media types. The worker compresses the others. */
  isCompressedByEdge: boolean;
  /** Makes the body from the page's JSON Feed document. The result is remembered for the URL. */
  write(json: Uint8Array, context: RequestContext, results: readonly FeedResult[]): Uint8Array | Promise<Uint8Array>;
  /** For a route whose parameters are not those of `/v1/feed`: gives those. */
  toQuery?(given: URLSearchParams): URLSearchParams;
  /** For a format that has a place for warnings about the query. */
  findWarnings?(query: URLSearchParams): string[];
  /** In place of the usual problem responses. */
  unavailable?(problem: UnavailableFeed, context: RequestContext): Response | Promise<Response>;
  confirm?(confirmation: Confirmation, context: RequestContext): Response | Promise<Response>;
}

export const JSON_FEED: Format = {
  type: 'application/feed+json; charset=utf-8',
  isCompressedByEdge: false,
  write: (json) => json,
  findWarnings,
};
