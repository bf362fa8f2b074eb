import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ActionButton } from '../../admin/common/action.tsx';
import type { Verdict } from '../advice.ts';
import { type Choices, isOffered, SELECTION } from '../choices.ts';
import { CONTROLS, SIMPLE_FIELDS, type SimpleField } from '../controls.ts';
import { type Draft, setField, setWant } from '../draft.ts';
import { Toggle } from '../toggle.tsx';
import { Feeds } from './feeds.tsx';
import { Field } from './field.tsx';
import { Shown } from './shown.tsx';
import { Wants } from './wants.tsx';

const LOOKS: SimpleField[] = [
  'accent',
  'radius',
  'font-size',
  'heading',
  'limit',
  'height',
  'columns',
  'count',
  'trigger',
];
const DETAILS: SimpleField[] = ['dates', 'theme', 'open', 'every'];
const FILTERS = SIMPLE_FIELDS.filter((field) => field in SELECTION);
const PRIVACY: SimpleField[] = ['lang', 'loading', 'network'];
const FRAMES = { none: 'Frameless', '': 'In a box' };

interface FormProps {
  draft: Draft;
  faults: Partial<Choices>;
  verdict: Verdict;
  onEdit(draft: Draft): void;
  /** An edit is complete, as typing is only once the field is left. */
  onCommit(): void;
  onTryOffline(thenRefresh: boolean): Promise<void>;
}

export function Form({ draft, faults, verdict, onEdit, onCommit, onTryOffline }: FormProps): VNode {
  const { want, choices } = draft;
  const [startsFiltered] = useState(FILTERS.some((field) => draft.given.includes(field)));
  const activeFilters = FILTERS.filter((field) => choices[field] && !faults[field]);

  const fields = (names: SimpleField[]): (VNode | false)[] =>
    names.map(
      (name) =>
        isOffered(draft, name) && (
          <Field
            key={name}
            name={name}
            value={choices[name]}
            isWrong={name in faults}
            onInput={(value) => onEdit(setField(draft, name, value))}
          />
        ),
    );
  const faultsOf = (names: SimpleField[], id?: string): VNode => (
    <p id={id} class="problem" role="status">
      {names.flatMap((name) => faults[name] ?? []).join(' ') || null}
    </p>
  );

  return (
    <form id="options" autocomplete="off" onChange={onCommit} onSubmit={(event) => event.preventDefault()}>
      <Wants chosen={want} onChoose={(chosen) => onEdit(setWant(draft, chosen))} />
      <Feeds draft={draft} verdict={verdict} onEdit={onEdit} />
      <fieldset id="looks">
        <legend>How should it look?</legend>
        {isOffered(draft, 'frame') && (
          <Toggle
            id="frames"
            name="frame"
            label="Frame"
            choices={FRAMES}
            value={choices.frame}
            onChoose={(value) => onEdit(setField(draft, 'frame', value))}
          />
        )}
        <div class="fields thirds">{fields(LOOKS)}</div>
        {isOffered(draft, 'trigger') && choices.trigger && !faults.trigger && (
          <p>On your page, that button opens the list. The preview shows the badge’s own.</p>
        )}
        {faultsOf(LOOKS, 'faults')}
      </fieldset>
      <div>
        <details>
          <summary>Layout and details</summary>
          <div class="fields">
            {fields(['layout', 'mode'])}
            <Shown
              value={choices.show}
              isList={want === 'markup'}
              onInput={(value) => onEdit(setField(draft, 'show', value))}
            />
            {fields(DETAILS)}
          </div>
          {faultsOf(DETAILS)}
        </details>
        <details open={startsFiltered}>
          <summary>
            Filters and order{' '}
            <small>{activeFilters.map((field) => `${CONTROLS[field].label}: ${choices[field]}`).join(' · ')}</small>
          </summary>
          <div class="fields">{fields(FILTERS)}</div>
          {faultsOf(FILTERS)}
        </details>
        <details>
          <summary>Language and privacy</summary>
          <div class="fields">
            {fields(PRIVACY)}
            {draft.names.includes('demo') && (
              <p id="trials">
                What a reader sees with connecting off, on the demo feed:
                <br />
                <ActionButton action={() => onTryOffline(false)}>Try the saved-copy warning</ActionButton>{' '}
                <ActionButton action={() => onTryOffline(true)}>Try the question</ActionButton>
              </p>
            )}
          </div>
          {faultsOf(PRIVACY)}
          <p>
            Buttons are translated into German, Spanish, French, Italian, Japanese and Portuguese. Any other language
            changes the dates. A tag takes its direction from your page.
          </p>
        </details>
      </div>
    </form>
  );
}
