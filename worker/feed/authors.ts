import type { Author } from '../contract.ts';
import type { Addresses } from './addresses.ts';
import type { DraftAuthor } from './draft.ts';
import { LIMITS } from './limits.ts';
import { MEMBER_PAGE } from './platforms.ts';
import { toTitle } from './prose.ts';
import { toLine, withoutEmpty } from './text.ts';

export function toAuthors(drafts: DraftAuthor[], addresses: Addresses): Author[] {
  if (drafts.length === 0) return [];
  const authors = new Map<string, Author>();
  for (const draft of drafts) {
    const [page, member] = MEMBER_PAGE.exec(draft.name ?? '') ?? [];
    const name = draft.name && toPersonName(member ?? draft.name);
    const url = addresses.resolve(draft.url ?? (page ? { href: page } : undefined));
    const key = name || url;
    if (key && !authors.has(key))
      authors.set(key, withoutEmpty({ name, url, avatar: addresses.resolve(draft.avatar) }));
    if (authors.size === LIMITS.authors) break;
  }
  return [...authors.values()];
}

/** RSS writes "address (Name)", and mail software "Name <address>". */
function toPersonName(value: string): string {
  const text = toTitle({ type: 'unknown', value });
  const named =
    text.includes('@') && (/^[^\s@]+@[^\s(]+ ?\((.+)\)$/.exec(text) ?? /^([^<(]+)[<(][^\s@]+@\S+[>)]$/.exec(text));
  return toLine(named ? (named[1] ?? '').trim().replace(/^"(.*)"$/, '$1') : text, LIMITS.name);
}
