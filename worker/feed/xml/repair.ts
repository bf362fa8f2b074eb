import { isHtmlElement } from '../html/elements.ts';
import { LIMITS } from '../limits.ts';
import { localName, TagCursor } from './tags.ts';

/** Elements whose children are fields. Any other is a field itself, whatever markup it holds. */
const CONTAINERS = new Set(['channel', 'image', 'author', 'group', 'source', 'categories', 'tags']);
const DEEPEST_CONTAINER = 8;

const ATTRIBUTE = /([^\s="']+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?/g;
const LONGEST_ATTRIBUTES = 20_000;
/** fast-xml-parser throws on these names. */
const RESERVED = new Set(['__proto__', 'constructor', 'prototype']);

interface Extent {
  contentEnd: number;
  end: number;
}

/**
 * Rewrites one element as well-formed XML: names in lower case, attributes quoted, every tag closed.
 * The source of each field goes into a CDATA section as it stands, to be decoded only if it is asked for.
 */
export function repairElement(source: string): string {
  const cursor = new TagCursor(source);
  const open: string[] = [];
  const ends = new EndFinder(source);
  let xml = '';

  for (let elements = 0; elements < LIMITS.xmlElements && cursor.nextTag(); ) {
    const { name, kind } = cursor;
    if (kind === 'close') {
      const level = open.lastIndexOf(name);
      if (level > 0) xml += closeAll(open.splice(level));
      continue;
    }
    elements++;
    const attributes = repairAttributes(cursor.attributes);
    const safeName = RESERVED.has(name) ? 'reserved' : name;
    if (kind === 'empty') {
      xml += `<${safeName}${attributes}/>`;
    } else if (open.length === 0 || (open.length < DEEPEST_CONTAINER && isContainer(cursor, attributes, ends))) {
      xml += `<${safeName}${attributes}>`;
      open.push(safeName);
    } else {
      const { contentEnd, end } = ends.closed(name, cursor.end) ?? ends.implied(cursor.end);
      const content = source.slice(cursor.end, contentEnd).replaceAll(']]>', ']]]]><![CDATA[>');
      xml += `<${safeName}${attributes}><![CDATA[${content}]]></${safeName}>`;
      cursor.end = end;
    }
  }
  return xml + closeAll(open);
}

function closeAll(names: string[]): string {
  return names.reduce((tags, name) => `</${name}>${tags}`, '');
}

function isContainer({ name, end }: TagCursor, attributes: string, ends: EndFinder): boolean {
  const local = localName(name);
  if (local === 'channel') return true;
  // Atom's <content> is a field, while Media RSS's has a url and may have children.
  if (!CONTAINERS.has(local) && !(local === 'content' && attributes.includes(' url='))) return false;
  return ends.startsWithField(end) && ends.closed(name, end) !== undefined;
}

function repairAttributes(source: string): string {
  if (source === '') return '';
  let attributes = '';
  for (const [, name = '', doubled, single, bare] of source.slice(0, LONGEST_ATTRIBUTES).matchAll(ATTRIBUTE)) {
    const value = doubled ?? (single ?? bare)?.replaceAll('"', '&quot;');
    const lowerName = name.toLowerCase();
    if (value !== undefined && /^[a-z][\w:.-]*$/.test(lowerName) && !RESERVED.has(lowerName)) {
      attributes += ` ${lowerName}="${value}"`;
    }
  }
  return attributes;
}

/** Finds where elements end. */
class EndFinder {
  readonly #source: string;
  /** Where each name is closed for the last time. Indexed after a vain search, so that there is only one. */
  #lastClosed: Map<string, number> | undefined;

  constructor(source: string) {
    this.#source = source;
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
  implied(from: number): Extent {
    const cursor = new TagCursor(this.#source, from);
    while (cursor.nextTag()) {
      if (!isInlineMarkup(cursor.name)) return { contentEnd: cursor.start, end: cursor.start };
    }
    return { contentEnd: this.#source.length, end: this.#source.length };
  }

  startsWithField(from: number): boolean {
    const cursor = new TagCursor(this.#source, from);
    return cursor.nextTag() && cursor.kind !== 'close' && !isInlineMarkup(cursor.name) && !cursor.name.includes('.');
  }
}

const SHARED_WITH_HTML = new Set(['title', 'link', 'summary', 'source', 'image']);

function isInlineMarkup(name: string): boolean {
  return isHtmlElement(name) && !SHARED_WITH_HTML.has(name);
}
