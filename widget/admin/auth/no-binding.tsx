import type { VNode } from 'preact';
import { Copyable } from '../common/copyable.tsx';
import { Heading } from '../common/heading.tsx';
import { RetryButton } from './retry.tsx';

export function NoBinding({ lines, onRetry }: { lines: string; onRetry(): Promise<void> }): VNode {
  return (
    <section class="narrow">
      <Heading>This page needs a place to save</Heading>
      <p>Your wrangler.toml is older than this page. Everything else works without the change.</p>
      <ol class="steps">
        <li>
          Add these lines at the end of <code>wrangler.toml</code>.
          <Copyable text={lines} label="Copy the lines" />
          <p>
            If Feedwren runs inside a worker of your own, export the class there too, beside <code>Keeper</code>.
          </p>
        </li>
        <li>
          Deploy, and come back.
          <RetryButton onRetry={onRetry}>I have deployed</RetryButton>
        </li>
      </ol>
    </section>
  );
}
