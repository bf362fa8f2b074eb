import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { VERBATIM } from '../../admin/common/fields.tsx';
import { CONTROLS, type SimpleField } from '../controls.ts';

/** A colour control cannot be empty, so this stands for the widget's own. */
const USUAL_ACCENT = '#0b62c4';
/** A number control hides text that is no number, so this stands for it. */
const NO_NUMBER = 'NaN';
/** Only suggestions: any tag may be typed. */
const LANGUAGES = {
  en: 'English',
  de: 'Deutsch',
  es: 'Español',
  fr: 'Français',
  it: 'Italiano',
  pt: 'Português',
  ja: '日本語',
  ar: 'العربية',
  he: 'עברית',
  fa: 'فارسی',
};

interface FieldProps {
  name: SimpleField;
  value: string;
  isWrong: boolean;
  onInput(value: string): void;
}

export function Field(props: FieldProps): VNode {
  const { name, value, isWrong, onInput } = props;
  const { label, choices, min, max, maxLength, placeholder, format } = CONTROLS[name];
  if (name === 'accent') return <Accent {...props} />;
  if (choices) {
    return (
      <label>
        {label}
        <select name={name} value={value} onInput={({ currentTarget }) => onInput(currentTarget.value)}>
          {Object.entries(choices).map(([each, words]) => (
            <option key={each} value={each}>
              {words}
            </option>
          ))}
        </select>
      </label>
    );
  }
  const shared = {
    name,
    placeholder,
    'aria-invalid': isWrong,
    onInput({ currentTarget }: Event): void {
      const input = currentTarget as HTMLInputElement;
      onInput(input.validity.badInput ? NO_NUMBER : input.value);
    },
  };
  if (max) {
    return (
      <label>
        {label}
        <input {...shared} type="number" min={min} max={max} value={value === NO_NUMBER ? '' : value} />
      </label>
    );
  }
  return (
    <>
      <label>
        {label}
        <input
          {...shared}
          {...(format && VERBATIM)}
          {...(name === 'lang' ? { list: 'languages' } : { list: undefined })}
          type="text"
          dir="auto"
          maxLength={maxLength}
          value={value}
        />
      </label>
      {name === 'lang' && (
        <datalist id="languages">
          {Object.entries(LANGUAGES).map(([tag, words]) => (
            <option key={tag} value={tag}>
              {words}
            </option>
          ))}
        </datalist>
      )}
    </>
  );
}

function Accent({ value, onInput }: FieldProps): VNode {
  const input = useRef<HTMLInputElement>(null);

  function reset(): void {
    onInput('');
    input.current?.focus();
    // As any other control does, so that the form need not wait for more typing.
    input.current?.dispatchEvent(new Event('change', { bubbles: true }));
  }

  return (
    <div class="accent">
      <label>
        {CONTROLS.accent.label}
        <input
          ref={input}
          id="accent"
          name="accent"
          type="color"
          value={value || USUAL_ACCENT}
          onInput={({ currentTarget }) => onInput(currentTarget.value)}
        />
      </label>
      {value && (
        <button id="usual-accent" type="button" aria-label="Reset the colour" title="Reset the colour" onClick={reset}>
          ×
        </button>
      )}
    </div>
  );
}
