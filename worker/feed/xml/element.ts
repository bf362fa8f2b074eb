import type { DayOrder } from '../dates/order.ts';
import type { Link } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import { toWording, withoutControls } from '../text.ts';
import { textOf } from './content.ts';
import type { Decode } from './entities.ts';
import type { Namespaces } from './namespaces.ts';
import { parseChildren, type XmlNode } from './parse.ts';
import { isMarkup } from './repair.ts';
import { localName, TagCursor } from './tags.ts';

/** What an element inherits. */
export interface Scope {
  namespaces: Namespaces;
  bases: readonly string[];
  language?: string;
  decode: Decode;
  dayOrder: DayOrder;
}

/** Elements whose children are fields. Any other is a field itself, whatever markup it holds. */
const CONTAINERS = new Set(['image', 'author', 'group', 'source', 'categories']);
const DEEPEST_CONTAINER = 8;
/** These are RSS's own, and so are their children, even where a template declares Atom's namespace on them. */
const RSS_FRAME = /^(?:rss|channel|item)$/;

/** A post, or the feed's head, with all that is inside it. */
export function toElement(outermost: XmlNode, outer: Scope): Element {
  let left = LIMITS.xmlElements;
  function build(node: XmlNode, scope: Scope, depth: number): Element {
    const isField = depth > 0 && (depth >= DEEPEST_CONTAINER || !isContainer(node, depth));
    const element = new Element(node, isField ? node.source : '', scope);
    if (isField) return element;
    const fields = depth === 0 ? node.fields : parseChildren(node);
    for (const field of fields) if (--left > 0) element.children.push(build(field, element.scope, depth + 1));
    return element;
  }
  return build(outermost, outer, 0);
}

function isContainer({ name, attributes, source }: XmlNode, depth: number): boolean {
  const local = localName(name);
  if (local === 'channel') return depth === 1;
  const isContent = local === 'content';
  if (!isContent && !CONTAINERS.has(local)) return false;
  if (isContent && !attributes.has('url') && local === name) return false;
  const first = new TagCursor(source);
  if (!first.nextTag() || first.kind === 'close' || isMarkup(first.name)) return false;
  // Atom's <content> is a field, while Media RSS's has a url, or children of its own prefix.
  const isOwnChild = first.name.startsWith(name.slice(0, -local.length)) && localName(first.name) !== 'div';
  return !isContent || attributes.has('url') || isOwnChild;
}

/** An element under its usual name, whatever prefix the document gave it. */
export class Element {
  readonly name: string;
  readonly scope: Scope;
  readonly children: Element[] = [];
  /** A field's content as written: with its references, CDATA sections and any markup. */
  readonly source: string;
  readonly #attributes: Map<string, string>;

  constructor(node: XmlNode, source: string, outer: Scope) {
    this.#attributes = node.attributes;
    this.source = source;
    this.scope = scopeWithin(node, outer);
    this.name = this.scope.namespaces.usualName(node.name);
  }

  /** Trimmed, and undefined when empty. */
  get text(): string | undefined {
    return withoutControls(textOf(this.source.slice(0, LIMITS.body), this.scope.decode)).trim() || undefined;
  }

  /** The text, for people to read: with damaged characters mended, which would change an id or an address. */
  get wording(): string | undefined {
    return toWording(textOf(this.source.slice(0, LIMITS.body), this.scope.decode)).trim() || undefined;
  }

  /** By its local name, since publishers add and drop the prefixes of attributes freely. */
  attribute(name: string, clean = withoutControls): string | undefined {
    let value = this.#attributes.get(name);
    for (const [written, other] of this.#attributes) {
      if (value === undefined && localName(written) === name && !written.startsWith('xmlns')) value = other;
    }
    return (value && clean(this.scope.decode(value)).trim()) || undefined;
  }

  all(name: string): Element[] {
    return this.children.filter((child) => child.name === name);
  }

  /** What `read` finds in each child of that name. */
  collect<Value>(name: string, read: (child: Element) => Value | undefined): Value[] {
    const values: Value[] = [];
    for (const child of this.children) {
      const value = child.name === name ? read(child) : undefined;
      if (value !== undefined) values.push(value);
    }
    return values;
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

  link(href: string | undefined): Link | undefined {
    return href ? { href, bases: this.scope.bases } : undefined;
  }
}

function scopeWithin({ name, attributes }: XmlNode, outer: Scope): Scope {
  if (attributes.size === 0) return outer;
  const base = attributes.get('xml:base');
  const declarations =
    attributes.has('xmlns') && RSS_FRAME.test(name) ? new Map(attributes).set('xmlns', '') : attributes;
  return {
    ...outer,
    namespaces: outer.namespaces.within(declarations, outer.decode),
    bases: base ? [...outer.bases, outer.decode(base).trim()] : outer.bases,
    language: attributes.get('xml:lang') ?? outer.language,
  };
}
