import { Refusal } from '../../common/refusal.ts';
import type { RequestContext } from '../../news/context.ts';
import type { NewsService } from '../../news/service.ts';
import { availableOf, type FeedResult } from '../../selection/result.ts';
import { json, type Route } from '../context.ts';
import { requireAllowedReferrer } from '../cors.ts';
import { asRefusal, type HeaderFields, retryHeaders, unstored } from '../problems.ts';
import { makeRewrite } from '../rewrite.ts';
import { type ServedFeed, servedFeed } from './posts.ts';

export const CALLBACK = /^[A-Za-z_$][\w$]{0,127}$/;

/** How another service's clients ask, and what they expect back. */
export interface Dialect {
  read(url: URL): {
    feeds: string[];
    answer(served: ServedFeed[]): unknown;
  };
  error(message: string): unknown;
}

/** These clients look at the body and not at the status, so errors too are HTTP 200. */
export function adapt(service: NewsService, dialect: Dialect): Route {
  return async (context) => {
    const { headers } = context;
    const url = new URL(context.url);
    let send = json;
    try {
      send = chooseSender(url.searchParams.get('callback'), context);
      const { feeds, answer } = dialect.read(url);
      const shown = (results: readonly FeedResult[]): unknown =>
        answer(availableOf(results).map((result) => servedFeed(result, makeRewrite(result, context))));
      const body = await service.request({ feeds, network: 'allow', refresh: false }, context, {
        fresh: shown,
        cached: shown,
        unavailable: ({ detail }) => dialect.error(detail),
        confirm: () =>
          dialect.error('There is no saved copy, and a download must be confirmed. Use /v1/feed for that.'),
      });
      return send(body, headers);
    } catch (error) {
      const refusal = asRefusal(error);
      return send(dialect.error(refusal.message), { ...headers, ...retryHeaders(refusal) });
    }
  };
}

function chooseSender(callback: string | null, { request, env }: RequestContext): typeof json {
  if (!callback) return json;
  if (!CALLBACK.test(callback)) throw new Refusal('bad-request', 'callback must be a plain JavaScript identifier.');
  requireAllowedReferrer(request, env);
  return (value: unknown, headers: HeaderFields) => {
    const argument = JSON.stringify(value).replace(/[<\u2028\u2029]/g, unicodeEscape);
    return new Response(`${callback}(${argument});`, {
      headers: unstored(headers, 'text/javascript; charset=utf-8'),
    });
  };
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
