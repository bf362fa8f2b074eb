// `_feedwren.warnings`: the parts of a query that were ignored, although they seem meant for us.
import { isNearly, lettersOf } from '../common/typing.ts';
import { chooseValue, PARAMETERS, spellParameter } from './query.ts';

const MAX_WARNINGS = 5;
const MAX_QUOTED_LENGTH = 40;
/** `isNearly` is slow on long names, so only so many are compared, and only short ones. */
const MAX_COMPARED_NAMES = 50;

export function findWarnings(query: URLSearchParams): string[] {
  const known = Object.keys(PARAMETERS).map(spellParameter);
  return [...warnOfRepeats(query, known), ...warnOfTypos(query, known)].slice(0, MAX_WARNINGS);
}

function warnOfRepeats(query: URLSearchParams, known: readonly string[]): string[] {
  return known.flatMap((name) => {
    const { value = '', dropsOthers } = chooseValue(query, name);
    return dropsOthers ? `${name} is given more than once. Only ${quote(value)} is used.` : [];
  });
}

function warnOfTypos(query: URLSearchParams, known: readonly string[]): string[] {
  // `feed` is the only name that is read in just one spelling.
  const isRead = (name: string): boolean =>
    known.some((each) => (each === 'feed' ? name === each : lettersOf(name) === lettersOf(each)));
  const names = [...new Set(query.keys())].slice(0, MAX_COMPARED_NAMES);
  return names.flatMap((name) => {
    if (name.length > MAX_QUOTED_LENGTH || isRead(name)) return [];
    // Too many unrelated names are one letter away from `q`.
    const meant = known.find((each) => each !== 'q' && isNearly(name, each));
    return meant ? `${quote(name)} is not a parameter, and is ignored. Did you mean ${meant}?` : [];
  });
}

function quote(text: string): string {
  const characters = [...text];
  return JSON.stringify(
    characters.length > MAX_QUOTED_LENGTH ? `${characters.slice(0, MAX_QUOTED_LENGTH).join('')}…` : text,
  );
}
