import type { VNode } from 'preact';
import { namesOf } from '../../worker/options.ts';

interface ToggleProps<Value extends string> {
  id?: string;
  name: string;
  label: string;
  /** What each value is called. */
  choices: Record<Value, string>;
  value: string;
  onChoose(value: Value): void;
}

export function Toggle<Value extends string>({ id, name, label, choices, value, onChoose }: ToggleProps<Value>): VNode {
  return (
    <div id={id} class="toggle" role="radiogroup" aria-label={label}>
      {namesOf(choices).map((each) => (
        <label key={each}>
          <input type="radio" name={name} value={each} checked={each === value} onInput={() => onChoose(each)} />
          {choices[each]}
        </label>
      ))}
    </div>
  );
}
