// The lines before and after a post's own words.
import type { Line } from '../html/excerpt.ts';
import {
  CLOSING_LINES,
  DRUPAL_BYLINE,
  DRUPAL_GUEST,
  type FixedLine,
  FULL_COVERAGE,
  NOTICES,
  OPENING_LINES,
  TALLY,
} from '../platforms.ts';
import { isByline, isDateAlone, isEmptiedByline, isSubmitter, isTimeOfPost, LONGEST_BYLINE } from './bylines.ts';
import { cutAt, endsInFullStop, labelOf, unlinkedText } from './lines.ts';
import { beforePointer, isCreditLine } from './pointers.ts';
import type { Subject } from './subject.ts';
import { countWords, endOfRepeat, hasWords, isOneOf } from './words.ts';

const MOST_EDGE_LINES = 8;
const MOST_WORDS_IN_SOURCE = 8;
const AFTER_TITLE = /^(?:[.!?]?\s+[|–—-]\s|[.!?]\s|[。！？])\s*(?=[\p{Lu}\p{Lo}“"„«])/u;

export function withoutFooter(all: Line[], subject: Subject): Line[] {
  let lines = all;
  for (let at = all.length - 1; at >= Math.max(0, all.length - MOST_EDGE_LINES); at--) {
    const line = lines[at];
    // Counts and rules go only with a pointer beside them.
    if (!line || TALLY.test(line.text)) continue;
    const followsOn = lines !== all && at === lines.length - 1;
    const goesWhole =
      isFixedLine(line, CLOSING_LINES) ||
      isEmptiedByline(line.text, subject) ||
      (followsOn && (/^[-–—_*=~\s]+$/.test(line.text) || isSubmitter(line, subject)));
    const rest = goesWhole ? { ...line, text: '' } : (beforeNotice(line) ?? beforePointer(line, subject));
    if (!rest) break;
    lines = lines.slice(0, at);
    if (!/[^\s\p{P}]/u.test(rest.text) || isSubmitter(rest, subject)) continue;
    // A theme's "Read more" may stand before a plugin's credit.
    return [...lines, beforePointer(rest, subject) ?? rest];
  }
  return lines;
}

function beforeNotice(line: Line): Line | undefined {
  for (const [, words] of NOTICES) {
    const start = line.text.search(words);
    if (start >= 0) return cutAt(line, start);
  }
  return undefined;
}

function isFixedLine({ text, links }: Line, rows: FixedLine[]): boolean {
  if (text.length > LONGEST_BYLINE) return false;
  const href = links[0]?.attributes.get('href') ?? '';
  return rows.some(([, words, link]) => (!link || link.test(href)) && words.test(text));
}

/** Without the lines with which a link aggregator opens: who submitted it, its score, and the address that it shares. */
export function withoutSubmission(lines: Line[], subject: Subject): Line[] {
  const [first, second, third] = lines;
  if (!first || !isScore(second, subject) || !isSubmitter(first, subject)) return lines;
  const link = third?.links[0];
  const isAddress = third && link && /^https?:\/\/\S+$/.test(third.text);
  return lines.slice(isAddress && (subject.isEnclosure(link) || subject.isTargetOf(link)) ? 3 : 2);
}

function isScore(line: Line | undefined, subject: Subject): boolean {
  return !!line && /^-?\d+ \S+ \| \d+ \S+$/.test(line.text) && line.links.some((link) => subject.isTargetOf(link));
}

/** Without a leading repeat of the title, the author and the date. */
export function withoutHeader(lines: Line[], subject: Subject): Line[] {
  if (isListOfHeadlines(lines, subject)) return [];
  let start = 0;
  for (let at = 0; at < MOST_EDGE_LINES; at++) {
    const line = lines[at];
    // A list is never beheaded: its first item may be the title or the author, as one among others.
    // Nor is code or verse.
    if (!line || lines[at + 1]?.isNextItem || lines[at + 1]?.continuesPre) break;
    const end = endOfRepeat(line.text, subject.title);
    if (end >= 0) {
      const rest = line.text.slice(end);
      if (!hasWords(rest) || isNameOfSite(rest, subject) || isByline(rest, subject) || isDateAlone(rest, subject))
        start = at + 1;
      else return at === start ? [withoutTitle(line, end, subject), ...lines.slice(at + 1)] : lines;
    } else if (isByline(line.text, subject) || isFromPlatform(line, subject)) start = at + 1;
    // A date alone may be an event's, so it goes only with the title or the author.
    else if (!isDateAlone(line.text, subject)) break;
    else if (start > 0) start = at + 1;
  }
  return start === 0 ? lines : lines.slice(start);
}

const isNameOfSite = (text: string, subject: Subject): boolean =>
  text.length < LONGEST_BYLINE && isOneOf(text, [...subject.siteNames, ...subject.hosts]);

function isFromPlatform(line: Line, subject: Subject): boolean {
  if (line.links.length === 0 || line.text.length > 3 * LONGEST_BYLINE) return false;
  return isFixedLine(line, OPENING_LINES) || isScore(line, subject) || isCreditLine(line, subject);
}

/** Where the title runs into the text, it goes only if punctuation or a byline shows that it is no part of a sentence. */
function withoutTitle(line: Line, end: number, subject: Subject): Line {
  const from = (position: number): Line => ({ ...line, text: line.text.slice(position), links: [] });
  const rest = line.text.slice(end, end + LONGEST_BYLINE);
  const [byline, name = '', date = ''] = DRUPAL_BYLINE.exec(rest) ?? [];
  const isAuthor = DRUPAL_GUEST.test(name) || subject.authors.some((author) => endOfRepeat(name, author) >= 0);
  if (byline && isAuthor && isTimeOfPost(date, subject)) return from(end + byline.length);

  const stop = AFTER_TITLE.exec(rest)?.[0] ?? '';
  const endsInAbbreviation = rest.startsWith('.') && /(?:^|[\s.])\p{Lu}\p{Ll}?$/u.test(subject.title);
  return stop && !endsInAbbreviation && countWords(subject.title) > 1 ? from(end + stop.length) : line;
}

function withoutCoverageLink(line: Line): Line {
  const last = line.links[1];
  const isClosing = last?.end === line.text.length && FULL_COVERAGE.test(last.attributes.get('href') ?? '');
  return isClosing ? cutAt(line, last.start) : line;
}

/** A news aggregator lists the post's headline and its source, and then those of others. */
function isListOfHeadlines(lines: Line[], subject: Subject): boolean {
  const { title } = subject;
  const first = lines[0] && withoutCoverageLink(lines[0]);
  const link = first?.links[0];
  if (!first || link?.start !== 0 || link.end === first.text.length) return false;
  if (endOfRepeat(title, labelOf(first, link)) < 0 || !isNameOfSite(unlinkedText(first), subject)) return false;
  return (
    isOneOf(first.text, [title]) &&
    lines.every(
      (line) =>
        line.links[0]?.start === 0 &&
        !endsInFullStop(line.text) &&
        countWords(unlinkedText(line)) <= MOST_WORDS_IN_SOURCE,
    )
  );
}
