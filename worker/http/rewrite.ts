import type { RequestContext } from '../news/context.ts';
import type { AvailableFeed, Rewrite } from '../selection/result.ts';
import { withMemberTitles } from '../selection/titles.ts';
import { ASSET_ORIGIN } from '../settings/source.ts';
import { servesPictures, withServedPictures } from './picture-route.ts';

/** How a feed's stored head and posts change on their way out, in every format and on every route. */
export function makeRewrite(result: AvailableFeed, context: RequestContext): Rewrite | undefined {
  return [
    withMemberTitles(result),
    result.isAsset ? withOwnOrigin(context.origin) : undefined,
    servesPictures(context) ? withServedPictures(result.feed, context) : undefined,
  ].reduce(inTurn);
}

function inTurn(first: Rewrite | undefined, second: Rewrite | undefined): Rewrite | undefined {
  if (!first || !second) return first ?? second;
  return { head: (head) => second.head(first.head(head)), post: (post) => second.post(first.post(post)) };
}

function withOwnOrigin(origin: string): Rewrite {
  const inJson = JSON.stringify(origin).slice(1, -1);
  const fill = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value).replaceAll(ASSET_ORIGIN, () => inJson));
  return { head: fill, post: fill };
}
