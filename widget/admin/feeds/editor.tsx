import type { VNode } from 'preact';
import type { FeedEntry } from '../../../worker/admin/contract.ts';
import { ActionForm } from '../common/action.tsx';
import { AddressField, TitleField } from '../common/fields.tsx';
import { Heading } from '../common/heading.tsx';
import { linkToPosts } from '../routes.ts';
import { useSaving } from './use-saving.ts';
import { useTrial } from './use-trial.ts';

export function FeedEditor({ feed }: { feed: FeedEntry }): VNode {
  const save = useSaving(feed);
  const tryAddress = useTrial();

  async function submit(field: (name: string) => string): Promise<void> {
    const url = field('url') === feed.url ? feed.url : await tryAddress(field('url'));
    if (url) await save(feed.name, { url, title: field('title') || undefined });
  }

  return (
    <section class="card">
      <Heading>{`Edit ${feed.name}`}</Heading>
      <ActionForm submit="Save" cancelTo={linkToPosts(feed.name)} action={submit}>
        <AddressField address={feed.url} />
        <TitleField title={feed.title} usual={feed.health.title} />
      </ActionForm>
    </section>
  );
}
