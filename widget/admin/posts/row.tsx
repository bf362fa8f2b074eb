import type { ComponentChildren, VNode } from 'preact';
import type { PostSummary } from '../../../worker/admin/contract.ts';
import { relativeTime } from '../../view/time.ts';
import { dotted } from '../common/words.ts';

export const getPostTitle = ({ title }: PostSummary): string => title || 'Untitled';

interface PostRowProps {
  post: PostSummary;
  mark?: 'Hidden' | 'Pinned' | false;
  /** Its buttons. */
  children?: ComponentChildren;
}

export function PostRow({ post, mark, children }: PostRowProps): VNode {
  // A restored backup can hold any address.
  const href = post.url && /^https?:\/\//i.test(post.url) ? post.url : undefined;
  return (
    <li class={mark === 'Hidden' ? 'post is-hidden' : 'post'}>
      <div class="words">
        <a class="name" dir="auto" href={href} target="_blank" rel="noreferrer">
          {getPostTitle(post)}
        </a>
        <p>
          {mark && <span class="mark">{mark}</span>} {dotted([post.source, relativeTime(post.date)])}
        </p>
      </div>
      {children}
    </li>
  );
}
