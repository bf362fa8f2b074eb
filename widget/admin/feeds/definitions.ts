import type { Definition, NameEntry } from '../../../worker/admin/contract.ts';
import { listed } from '../common/words.ts';

type Fields = Pick<NameEntry, 'url' | 'members' | 'title'>;

/** Equal for two spellings of one address. The worker chooses the scheme of one that is typed without. */
function isSameAddress(typed: string, saved: string): boolean {
  const spellings = typed.includes('://') ? [typed] : [`https://${typed}`, `http://${typed}`];
  return typed === saved || spellings.some((url) => URL.canParse(url) && new URL(url).href.split('#')[0] === saved);
}

/** An address that is a saved feed's becomes its name, so that mending the feed mends the collection too. */
export function toMember(typed: string, names: readonly NameEntry[]): string {
  if (names.some(({ name }) => name === typed)) return typed;
  return names.find(({ url }) => url && isSameAddress(typed, url))?.name ?? typed;
}

const listParts = ({ url, members }: Fields): string[] => members ?? [url ?? ''];
const subtract = (some: string[], others: string[]): string[] =>
  some.filter((one) => !others.some((other) => isSameAddress(one, other) || isSameAddress(other, one)));

/** In words, how what is saved differs from the owner's own version. Empty if it does not. */
export function listDifferences(mine: Definition, theirs: Fields): string[] {
  const [own, other] = [listParts(mine), listParts(theirs)];
  const [extra, lacking] = [subtract(other, own), subtract(own, other)];
  const isRetitled = (mine.title?.replace(/\s+/g, ' ') ?? '') !== (theirs.title ?? '');
  return [
    isRetitled && (theirs.title ? `Its title is now “${theirs.title}”.` : 'It now has no title.'),
    extra.length > 0 &&
      (theirs.url ? `Its address is now ${theirs.url}.` : `It has ${listed(extra, 10)}, and yours has not.`),
    lacking.length > 0 && !theirs.url && `It lacks ${listed(lacking, 10)}, which yours has.`,
  ].filter((sentence) => sentence !== false);
}

/** The owner's edit of `base`, made on `theirs` instead. A field that the owner left alone stays as they saved it. */
export function rebase(mine: Definition, base: Fields, theirs: NameEntry): Definition {
  const title = (mine.title ?? '') === (base.title ?? '') ? theirs.title : mine.title;
  if (listDifferences({ ...mine, title: base.title }, base).length > 0) return { ...mine, title };
  const { url = '', members, member_titles } = theirs;
  return members ? { members, member_titles, title } : { url, title };
}

export const toDefinition = ({ url = '', members, title }: Fields): Definition =>
  members ? { members, title } : { url, title };
