import { Refusal } from '../common/refusal.ts';
import type { RequestContext } from '../news/context.ts';
import type { NewsService } from '../news/service.ts';
import { hasPicture } from '../pictures/inventory.ts';
import { relayPicture } from '../pictures/relay.ts';
import { type NewAddress, rewriteHead, rewritePost, WIDTHS } from '../pictures/rewrite.ts';
import type { Rewrite } from '../selection/result.ts';
import { loadSettings } from '../settings/settings.ts';
import { listPictureHosts } from '../settings/source.ts';
import type { Route } from './context.ts';
import { readChoice } from './query.ts';

export const PICTURE_PATH = '/v1/picture';
export const PICTURE_WIDTHS: number[] = /* @__PURE__ */ Object.values(WIDTHS);

/** What follows the worker's base, which may itself end in `/v1`. */
const ROUTE_AND_QUERY = /\/(?:embed|feedr\/?|v1\/(?!embed|feedr)[^/?]+)(?:\?.*)?$/s;

const PICTURE_HEADERS = {
  'cache-control': 'public, max-age=31536000, immutable',
  'content-security-policy': "default-src 'none'; sandbox",
  'cross-origin-resource-policy': 'cross-origin',
  'x-content-type-options': 'nosniff',
};

export function servesPictures({ env }: RequestContext): boolean {
  return loadSettings(env).pictures === 'worker';
}

/** Points a feed's pictures at this route. Those on the worker's own origin stay where they are. */
export function withServedPictures(feed: string, { url, origin }: RequestContext): Rewrite {
  const base = url.slice(origin.length).replace(ROUTE_AND_QUERY, '');
  const route = `${origin}${base}${PICTURE_PATH}?${new URLSearchParams({ feed })}`;
  const rewrite: NewAddress = (picture, width) =>
    picture.startsWith(`${origin}/`) ? picture : `${route}&${new URLSearchParams({ url: picture })}&w=${width}`;
  return { head: (head) => rewriteHead(head, rewrite), post: (post) => rewritePost(post, rewrite) };
}

export function pictureRoute(service: NewsService): Route {
  return async (context) => {
    const { request, headers } = context;
    if (!servesPictures(context)) {
      throw new Refusal('not-found', 'This worker serves pictures only with PICTURES = "worker".');
    }
    const query = new URL(context.url).searchParams;
    const [feed, url] = [query.get('feed'), query.get('url')];
    if (!feed || !url) throw new Refusal('bad-request', "feed and url are required. Use a post's address as it is.");
    const width = Number(readChoice(query, 'w', PICTURE_WIDTHS.map(String)) ?? WIDTHS.card);
    const source = await service.findSource(feed, (copy) => hasPicture(copy, url), context);
    if (!source) throw new Refusal('not-found', 'The saved copy of this feed has no such picture.');

    const accept = request.headers.get('accept') ?? '';
    const picture = await relayPicture({ url, hosts: listPictureHosts(source), width, accept }, fetch);
    if (picture.kind === 'failure') throw new Refusal('picture-unavailable', picture.detail);
    const vary = headers.vary ? `${headers.vary}, Accept` : 'Accept';
    return new Response(picture.body, {
      headers: { ...headers, ...PICTURE_HEADERS, 'content-type': picture.type, vary },
    });
  };
}
