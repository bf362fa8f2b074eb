import type { VNode } from 'preact';
import type { FeedEntry } from '../../../worker/admin/contract.ts';
import { removeFeed } from '../api.ts';
import { ActionButton } from '../common/action.tsx';
import { useDialog } from '../common/dialog.tsx';
import { useToast } from '../common/toast.tsx';
import { counted } from '../common/words.ts';

/** A saved feed whose name wrangler.toml has taken. */
export function Shadowed({ feed, onChange }: { feed: FeedEntry; onChange(): Promise<void> }): VNode | null {
  const showDialog = useDialog();
  const showToast = useToast();
  const { name, shadowed } = feed;
  if (!shadowed) return null;
  const { version } = shadowed;
  const what = 'url' in shadowed ? shadowed.url : `a collection of ${counted(shadowed.members.length, 'member')}`;

  async function remove(): Promise<void> {
    const details = [`That is ${what}.`, 'The one in wrangler.toml stays, and tags go on showing it.'];
    if (!(await showDialog({ title: `Remove the saved ${name}?`, details, yes: 'Remove' }))) return;
    const change = await removeFeed({ name, version }).finally(onChange);
    showToast(`The saved ${name} is removed.`, change);
  }

  return (
    <div class="shadowed">
      <p class="problem">
        You also saved {what} under this name. It is shadowed: readers get the one in wrangler.toml.
      </p>
      <ActionButton action={remove}>Remove the saved one</ActionButton>
    </div>
  );
}
