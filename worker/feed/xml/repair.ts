import { isHtmlElement } from '../html/elements.ts';
import { LIMITS } from '../limits.ts';
import { TagCursor } from './tags.ts';

const WELL_FORMED =
  /<\/?[a-z_][\w:.-]*(?:\s+[\w:.-]+=(?:"[^"<]*"|'[^'<]*')){0,200}\s*\/?>|<!\[CDATA\[.*?\]\]>|<!--.*?-->/isy;
/** The library takes some 30 bytes for each character between fields. A repair leaves those out. */
export const LONGEST_UNREPAIRED = 250_000;

const ATTRIBUTE = /([\w:.-]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|(\S*)))?/g;
const MOST_ATTRIBUTES = 200;
/** Far more than any value that is kept, so one that is cut is still too long for an address. */
const LONGEST_VALUE = 100_000;
/** The library throws on these names. */
const RESERVED = new Set(['__proto__', 'constructor', 'prototype']);
/** Elements that HTML has too, but that mean a field here. */
const SHARED_WITH_HTML = new Set(['title', 'link', 'summary', 'source', 'image']);
/** How many times over the text may be searched for end tags, which keeps a repair linear. */
const MOST_PASSES = 16;

export const isMarkup = (name: string): boolean => isHtmlElement(name) && !SHARED_WITH_HTML.has(name);

/** Finds what the library would misread without an error: a stray `<`, or an attribute without its quotes. */
export function needsRepair(xml: string): boolean {
  if (xml.length > LONGEST_UNREPAIRED) return true;
  for (let at = xml.indexOf('<'); at >= 0; at = xml.indexOf('<', WELL_FORMED.lastIndex)) {
    WELL_FORMED.lastIndex = at;
    if (!WELL_FORMED.test(xml)) return true;
  }
  return false;
}

/** An element whose fields are closed and empty, and what each of them held, exactly as written. */
export interface Repair {
  xml: string;
  contents: string[];
}

/** `parent` is the element's name, if `damaged` is only its content. */
export function repairElement(damaged: string, keeps = (_field: string): boolean => true, parent?: string): Repair {
  const cursor = new TagCursor(damaged);
  const contentEnd = endFinder(damaged);
  if (!parent) cursor.nextTag();
  const element = parent ?? cursor.name;
  let xml = startTag(element, parent ? [] : attributesIn(cursor.attributes));
  const contents: string[] = [];
  while (contents.length < LIMITS.xmlElements && xml.length < LIMITS.escapedBody && cursor.nextTag()) {
    const { name, kind, attributes, end: from } = cursor;
    if (kind === 'close') continue;
    if (kind === 'open') cursor.end = contentEnd(name, from);
    if (RESERVED.has(name) || !keeps(name)) continue;
    xml += `${startTag(name, attributesIn(attributes))}</${name}>`;
    contents.push(damaged.slice(from, cursor.end));
  }
  return { xml: `${xml}</${element}>`, contents };
}

/** The values keep their references. */
export function startTag(name: string, attributes: Iterable<[name: string, value: string]>): string {
  let tag = `<${name}`;
  let count = 0;
  for (const [key, value] of attributes) {
    if (++count > MOST_ATTRIBUTES) break;
    if (!RESERVED.has(key)) tag += ` ${key}="${value.slice(0, LONGEST_VALUE).replaceAll('"', '&quot;')}"`;
  }
  return `${tag}>`;
}

function* attributesIn(written: string): Generator<[string, string]> {
  for (const [, name = '', doubled, single, bare] of written.matchAll(ATTRIBUTE)) {
    const value = doubled ?? single ?? bare;
    if (value !== undefined) yield [name, value];
  }
}

/** A field without an end tag runs up to the next tag that is not HTML, and such a channel runs to the end. */
function endFinder(text: string): (name: string, from: number) => number {
  const cursor = new TagCursor(text);
  const neverClosed = new Set<string>();
  let allowance = text.length * MOST_PASSES;

  function seek(from: number, isWanted: () => boolean): number | undefined {
    cursor.end = from;
    while (cursor.nextTag()) if (isWanted()) return cursor.start;
    return undefined;
  }

  return (name, from) => {
    if (allowance > 0 && !neverClosed.has(name)) {
      const end = seek(from, () => cursor.kind === 'close' && cursor.name === name);
      allowance -= (end ?? text.length) - from;
      if (end !== undefined) return end;
      neverClosed.add(name);
    }
    return /(?:^|:)channel$/.test(name) ? text.length : (seek(from, () => !isMarkup(cursor.name)) ?? text.length);
  };
}
