import { type Context, Hono } from 'hono';
import { Refusal } from '../common/refusal.ts';
import { createContext } from '../http/context.ts';
import { asRefusal, refuse } from '../http/problems.ts';
import type { NewsService } from '../news/service.ts';
import type { Env } from '../settings/env.ts';
import { Auth } from './auth.ts';
import { page, pageFile } from './page.ts';
import { ADMIN_PATH, ROUTES, type Route } from './routes.ts';
import { session } from './session.ts';

/** The owner's page and routes. None sends a CORS header, so no other page can read an answer. */
export function createAdminApp(news: NewsService): Hono<{ Bindings: Env }> {
  const app = new Hono<{ Bindings: Env }>();
  const auth = new Auth();
  app.onError((error) => refuse(asRefusal(error), {}));

  for (const path of ['/admin', '/admin/']) app.get(path, page);
  for (const file of ['admin.js', 'admin.css', 'icon.svg'])
    app.get(`/admin/${file}`, (context) => pageFile(context, file));

  app.on(['GET', 'POST', 'DELETE'], `${ADMIN_PATH}/session`, async (context: Context<{ Bindings: Env }>) =>
    context.json(await session(auth, context), 200, { 'cache-control': 'no-store' }),
  );

  app.use(`${ADMIN_PATH}/*`, auth.guard);
  for (const [path, routes] of Object.entries<Record<string, Route>>(ROUTES)) {
    for (const [method, route] of Object.entries(routes)) {
      app.on(method, ADMIN_PATH + path, (hono) =>
        route({ ...createContext(hono), name: hono.req.param('name') ?? '', news }),
      );
    }
    const allow = Object.keys(routes).join(', ');
    app.all(ADMIN_PATH + path, () => refuse(new Refusal('method-not-allowed', `Use one of: ${allow}.`), { allow }));
  }
  app.all(`${ADMIN_PATH}/*`, () => {
    throw new Refusal('not-found', 'There is nothing at this path. /v1/openapi.json lists the routes.');
  });
  return app;
}
