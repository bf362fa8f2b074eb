import { directionOfPost } from '../../worker/common/post-text.ts';
import type { FeedDocument, Post } from '../client/types.ts';
import { relativeTime } from '../view/time.ts';
import { getOriginalUrl, isStaticAsset, webUrl } from '../view/urls.ts';
import type { Settings } from './attributes.ts';

/** What a template may show of a post, by the names that it uses. */
export type Fields = Record<
  'title' | 'url' | 'summary' | 'date' | 'image' | 'author' | 'source' | 'source-url',
  string | undefined
>;

export interface Row {
  fields: Fields;
  /** For `<time datetime>`. */
  time: string;
  isPinned: boolean;
  /** The direction of the post's own words. */
  dir: string;
  /** Where the owner wants its links to open. */
  target?: string;
}

export function buildRows(feed: FeedDocument, { endpoint, query, dates, locale, target }: Settings): Row[] {
  const mayConnect = !query.network && (feed._feedwren as { reason?: string }).reason !== 'network-not-allowed';
  const mayLoad = (picture: URL): boolean =>
    mayConnect || isStaticAsset(picture, webUrl(endpoint, document.baseURI)?.origin);

  function buildRow(post: Post): Row {
    const time = post.date_published ?? post.date_modified ?? '';
    const age = relativeTime(time, locale);
    const picture = post._rating?.adult ? undefined : webUrl(post.image);
    const source = post._feedwren ?? feed;
    const fields: Fields = {
      title: post.title,
      url: getOriginalUrl(post)?.href,
      summary: post.summary,
      date: age && dates === 'absolute' ? new Date(time).toLocaleDateString(locale, { dateStyle: 'medium' }) : age,
      image: picture && mayLoad(picture) ? picture.href : undefined,
      author: [post.authors]
        .flat()
        .flatMap((author) => author?.name || [])
        .join(', '),
      source: source.title,
      'source-url': webUrl(source.home_page_url)?.href,
    };
    return { fields, time, isPinned: !!post._pinned, dir: directionOfPost(post, feed.language, locale), target };
  }
  return feed.items.map(buildRow);
}
