import { Refusal } from '../common/refusal.ts';
import { lettersOf } from '../common/typing.ts';
import type { FeedRequest } from '../news/service.ts';
import {
  API_ONLY,
  ARRANGEMENT,
  FILTERS,
  type Group,
  LOOKS,
  type Option,
  REQUEST,
  type Values,
  wordsIn,
} from '../options.ts';
import type { Selection } from '../selection/select.ts';

export const PARAMETERS = { ...REQUEST, ...API_ONLY, ...FILTERS, ...ARRANGEMENT };
const CHECKS = { refresh: API_ONLY.refresh, recheck: API_ONLY.recheck };

/** These go into a style sheet, where escaping does not help, so nothing but a colour or a length passes. */
export const CSS_PATTERNS = {
  colour: /^#?([\da-fA-F]{3}|[\da-fA-F]{6})$/,
  length: /^\d{1,4}(\.\d{1,4})?(px|em|rem|vh|dvh|%)?$/,
};

/** The name that a row has in a query. Only the API's own parameters are spelt with `_`. */
export const spellParameter = (name: string): string => (name in PARAMETERS ? name.replaceAll('-', '_') : name);

/** The parameters whose values add up, with what joins them. No tag has a line end in it. */
const JOINED: Record<string, Option & { joiner: string }> = {
  feed: { ...REQUEST.feed, joiner: ' ' },
  q: { ...FILTERS.q, joiner: ' ' },
  exclude: { ...FILTERS.exclude, joiner: ' ' },
  show: { ...LOOKS.show, joiner: ' ' },
  tag: { ...FILTERS.tag, joiner: '\n' },
};

/** A parameter's value, however its name is spelt and however often it is given. */
export const givenIn = (query: URLSearchParams, name: string): string | undefined => chooseValue(query, name).value;

/** Of values that cannot be combined, the first applies. One under `name` itself comes before other spellings. */
export function chooseValue(query: URLSearchParams, name: string): { value?: string; dropsOthers?: true } {
  const letters = lettersOf(name);
  const all = [...query].filter(([key]) => lettersOf(key) === letters).map(([, value]) => value);
  const values = [...new Set(all.filter(Boolean))];
  if (values.length < 2) return { value: values[0] ?? all[0] };
  if (name === 'network' && values.includes('ask')) return { value: 'ask' };
  const option = JOINED[name];
  if (option) {
    const value = values.join(option.joiner);
    if (!findTextError(name, value.trim(), option)) return { value };
  }
  return { value: query.get(name) ?? values[0], dropsOthers: true };
}

export function readFeedRequest(query: URLSearchParams): FeedRequest {
  const { network, refresh, recheck } = readOptions(query, { network: REQUEST.network, ...CHECKS });
  const feeds = query.getAll('feed').filter((feed) => feed.trim());
  return { feeds, network, refresh: refresh === '1', recheck: recheck === '1' };
}

/** Whatever is no part of the feed request chooses the page. */
export function readSelection(query: URLSearchParams): Selection {
  const { feed, network, refresh, recheck, content, ...selection } = readOptions(query, PARAMETERS);
  return { ...selection, form: content === 'none' ? 'brief' : 'whole' };
}

/** Refuses a value that its row does not allow. */
export function readOptions<Rows extends Group>(query: URLSearchParams, rows: Rows): Values<Rows> {
  const entries = Object.entries(rows).map(([name, option]) => [name, readOption(query, spellParameter(name), option)]);
  return Object.fromEntries(entries);
}

function readOption(query: URLSearchParams, name: string, option: Option): string | number | undefined {
  const { values, min, max, words, css } = option;
  if (values) return readChoice(query, name, values) ?? values[0];
  if (min !== undefined) return readInteger(query, name, min, max) ?? option.default;
  const text = givenIn(query, name)?.trim();
  // An empty list of words means none of them.
  if (!text) return words ? text : undefined;
  const error = findTextError(name, text, option);
  if (error) throw new Refusal('bad-request', error);
  if (css) return css === 'colour' ? readColour(name, text) : readLength(name, text);
  return text;
}

function findTextError(name: string, text: string, { maxLength = Infinity, words }: Option): string | undefined {
  if (text.length > maxLength) return `${name} can have ${maxLength} characters at most.`;
  if (words && wordsIn(text).some((word) => !words.includes(word))) {
    return `${name} must be some of: ${words.join(', ')}.`;
  }
  return undefined;
}

/** The request's own URL, from another offset. Whoever follows it should not force a check, so those parameters go. */
export function addressFrom(url: string, offset: number): string {
  const address = new URL(url);
  const kept = address.search
    .slice(1)
    .split('&')
    .filter((pair) => {
      const [name] = new URLSearchParams(pair).keys();
      return name !== undefined && !['offset', ...Object.keys(CHECKS)].includes(lettersOf(name));
    });
  address.search = (offset > 0 ? [...kept, `offset=${offset}`] : kept).join('&');
  return address.href;
}

export function readChoice<const Choice extends string>(
  query: URLSearchParams,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const value = givenIn(query, name);
  const choice = choices.find((each) => each === value);
  if (value && !choice) throw new Refusal('bad-request', `${name} must be one of: ${choices.join(', ')}.`);
  return choice;
}

export function readInteger(query: URLSearchParams, name: string, least: number, most?: number): number | undefined {
  const value = givenIn(query, name);
  if (!value) return undefined;
  const number = /^\d{1,15}$/.test(value) ? Number(value) : Number.NaN;
  if (number >= least && number <= (most ?? number)) return number;
  throw new Refusal('bad-request', `${name} must be a whole number, ${least} ${most ? `to ${most}` : 'or more'}.`);
}

function readColour(name: string, text: string): string {
  const digits = CSS_PATTERNS.colour.exec(text)?.[1];
  if (digits) return `#${digits}`;
  throw new Refusal('bad-request', `${name} must be a colour in hexadecimal, such as b4232c.`);
}

function readLength(name: string, text: string): string {
  if (CSS_PATTERNS.length.test(text)) return /\d$/.test(text) ? `${text}px` : text;
  throw new Refusal('bad-request', `${name} must be a length, such as 16, 16px or 2em.`);
}
