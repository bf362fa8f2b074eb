import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Preview } from '../../../worker/admin/contract.ts';
import { preview } from '../api.ts';
import { Alert, useAction } from '../common/action.tsx';
import { withConsent } from '../common/consent.ts';
import { useDialog } from '../common/dialog.tsx';
import { VERBATIM } from '../common/fields.tsx';
import { Heading } from '../common/heading.tsx';
import { Found } from './found.tsx';

/** `pasted` comes from a link, which anyone could have written, so nothing is fetched until the owner says so. */
export function AddFeed({ pasted }: { pasted: string }): VNode {
  const [address, setAddress] = useState(pasted);
  const [found, setFound] = useState<Preview>();
  const { run, isBusy, problem } = useAction();
  const showDialog = useDialog();

  function retype(text: string): void {
    setAddress(text);
    setFound(undefined);
  }

  function findFeed(event: Event): void {
    event.preventDefault();
    run(async () => {
      setFound(undefined);
      setFound(await withConsent(showDialog, (consent) => preview(address.trim(), consent)));
    });
  }

  return (
    <section>
      <Heading title="your feeds">Add a feed</Heading>
      <form class="with-button" onSubmit={findFeed}>
        <label>
          The address of a site, a profile or a feed
          <input
            value={address}
            onInput={({ currentTarget }) => retype(currentTarget.value)}
            readOnly={isBusy}
            inputMode="url"
            placeholder="example.com"
            required
            {...VERBATIM}
          />
        </label>
        <button type="submit" class={found ? undefined : 'primary'} aria-disabled={isBusy}>
          {isBusy ? 'Looking…' : 'Find the feed'}
        </button>
      </form>
      <Alert>{problem}</Alert>
      {found && <Found preview={found} />}
    </section>
  );
}
