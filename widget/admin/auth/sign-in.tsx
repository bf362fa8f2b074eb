import type { VNode } from 'preact';
import { Problem, readSession, signIn } from '../api.ts';
import { ActionForm } from '../common/action.tsx';
import { Heading } from '../common/heading.tsx';

export function SignIn({ onSignedIn }: { onSignedIn(): Promise<void> }): VNode {
  async function enter(key: string): Promise<void> {
    await signIn(key);
    if ((await readSession()).state === 'open') {
      throw new Problem({
        detail: 'The key is right, but your browser refused the cookie. Allow cookies for this site.',
      });
    }
    await onSignedIn();
  }

  return (
    <section class="card narrow">
      <Heading>Sign in</Heading>
      <ActionForm submit="Sign in" action={(field) => enter(field('key'))}>
        <label>
          Key
          <input name="key" type="password" autocomplete="current-password" required />
        </label>
      </ActionForm>
      <small>
        The key is the worker’s secret <code>OWNER_KEY</code>; <code>npm start</code> prints its own. If you have lost
        it, delete that secret in Cloudflare’s dashboard, and this page makes a new one. Nothing saved is lost.
      </small>
    </section>
  );
}
