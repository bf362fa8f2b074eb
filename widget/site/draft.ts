// The form as it stands, and what each edit does to it.
import {
  type Choices,
  demoTagFor,
  type Field,
  isOffered,
  PRESETS,
  type Setup,
  shownByDefault,
  usualFeedFor,
  type Want,
  wordsOf,
} from './choices.ts';
import { CONTROLS, findExpected, normalise, SIMPLE_FIELDS } from './controls.ts';

/** Its choices are as typed, and may be wrong. */
export interface Draft extends Setup {
  names: readonly string[];
  /** The text of the address field. With the ticked names, it makes `choices.feed`. */
  pasted: string;
  /** The fields that the owner has set. */
  given: readonly Field[];
}

/** These say which posts are wanted, so a preset leaves them as the owner has set them. */
const KEPT: readonly Field[] = ['feed', 'limit', 'per-feed'];

export function startDraft({ want, choices }: Setup, names: readonly string[], given: readonly Field[]): Draft {
  const feeds = wordsOf(choices.feed);
  const pasted = feeds.filter((feed) => !names.includes(feed)).join(' ');
  return { want, names, pasted, given, choices: { ...choices, feed: joinFeeds(names, feeds, pasted) } };
}

const joinFeeds = (names: readonly string[], ticked: string[], pasted: string): string =>
  [...new Set([...names.filter((name) => ticked.includes(name)), ...wordsOf(pasted)])].join(' ');

export const tickedIn = ({ names, choices, pasted }: Draft): string[] =>
  wordsOf(choices.feed).filter((feed) => names.includes(feed) && !wordsOf(pasted).includes(feed));

/** The demo's tag comes and goes with its preset and its feed. A tag that the owner typed stays. */
function change(draft: Draft, changes: Partial<Choices>, want = draft.want): Draft {
  const choices = { ...draft.choices, ...changes };
  const [before, now] = [demoTagFor(draft.want, draft.choices.feed), demoTagFor(want, choices.feed)];
  if (before !== now && choices.tag === before) choices.tag = now;
  return { ...draft, want, choices };
}

export function setField(draft: Draft, field: Field, value: string): Draft {
  const others = draft.given.filter((each) => each !== field);
  const changes = { [field]: value, ...(field === 'layout' && { show: shownByDefault(value) }) };
  return { ...change(draft, changes), given: value ? [...others, field] : others };
}

export function setWant(draft: Draft, want: Want): Draft {
  const kept = KEPT.filter((field) => draft.given.includes(field)).map((field) => [field, draft.choices[field]]);
  return change(draft, { ...PRESETS[want], feed: usualFeedFor(want, draft.names), ...Object.fromEntries(kept) }, want);
}

export const setTicked = (draft: Draft, ticked: string[]): Draft =>
  setField(draft, 'feed', joinFeeds(draft.names, ticked, draft.pasted));

/** The first address pasted takes the place of the named feeds; ticking one again merges them. */
export function setPasted(draft: Draft, pasted: string): Draft {
  const [had, has] = [draft.pasted.trim(), pasted.trim()];
  const ticked = has && !had ? [] : tickedIn(draft);
  if (had && !has && ticked.length === 0) ticked.push(usualFeedFor(draft.want, draft.names));
  return setTicked({ ...draft, pasted }, ticked);
}

/** The choices that can be used, and a sentence for each that cannot. */
export function checkDraft(draft: Draft): { setup: Setup; faults: Partial<Record<Field, string>> } {
  const choices = { ...draft.choices };
  const faults: Partial<Record<Field, string>> = {};
  for (const field of SIMPLE_FIELDS) {
    const value = normalise(field, choices[field]);
    const expected = findExpected(field, value);
    choices[field] = expected ? '' : value;
    if (expected && isOffered(draft, field))
      faults[field] = `“${CONTROLS[field].label}” is left out. It must be ${expected}.`;
  }
  return { setup: { want: draft.want, choices }, faults };
}
