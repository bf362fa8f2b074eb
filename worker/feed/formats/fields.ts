// Readings of fields that RSS and Atom borrow from each other.
import { parseDate } from '../dates/parse.ts';
import type { DraftAuthor, Link, Prose } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import { htmlOf } from '../xml/content.ts';
import type { Element } from '../xml/element.ts';

export const PUBLISHED = ['atom:published', 'atom:issued', 'dc:date', 'dc:issued', 'dc:created', 'atom:created'];
export const MODIFIED = ['atom:updated', 'atom:modified', 'dc:modified'];

export function dateOf(field: Element): number | undefined {
  return parseDate(field.text);
}

/** A field that is text in some feeds and HTML in others. */
export function untypedProse({ source, scope }: Element): Prose | undefined {
  // Escaping can take several times the room of the body that it stands for.
  const value = htmlOf(source.slice(0, LIMITS.body * 2), scope.decode);
  return /\S/.test(value) ? { type: 'unknown', value, bases: scope.bases } : undefined;
}

/** Atom's <author>, RSS's, or a Dublin Core or iTunes one. */
export function authorsOf(parent: Element, names: readonly string[]): DraftAuthor[] {
  for (const name of names) {
    const authors = parent.all(name).flatMap(authorOf);
    if (authors.length > 0) return authors;
  }
  return [];
}

function authorOf(author: Element): DraftAuthor[] {
  const name = author.text ?? author.textOf('atom:name', 'name', 'atom:email');
  const url = author.find(['atom:uri', 'atom:url', 'uri'], (uri) => uri.link(uri.text)[0]);
  return name || url ? [{ name, url }] : [];
}

export function textsOf(parent: Element, name: string): string[] {
  return parent.all(name).flatMap((field) => field.text ?? []);
}

/** An id serves as a link only if it is a web address already. */
export function permalink(id: string | undefined): Link[] {
  return id && /^https?:\/\//i.test(id) ? [{ href: id }] : [];
}
