// Habits of particular sites that a post shows by itself, in whatever format it came.
import type { DraftPost } from './draft.ts';
import { LIMITS } from './limits.ts';
import { REDIRECTS } from './platforms.ts';
import { readPixelfed } from './social/pixelfed.ts';
import { readGoToSocial } from './social/warnings.ts';

export const withConventions = (draft: DraftPost): DraftPost => withoutRedirect(readPixelfed(readGoToSocial(draft)));

/** Puts the address behind a click counter first. A post without a guid is still named by the counter's. */
function withoutRedirect(draft: DraftPost): DraftPost {
  const href = draft.links[0]?.href ?? '';
  const row = href.length <= LIMITS.url && REDIRECTS.find(([, pattern]) => pattern.test(href));
  if (!row) return draft;
  const counter = URL.parse(href.replaceAll('&amp;', '&'));
  // The target may have a plus sign of its own.
  const query = new URLSearchParams(counter?.search.replaceAll('+', '%2B'));
  const target = row[2].map((name) => query.get(name) ?? '').find((value) => /^https?:\/\//.test(value));
  return target ? { ...draft, guid: draft.guid ?? counter?.href, links: [{ href: target }, ...draft.links] } : draft;
}
