import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Preview } from '../../../worker/admin/contract.ts';
import { ActionForm } from '../common/action.tsx';
import { NameField, TitleField } from '../common/fields.tsx';
import { counted } from '../common/words.ts';
import { PostRow } from '../posts/row.tsx';
import { linkToPosts } from '../routes.ts';
import { describeHold } from './check.tsx';
import { useSaving } from './use-saving.ts';

/** What an address turned out to be, and the form that saves it. */
export function Found({ preview }: { preview: Preview }): VNode {
  const { url, title, posts, saved_as, suggested_name } = preview;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const save = useSaving();

  return (
    <section class="card">
      <h3 ref={heading} tabIndex={-1} dir="auto">
        {title || 'Untitled'}
      </h3>
      {preview.kind === 'opml' ? (
        <p>A list of {counted(preview.feeds.length, 'feed')}. It becomes a collection that follows the list.</p>
      ) : (
        posts.length === 0 && <p>This feed has no posts yet.</p>
      )}
      {preview.held && <p>{describeHold(preview.held)} This is what it gave last time.</p>}
      <ul class="rows bare">
        {posts.map((post) => (
          <PostRow key={post.id} post={post} />
        ))}
      </ul>
      {saved_as && (
        <p>
          You have this already, as <a href={linkToPosts(saved_as)}>{saved_as}</a>.
        </p>
      )}
      <ActionForm
        submit="Add it and write the tag"
        action={(field) => save(field('name'), { url, title: field('title') || undefined })}
      >
        <div class="pair">
          <NameField suggestion={suggested_name} />
          <TitleField usual={title} />
        </div>
      </ActionForm>
    </section>
  );
}
