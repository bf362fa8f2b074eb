// Where GoToSocial and Misskey put a content warning.
import type { DraftPost } from '../draft.ts';
import { toDescription } from '../prose.ts';

const GOTOSOCIAL = /^@[\w.-]+@\S+ (?:made a new post|posted 1 attachment|posted \[\d+\] attachments)(?:$|: "(.*))/s;
/** It cuts a title at 128 characters, or bytes. A short one that ends in dots was typed so. */
const SHORTEST_CUT_BYTES = 64;
/** An id, and not a word. */
const NOTE_PAGE = /\/notes\/(?:[a-z]*\d\w*|\w{10,})$/i;
const LONGEST_FIELD = 2000;

const squeezed = (text: string): string => text.slice(0, LONGEST_FIELD).replace(/\s+/g, ' ').trim();

/** Its description quotes the text. Its title is the warning, or else that text again. */
export function readGoToSocial(draft: DraftPost): DraftPost {
  const match = draft.summary?.value.startsWith('@') && GOTOSOCIAL.exec(draft.summary.value);
  if (!match) return draft;
  const text = match[1]?.replace(/"$/, '') ?? '';
  const title = draft.title?.value ?? '';
  return {
    ...draft,
    title: undefined,
    summary: undefined,
    body: draft.body ?? (text ? { type: 'text', value: text } : undefined),
    warning: title === '' || isTextAgain(squeezed(title), squeezed(text)) ? undefined : title,
  };
}

function isTextAgain(title: string, text: string): boolean {
  const start = title.replace(/\ufffd*\.\.\.$/, '');
  const isCut = start !== title && new TextEncoder().encode(start).length >= SHORTEST_CUT_BYTES;
  return isCut ? text.startsWith(start) : text === title;
}

export const isMisskey = (generator: string | undefined): boolean => /^Misskey\b/.test(generator ?? '');

/** Its JSON Feed names no generator. */
export function looksLikeMisskey({ title, links }: DraftPost): boolean {
  return Boolean(title?.value.startsWith('New note by ')) && NOTE_PAGE.test(links[0]?.href ?? '');
}

/** Its description is the warning. */
export function asMisskeyPost(draft: DraftPost): DraftPost {
  const { summary } = draft;
  if (!summary) return draft;
  return { ...draft, summary: undefined, warning: toDescription(summary) || summary.value };
}
