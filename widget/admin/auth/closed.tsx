import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Copyable } from '../common/copyable.tsx';
import { Heading } from '../common/heading.tsx';
import { RetryButton } from './retry.tsx';

/** 160 random bits, in characters that no shell or dotenv file reads as anything else. */
const randomKey = (): string =>
  Array.from(crypto.getRandomValues(new Uint8Array(20)), (byte) => byte.toString(16).padStart(2, '0')).join('');

interface ClosedProps {
  isShort: boolean;
  minLength: number;
  onRetry(): Promise<void>;
}

export function Closed({ isShort, minLength, onRetry }: ClosedProps): VNode {
  const [key] = useState(randomKey);
  return (
    <section class="narrow">
      <Heading>This page is closed</Heading>
      <p>
        {isShort ? `The worker’s key is too short: it needs ${minLength} characters.` : 'The worker has no key yet.'}{' '}
        Give it a good one, and you can add feeds here. Readers are served either way.
      </p>
      <ol class="steps">
        <li>
          Keep this key in your password manager. Your browser has just made it, and has sent it nowhere.
          <Copyable text={key} label="Copy the key" />
        </li>
        <li>
          In Cloudflare’s dashboard, open this worker, then <b>Settings</b> and its runtime <b>Variables and Secrets</b>
          , not those under <b>Build</b>, which never reach the worker. Add a <b>Secret</b> named <code>OWNER_KEY</code>
          , paste the key, and deploy.
          <p>
            Or, in a terminal: <code>npx wrangler secret put OWNER_KEY</code>. For <code>wrangler dev</code>, write it
            into <code>.dev.vars</code>.
          </p>
        </li>
        <li>
          Come back and sign in.
          <RetryButton onRetry={onRetry}>I have set the key</RetryButton>
        </li>
      </ol>
    </section>
  );
}
