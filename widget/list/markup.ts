// From posts to nodes. Nothing here parses HTML, so no Trusted Types policy is needed.
import { nameOf } from '../../worker/common/post-text.ts';
import { chooseTarget, webUrl } from '../view/urls.ts';
import type { Fields, Row } from './fields.ts';
import { checkTemplate, logError } from './mistakes.ts';

/** Where each attribute may put a value. None reaches a script, a style or a frame. A link follows what it holds. */
const PLACES = { text: ':not(script,style,iframe,object,embed)', src: 'img', href: 'a' };

const UNTITLED = 'Untitled';

export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** What the owner wrote has the last word. */
function suggest(element: Element, name: string, value: string): void {
  if (!element.hasAttribute(name)) element.setAttribute(name, value);
}

function put(element: Element, kind: string, value: string, { fields, time, dir, target }: Row): void {
  if (kind === 'text') {
    element.textContent = value;
    if (element.matches('time')) suggest(element, 'datetime', time);
    else suggest(element, 'dir', value === fields.title || value === fields.summary ? dir : 'auto');
    return;
  }
  suggest(element, 'referrerpolicy', 'no-referrer');
  if (kind === 'src') {
    suggest(element, 'loading', 'lazy');
    // A dead picture is left out as a missing one is, unless the owner has a plan for it.
    if (!element.hasAttribute('onerror')) element.addEventListener('error', () => element.remove());
  } else suggest(element, 'target', target ?? chooseTarget(new URL(value)));
  // The address comes last, or the browser would start to load before it knew how.
  element.setAttribute(kind, value);
}

/** The first of the named fields that the post has, and that suits the attribute. */
function firstValue(names: string[], kind: string, fields: Fields): string | undefined {
  const suits = (value?: string): unknown =>
    kind === 'text' ? value : webUrl(value) && (kind === 'href' || value === fields.image);
  return names.map((name) => fields[name as keyof Fields]).find(suits);
}

/** What stands in for a missing title. Beside the post's words it needs nothing, unless it holds the link. */
function findName(element: Element, fields: Fields, showsSummary: boolean): string | undefined {
  if (showsSummary && fields.summary && !element.closest('[data-href]')) return;
  return nameOf(fields, fields.source, showsSummary) || UNTITLED;
}

function copyFor(template: HTMLTemplateElement, row: Row): DocumentFragment {
  const copy = document.importNode(template.content, true);
  const summaries = [...copy.querySelectorAll('[data-text~=summary]')];
  const filled: Element[] = [];
  for (const [kind, place] of Object.entries(PLACES)) {
    const attribute = `data-${kind}`;
    for (const element of copy.querySelectorAll(`[${attribute}]`)) {
      const names: string[] = element.getAttribute(attribute)?.match(/\S+/g) ?? [];
      const isSound = element.matches(place) && names.every((name) => Object.hasOwn(row.fields, name));
      if (!isSound) logError(`<${element.localName}> cannot take ${attribute}="${names.join(' ')}".`);
      const isTitle = kind === 'text' && names.includes('title');
      const showsSummary = summaries.some((other) => other !== element);
      const value =
        isSound && (firstValue(names, kind, row.fields) || (isTitle && findName(element, row.fields, showsSummary)));
      // A theme's lazy loader would take the field's name for an address.
      element.removeAttribute(attribute);
      if (value) {
        put(element, kind, value, row);
        filled.push(element);
      } else if (isSound && kind === 'href' && filled.some((each) => element.contains(each))) {
        // A link with no address stays as text.
        element.removeAttribute('href');
      } else element.remove();
    }
  }
  for (const element of copy.children) element.toggleAttribute('data-pinned', row.isPinned);
  return copy;
}

export function copiesFor(template: HTMLTemplateElement, rows: Row[]): DocumentFragment[] {
  const attributes = Object.keys(PLACES).map((kind) => `data-${kind}`);
  checkTemplate(template, attributes, rows[0]?.fields ?? {});
  return rows.map((row) => copyFor(template, row));
}

/** An item of the list that is drawn without a template. */
export function itemFor(row: Row): Element {
  const { url, date, source } = row.fields;
  const link = create('a');
  const item = create('li', link);
  put(link, 'text', nameOf(row.fields, source) || UNTITLED, row);
  if (url) put(link, 'href', url, row);
  if (date) {
    item.append(' ');
    put(item.appendChild(create('time')), 'text', date, row);
  }
  item.toggleAttribute('data-pinned', row.isPinned);
  return item;
}
