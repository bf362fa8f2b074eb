import type { PostList, PostSummary } from '../../../worker/admin/contract.ts';
import { hasWords } from '../common/search.tsx';
import { PAGE_SIZE } from './pager.tsx';

export const VIEWS = ['All', 'Pinned', 'Hidden'] as const;
export type View = (typeof VIEWS)[number];

export interface Query {
  view: View;
  words: string;
  offset: number;
}

export type Marks = Record<'hidden' | 'pinned', boolean>;

/** The worker searches and pages all posts. The hidden and the pinned ones come whole. */
export function selectPage(list: PostList, { view, words, offset }: Query): { posts: PostSummary[]; total: number } {
  if (view === 'All') return list;
  const matching = (view === 'Pinned' ? list.pinned : list.hidden).filter(({ title, source, url }) =>
    hasWords([title, source, url], words),
  );
  return { posts: matching.slice(offset, offset + PAGE_SIZE), total: matching.length };
}

export function findMarks({ id }: PostSummary, list: PostList): Marks {
  const isIt = (post: PostSummary): boolean => post.id === id;
  return list.posts.find(isIt) ?? { hidden: list.hidden.some(isIt), pinned: list.pinned.some(isIt) };
}
