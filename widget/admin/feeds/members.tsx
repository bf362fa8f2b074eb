import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FeedEntry, MemberHealth } from '../../../worker/admin/contract.ts';
import { listNames, Problem } from '../api.ts';
import { ActionButton, ActionForm } from '../common/action.tsx';
import { useDialog } from '../common/dialog.tsx';
import { AddressField } from '../common/fields.tsx';
import { useToast } from '../common/toast.tsx';
import { counted, dotted } from '../common/words.ts';
import { linkToEditor, linkToPosts } from '../routes.ts';
import { toMember } from './definitions.ts';
import { describeTimes, Trouble } from './health.tsx';
import { replace, useUnloadWarning } from './use-saving.ts';
import { useTrial } from './use-trial.ts';

interface Props {
  feed: FeedEntry;
  onChange(): Promise<void>;
}

const isNamed = ({ name }: MemberHealth): boolean => !name.startsWith('~');
/** The collection lists its name, and no feed has that. */
const isMissing = ({ name, url }: MemberHealth, { members }: FeedEntry): boolean => !url && !!members?.includes(name);
const getLabel = (member: MemberHealth): string =>
  member.title || (isNamed(member) ? member.name : member.url || member.host);

/** Those that fail are in plain sight, and the rest folded away. */
export function Members(props: Props): VNode {
  const members = props.feed.member_health ?? [];
  const failing = members.filter(({ failure }) => failure);
  const others = members.filter(({ failure }) => !failure);
  const toRow = (member: MemberHealth): VNode => (
    <li key={member.name}>
      <div class="words">
        <span class="name" dir="auto">
          {getLabel(member)}
        </span>
        <p hidden={isMissing(member, props.feed)}>
          {dotted([
            (member.failure && member.url !== getLabel(member) && member.url) || member.host,
            describeTimes(member),
          ])}
        </p>
      </div>
      <Trouble health={member} />
      {member.failure && <Repair member={member} {...props} />}
    </li>
  );
  return (
    <>
      {failing.length > 0 && (
        <details open>
          <summary>{counted(failing.length, 'failing member')}</summary>
          <ul class="rows">{failing.map(toRow)}</ul>
        </details>
      )}
      {others.length > 0 && (
        <details>
          <summary>{counted(others.length, failing.length > 0 ? 'other member' : 'member')}</summary>
          <ul class="rows">{others.map(toRow)}</ul>
        </details>
      )}
    </>
  );
}

function Repair({ member, feed, onChange }: Props & { member: MemberHealth }): VNode {
  const [isOpen, setOpen] = useState(false);
  const showDialog = useDialog();
  const showToast = useToast();
  const tryAddress = useTrial();
  const { name, title, members = [], member_titles } = feed;
  const label = getLabel(member);
  const listedAs = members.find((each) => each === member.name || each === member.url);
  if (feed.from !== 'saved' || !listedAs) {
    const file =
      feed.from === 'saved' || !feed.members ? 'the OPML file or the collection that lists it' : 'wrangler.toml';
    return (
      <p>{isNamed(member) ? <a href={linkToPosts(member.name)}>Open {member.name}</a> : `Change it in ${file}.`}</p>
    );
  }

  async function save(next: string[], said: string): Promise<void> {
    const change = await replace(feed, { members: next, title, member_titles }, showDialog, onChange);
    if (!change) return;
    await onChange();
    showToast(said, change);
  }

  async function takeOut(): Promise<void> {
    if (members.length === 1) throw new Problem({ detail: `It is the only member. Remove ${name} instead.` });
    const details = ['Its posts and pins leave the collection with it.'];
    if (!(await showDialog({ title: `Take ${label} out of ${name}?`, details, yes: 'Take out' }))) return;
    await save(
      members.filter((each) => each !== listedAs),
      `${label} is taken out of ${name}.`,
    );
  }

  async function change(typed: string): Promise<void> {
    const address = await tryAddress(typed);
    if (!address) return;
    const next = toMember(address, await listNames());
    await save(
      members.map((each) => (each === listedAs ? next : each)),
      `${name} is saved.`,
    );
  }

  return (
    <div class="repair">
      <div class="actions">
        {isNamed(member) && member.url ? (
          <a class="button" href={linkToEditor(member.name)} aria-label={`Change: ${label}`}>
            Change
          </a>
        ) : (
          <button type="button" aria-label={`Change: ${label}`} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            Change
          </button>
        )}
        <ActionButton action={takeOut} subject={label}>
          Take out
        </ActionButton>
      </div>
      {isOpen && <AddressForm address={member.url} onSubmit={change} />}
    </div>
  );
}

function AddressForm({ address, onSubmit }: { address?: string; onSubmit(typed: string): Promise<void> }): VNode {
  useUnloadWarning();
  return (
    <div class="card">
      <ActionForm submit="Save" action={(field) => onSubmit(field('url'))}>
        <AddressField address={address} />
      </ActionForm>
    </div>
  );
}
