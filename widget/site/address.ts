// The page's own URL, which holds the choices so that they can be shared.
import { isNearly, withPlainAmpersands } from '../../worker/common/typing.ts';
import { LOOKS, namesOf, WIDGET, wordsIn } from '../../worker/options.ts';
import { FIELDS, type Field, PRESETS, type Setup, startingFrom, usualFeedFor } from './choices.ts';
import { findExpected, normalise } from './controls.ts';

export interface Address extends Setup {
  /** The fields that it sets. */
  given: Field[];
  /** A sentence for each thing that had to be left out. */
  faults: string[];
}

/** These hold words, so a repeated parameter adds to them. Any other field has room for one value. */
const WORD_LISTS: readonly Field[] = ['feed', 'q', 'exclude', 'show'];
const NAMES = ['want', ...FIELDS];

function valuesOf(query: URLSearchParams, field: Field): string[] {
  const all = [...new Set([field, field.replace('-', '_')].flatMap((name) => query.getAll(name)))];
  return WORD_LISTS.includes(field) && all.length > 0 ? [all.join(' ')] : all;
}

/** What can be used of a field's text, and what it would have to be if that is not all. */
function parse(field: Field, text: string): { value?: string; expected?: string } {
  if (field === 'feed') return { value: text.trim() || undefined };
  if (field === 'frame') {
    const isKnown = ['', ...WIDGET.frame.values].includes(text);
    return isKnown ? { value: text === 'none' ? text : '' } : { expected: WIDGET.frame.values.join(' or ') };
  }
  if (field === 'show') {
    const known = LOOKS.show.words.filter((word) => wordsIn(text).includes(word));
    const isKnown = known.length === new Set(wordsIn(text)).size;
    return isKnown ? { value: known.join(' ') } : { expected: `some of ${LOOKS.show.words.join(', ')}` };
  }
  const value = normalise(field, text);
  const expected = findExpected(field, value);
  return expected ? { expected } : { value };
}

const describeFault = (name: string, text: string, expected: string): string =>
  `In this page’s address, ${name} must be ${expected}, so “${text}” is left out.`;

/** Links gather other people's parameters, so only a near miss is worth a word. */
function describeSlip(name: string): string[] {
  const meant = !NAMES.includes(name.replace('_', '-')) && NAMES.find((each) => isNearly(name, each));
  return meant ? [`In this page’s address, “${name}” is left out. Did you mean ${meant}?`] : [];
}

/** The values are anybody's text. They only ever become the values of fields. */
export function readAddress(search: string, names: readonly string[]): Address {
  const query = new URLSearchParams(withPlainAmpersands(search));
  const faults = [...new Set(query.keys())].flatMap(describeSlip);
  const wanted = query.get('want');
  const want = namesOf(PRESETS).find((name) => name === wanted) ?? 'latest';
  if (wanted && wanted !== want) faults.push(describeFault('want', wanted, `one of ${namesOf(PRESETS).join(', ')}`));
  const choices = startingFrom(want, query.getAll('feed').join(' ') || usualFeedFor(want, names));
  const given: Field[] = [];
  for (const field of FIELDS) {
    const [first, ...others] = valuesOf(query, field);
    if (first === undefined) continue;
    const { value, expected } = parse(field, first);
    if (expected) faults.push(describeFault(field, [first, ...others].join('”, “'), expected));
    if (value === undefined) continue;
    if (others.length > 0)
      faults.push(`This page takes one ${field}: “${first}” is kept, and “${others.join('”, “')}” left out.`);
    choices[field] = value;
    if (value) given.push(field);
  }
  return { want, choices, given, faults };
}

/** Holds only what differs from the preset. */
export function addressOf({ want, choices }: Setup): string {
  const start = { ...startingFrom(want, choices.feed), feed: '' };
  const changed = FIELDS.filter((field) => choices[field] !== start[field]).map((field) => [field, choices[field]]);
  return `?${new URLSearchParams([['want', want], ...changed])}`;
}
