// From posts to nodes. Nothing here parses HTML, so no Trusted Types policy is needed.
import { chooseTarget, webUrl } from '../view/urls.ts';
import type { Fields, Row } from './fields.ts';

/** Where each attribute may put a value. None reaches a script, a style or a frame. */
const PLACES = { text: ':not(script,style,iframe,object,embed)', href: 'a', src: 'img' };

export const logError = (message: string): void => console.error(`feed-list: ${message}`);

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

function put(element: Element, kind: string, value: string, { time, target }: Row): void {
  if (kind === 'text') {
    element.textContent = value;
    if (element.matches('time')) suggest(element, 'datetime', time);
    else suggest(element, 'dir', 'auto');
    return;
  }
  suggest(element, 'referrerpolicy', 'no-referrer');
  if (kind === 'src') suggest(element, 'loading', 'lazy');
  else suggest(element, 'target', target ?? chooseTarget(new URL(value)));
  // The address comes last, or the browser would start to load before it knew how.
  element.setAttribute(kind, value);
}

/** The first of the named fields that the post has, and that suits the attribute. */
function firstValue(names: string[], kind: string, fields: Fields): string | undefined {
  const suits = (value?: string): unknown =>
    kind === 'text' ? value : webUrl(value) && (kind === 'href' || value === fields.image);
  return names.map((name) => fields[name as keyof Fields]).find(suits);
}

export function copyFor(template: HTMLTemplateElement, row: Row): DocumentFragment {
  const copy = document.importNode(template.content, true);
  for (const [kind, place] of Object.entries(PLACES)) {
    const attribute = `data-${kind}`;
    for (const element of copy.querySelectorAll(`[${attribute}]`)) {
      const names = element.getAttribute(attribute)?.match(/\S+/g) ?? [];
      const isSound = element.matches(place) && names.every((name) => Object.hasOwn(row.fields, name));
      if (!isSound) logError(`<${element.localName}> cannot take ${attribute}="${names.join(' ')}".`);
      const value = isSound && firstValue(names, kind, row.fields);
      // A theme's lazy loader would take the field's name for an address.
      element.removeAttribute(attribute);
      if (value) put(element, kind, value, row);
      else element.remove();
    }
  }
  for (const element of copy.children) element.toggleAttribute('data-pinned', row.isPinned);
  return copy;
}

/** An item of the list that is drawn without a template. */
export function itemFor(row: Row): Element {
  const { title, summary, url, date, source = '' } = row.fields;
  const link = create('a');
  const item = create('li', link);
  put(link, 'text', title || summary || url || source, row);
  if (url) put(link, 'href', url, row);
  if (date) {
    item.append(' ');
    put(item.appendChild(create('time')), 'text', date, row);
  }
  item.toggleAttribute('data-pinned', row.isPinned);
  return item;
}
