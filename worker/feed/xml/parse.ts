import { type MatcherView, XMLParser } from 'fast-xml-parser';
import { type Attributes, Element, type Scope } from './element.ts';
import { repairElement } from './repair.ts';

interface Reading {
  outer: Scope;
  contents: string[];
  /** How many elements have been read. */
  count: number;
  /** The last one, and those around it. */
  path: Element[];
}

/** Set only while `parse` runs, which is synchronous. A parser for each post would cost more than the post. */
let reading: Reading | undefined;

const ignore = (): void => {};

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  trimValues: false,
  jPath: false,
  // References are decoded when a value is read. Left to itself, the parser builds a decoder for every post.
  processEntities: false,
  entityDecoder: {
    decode: (text) => text,
    reset: ignore,
    addInputEntities: ignore,
    setExternalEntities: ignore,
    setXmlVersion: ignore,
  },
  // Takes each element as it is parsed, which saves building the parser's own tree only to convert it.
  updateTag(name, place, attributes) {
    if (reading) add(reading, name, attributes as Attributes, (place as MatcherView).getDepth() - 1);
    return false;
  },
});

function add(to: Reading, name: string, attributes: Attributes, depth: number): void {
  const parent = depth > 0 ? to.path[depth - 1] : undefined;
  const element = new Element(name, attributes, to.contents[to.count++] ?? '', parent?.scope ?? to.outer);
  parent?.children.push(element);
  to.path[depth] = element;
}

export function parseElement(source: string, outer: Scope): Element {
  const { xml, contents } = repairElement(source);
  reading = { outer, contents, count: 0, path: [] };
  try {
    parser.parse(xml);
    return reading.path[0] ?? new Element('', {}, '', outer);
  } finally {
    reading = undefined;
  }
}
