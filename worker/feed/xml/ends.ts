import { isHtmlElement } from '../html/elements.ts';
import { LIMITS } from '../limits.ts';
import { TagCursor } from './tags.ts';

interface Extent {
  contentEnd: number;
  end: number;
}

/** Finds where elements end. */
export class EndFinder {
  readonly #source: string;
  /** Where each name is closed for the last time. Indexed after a vain search, so that there is only one. */
  #lastClosed: Map<string, number> | undefined;

  constructor(source: string) {
    this.#source = source;
  }

  /** Moves a cursor from a field's start tag to after the field, and returns where its content ends. */
  skipField(cursor: TagCursor): number {
    const { contentEnd, end } = this.closed(cursor.name, cursor.end) ?? this.#implied(cursor.end);
    cursor.end = end;
    return contentEnd;
  }

  closed(name: string, from: number): Extent | undefined {
    if (this.#lastClosed && (this.#lastClosed.get(name) ?? -1) < from) return undefined;
    const cursor = new TagCursor(this.#source, from);
    while (cursor.nextTag()) {
      if (cursor.kind === 'close' && cursor.name === name) return { contentEnd: cursor.start, end: cursor.end };
    }
    this.#lastClosed = new Map();
    for (const all = new TagCursor(this.#source, from); all.nextTag() && this.#lastClosed.size < LIMITS.xmlElements; ) {
      if (all.kind === 'close') this.#lastClosed.set(all.name, all.start);
    }
    return undefined;
  }

  /** A field without an end tag runs up to the next tag that is not HTML. */
  #implied(from: number): Extent {
    const cursor = new TagCursor(this.#source, from);
    while (cursor.nextTag()) {
      if (!isInlineMarkup(cursor.name)) return { contentEnd: cursor.start, end: cursor.start };
    }
    return { contentEnd: this.#source.length, end: this.#source.length };
  }

  startsWithField(from: number): boolean {
    const cursor = new TagCursor(this.#source, from);
    return cursor.nextTag() && cursor.kind !== 'close' && !isInlineMarkup(cursor.name);
  }
}

const SHARED_WITH_HTML = new Set(['title', 'link', 'summary', 'source', 'image']);

function isInlineMarkup(name: string): boolean {
  return isHtmlElement(name) && !SHARED_WITH_HTML.has(name);
}
