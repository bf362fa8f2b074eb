import type { VNode } from 'preact';
import type { FeedEntry } from '../../../worker/admin/contract.ts';
import { ActionForm } from '../common/action.tsx';
import { TitleField, VERBATIM } from '../common/fields.tsx';
import { Heading } from '../common/heading.tsx';
import { linkToPosts } from '../routes.ts';
import { useSaving } from './use-saving.ts';

export function FeedEditor({ feed, onChange }: { feed: FeedEntry; onChange(): Promise<void> }): VNode {
  const save = useSaving(onChange, feed);
  return (
    <section class="card">
      <Heading>{`Edit ${feed.name}`}</Heading>
      <ActionForm
        submit="Save"
        cancelTo={linkToPosts(feed.name)}
        action={(field) => save(feed.name, { url: field('url'), title: field('title') || undefined })}
      >
        <label>
          Address
          <input name="url" defaultValue={feed.url} inputMode="url" required {...VERBATIM} />
        </label>
        <TitleField title={feed.title} usual={feed.health.title} />
      </ActionForm>
    </section>
  );
}
