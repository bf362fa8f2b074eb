import type { Context } from 'hono';
import { type Awaitable, recover } from '../common/awaitable.ts';
import { withPlainAmpersands } from '../common/typing.ts';
import type { RequestContext } from '../news/context.ts';
import { refuseOwnDownloads } from '../news/resolve.ts';
import type { Env } from '../settings/env.ts';
import { corsHeaders, requireAllowedOrigin } from './cors.ts';
import { asRefusal, type HeaderFields, refuse, unstored } from './problems.ts';
import { rateLimit } from './rate-limit.ts';

export type AppContext = Context<{ Bindings: Env }>;

export type Route = (context: RequestContext) => Response | Promise<Response>;

/** Makes a Hono handler that needs no middleware, and so behaves the same inside somebody else's app. */
export function handle(route: Route, allowance = 'feeds'): (hono: AppContext) => Awaitable<Response> {
  return (hono) => {
    const context = createContext(hono, allowance);
    const { request, env, headers } = context;
    const answer = (): Awaitable<Response> => {
      requireAllowedOrigin(request, env);
      refuseOwnDownloads(request.headers.get('user-agent'));
      return route(context);
    };
    return recover(answer, (error) => refuse(asRefusal(error), headers));
  };
}

/** Without an `allowance`, as for the owner, nothing is rate limited. */
export function createContext(hono: AppContext, allowance?: string): RequestContext {
  const { env } = hono;
  const request = hono.req.raw;
  const url = withPlainAmpersands(request.url);
  return {
    request,
    env,
    url,
    origin: url.slice(0, url.indexOf('/', 'https://'.length)),
    headers: corsHeaders(request, env),
    rateLimit: async () => (allowance ? rateLimit(env.LIMITER, allowance, request) : undefined),
    waitUntil: (work) => hono.executionCtx.waitUntil(work),
  };
}

export function json(value: unknown, headers: HeaderFields, status = 200): Response {
  return new Response(JSON.stringify(value), { status, headers: unstored(headers, 'application/json; charset=utf-8') });
}
