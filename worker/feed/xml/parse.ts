import { type MatcherView, XMLParser } from 'fast-xml-parser';
import { type Attributes, Element, type Scope } from './element.ts';
import { repairElement } from './repair.ts';

export type ParseElement = (source: string, outer: Scope) => Element;

const ignore = (): void => {};

/** Parses elements of one document, each on its own. */
export function elementParser(): ParseElement {
  let scope: Scope;
  let contents: string[] = [];
  let taken = 0;
  /** The element just read, and those around it. */
  const path: Element[] = [];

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
      const depth = (place as MatcherView).getDepth() - 1;
      const parent = depth > 0 ? path[depth - 1] : undefined;
      const element = new Element(name, attributes as Attributes, contents[taken++] ?? '', parent?.scope ?? scope);
      parent?.children.push(element);
      path[depth] = element;
      return false;
    },
  });

  return (source, outer) => {
    const repaired = repairElement(source);
    [scope, contents, taken] = [outer, repaired.contents, 0];
    path.length = 0;
    parser.parse(repaired.xml);
    return path[0] ?? new Element('', {}, '', outer);
  };
}
