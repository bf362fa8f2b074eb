import { raw } from 'hono/html';
import { recover } from '../../common/awaitable.ts';
import { oncePer } from '../../common/once.ts';
import type { RequestContext } from '../../news/context.ts';
import type { Route } from '../context.ts';
import type { FeedRoutes } from '../feed-route.ts';
import type { HeaderFields } from '../problems.ts';
import { fragmentOf, noticeOf } from './fragment.ts';
import type { Markup } from './markup.ts';
import { readLooks } from './query.ts';
import { htmlFormat, mayConnect, refusalPage } from './route.ts';

/** It holds only where the fragment is opened by itself. */
const POLICY = "default-src 'none'; img-src *";

const queryIn = ({ url }: RequestContext): URLSearchParams => new URL(url).searchParams;

/** A static site's generator may read what it includes as a template, in which braces are code. */
const withoutBraces = async (fragment: Markup): Promise<Awaited<Markup>> =>
  raw(String(await fragment).replaceAll('{', '&#123;'));

/** `/v1/feed.html`. */
export function fragmentRoute(pages: FeedRoutes): Route {
  const checked = (query: URLSearchParams): URLSearchParams => {
    readLooks(query);
    return query;
  };
  const get = pages.get(
    htmlFormat(checked, {
      posts(feed, context) {
        const query = queryIn(context);
        return withoutBraces(fragmentOf(feed, { ...readLooks(query), loadsPictures: mayConnect(query, context) }));
      },
      notice: (sentence, context) => withoutBraces(noticeOf(sentence, readLooks(queryIn(context)))),
    }),
  );
  const withPolicy = oncePer((headers: HeaderFields) => ({ ...headers, 'content-security-policy': POLICY }));
  return (context) => {
    const headers = withPolicy(context.headers);
    return recover(
      () => get({ ...context, headers }),
      (error) => refusalPage(error, (sentence) => withoutBraces(noticeOf(sentence, {})), headers),
    );
  };
}
