import { directionOfPost } from '../../worker/common/post-text.ts';
import type { FeedDocument, Post } from '../controller/ports.ts';

export interface Source {
  title?: string;
  icon?: string;
  home_page_url?: string;
}

/** Who published a post: one of several merged feeds, or else the feed. */
export const getSource = (post: Post, feed?: FeedDocument): Source =>
  post._feedwren ?? { icon: feed?.favicon, ...feed };

/** `dir` and `lang` for an element with a post's text. */
export function getLanguageProps(
  post: Post,
  feed?: FeedDocument,
  locale?: string,
): { dir: 'rtl' | 'auto'; lang?: string } {
  const lang = post.language ?? feed?.language;
  return { dir: directionOfPost(post, feed?.language, locale), lang };
}
