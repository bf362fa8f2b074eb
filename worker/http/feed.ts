import type { CachedReason } from '../contract.ts';
import { versionOf, writePage } from '../news/page.ts';
import type { AvailabilityNotifier, NewsService, Reading } from '../news/service.ts';
import type { Exchange, Route } from './exchange.ts';
import { confirm, unavailable } from './problems.ts';
import { readFeedRequest, readSelection } from './query.ts';
import { readToken } from './token.ts';

const FEED_TYPE = 'application/feed+json; charset=utf-8';

export function getFeed(service: NewsService): Route {
  return (exchange) => service.request(readFeedRequest(exchange.url.searchParams), exchange.caller, notifier(exchange));
}

export function postFeed(service: NewsService): Route {
  return async (exchange) => {
    const token = await readToken(exchange.request);
    const { feeds } = readFeedRequest(exchange.url.searchParams);
    return service.confirmDownload(feeds, token, exchange.caller, notifier(exchange));
  };
}

function notifier({ request, url, headers, caller }: Exchange): AvailabilityNotifier<Response> {
  const selection = readSelection(url.searchParams);
  const send = (readings: readonly Reading[], reason?: CachedReason): Response => {
    const page = { readings, reason, selection, origin: caller.origin };
    const tag = `"${versionOf(page)}"`;
    // The outcome depends on the moment, so a cache must ask every time. The tag covers the outcome.
    const caching = { ...headers, etag: `W/${tag}`, 'cache-control': 'no-cache' };
    const known = request.method === 'POST' ? null : request.headers.get('if-none-match');
    if (known === '*' || known?.includes(tag)) return new Response(null, { status: 304, headers: caching });
    return new Response(writePage(page), { headers: { ...caching, 'content-type': FEED_TYPE } });
  };
  return {
    fresh: send,
    cached: send,
    unavailable: (problem) => unavailable(problem, headers),
    confirm: (confirmation) => confirm(confirmation, headers),
  };
}
