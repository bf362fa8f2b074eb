import { type Context, Hono } from 'hono';
import { Refusal } from '../common/refusal.ts';
import { type AppContext, createContext } from '../http/context.ts';
import { asRefusal, refuse } from '../http/problems.ts';
import type { NewsService } from '../news/service.ts';
import type { Env } from '../settings/env.ts';
import { SETTINGS } from '../settings/names.ts';
import { Auth } from './auth.ts';
import { limitBody } from './body.ts';
import { callOwnerObject, type OwnerRequest } from './calls.ts';
import { page, pageFile } from './page.ts';
import { ADMIN_PATH, getMaxBodyBytes, ROUTES, runRoute } from './routes.ts';
import { session } from './session.ts';

/** The owner's page and routes. None sends a CORS header, so no other page can read an answer. */
export function createAdminApp(news: NewsService): Hono<{ Bindings: Env }> {
  const app = new Hono<{ Bindings: Env }>();
  const auth = new Auth();
  app.onError((error) => refuse(asRefusal(error), {}));

  for (const path of ['/admin', '/admin/']) app.get(path, page);
  for (const file of ['admin.js', 'admin.css', 'icon.svg'])
    app.get(`/admin/${file}`, (context) => pageFile(context, file));

  app.on(
    ['GET', 'POST', 'DELETE'],
    `${ADMIN_PATH}/session`,
    limitBody(4096),
    async (context: Context<{ Bindings: Env }>) =>
      context.json(await session(auth, context), 200, { 'cache-control': 'no-store' }),
  );

  app.use(`${ADMIN_PATH}/*`, auth.guard);
  for (const [path, routes] of Object.entries(ROUTES)) {
    for (const method of Object.keys(routes)) {
      app.on(method, ADMIN_PATH + path, limitBody(getMaxBodyBytes(path)), (hono) => forward(method, path, hono, news));
    }
    const allow = Object.keys(routes).join(', ');
    app.all(ADMIN_PATH + path, () => refuse(new Refusal('method-not-allowed', `Use one of: ${allow}.`), { allow }));
  }
  app.all(`${ADMIN_PATH}/*`, () => {
    throw new Refusal('not-found', 'There is nothing at this path. /v1/openapi.json lists the routes.');
  });
  return app;
}

/** Has the owner's object run a route. The worker parses neither body, so its CPU does not grow with what is saved. */
async function forward(method: string, path: string, hono: AppContext, news: NewsService): Promise<Response> {
  const { env, url, origin, waitUntil } = createContext(hono);
  const { req } = hono;
  const names = SETTINGS.filter((name) => name !== 'OWNER_KEY') as (keyof Env)[];
  const request: OwnerRequest = {
    method,
    path,
    name: req.param('name') ?? '',
    url,
    origin,
    body: await req.arrayBuffer(),
    conditions: { match: req.header('if-match'), noneMatch: req.header('if-none-match') },
    vars: Object.fromEntries(names.map((name) => [name, env[name]])),
  };
  const answer =
    (await callOwnerObject(env, (object) => object.answer(request))) ?? (await runRoute(request, { env, waitUntil }));
  if (!answer) return hono.notFound();
  if (answer.edition) news.registry.offer(answer.edition);
  if (answer.checked) news.expire(answer.checked);
  return new Response(answer.body, { status: answer.status, headers: answer.headers });
}
