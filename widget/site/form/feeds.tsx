import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { VERBATIM } from '../../admin/common/fields.tsx';
import type { Verdict } from '../advice.ts';
import { type Draft, setPasted, setTicked, tickedIn } from '../draft.ts';
import { saveChoices } from '../saved-choices.ts';

/** The address may come from a shared link, so a shell must find nothing in it to run. */
const commandToAdd = (address: string): string => `npx feedwren add '${address.replaceAll("'", '%27')}'`;

export function Feeds({
  draft,
  verdict,
  onEdit,
}: {
  draft: Draft;
  verdict: Verdict;
  onEdit(draft: Draft): void;
}): VNode {
  const list = useRef<HTMLDivElement>(null);
  const ticked = tickedIn(draft);
  const toggle = (name: string): void =>
    onEdit(setTicked(draft, ticked.includes(name) ? ticked.filter((each) => each !== name) : [...ticked, name]));

  // A long list of names scrolls, and the chosen one may be far down.
  useLayoutEffect(() => {
    list.current?.scrollTo(0, list.current.querySelector(':checked')?.parentElement?.offsetTop ?? 0);
  }, []);

  return (
    <fieldset>
      <legend>From which feeds?</legend>
      <div ref={list} id="names" class="chips">
        {draft.names.map((name) => (
          <label key={name}>
            <input
              type="checkbox"
              name="name"
              value={name}
              checked={ticked.includes(name)}
              onInput={() => toggle(name)}
            />
            {name}
          </label>
        ))}
      </div>
      <label>
        Or paste the URL of a feed or a blog
        <input
          id="address"
          inputMode="url"
          placeholder="https://example.com/feed.xml"
          aria-describedby="advice"
          {...VERBATIM}
          value={draft.pasted}
          onInput={({ currentTarget }) => onEdit(setPasted(draft, currentTarget.value))}
        />
      </label>
      <AdviceBox {...verdict} />
    </fieldset>
  );
}

function AdviceBox({ advice, isOwner }: Verdict): VNode {
  const box = useRef<HTMLDivElement>(null);
  const address = advice?.toAdd;
  const link = (words: string): VNode => (
    <a href={`admin#${new URLSearchParams({ add: address ?? '' })}`} onClick={saveChoices}>
      {words}
    </a>
  );

  // On a phone, the preview may lie over it.
  useLayoutEffect(() => {
    if (advice?.isRefusal) box.current?.scrollIntoView({ block: 'nearest' });
  }, [advice]);

  return (
    <div ref={box} role="status">
      <p id="advice" class={advice?.isProblem ? 'problem' : ''}>
        {advice?.text || null}
      </p>
      {address && isOwner && <p id="offer-to-add">{link('Add it to your feeds')}</p>}
      {address && !isOwner && (
        <p id="how-to-add">
          If this worker is yours, add the feed at {link('/admin')}. Or run <code>{commandToAdd(address)}</code> in its
          folder, and deploy again.
        </p>
      )}
    </div>
  );
}
