import type { VNode } from 'preact';
import type { CheckedFeed, Hold } from '../../../worker/admin/contract.ts';
import { checkFeed } from '../api.ts';
import { ActionButton } from '../common/action.tsx';
import { withConsent } from '../common/consent.ts';
import { useDialog } from '../common/dialog.tsx';
import { useToast } from '../common/toast.tsx';
import { counted } from '../common/words.ts';

const CAUSES = {
  'retry-after': 'the publisher has asked for a pause',
  quota: 'more checks would use up the daily quota',
};

function describeWait(until: string): string {
  const minutes = Math.ceil((Date.parse(until) - Date.now()) / 60_000);
  if (minutes > 120) return `in ${counted(Math.ceil(minutes / 60), 'hour')}`;
  return minutes > 1 ? `in ${minutes} minutes` : 'in a minute';
}

export const describeHold = ({ reason, until }: Hold): string =>
  `The worker did not ask, since ${CAUSES[reason]}. It can ${describeWait(until)}.`;

function describeCheck({ name, health, member_health = [], check }: CheckedFeed): string {
  if (check.state === 'running') return `${name} is still being checked.`;
  if (check.state === 'not-asked') {
    return `${name} was not checked. ${check.held ? describeHold(check.held) : 'Try again shortly.'}`;
  }
  const failing = member_health.filter(({ failure }) => failure).length;
  const state = failing > 0 ? `has ${counted(failing, 'failing member')}.` : 'is working.';
  const { members_held: held = [] } = check;
  const unasked = held[0]
    ? ` The worker did not ask ${counted(held.length, 'member')} whose publisher wants a pause. It can ${describeWait(held.at(-1) ?? '')}.`
    : '';
  return `${name} ${health.failure ? `is failing. ${health.failure.detail}` : state}${unasked}`;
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
