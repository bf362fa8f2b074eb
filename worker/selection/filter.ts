import type { Post } from '../contract.ts';
import { FILTERS, type Group, namesOf, type Value, type Values } from '../options.ts';
import type { CatalogueEntry } from '../store/catalogue.ts';
import type { Copy } from '../store/copy.ts';

const DAY_MS = 86_400_000;
// Phones and word processors curl the quotes that people type.
const TERM = /["“”„«»]([^"“”„«»]*)["“”„«»]?|[^\s"“”„«»]+/g;
const LIST_SEPARATOR = /[,;、，；､،؛]/;
const UNSPACED_SCRIPT =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}]/u;

type Rows = typeof FILTERS;
export type Filter = Values<Rows>;

/** A post as a matcher sees it. */
interface Candidate {
  time: number;
  /** The post without its body. The first call parses the copy's posts, which takes milliseconds. */
  brief(): Post;
}

type Test = (post: Candidate) => boolean;

/** One for each row of FILTERS. Words and tags match whatever their letter case and accents. */
const MATCHERS: { [Name in keyof Rows]: (value: Value<Rows[Name]>, now: number) => Test } = {
  q(words) {
    const terms = termsOf(words);
    return (post) => hasAll(post.brief(), terms);
  },
  tag(lines) {
    // A tag may have a comma of its own, so each line also counts whole.
    const names = lines.split('\n').flatMap((line) => [line, ...line.split(LIST_SEPARATOR)]);
    const wanted = names.map((name) => fold(name.trim())).filter(Boolean);
    return (post) => (post.brief().tags ?? []).some((tag) => wanted.includes(fold(tag)));
  },
  exclude(words) {
    const terms = termsOf(words);
    return (post) => !hasAny(post.brief(), terms);
  },
  days: (days, now) => (post) => post.time >= earliestTime(days, now),
};

/** The rows that are given something other than their default, which is to do nothing. */
export function namesInUse<Rows extends Group>(rows: Rows, given: Values<Rows>): (keyof Rows)[] {
  return namesOf(rows).filter((name) => given[name] !== undefined && given[name] !== rows[name]?.values?.[0]);
}

export function isFiltering(filter: Filter): boolean {
  return namesInUse(FILTERS, filter).length > 0;
}

/** The time of the oldest post that `days` keeps. */
export function earliestTime(days: number, now: number): number {
  return now - days * DAY_MS;
}

export function entriesMatching(copy: Copy, filter: Filter, now: number): CatalogueEntry[] {
  const matches = matcherOf(filter, now);
  return copy.catalogue.filter(({ position, time }) => matches({ time, brief: () => copy.briefs[position] as Post }));
}

export function matcherOf(filter: Filter, now: number): Test {
  const testOf = <Name extends keyof Rows>(name: Name): Test => MATCHERS[name](filter[name] as Value<Rows[Name]>, now);
  const tests = namesInUse(FILTERS, filter).map(testOf);
  return (post) => tests.every((test) => test(post));
}

/** A search may give part of a word. */
function hasAll({ title = '', summary = '' }: Post, terms: string[]): boolean {
  const text = `${fold(title)}\n${fold(summary)}`;
  return terms.every((term) => text.includes(term));
}

/** Only whole words exclude a post: "ad" must not drop one about a road. */
function hasAny({ title = '', summary = '', tags = [] }: Post, terms: string[]): boolean {
  const text = [title, summary, ...tags].map(fold).join('\n');
  return terms.some((term) => {
    for (let at = text.indexOf(term); at >= 0; at = text.indexOf(term, at + 1)) {
      if (!isInsideWord(text, at) && !isInsideWord(text, at + term.length)) return true;
    }
    return false;
  });
}

/** In a script that joins its words, one may begin or end anywhere. */
function isInsideWord(text: string, gap: number): boolean {
  return [text.charAt(gap - 1), text.charAt(gap)].every(
    (side) => WORD_CHARACTER.test(side) && !UNSPACED_SCRIPT.test(side),
  );
}

/** Words, between spaces or commas, and phrases in quotes. */
function termsOf(text: string): string[] {
  return [...text.matchAll(TERM)]
    .flatMap(([word, phrase]) => phrase ?? word.split(LIST_SEPARATOR))
    .map((term) => fold(term).trim())
    .filter(Boolean);
}

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'")
    .replace(/\s+/g, ' ')
    .normalize('NFC')
    .toLowerCase();
}
