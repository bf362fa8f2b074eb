import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PostSummary } from '../../../worker/admin/contract.ts';
import { listPosts, markPost } from '../api.ts';
import { ActionButton, Alert } from '../common/action.tsx';
import { Progress, useLoaded } from '../common/loading.tsx';
import { useToast } from '../common/toast.tsx';
import { MarkedPosts } from './marked.tsx';
import { PAGE_SIZE, Pager } from './pager.tsx';
import { getPostTitle, PostRow } from './row.tsx';
import { Search } from './search.tsx';

const VERBS = {
  Hide: { mark: 'hidden', isOn: true, done: 'is hidden from readers' },
  'Bring back': { mark: 'hidden', isOn: false, done: 'is back' },
  Pin: { mark: 'pinned', isOn: true, done: 'is pinned to the top' },
  Unpin: { mark: 'pinned', isOn: false, done: 'is unpinned' },
} as const;

interface PostsProps {
  name: string;
  /** A new check may bring new posts. */
  checkedAt: string | null;
  onChange(): Promise<void>;
}

export function Posts({ name, checkedAt, onChange }: PostsProps): VNode {
  const [{ words, offset }, setQuery] = useState({ words: '', offset: 0 });
  const list = useLoaded(() => listPosts(name, words, offset, PAGE_SIZE), [words, offset, checkedAt]);
  const showToast = useToast();
  const heading = useRef<HTMLHeadingElement>(null);

  // A button that has gone with its row, or a pager's that has reached the end, drops the keyboard's focus.
  useEffect(() => {
    if (list.value && document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
  }, [list.value]);

  function buttonTo(verb: keyof typeof VERBS, post: PostSummary): VNode {
    async function act(): Promise<void> {
      const { mark, isOn, done } = VERBS[verb];
      const change = await markPost(name, post.id, mark, isOn);
      await list.reload();
      showToast(`“${getPostTitle(post)}” ${done}.`, change);
      onChange();
    }
    return (
      <ActionButton action={act} subject={getPostTitle(post)}>
        {verb}
      </ActionButton>
    );
  }

  const { posts = [], pinned = [], hidden = [], total = 0, unavailable = '' } = list.value ?? {};
  return (
    <section>
      <div class="bar">
        <h2 ref={heading} tabIndex={-1}>
          Posts
        </h2>
        <Search onSearch={(words) => setQuery({ words, offset: 0 })} />
      </div>
      <Progress of={list} />
      <MarkedPosts label="Pinned" posts={pinned} words={words} buttonFor={(post) => buttonTo('Unpin', post)} />
      <MarkedPosts label="Hidden" posts={hidden} words={words} buttonFor={(post) => buttonTo('Bring back', post)} />
      <Alert>{unavailable}</Alert>
      {list.value && !unavailable && total === 0 && <p role="status">{words ? 'No post matches.' : 'No posts yet.'}</p>}
      <ul class="rows" aria-label="Posts">
        {posts.map((post) => (
          <PostRow key={post.id} post={post} mark={post.hidden ? 'Hidden' : post.pinned && 'Pinned'}>
            {!post.hidden && buttonTo(post.pinned ? 'Unpin' : 'Pin', post)}
            {buttonTo(post.hidden ? 'Bring back' : 'Hide', post)}
          </PostRow>
        ))}
      </ul>
      <Pager offset={offset} total={total} onMove={(offset) => setQuery({ words, offset })} />
    </section>
  );
}
