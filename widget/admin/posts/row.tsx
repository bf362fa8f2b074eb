import type { ComponentChildren, VNode } from 'preact';
import type { PostSummary } from '../../../worker/admin/contract.ts';
import { relativeTime } from '../../view/time.ts';
import { dotted } from '../common/words.ts';
import type { Marks } from './views.ts';

export const getPostTitle = ({ title }: PostSummary): string => title || 'Untitled';

interface PostRowProps {
  post: PostSummary;
  marks?: Marks;
  /** Its buttons. */
  children?: ComponentChildren;
}

export function PostRow({ post, marks, children }: PostRowProps): VNode {
  // A restored backup can hold any address.
  const href = post.url && /^https?:\/\//i.test(post.url) ? post.url : undefined;
  return (
    <li class={marks?.hidden ? 'post is-hidden' : 'post'}>
      <div class="words">
        <a class="name" dir="auto" href={href} target="_blank" rel="noreferrer">
          {getPostTitle(post)}
        </a>
        <p>
          {marks?.pinned && <span class="mark">Pinned</span>} {marks?.hidden && <span class="mark">Hidden</span>}{' '}
          {dotted([post.source, relativeTime(post.date)])}
        </p>
      </div>
      {children && <div class="actions">{children}</div>}
    </li>
  );
}
