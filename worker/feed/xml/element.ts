import { XMLParser } from 'fast-xml-parser';
import type { Link } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import { withoutControls } from '../text.ts';
import { textOf } from './content.ts';
import type { Decode } from './entities.ts';
import type { Namespaces } from './namespaces.ts';
import { repairElement } from './repair.ts';
import { localName } from './tags.ts';
import type { AttributeName, ElementName } from './vocabulary.ts';

/** What an element inherits. */
export interface Scope {
  namespaces: Namespaces;
  bases: readonly string[];
  language?: string;
  decode: Decode;
}

type Attributes = Record<string, string>;
/** fast-xml-parser's ordered form: the element's name holds its children, and ':@' its attributes. */
type ParsedNode = Record<string, unknown>;

const NO_ATTRIBUTES: Attributes = {};

const parser = new XMLParser({
  preserveOrder: true,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  // Values stay the strings that the author wrote; entities.ts decodes the ones that are read.
  parseTagValue: false,
  trimValues: false,
  processEntities: false,
  jPath: false,
});

export function parseElement(source: string, outer: Scope): Element {
  const { xml, contents } = repairElement(source);
  const [node = {}] = parser.parse(xml) as ParsedNode[];
  return new Element(node, outer, contents.reverse());
}

/** An element under its usual name, whatever prefix the document gave it. */
export class Element {
  readonly name: string;
  readonly scope: Scope;
  readonly children: Element[] = [];
  /** A field's content as written: with its references, CDATA sections and any markup. */
  readonly source: string;
  readonly #attributes: Attributes;

  /** Takes its content, and then each descendant's, off the end of `contents`. */
  constructor(node: ParsedNode, outer: Scope, contents: string[]) {
    this.source = contents.pop() ?? '';
    const [written = ''] = Object.keys(node);
    this.#attributes = (node[':@'] as Attributes | undefined) ?? NO_ATTRIBUTES;
    this.scope = this.#attributes === NO_ATTRIBUTES ? outer : scopeWithin(this.#attributes, outer);
    this.name = this.scope.namespaces.usualName(written);
    for (const child of (node[written] as ParsedNode[] | undefined) ?? []) {
      this.children.push(new Element(child, this.scope, contents));
    }
  }

  /** Trimmed, and undefined when empty. */
  get text(): string | undefined {
    return withoutControls(textOf(this.source.slice(0, LIMITS.body), this.scope.decode)).trim() || undefined;
  }

  /** By its local name, since publishers add and drop the prefixes of attributes freely. */
  attribute(name: AttributeName): string | undefined {
    let value = this.#attributes[name];
    if (value === undefined) {
      for (const written in this.#attributes) {
        if (localName(written) === name && !written.startsWith('xmlns')) value ??= this.#attributes[written];
      }
    }
    return (value && withoutControls(this.scope.decode(value)).trim()) || undefined;
  }

  all(name: ElementName): Element[] {
    const found: Element[] = [];
    for (const child of this.children) if (child.name === name) found.push(child);
    return found;
  }

  /** What `read` finds in each child of that name. */
  collect<Value>(name: ElementName, read: (child: Element) => Value | undefined): Value[] {
    const values: Value[] = [];
    for (const child of this.children) {
      const value = child.name === name ? read(child) : undefined;
      if (value !== undefined) values.push(value);
    }
    return values;
  }

  /** The first value that `read` finds in a child, trying the names in order. */
  find<Value>(names: readonly ElementName[], read: (child: Element) => Value | undefined): Value | undefined {
    for (const name of names) {
      for (const child of this.children) {
        const value = child.name === name ? read(child) : undefined;
        if (value !== undefined) return value;
      }
    }
    return undefined;
  }

  textOf(...names: ElementName[]): string | undefined {
    return this.find(names, (child) => child.text);
  }

  link(href: string | undefined): Link | undefined {
    return href ? { href, bases: this.scope.bases } : undefined;
  }
}

function scopeWithin(attributes: Attributes, outer: Scope): Scope {
  const base = attributes['xml:base'];
  return {
    namespaces: outer.namespaces.within(attributes, outer.decode),
    bases: base ? [...outer.bases, outer.decode(base)] : outer.bases,
    language: attributes['xml:lang'] ?? outer.language,
    decode: outer.decode,
  };
}
