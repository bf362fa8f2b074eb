/** The bindings and `[vars]` of wrangler.toml. */
export interface Env {
  COPIES: KVNamespace;
  KEEPER: DurableObjectNamespace;
  /** Without it, nothing can be saved at /admin. */
  REGISTRY?: DurableObjectNamespace;
  /** A secret. Without it, /admin is closed. */
  OWNER_KEY?: unknown;
  /** Needed for feeds that are static assets, and to serve the widget under a path. */
  ASSETS?: Fetcher;
  /** Without it, nobody is rate limited. */
  LIMITER?: RateLimit;
  FEEDS?: unknown;
  ALLOWED_HOSTS?: unknown;
  ALLOWED_ORIGINS?: unknown;
  NETWORK?: unknown;
  TTL_SECONDS?: unknown;
  FIND_PICTURES?: unknown;
  PICTURES?: unknown;
}

/** What any request, or a run of the cron, has from the platform. */
export interface WorkerContext {
  env: Env;
  waitUntil(work: Promise<unknown>): void;
}
