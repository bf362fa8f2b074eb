import type { VNode } from 'preact';
import type { FeedEntry, NameEntry } from '../../../worker/admin/contract.ts';
import { listNames, removeFeed } from '../api.ts';
import { ActionButton } from '../common/action.tsx';
import { useDialog } from '../common/dialog.tsx';
import { useToast } from '../common/toast.tsx';
import { listed } from '../common/words.ts';
import { OVERVIEW } from '../routes.ts';

/** The collections that contain one of `names`, directly or through other collections. */
function findAncestors(names: string[], feeds: NameEntry[], howMany: 'some' | 'every'): string[] {
  const next = feeds
    .filter(({ name, members }) => !names.includes(name) && members?.[howMany]((member) => names.includes(member)))
    .map(({ name }) => name);
  return next.length > 0 ? [...next, ...findAncestors([...names, ...next], feeds, howMany)] : [];
}

function listConsequences(name: string, feeds: NameEntry[]): string[] {
  const { used_by = [] } = feeds.find((feed) => feed.name === name) ?? {};
  const [losing, emptied] = [findAncestors([name], feeds, 'some'), findAncestors([name], feeds, 'every')];
  const keeping = used_by.filter((collection) => !losing.includes(collection));
  return [
    'Tags that show it will stop working.',
    losing.length + keeping.length === 0 && 'No collection uses it.',
    losing.length > 0 && `It is a member of ${listed(losing)}, and will be taken out.`,
    emptied.length > 0 && `That leaves ${listed(emptied)} empty, and so removed too.`,
    keeping.length > 0 && `Its address stays in ${listed(keeping)}.`,
  ].filter((sentence) => sentence !== false);
}

export function RemoveButton({ feed, onChange }: { feed: FeedEntry; onChange(): Promise<void> }): VNode {
  const showDialog = useDialog();
  const showToast = useToast();

  async function remove(): Promise<void> {
    // Another tab may have put it in a collection since this one was loaded.
    const details = listConsequences(feed.name, await listNames());
    if (!(await showDialog({ title: `Remove ${feed.name}?`, details, yes: 'Remove' }))) return;
    const change = await removeFeed(feed).catch(async (problem) => {
      await onChange();
      throw problem;
    });
    location.replace(OVERVIEW);
    showToast(`${feed.name} is removed.`, change);
  }

  return <ActionButton action={remove}>Remove</ActionButton>;
}
