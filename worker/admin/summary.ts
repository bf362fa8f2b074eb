import type { Post } from '../contract.ts';
import { ASSET_ORIGIN } from '../settings/source.ts';
import type { PostSummary } from './contract.ts';

const TITLE_LENGTH = 160;

/** `origin` is the worker's own, so that an asset's post has the id that readers see. */
export function summarise(post: Post, origin: string): PostSummary {
  const own = (text: string): string => text.replaceAll(ASSET_ORIGIN, () => origin);
  const words = [...(post.title ?? post.summary ?? '')];
  return {
    id: own(post.id),
    title: words.length > TITLE_LENGTH ? `${words.slice(0, TITLE_LENGTH - 1).join('')}…` : words.join(''),
    url: post.url && own(post.url),
    date: post.date_published ?? post.date_modified,
    source: post._feedwren?.title,
  };
}
