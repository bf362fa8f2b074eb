import type { Prose } from '../draft.ts';
import type { Excerpt, Line } from '../html/excerpt.ts';
import { LIMITS } from '../limits.ts';
import { PLACEHOLDERS, PREFIXES } from '../platforms.ts';
import { excerptOf } from '../prose.ts';
import { toLine } from '../text.ts';
import { withoutFooter, withoutHeader, withoutSubmission } from './edges.ts';
import { withoutShortcodes } from './shortcodes.ts';
import type { Subject } from './subject.ts';
import { countWords, endOfRepeat, hasWords, isOneOf } from './words.ts';

/** How much of a text is read for its first words: a page builder's tags may come first, by the thousand. */
const LONGER_READINGS = [8, 64].map((times) => times * LIMITS.summary);
const MOST_WORDS_IN_LABEL = 8;

/** What a text says beyond the rest of the card, or ''. `excerpt` is its beginning, if that has been read already. */
export function summarise(prose: Prose, subject: Subject, excerpt = excerptOf(prose, LIMITS.summary)): string {
  let reading = excerpt;
  let summary = toLine(wordsOf(reading, subject), LIMITS.summary);
  for (const length of LONGER_READINGS) {
    if (!reading.isCut || fillsSummary(summary)) break;
    reading = excerptOf(prose, length);
    summary = toLine(wordsOf(reading, subject), LIMITS.summary);
  }
  if (PLACEHOLDERS.some(([, text, guid]) => summary === text && subject.guid.startsWith(guid))) return '';
  return subject.title && saysNothing(summary, subject) ? '' : summary.replace(' ·…', '…');
}

const fillsSummary = (line: string): boolean => line.endsWith('…') && line.length > LIMITS.summary - LIMITS.word;

function wordsOf({ lines, aside, isCut }: Excerpt, subject: Subject): string {
  const text = withoutSubmission(lines, subject);
  const body = isCut ? text : withoutFooter(text, subject);
  // An untitled post has nothing but its text.
  if (!subject.title) return withoutShortcodes(body.length > 0 ? body : lines) || aside;
  const own = withoutHeader(body, subject);
  return (isLabel(own) ? '' : withoutPrefix(withoutShortcodes(own))) || aside;
}

const withoutPrefix = (text: string): string => PREFIXES.reduce((rest, [, words]) => rest.replace(words, ''), text);

/** One link with a few words, as "Comments" or "View on Instagram". */
function isLabel(lines: Line[]): boolean {
  const line = lines[0];
  const link = line?.links[0];
  if (!line || !link || lines.length > 1 || line.links.length > 1) return false;
  if (hasWords(line.text.slice(0, link.start)) || hasWords(line.text.slice(link.end))) return false;
  return countWords(line.text) <= MOST_WORDS_IN_LABEL && !/[^.]\.$/.test(line.text);
}

/** A mark of omission, an address, or the title again: whole or cut short, with or without the source's name. */
function saysNothing(summary: string, { title, siteNames }: Subject): boolean {
  if (summary === title || /^(?:[\s[\]().…-]*|https?:\/\/\S+)$/.test(summary)) return true;
  if (summary.length > title.length + LIMITS.name) return false;
  for (const name of siteNames) {
    const end = endOfRepeat(summary, name);
    if (end >= 0 && isOneOf(summary.slice(end), [title])) return true;
  }
  const end = endOfRepeat(title, summary);
  if (end < 0) return false;
  const rest = title.slice(end);
  return !hasWords(rest) || /(?:…|\.\.\.)\]?$/.test(summary) || /^\W?\s[|–—-]\s/.test(rest);
}
