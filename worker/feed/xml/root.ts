import type { Span } from '../draft.ts';
import { localName, TagCursor } from './tags.ts';

/** The opening tag of a feed's outermost element. */
export interface Root extends Span {
  format: 'rss' | 'atom';
  name: string;
}

/** Looks past whatever precedes the feed, such as a PHP warning, but not into a page that merely shows one. */
export function findRoot(text: string): Root | undefined {
  const cursor = new TagCursor(text);
  let isInPage = /^\s*<!doctype\s+html/i.test(text);
  let previous = '';
  while (cursor.nextTag()) {
    const { name, kind, start, end } = cursor;
    if (name === 'html' || name === 'body') isInPage = kind === 'open';
    // Some templates wrap the whole feed in <html><body>.
    const isWrapped = previous === 'body' && name === 'rss';
    previous = name;
    if (kind === 'close' || (isInPage && !isWrapped)) continue;
    const local = localName(name);
    if (local === 'feed' && isAtom(cursor, text)) return { format: 'atom', name, start, end };
    if (local === 'rss' || local === 'rdf' || name === 'channel') return { format: 'rss', name, start, end };
  }
  return undefined;
}

function isAtom({ attributes, end }: TagCursor, text: string): boolean {
  return /atom/i.test(attributes) || /^\s*</.test(text.slice(end, end + 200));
}
