import { Hono } from 'hono';
import { Refusal } from '../common/refusal.ts';
import type { NewsService } from '../news/service.ts';
import type { Env } from '../settings/env.ts';
import { asset, notFound } from './asset.ts';
import { ATOM } from './atom/index.ts';
import { adapt } from './compat/adapter.ts';
import { feedr } from './compat/feedr.ts';
import { rss2json } from './compat/rss2json.ts';
import { handle, json, type Route } from './context.ts';
import { preflight } from './cors.ts';
import { FeedRoutes } from './feed-route.ts';
import { JSON_FEED } from './format.ts';
import { embedRoute } from './html/embed-route.ts';
import { fragmentRoute } from './html/fragment-route.ts';
import { oembed } from './html/oembed.ts';
import { type ApiPart, describeApi } from './openapi.ts';
import { PICTURE_PATH, pictureRoute } from './picture-route.ts';
import { refuse } from './problems.ts';

const OPENAPI_PATH = '/v1/openapi.json';

/** The public routes. `describeOthers` gives the rest of the OpenAPI description. */
export function createReaderApp(service: NewsService, describeOthers: () => ApiPart): Hono<{ Bindings: Env }> {
  const app = new Hono<{ Bindings: Env }>();
  const pages = new FeedRoutes(service);
  const serve = (path: string, routes: { get: Route; post?: Route }, allowance?: string): void => {
    app.all(path, handle(byMethod(routes), allowance));
  };

  serve('/v1/feed', { get: pages.get(JSON_FEED), post: pages.post(JSON_FEED) });
  serve('/v1/feed.atom', { get: pages.get(ATOM), post: pages.post(ATOM) });
  serve('/v1/feed.html', { get: fragmentRoute(pages) });
  serve('/embed', { get: embedRoute(pages) });
  serve(PICTURE_PATH, { get: pictureRoute(service) }, 'pictures');
  serve('/v1/oembed', { get: oembed });
  serve('/v1/status', { get: async (context) => json(await service.status(context), context.headers) }, 'status');
  serve(OPENAPI_PATH, {
    get: ({ url, headers }) => json(describeApi(url.slice(0, url.indexOf(OPENAPI_PATH)), describeOthers()), headers),
  });
  serve('/v1/api.json', { get: adapt(service, rss2json) });
  for (const path of ['/feedr', '/feedr/']) serve(path, { get: adapt(service, feedr) });

  for (const path of ['/widget.js', '/list.js']) app.get(path, (context) => asset(context, path));
  app.get('/lang/:file{[a-z]+\\.json}', (context) => asset(context, `/lang/${context.req.param('file')}`));
  app.notFound(notFound);
  return app;
}

function byMethod({ get, post }: { get: Route; post?: Route }): Route {
  const allow = post ? 'GET, HEAD, POST, OPTIONS' : 'GET, HEAD, OPTIONS';
  return (context) => {
    const { request, headers } = context;
    if (request.method === 'GET' || request.method === 'HEAD') return get(context);
    if (request.method === 'POST' && post) return post(context);
    if (request.method === 'OPTIONS') return preflight(request, headers, allow);
    return refuse(new Refusal('method-not-allowed', `Use one of: ${allow}.`), { ...headers, allow });
  };
}
