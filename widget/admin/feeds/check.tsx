import type { VNode } from 'preact';
import type { FeedEntry } from '../../../worker/admin/contract.ts';
import { checkFeed } from '../api.ts';
import { ActionButton } from '../common/action.tsx';
import { withConsent } from '../common/consent.ts';
import { useDialog } from '../common/dialog.tsx';
import { useToast } from '../common/toast.tsx';
import { counted } from '../common/words.ts';

function describeCheck({ name, health, member_health = [] }: FeedEntry): string {
  if (health.failure) return `${name} is failing. ${health.failure.detail}`;
  if (!health.last_check) return `${name} is still being checked.`;
  const failing = member_health.filter(({ failure }) => failure).length;
  return failing > 0 ? `${name} has ${counted(failing, 'failing member')}.` : `${name} is working.`;
}

export function CheckButton({ name, onChecked }: { name: string; onChecked(): Promise<void> }): VNode {
  const showDialog = useDialog();
  const showToast = useToast();

  async function check(): Promise<void> {
    const feed = await withConsent(showDialog, (consent) => checkFeed(name, consent));
    if (!feed) return;
    await onChecked();
    showToast(describeCheck(feed));
  }

  return (
    <ActionButton action={check} subject={name}>
      Check now
    </ActionButton>
  );
}
