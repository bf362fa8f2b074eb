import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FeedEntry, FeedList, OpmlPreview } from '../../../worker/admin/contract.ts';
import { splitAtCommas } from '../../../worker/common/commas.ts';
import { listNames, Problem, previewOpml } from '../api.ts';
import { ActionForm, FileButton } from '../common/action.tsx';
import { NameField, TitleField, VERBATIM } from '../common/fields.tsx';
import { Heading } from '../common/heading.tsx';
import { hasWords, Search } from '../common/search.tsx';
import { toMember } from '../feeds/definitions.ts';
import { getTitle } from '../feeds/health.tsx';
import { useSaving } from '../feeds/use-saving.ts';
import { linkToPosts, OVERVIEW } from '../routes.ts';
import { type Candidate, Folder } from './folder.tsx';

interface EditorProps {
  /** None for a new one. */
  collection?: FeedEntry;
  list: FeedList;
}

/** Every other name, and the addresses that the collection has already. */
function candidatesFor(collection: FeedEntry | undefined, { feeds }: FeedList): Candidate[] {
  const named = feeds
    .filter(({ name }) => name !== collection?.name)
    .map((feed) => ({ member: feed.name, title: getTitle(feed), note: feed.name, folders: ['Your feeds'] }));
  const addresses = (collection?.members ?? [])
    .filter((member) => !feeds.some(({ name }) => name === member))
    .map((member) => {
      const health = collection?.member_health?.find(({ url, name }) => url === member || name === member);
      const note = health?.failure ? (health.url ? 'failing' : 'missing') : health?.title && health.host;
      return { member, title: health?.title || member, note, folders: ['Its addresses'] };
    });
  return [...addresses, ...named.sort((a, b) => a.title.localeCompare(b.title))];
}

/** A feed is offered in each folder that it is filed in. */
function candidatesIn({ feeds }: OpmlPreview, file: File, saved: FeedEntry[]): Candidate[] {
  return feeds.flatMap(({ url, title, folders, also_in = [] }) => {
    const candidate = { member: toMember(url, saved), url, title: title || url, note: title && new URL(url).host };
    return [folders, ...also_in].map((path) => ({ ...candidate, folders: [file.name, ...path] }));
  });
}

export function CollectionEditor({ collection, list }: EditorProps): VNode {
  const [own] = useState(() => candidatesFor(collection, list));
  const [uploaded, setUploaded] = useState<Candidate[]>([]);
  const [suggestion, setSuggestion] = useState<string>();
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set(collection?.members));
  const [words, setWords] = useState('');
  const save = useSaving(collection);
  const others = list.feeds.filter(({ name }) => name !== collection?.name);
  const found = [...uploaded, ...own].filter(({ member, title }) => hasWords([member, title], words));

  async function upload(file: File): Promise<void> {
    const opml = await previewOpml(file);
    const next = [...candidatesIn(opml, file, others), ...uploaded.filter(({ folders }) => folders[0] !== file.name)];
    // A file takes the place of an earlier one of its name, and a tick that no longer shows must not be saved.
    const offered = new Set([...next, ...own].map(({ member }) => member));
    setChosen((earlier) => new Set([...earlier].filter((member) => offered.has(member))));
    setUploaded(next);
    setSuggestion(opml.suggested_name);
  }

  function choose(members: string[], isOn: boolean): void {
    setChosen(new Set(isOn ? [...chosen, ...members] : [...chosen].filter((member) => !members.includes(member))));
  }

  async function submit(field: (name: string) => string): Promise<void> {
    const typed = field('addresses').split(/\s+/).flatMap(splitAtCommas);
    // Another tab may have given a name another address since the file was uploaded.
    const names = (await listNames()).filter(({ name }) => name !== collection?.name);
    const ticked = [...chosen].map((member) => {
      const isNew = !collection?.members?.includes(member);
      return (isNew && uploaded.find((candidate) => candidate.member === member)?.url) || member;
    });
    const members = [...new Set([...ticked, ...typed].map((member) => toMember(member, names)))];
    if (members.length === 0) throw new Problem({ detail: 'Tick at least one feed, or give an address.' });
    const titled = uploaded.filter(({ member, title }) => chosen.has(member) && title !== member);
    const titles = {
      ...collection?.member_titles,
      ...Object.fromEntries(titled.map(({ member, title }) => [member, title])),
    };
    await save(collection?.name ?? field('name'), {
      members,
      title: field('title') || undefined,
      member_titles: titles,
    });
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
          {!collection && <NameField suggestion={suggestion} />}
          <TitleField title={collection?.title} />
        </div>
        <div class="bar">
          <h3>
            Members <small role="status">{chosen.size} ticked</small>
          </h3>
          <Search label="Find a feed" onSearch={setWords} />
          <FileButton action={upload}>Upload an OPML file</FileButton>
        </div>
        {words && found.length === 0 && <p role="status">No feed matches.</p>}
        <Folder candidates={found} depth={0} chosen={chosen} onChoose={choose} />
        <label>
          More addresses, one to a line
          <textarea name="addresses" rows={3} {...VERBATIM} />
        </label>
      </ActionForm>
    </section>
  );
}
