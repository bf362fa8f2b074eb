import { type X2jOptions, XMLParser } from 'fast-xml-parser';
import { LIMITS } from '../limits.ts';
import { LONGEST_UNREPAIRED, needsRepair, type Repair, repairElement } from './repair.ts';

/** Names are in lower case. Values and content are as written: references are decoded when they are read. */
export interface XmlNode {
  name: string;
  attributes: Map<string, string>;
  /** A field's content, with its CDATA sections and any markup. */
  source: string;
  fields: XmlNode[];
}

/** With `preserveOrder`, an element is `{ [name]: children, ':@': attributes }`, and text is `{ '#text': text }`. */
type Parsed = Record<string, Parsed[]> & { ':@'?: Record<string, string>; '#text'?: string };

const ignore = (): void => {};

const OPTIONS: X2jOptions = {
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
  // Left to itself, the library builds a decoder for every post, even with entities turned off.
  entityDecoder: {
    decode: (text) => text,
    reset: ignore,
    addInputEntities: ignore,
    setExternalEntities: ignore,
    setXmlVersion: ignore,
  },
};

/** Every field is a stop node, since publishers write markup into any of them: titles, authors, even categories. */
const parser = new XMLParser({ ...OPTIONS, stopNodes: ['*.*'] });
const repairedParser = new XMLParser(OPTIONS);

/** Reads one element, such as a post, and the fields directly inside it. */
export function parseXml(xml: string): XmlNode {
  const [element] = parseIntact(xml) ?? [];
  return element ? toNode(element) : parseRepaired(repairElement(xml));
}

/** Reads the fields inside a field. A long one is not copied, or each level of nesting would hold it once more. */
export function parseChildren({ name, source }: XmlNode): XmlNode[] {
  const isLong = source.length > LONGEST_UNREPAIRED;
  return (isLong ? parseRepaired(repairElement(source, undefined, name)) : parseXml(`<${name}>${source}</${name}>`))
    .fields;
}

/** Reads only some of an element's fields, in a fraction of the time. */
export function parseFields(xml: string, keeps: (field: string) => boolean): XmlNode {
  return parseRepaired(repairElement(xml, keeps));
}

/** The contents go past the library, which would copy them several times over. */
function parseRepaired({ xml, contents }: Repair): XmlNode {
  const node = toNode(repairedParser.parse(xml)[0]);
  node.fields.forEach((field, at) => {
    const content = contents[at] ?? '';
    // XML 1.0, section 2.11. A longer content is a container's, whose fields come here again, or is cut when read.
    field.source = content.length > LIMITS.escapedBody ? content : content.replace(/\r\n?/g, '\n');
  });
  return node;
}

function parseIntact(xml: string): Parsed[] | undefined {
  if (needsRepair(xml)) return undefined;
  try {
    const elements: Parsed[] = parser.parse(xml);
    // A stray end tag closes the element early, and what follows becomes its sibling.
    return elements.length === 1 ? elements : undefined;
  } catch {
    // A field is never closed, or has a name that the library refuses.
    return undefined;
  }
}

function toNode(element: Parsed): XmlNode {
  const [name = ''] = Object.keys(element);
  const node: XmlNode = { name: name.toLowerCase(), attributes: new Map(), source: '', fields: [] };
  for (const [key, value] of Object.entries(element[':@'] ?? {})) node.attributes.set(key.toLowerCase(), value);
  for (const child of element[name] ?? []) {
    if (child['#text'] === undefined) node.fields.push(toNode(child));
    else node.source += child['#text'];
  }
  return node;
}
