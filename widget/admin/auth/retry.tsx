import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActionButton } from '../common/action.tsx';

/** Asks the worker whether a deploy has arrived. If it has, this button goes with its screen. */
export function RetryButton({ onRetry, children }: { onRetry(): Promise<void>; children: string }): VNode {
  const [outcome, setOutcome] = useState('');

  async function retry(): Promise<void> {
    setOutcome('');
    await onRetry();
    setOutcome('The worker does not have it yet. A deploy can take a minute.');
  }

  return (
    <div class="actions">
      <ActionButton action={retry}>{children}</ActionButton>
      <small role="status">{outcome}</small>
    </div>
  );
}
