import type { CachedReason, FeedDocument, RefusalCode, UnavailableCode } from '../../worker/contract.ts';
import type { ParameterRows, Value } from '../../worker/options.ts';

export type { CachedReason, FeedDocument, Post, RefusalCode, UnavailableCode } from '../../worker/contract.ts';

/** `per-feed` becomes `perFeed`. */
type CamelCase<Name> = Name extends `${infer First}-${infer Rest}` ? `${First}${Capitalize<CamelCase<Rest>>}` : Name;

type FromTable = { -readonly [Name in keyof ParameterRows as CamelCase<Name>]?: Value<ParameterRows[Name]> };

/** The parameters of `GET /v1/feed`. */
export interface FeedQuery extends Omit<FromTable, 'feed' | 'refresh' | 'recheck' | 'content'> {
  /** A name or a URL; several are merged. */
  feed: string | string[];
  refresh?: boolean;
  /** Asks how the check has ended, after an answer that was `refreshing`. */
  recheck?: boolean;
  content?: 'none';
}

/** `unavailable` is the worker's own verdict on a feed. The other kinds are about the call to the worker. */
export type ProblemKind =
  'unavailable' | 'unauthenticated' | 'client-error' | 'server-error' | 'network-error' | 'timeout' | 'unexpected';

export interface Problem {
  kind: ProblemKind;
  /** The HTTP status, if there was an answer. */
  status?: number;
  code?: UnavailableCode | RefusalCode;
  /** The worker's advice, in English. */
  detail?: string;
}

export interface PendingDownload<Continued = void> {
  /** Who would be contacted. */
  hosts: string[];
  /** Lets the download happen. Only the first call sends anything. */
  confirmDownload(): Continued;
}

export interface AvailabilityNotifier {
  fresh(feed: FeedDocument): void;
  cached(feed: FeedDocument, reason: CachedReason): void;
  unavailable(problem: Problem): void;
  /** Confirming answers this same notifier again. */
  confirm(download: PendingDownload): void;
}

export interface Connection {
  /** The worker's address. It may have a path. */
  endpoint: string;
  /** Sends the requests, such as through a service binding. Default: the global `fetch`. */
  fetch?(
    url: string,
    init: RequestInit,
  ): Promise<Pick<Response, 'status' | 'text'> & { headers?: Pick<Headers, 'get'> }>;
  /** Milliseconds for each attempt, body included. Default 15,000. */
  timeout?: number;
  /** Further attempts after a network failure. Default 2. */
  retries?: number;
  /** The longest first pause in milliseconds; it doubles with each retry. Default 400. */
  retryDelay?: number;
}

export interface CallOptions {
  /** Once it aborts, the notifier is never called. */
  signal?: AbortSignal;
}

export interface FeedSource {
  load(query: FeedQuery, notifier: AvailabilityNotifier, options?: CallOptions): void;
}
