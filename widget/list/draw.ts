// What is drawn stands between two comments. So a copy of the page's DOM, such as Turbo's snapshot, can be redrawn.
import type { Row } from './fields.ts';
import { copiesFor, create, itemFor } from './markup.ts';

const MARK = 'feed-list';

/** What stood in an element without a template, while its posts do. */
const setAside = new WeakMap<Element, Node[]>();

const marked = (...nodes: Node[]): Node[] => [new Comment(MARK), ...nodes, new Comment(MARK)];

function hideFallback(host: Element, isHidden: boolean): void {
  // `hidden` would lose to any rule of the theme's that sets `display`.
  for (const { style } of host.querySelectorAll<HTMLElement>('[data-fallback]')) style.display = isHidden ? 'none' : '';
}

/** Gives the element back its own content, and its template's place. */
function clear(host: Element): void {
  // A box that only holds the room goes with the first answer, whatever that is.
  host.querySelector('[slot=room]')?.remove();
  const comments = document.createNodeIterator(host, NodeFilter.SHOW_COMMENT, (node) => +(node.nodeValue === MARK));
  const [first, last] = [comments.nextNode(), comments.nextNode()];
  if (!first || !last) return;
  const drawn = new Range();
  drawn.setStartBefore(first);
  drawn.setEndAfter(last);
  drawn.deleteContents();
  const template = host.querySelector(':scope>template');
  if (template) drawn.insertNode(template);
  host.append(...(setAside.get(host) ?? []));
  setAside.delete(host);
  hideFallback(host, false);
}

export function drawPosts(host: Element, rows: Row[]): void {
  clear(host);
  const template = host.querySelector('template');
  if (template) {
    template.before(...marked(...copiesFor(template, rows)));
    // Among its copies, it would spoil the theme's `:last-child`.
    host.append(template);
    hideFallback(host, true);
  } else {
    setAside.set(host, [...host.childNodes]);
    host.replaceChildren(...marked(create('ul', ...rows.map(itemFor))));
  }
}

/** Says why there are no posts, unless the owner has put something there for that case. */
export function drawReason(host: Element, sentence: string): void {
  clear(host);
  if (host.textContent?.trim() || host.querySelector('img,svg')) return;
  const reason = marked(create('p', sentence));
  // Beside a template, the marks also keep its place.
  const template = host.querySelector(':scope>template');
  if (template) template.before(...reason);
  else host.prepend(...reason);
}
