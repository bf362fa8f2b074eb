import { backUp, restore } from './backup.ts';
import type { AdminContext } from './context.ts';
import { checkFeed, listFeeds, removeFeed, saveFeed } from './feeds.ts';
import { hidePost, listPosts, pinPost, undo } from './posts.ts';
import { previewAddress, previewFile } from './preview.ts';

export const ADMIN_PATH = '/v1/admin';

type Method = 'GET' | 'POST' | 'PUT' | 'DELETE';
export type Route = (context: AdminContext) => Promise<Response>;

/** The routes that need the owner's key, by their paths under ADMIN_PATH. */
export const ROUTES = {
  '/feeds': { GET: listFeeds },
  '/feeds/:name': { PUT: saveFeed, DELETE: removeFeed },
  '/feeds/:name/check': { POST: checkFeed },
  '/feeds/:name/posts': { GET: listPosts },
  '/feeds/:name/hidden': { PUT: hidePost, DELETE: /* @__PURE__ */ undo('unhide') },
  '/feeds/:name/pinned': { PUT: pinPost, DELETE: /* @__PURE__ */ undo('unpin') },
  '/preview': { POST: previewAddress },
  '/preview/opml': { POST: previewFile },
  '/backup': { GET: backUp, PUT: restore },
} satisfies Record<string, Partial<Record<Method, Route>>>;
