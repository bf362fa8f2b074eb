import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toName } from '../../../worker/common/names.ts';

/** For text that a phone must not correct. */
export const VERBATIM = { autocomplete: 'off', autocapitalize: 'none', spellcheck: false } as const;

/** Holds `suggestion` until the owner types. What is typed is saved as `toName` gives it. */
export function NameField({ suggestion = '' }: { suggestion?: string }): VNode {
  const [typed, setTyped] = useState<string>();
  const text = typed ?? suggestion;
  const name = toName(text);
  return (
    <div>
      <label>
        Name
        <input
          name="name"
          value={text}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          required
          maxLength={64}
          pattern=".*[\p{L}\p{N}_\-].*"
          aria-describedby="rule"
          {...VERBATIM}
        />
      </label>
      <small id="rule" aria-live="polite">
        {name && name !== text.trim()
          ? `It will be saved as ${name}`
          : 'For your tag, and public. Letters, digits and - _ .'}
      </small>
    </div>
  );
}

export function AddressField({ address }: { address?: string }): VNode {
  return (
    <label>
      Address
      <input name="url" defaultValue={address} inputMode="url" required {...VERBATIM} />
    </label>
  );
}

export function TitleField({ title, usual }: { title?: string; usual?: string }): VNode {
  return (
    <label>
      Title (optional)
      <input name="title" defaultValue={title} placeholder={usual} dir="auto" autocomplete="off" />
    </label>
  );
}
