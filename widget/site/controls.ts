// The fields that have one control each: what they are called, and what they take.
import { namesOf, type Option, REQUEST, type Value, WIDGET, WIDGET_LIMIT } from '../../worker/options.ts';
import { type Field, SELECTION } from './choices.ts';

export type SimpleField = Exclude<Field, 'feed' | 'show' | 'frame'>;

/** Its limits and values come from the table of options, where that has them. */
export interface Control extends Option {
  label: string;
  placeholder?: string;
  /** For a choice: what each value is called. The empty one leaves the matter to the widget. */
  choices?: Record<string, string>;
  /** For text that has a form. */
  format?: { name: string; fits(value: string): boolean };
}

/** Does not compile until each of the row's values has a name. The first, its default, is written as empty. */
function choice<Row extends { values: readonly string[] }>(
  label: string,
  { values }: Row,
  names: Record<Value<Row> & string, string>,
): Control {
  const entries = Object.entries<string>(names).map(([value, name]) => [value === values[0] ? '' : value, name]);
  return { label, values, choices: Object.fromEntries(entries) };
}

const isAcceptedBy =
  (parse: (value: string) => unknown) =>
  (value: string): boolean => {
    try {
      parse(value);
      return true;
    } catch {
      return false;
    }
  };

const COLOUR = { name: 'a colour such as #b4232c', fits: (value: string) => /^#[\da-f]{6}$/i.test(value) };
const SELECTOR = {
  name: 'a CSS selector such as #news',
  fits: isAcceptedBy((value) => new DocumentFragment().querySelector(value)),
};
const LANGUAGE = {
  name: 'a language tag such as ar or pt-BR',
  // A word such as "Arabic" has the form of a tag, and means nothing to a browser.
  fits: (value: string) => /^[a-z]{2,3}\b/i.test(value) && isAcceptedBy(Intl.getCanonicalLocales)(value),
};

export const CONTROLS: Record<SimpleField, Control> = {
  accent: { label: 'Accent colour', format: COLOUR },
  radius: {
    label: 'Corners',
    choices: { '': 'Usual', '0px': 'Square', '6px': 'Soft', '12px': 'Round', '20px': 'Rounder' },
  },
  'font-size': { label: 'Text size', choices: { '14px': 'Small', '': 'Usual', '18px': 'Large' } },
  heading: { label: 'Heading', maxLength: 200, placeholder: "The feed's" },
  limit: { ...REQUEST.limit, label: 'Posts', placeholder: `${WIDGET_LIMIT}` },
  height: { label: 'Height in px', min: 100, max: 9999, placeholder: 'To fit' },
  columns: { ...WIDGET.columns, label: 'Most columns', placeholder: 'To fit' },
  count: choice('It counts', WIDGET.count, { unread: 'Unread', new: 'New posts' }),
  trigger: { label: 'Your own button', format: SELECTOR, placeholder: '#its-id' },
  layout: choice('Layout', WIDGET.layout, {
    list: 'List',
    cards: 'Cards',
    carousel: 'Carousel',
    timeline: 'Timeline',
    badge: 'Badge',
  }),
  mode: choice('Mode', WIDGET.mode, { reader: 'Reader, with marks', plain: 'Plain links' }),
  dates: choice('Dates', WIDGET.dates, { relative: 'How long ago', absolute: 'The day' }),
  theme: choice('Theme', WIDGET.theme, {
    page: "The page's",
    auto: "The reader's system",
    light: 'Light',
    dark: 'Dark',
  }),
  open: choice('A reader opens posts', WIDGET.open, { inline: 'In the widget', link: 'At the publisher' }),
  every: { ...WIDGET.every, label: 'Minutes between updates', placeholder: 'No timer' },
  q: { ...SELECTION.q, label: 'Only with the words', placeholder: 'word "a phrase"' },
  exclude: { ...SELECTION.exclude, label: 'Without the words' },
  tag: { ...SELECTION.tag, label: 'Only with the tag', placeholder: 'one, or another' },
  days: { ...SELECTION.days, label: 'Days old, at most', placeholder: 'Any age' },
  'per-feed': { ...SELECTION['per-feed'], label: 'Most from each feed', placeholder: 'No limit' },
  order: choice('Order', SELECTION.order, { newest: 'Newest first', oldest: 'Oldest first' }),
  lang: { label: 'Language', format: LANGUAGE, placeholder: "The page's" },
  loading: choice('Loading', WIDGET.loading, { eager: 'At once', lazy: 'When scrolled near' }),
  network: choice('Connecting', REQUEST.network, { allow: 'Allowed', ask: 'Ask first' }),
};

export const SIMPLE_FIELDS = namesOf(CONTROLS);

/** Writes a value as its control does, where the widget or `/embed` takes other spellings too. */
export function normalise(field: SimpleField, given: string): string {
  const value = given.trim();
  const { values, max } = CONTROLS[field];
  if (value === values?.[0]) return '';
  if (field === 'lang') return value.replaceAll('_', '-');
  if (field === 'accent') return value.replace(/^(?=[\da-f]{6}$)/i, '#');
  return max && value ? `${Number(value)}` : value;
}

/** What a normalised value would have to be, if it is not. */
export function findExpected(field: SimpleField, value: string): string | undefined {
  const { choices, format, min = 0, max, maxLength = Infinity } = CONTROLS[field];
  if (!value) return;
  if (choices && !Object.hasOwn(choices, value)) return Object.keys(choices).filter(Boolean).join(' or ');
  if (max && !(Number.isInteger(+value) && +value >= min && +value <= max))
    return `a whole number from ${min} to ${max}`;
  if (value.length > maxLength) return `at most ${maxLength} characters`;
  if (format && !format.fits(value)) return format.name;
}
