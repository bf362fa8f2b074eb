import type { VNode } from 'preact';
import { type Field, LOOKS } from '../../../worker/options.ts';
import { wordsOf } from '../choices.ts';

const LABELS: Record<Field, string> = {
  heading: 'Heading',
  picture: 'Picture',
  summary: 'Summary',
  date: 'Date',
  author: 'Author',
  source: 'Source',
  duration: 'Duration',
  link: '“All posts” link',
};
const NOT_IN_A_TEMPLATE: Field[] = ['heading', 'duration', 'link'];

/** The boxes for `show`. */
export function Shown({
  value,
  isList,
  onInput,
}: {
  value: string;
  isList: boolean;
  onInput(value: string): void;
}): VNode {
  const { words } = LOOKS.show;
  const isTicked = (word: Field): boolean => wordsOf(value).includes(word);
  const toggle = (word: Field): void => onInput(words.filter((each) => isTicked(each) !== (each === word)).join(' '));
  return (
    <fieldset class="chips">
      <legend>Show</legend>
      {words.map((word) => (
        <label key={word} hidden={isList && NOT_IN_A_TEMPLATE.includes(word)}>
          <input type="checkbox" name="show" value={word} checked={isTicked(word)} onInput={() => toggle(word)} />
          {LABELS[word]}
        </label>
      ))}
    </fieldset>
  );
}
