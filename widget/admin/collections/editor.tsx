import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FeedEntry, FeedList, OpmlPreview } from '../../../worker/admin/contract.ts';
import { Problem, previewOpml } from '../api.ts';
import { ActionForm, FileButton } from '../common/action.tsx';
import { NameField, TitleField, VERBATIM } from '../common/fields.tsx';
import { Heading } from '../common/heading.tsx';
import { getTitle } from '../feeds/health.tsx';
import { useSaving } from '../feeds/use-saving.ts';
import { linkToPosts, OVERVIEW } from '../routes.ts';
import { type Candidate, Folder } from './folder.tsx';

interface EditorProps {
  /** None for a new one. */
  collection?: FeedEntry;
  list: FeedList;
  onChange(): Promise<void>;
}

/** Every other name, and the addresses that the collection has already. */
function candidatesFor(collection: FeedEntry | undefined, { feeds }: FeedList): Candidate[] {
  const named = feeds
    .filter(({ name }) => name !== collection?.name)
    .map((feed) => ({ member: feed.name, title: getTitle(feed), note: feed.name, folders: ['Your feeds'] }));
  const addresses = (collection?.members ?? [])
    .filter((member) => !feeds.some(({ name }) => name === member))
    .map((member) => {
      const health = collection?.member_health?.find(({ url }) => url === member);
      const note = health?.failure ? 'failing' : health?.title && health.host;
      return { member, title: health?.title || member, note, folders: ['Its addresses'] };
    });
  return [...addresses, ...named.sort((a, b) => a.title.localeCompare(b.title))];
}

const candidatesIn = ({ feeds }: OpmlPreview, file: File): Candidate[] =>
  feeds.map(({ url, title, folders }) => ({
    member: url,
    title: title || url,
    note: title && new URL(url).host,
    folders: [file.name, ...folders],
  }));

export function CollectionEditor({ collection, list, onChange }: EditorProps): VNode {
  const [candidates, setCandidates] = useState(() => candidatesFor(collection, list));
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set(collection?.members));
  const save = useSaving(onChange, collection);

  async function upload(file: File): Promise<void> {
    const added = candidatesIn(await previewOpml(file), file);
    setCandidates((earlier) => [...added, ...earlier.filter(({ folders }) => folders[0] !== file.name)]);
  }

  function choose(members: string[], isOn: boolean): void {
    setChosen(new Set(isOn ? [...chosen, ...members] : [...chosen].filter((member) => !members.includes(member))));
  }

  async function submit(field: (name: string) => string): Promise<void> {
    const members = [...new Set([...chosen, ...(field('addresses').match(/\S+/g) ?? [])])];
    if (members.length === 0) throw new Problem({ detail: 'Tick at least one feed, or give an address.' });
    await save(collection?.name ?? field('name'), { members, title: field('title') || undefined });
  }

  return (
    <section class="card">
      <Heading>{collection ? `Edit ${collection.name}` : 'New collection'}</Heading>
      <p>Up to {list.limits.members} feeds under one name, for a blogroll or a planet.</p>
      <ActionForm
        submit={collection ? 'Save' : 'Add it and write the tag'}
        cancelTo={collection ? linkToPosts(collection.name) : OVERVIEW}
        action={submit}
      >
        <div class="pair">
          {!collection && <NameField />}
          <TitleField title={collection?.title} />
        </div>
        <div class="bar">
          <h3>
            Members <small role="status">{chosen.size} ticked</small>
          </h3>
          <FileButton action={upload}>Upload an OPML file</FileButton>
        </div>
        <Folder candidates={candidates} depth={0} chosen={chosen} onChoose={choose} />
        <label>
          More addresses, one to a line
          <textarea name="addresses" rows={3} {...VERBATIM} />
        </label>
      </ActionForm>
    </section>
  );
}
