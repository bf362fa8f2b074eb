import { asRefusal, refuse } from '../http/problems.ts';
import { NewsService } from '../news/service.ts';
import { CONTENTS_MB } from '../registry/limits.ts';
import type { WorkerContext } from '../settings/env.ts';
import { backUp, previewBackup, restore } from './backup.ts';
import { MEGABYTE } from './body.ts';
import type { OwnerAnswer, OwnerRequest } from './calls.ts';
import type { AdminContext } from './context.ts';
import { checkFeed, getFeed, listFeeds, listNames, removeFeed, saveFeed } from './feeds.ts';
import { hidePost, listPosts, pinPost, undo } from './posts.ts';
import { previewAddress, previewFile } from './preview.ts';

export const ADMIN_PATH = '/v1/admin';

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';
type Route = (context: AdminContext) => Promise<Response>;

/** The routes that need the owner's key, by their paths under ADMIN_PATH. */
export const ROUTES = {
  '/feeds': { GET: listFeeds },
  '/names': { GET: listNames },
  '/feeds/:name': { GET: getFeed, PUT: saveFeed, DELETE: removeFeed },
  '/feeds/:name/check': { POST: checkFeed },
  '/feeds/:name/posts': { GET: listPosts },
  '/feeds/:name/hidden': { PUT: hidePost, DELETE: /* @__PURE__ */ undo('unhide') },
  '/feeds/:name/pinned': { PUT: pinPost, DELETE: /* @__PURE__ */ undo('unpin') },
  '/preview': { POST: previewAddress },
  '/preview/opml': { POST: previewFile },
  '/preview/backup': { POST: previewBackup },
  '/backup': { GET: backUp, PUT: restore },
} satisfies Record<string, Partial<Record<Method, Route>>>;

export function getMaxBodyBytes(path: string): number {
  // With room for a file that has been indented.
  if (path.endsWith('/backup')) return 1.5 * CONTENTS_MB * MEGABYTE;
  return path === '/preview/opml' ? 2 * MEGABYTE : MEGABYTE;
}

/** `undefined` if there is no such route. */
export async function runRoute(given: OwnerRequest, platform: WorkerContext): Promise<OwnerAnswer | undefined> {
  const routes: Record<string, Record<string, Route>> = ROUTES;
  const route = routes[given.path]?.[given.method];
  if (!route) return undefined;
  const context: AdminContext = {
    ...given,
    ...platform,
    request: new Request(given.url),
    headers: {},
    rateLimit: async () => {},
    // With an empty memory, so that the owner sees what the keepers have now.
    news: new NewsService(),
    effects: {},
  };
  const response = await route(context).catch((error) => refuse(asRefusal(error), {}));
  const { status, headers } = response;
  return { status, headers: [...headers], body: await response.arrayBuffer(), ...context.effects };
}
