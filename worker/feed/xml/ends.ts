import { isHtmlElement } from '../html/elements.ts';
import { TagCursor } from './tags.ts';

interface Extent {
  contentEnd: number;
  end: number;
}

/** Elements that HTML has too, but that mean a field here. */
const SHARED_WITH_HTML = new Set(['title', 'link', 'summary', 'source', 'image']);
const MOST_PASSES = 16;

const isMarkup = (name: string): boolean => isHtmlElement(name) && !SHARED_WITH_HTML.has(name);

/** Looks ahead for where elements end. */
export class EndFinder {
  readonly #length: number;
  readonly #cursor: TagCursor;
  #neverClosed: Set<string> | undefined;
  /** How much text may still be searched, which keeps the whole linear. */
  #allowance: number;

  constructor(source: string) {
    this.#length = source.length;
    this.#cursor = new TagCursor(source);
    this.#allowance = source.length * MOST_PASSES;
  }

  /** Moves a cursor from a field's start tag to after the field, and returns where its content ends. */
  skipField(cursor: TagCursor): number {
    const { contentEnd, end } = this.closed(cursor.name, cursor.end) ?? this.#implied(cursor.end);
    cursor.end = end;
    return contentEnd;
  }

  closed(name: string, from: number): Extent | undefined {
    if (this.#allowance < 0 || this.#neverClosed?.has(name)) return undefined;
    const isFound = this.#seek(from, (tag) => tag.kind === 'close' && tag.name === name);
    this.#allowance -= (isFound ? this.#cursor.end : this.#length) - from;
    if (isFound) return { contentEnd: this.#cursor.start, end: this.#cursor.end };
    this.#neverClosed ??= new Set();
    this.#neverClosed.add(name);
    return undefined;
  }

  startsWithField(from: number): boolean {
    return this.#seek(from, () => true) && this.#cursor.kind !== 'close' && !isMarkup(this.#cursor.name);
  }

  /** A field without an end tag runs up to the next tag that is not HTML. */
  #implied(from: number): Extent {
    const end = this.#seek(from, (tag) => !isMarkup(tag.name)) ? this.#cursor.start : this.#length;
    return { contentEnd: end, end };
  }

  #seek(from: number, isWanted: (tag: TagCursor) => boolean): boolean {
    this.#cursor.end = from;
    while (this.#cursor.nextTag()) if (isWanted(this.#cursor)) return true;
    return false;
  }
}
