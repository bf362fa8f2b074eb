import type { WorkerContext } from '../settings/env.ts';

/** One request, as routes and the service see it. */
export interface RequestContext extends WorkerContext {
  request: Request;
  /** Unparsed, since a warm request has no need to parse it. */
  url: string;
  /** The worker's own origin, as this request spelled it. */
  origin: string;
  /** Every answer carries these. */
  headers: Record<string, string>;
  /** Counts costly work against this client's allowance, and throws a refusal when that is used up. */
  rateLimit(): Promise<void>;
}
