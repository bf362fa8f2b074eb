import { XMLParser } from 'fast-xml-parser';
import type { Link } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import { withoutControls } from '../text.ts';
import { textOf } from './content.ts';
import type { Decode } from './entities.ts';
import type { Namespaces } from './namespaces.ts';
import { repairElement } from './repair.ts';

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
  const [node = {}] = parser.parse(repairElement(source)) as ParsedNode[];
  return new Element(node, outer);
}

/** An element under its usual name, whatever prefix the document gave it. */
export class Element {
  readonly name: string;
  readonly scope: Scope;
  readonly children: Element[] = [];
  /** A field's content as written: with its references, CDATA sections and any markup. */
  readonly source: string = '';
  readonly #attributes: Attributes;

  constructor(node: ParsedNode, outer: Scope) {
    const [written = ''] = Object.keys(node);
    this.#attributes = (node[':@'] as Attributes | undefined) ?? NO_ATTRIBUTES;
    this.scope = this.#attributes === NO_ATTRIBUTES ? outer : scopeWithin(this.#attributes, outer);
    this.name = this.scope.namespaces.usualName(written);
    for (const child of (node[written] as ParsedNode[] | undefined) ?? []) {
      if (typeof child['#text'] === 'string') this.source += child['#text'];
      else this.children.push(new Element(child, this.scope));
    }
  }

  /** Trimmed, and undefined when empty. */
  get text(): string | undefined {
    return withoutControls(textOf(this.source.slice(0, LIMITS.body), this.scope.decode)).trim() || undefined;
  }

  /** By its local name, since publishers add and drop the prefixes of attributes freely. */
  attribute(name: string): string | undefined {
    let value = this.#attributes[name];
    if (value === undefined) {
      for (const written in this.#attributes) {
        if (written.endsWith(`:${name}`) && !written.startsWith('xmlns')) value ??= this.#attributes[written];
      }
    }
    return (value && withoutControls(this.scope.decode(value)).trim()) || undefined;
  }

  all(name: string): Element[] {
    return this.children.filter((child) => child.name === name);
  }

  /** The first value that `read` finds in a child, trying the names in order. */
  find<Value>(names: readonly string[], read: (child: Element) => Value | undefined): Value | undefined {
    for (const name of names) {
      for (const child of this.children) {
        const value = child.name === name ? read(child) : undefined;
        if (value !== undefined) return value;
      }
    }
    return undefined;
  }

  textOf(...names: string[]): string | undefined {
    return this.find(names, (child) => child.text);
  }

  /** None or one, to be spread into a list of candidates. */
  link(href: string | undefined): Link[] {
    return href ? [{ href, bases: this.scope.bases }] : [];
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
