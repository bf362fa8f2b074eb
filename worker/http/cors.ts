import { Refusal } from '../common/refusal.ts';
import type { Env } from '../settings/env.ts';
import { loadAllowedOrigins } from '../settings/settings.ts';
import type { HeaderFields } from './problems.ts';

const SHARED: HeaderFields = { 'access-control-expose-headers': 'etag, retry-after, checked-at' };
const ANY_ORIGIN: HeaderFields = { ...SHARED, 'access-control-allow-origin': '*' };

/** The headers of every answer. They are handed to each Response as it is made, which is cheaper than amending it. */
export function corsHeaders(request: Request, env: Env): HeaderFields {
  try {
    const allowed = loadAllowedOrigins(env);
    if (allowed.has('*')) return ANY_ORIGIN;
    const origin = request.headers.get('origin');
    const headers = { ...SHARED, vary: 'Origin' };
    return origin && allowed.has(origin) ? { ...headers, 'access-control-allow-origin': origin } : headers;
  } catch {
    // With ALLOWED_ORIGINS unreadable, every answer is the error that says so, and any page may show it.
    return ANY_ORIGIN;
  }
}

/** A browser would withhold the answer anyway; refusing also keeps the page from starting a download. */
export function requireAllowedOrigin(request: Request, env: Env): void {
  const origin = loadAllowedOrigins(env).has('*') ? null : request.headers.get('origin');
  if (origin !== null) requireAllowedPage(origin, request, env);
}

/** A script tag ignores CORS and sends no Origin, so its Referer must name an allowed page. */
export function requireAllowedReferrer(request: Request, env: Env): void {
  requireAllowedPage(URL.parse(request.headers.get('referer') ?? '')?.origin ?? 'null', request, env);
}

function requireAllowedPage(origin: string, request: Request, env: Env): void {
  const allowed = loadAllowedOrigins(env);
  if (allowed.has('*') || allowed.has(origin) || origin === new URL(request.url).origin) return;
  throw new Refusal('origin-not-allowed', "Add this page's origin to ALLOWED_ORIGINS. JSONP must also send a Referer.");
}

export function preflight(request: Request, headers: HeaderFields, methods: string): Response {
  return new Response(null, {
    status: 204,
    headers: {
      ...headers,
      allow: methods,
      'access-control-allow-methods': methods,
      'access-control-allow-headers': request.headers.get('access-control-request-headers') ?? 'content-type',
      'access-control-max-age': '86400',
    },
  });
}
