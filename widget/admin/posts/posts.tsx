import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { PostSummary } from '../../../worker/admin/contract.ts';
import { listPosts, markPost } from '../api.ts';
import { ActionButton, Alert } from '../common/action.tsx';
import { useDialog } from '../common/dialog.tsx';
import { Progress, useLoaded } from '../common/loading.tsx';
import { Search } from '../common/search.tsx';
import { useToast } from '../common/toast.tsx';
import { PAGE_SIZE, Pager } from './pager.tsx';
import { getPostTitle, PostRow } from './row.tsx';
import { findMarks, type Marks, type Query, selectPage, VIEWS } from './views.ts';

/** For turning a mark on, and off. */
const VERBS = { hidden: ['Hide', 'Bring back'], pinned: ['Pin', 'Unpin'] } as const;
const RESULTS = { hidden: ['is hidden from readers', 'is back'], pinned: ['is pinned to the top', 'is unpinned'] };
const NONE = { All: 'No posts yet.', Pinned: 'No post is pinned.', Hidden: 'No post is hidden.' };

interface PostsProps {
  name: string;
  /** Changes with a check or an edit, either of which may bring other posts. */
  revision: string;
  /** The first read may have had the feed checked. */
  onRead(): Promise<void>;
}

export function Posts({ name, revision, onRead }: PostsProps): VNode {
  const [query, setQuery] = useState<Query>({ view: 'All', words: '', offset: 0 });
  const loaded = useLoaded(async () => {
    const list = await listPosts(name, query.words, query.view === 'All' ? query.offset : 0, PAGE_SIZE);
    if (!loaded.value) await onRead();
    return { list, query, revision };
  }, [query, revision]);
  const { list, query: shown = query } = loaded.value ?? {};
  // Hiding and pinning change a row's marks, and never which rows there are, so that none moves under the pointer.
  const page = useMemo(() => list && selectPage(list, shown), [!list, shown, loaded.value?.revision]);
  const showDialog = useDialog();
  const showToast = useToast();
  const heading = useRef<HTMLHeadingElement>(null);

  // A pager's button that has reached the end drops the keyboard's focus.
  useEffect(() => {
    if (page && document.activeElement === document.body) heading.current?.focus({ preventScroll: true });
  }, [page]);

  async function setMark(post: PostSummary, mark: keyof Marks, isOn: boolean, mayUndo: boolean): Promise<void> {
    const isFinal = !isOn && list?.[mark].some(({ id, dropped }) => id === post.id && dropped);
    if (isFinal && mark === 'pinned') {
      const details = ['The feed has dropped it, so it cannot be pinned again.'];
      if (!(await showDialog({ title: `Unpin “${getPostTitle(post)}”?`, details, yes: 'Unpin' }))) return;
    }
    const change = await markPost(name, post.id, mark, isOn);
    await loaded.reload();
    const isUnseen = mark === 'pinned' && isOn && list && findMarks(post, list).hidden;
    const isGone = isFinal && mark === 'hidden';
    const result = isGone
      ? 'is no longer hidden, but the feed has dropped it'
      : isUnseen
        ? 'is pinned, but still hidden'
        : RESULTS[mark][isOn ? 0 : 1];
    showToast(
      `“${getPostTitle(post)}” ${result}.`,
      change,
      mayUndo && !isFinal ? () => setMark(post, mark, !isOn, false) : undefined,
    );
  }

  function toRow(post: PostSummary, marks: Marks): VNode {
    return (
      <PostRow key={post.id} post={post} marks={marks}>
        {(['pinned', 'hidden'] as const).map((mark) => (
          <ActionButton
            key={mark}
            action={() => setMark(post, mark, !marks[mark], true)}
            subject={getPostTitle(post)}
            isToggle
          >
            {VERBS[mark][marks[mark] ? 1 : 0]}
          </ActionButton>
        ))}
      </PostRow>
    );
  }

  return (
    <section>
      <div class="bar">
        <h2 ref={heading} tabIndex={-1}>
          Posts
        </h2>
        <Search label="Find a post" onSearch={(words) => setQuery(({ view }) => ({ view, words, offset: 0 }))} />
      </div>
      {list && page && (
        <>
          <div class="views">
            {VIEWS.map((view) => (
              <button
                key={view}
                type="button"
                aria-pressed={view === query.view}
                onClick={() => setQuery({ ...query, view, offset: 0 })}
              >
                {view} ({selectPage(list, { ...shown, view }).total})
              </button>
            ))}
          </div>
          <Alert>{list.unavailable ?? ''}</Alert>
          {page.total === 0 && !list.unavailable && (
            <p role="status">{shown.words ? 'No post matches.' : NONE[shown.view]}</p>
          )}
          <ul class="rows" aria-label={shown.view === 'All' ? 'Posts' : shown.view}>
            {page.posts.map((post) => toRow(post, findMarks(post, list)))}
          </ul>
          <Pager offset={shown.offset} total={page.total} onMove={(offset) => setQuery({ ...shown, offset })} />
        </>
      )}
      <Progress of={loaded} />
    </section>
  );
}
