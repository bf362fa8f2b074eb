import {
  ARRANGEMENT,
  type AttributeRows,
  FILTERS,
  LOOKS,
  namesOf,
  type SelectionRows,
  usualFields,
  type VARIABLES,
} from '../../worker/options.ts';
import { ATTRIBUTES } from '../list/attributes.ts';

/** The rows that the form leaves out. */
type NotOffered = 'endpoint' | 'texts' | 'text' | 'background' | 'target';

export type Field = Exclude<keyof AttributeRows | keyof typeof VARIABLES, NotOffered>;
/** The form's fields, as they stand. An empty one leaves the matter to the widget. */
export type Choices = Record<Field, string>;

export const SELECTION = { ...FILTERS, ...ARRANGEMENT };
const unfiltered = Object.fromEntries(namesOf(SELECTION).map((name) => [name, ''])) as Record<
  keyof SelectionRows,
  string
>;

/** Their controls are in controls.ts. */
export const BLANK: Choices = {
  feed: '',
  mode: '',
  layout: '',
  frame: '',
  columns: '',
  count: '',
  trigger: '',
  show: shownByDefault(''),
  dates: '',
  limit: '',
  height: '',
  heading: '',
  ...unfiltered,
  open: '',
  theme: '',
  network: '',
  lang: '',
  loading: '',
  every: '',
  accent: '',
  radius: '',
  'font-size': '',
};

export const FIELDS = namesOf(BLANK);

/** What the widget shows in a layout unless `show` says otherwise, in the order of the form's boxes. */
export function shownByDefault(layout: string): string {
  const usual = usualFields(layout || 'list').filter((field) => field !== 'summary' || layout !== 'timeline');
  return LOOKS.show.words.filter((field) => usual.includes(field)).join(' ');
}

/** The fields that `<feed-list>` has an attribute for. */
export const LIST_FIELDS = FIELDS.filter((field) => ATTRIBUTES.some((name) => name === field));

/** Whether a field does anything in a layout. One that does not is neither offered nor written. */
export function appliesTo(layout: string, field: Field): boolean {
  if (field === 'columns') return layout === 'cards';
  if (field === 'count' || field === 'trigger') return layout === 'badge';
  return layout !== 'badge' || (field !== 'height' && field !== 'frame');
}

export interface Setup {
  want: Want;
  choices: Choices;
}

/** Whether the layout, or the owner's own markup, has a use for a field. */
export const isOffered = ({ want, choices }: Setup, field: Field): boolean =>
  want === 'markup' ? LIST_FIELDS.includes(field) : appliesTo(choices.layout, field);

export const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

type Preset = Pick<Choices, 'mode' | 'layout' | 'frame' | 'show' | 'limit' | 'per-feed'>;

function preset({ layout = '', ...chosen }: Partial<Preset>): Preset {
  return { mode: '', layout, frame: 'none', show: shownByDefault(layout), limit: '', 'per-feed': '', ...chosen };
}

/**
 * What an owner may want. Each sets the same few fields, and leaves the others. None has a height, which hides posts.
 * Posts are frameless, as a part of the page; only the reader and the badge, which are small apps, keep their box.
 */
export const PRESETS = {
  latest: preset({ mode: 'plain', show: 'heading date source', limit: '5' }),
  cards: preset({ mode: 'plain', layout: 'cards', limit: '6' }),
  carousel: preset({ mode: 'plain', layout: 'carousel' }),
  blogroll: preset({ mode: 'plain', show: 'heading date source', limit: '300', 'per-feed': '1' }),
  timeline: preset({ mode: 'plain', layout: 'timeline' }),
  podcast: preset({ show: 'heading picture summary date source duration', limit: '5' }),
  videos: preset({ layout: 'cards', show: 'heading picture date source', limit: '6' }),
  badge: preset({ layout: 'badge', frame: '' }),
  reader: preset({ frame: '' }),
  markup: preset({ show: 'date', limit: '5' }),
};

export type Want = keyof typeof PRESETS;

/** Most feeds have no episodes or videos, so these presets start on the demo's, which has them under a tag. */
const DEMO_TAGS: Partial<Record<Want, string>> = { podcast: 'podcast', videos: 'video' };

export const demoTagFor = (want: Want, feed: string): string => (feed === 'demo' && DEMO_TAGS[want]) || '';

/** The feed that is shown until the owner chooses: their first, unless the demo shows the preset better. */
export function usualFeedFor(want: Want, names: readonly string[]): string {
  const own = names.find((name) => name !== 'demo') ?? 'demo';
  return want in DEMO_TAGS && names.includes('demo') ? 'demo' : own;
}

export function startingFrom(want: Want, feed: string): Choices {
  return { ...BLANK, ...PRESETS[want], feed, tag: demoTagFor(want, feed) };
}
