import type { Hono } from 'hono';
import { createAdminApp } from './admin/app.ts';
import { describeAdminApi } from './admin/openapi.ts';
import { createReaderApp } from './http/app.ts';
import { NewsService } from './news/service.ts';
import { warmNamedFeeds } from './news/warm.ts';
import { RegistryReader } from './registry/reader.ts';
import type { Env } from './settings/env.ts';
import { loadSettings } from './settings/settings.ts';

export { Registry } from './admin/object.ts';
export type * from './contract.ts';
export { Keeper } from './keeper/keeper.ts';
export type { Env };

/** The routes, as a Hono app that serves on its own or under a path of another: `app.route('/news', createApp())`. */
export function createApp(): Hono<{ Bindings: Env }> {
  const news = new NewsService();
  return createReaderApp(news, describeAdminApi).route('/', createAdminApp(news));
}

const app = /* @__PURE__ */ createApp();

/** The cron handler. If the saved feeds cannot be read, those of wrangler.toml are still kept warm. */
export async function scheduled(controller: ScheduledController, env: Env): Promise<void> {
  const own = loadSettings(env);
  const snapshot = await Promise.resolve(new RegistryReader().current({ env, waitUntil() {} })).catch(() => undefined);
  await warmNamedFeeds(env, snapshot?.extend(own) ?? own, controller.scheduledTime);
}

export default {
  fetch: (request: Request, env: Env, context: ExecutionContext): Response | Promise<Response> =>
    app.fetch(request, env, context),
  scheduled,
};
