// The posts on a stand-in page. They are driven as any host page would: by attributes, variables and methods.
import { WIDGET_LIMIT } from '../../worker/options.ts';
import type { Setup } from './address.ts';
import type { Choices } from './choices.ts';
import { byId, tick, ticked } from './dom.ts';
import { attributesOf, listAttributesOf, type Pairs, templateFor, variablesOf } from './snippets.ts';

const PREFERENCE_KEY = 'feedwren:1:network';
const HOPELESS = ['bad-request', 'unknown-feed', 'host-not-allowed', 'not-a-feed'];

let widget = document.createElement('feed-wren');
let list = document.createElement('feed-list');
let template = '';

/** Once used, the reader's switch outranks the `network` attribute, and a plain list has no switch to undo that. */
export function startAsNewReader(): void {
  try {
    localStorage.removeItem(PREFERENCE_KEY);
  } catch {
    // Where storage is blocked, nothing was kept.
  }
  widget = document.createElement('feed-wren');
}

function putOnStage(element: Element, pairs: Pairs): void {
  const attributes = new Map(pairs);
  for (const name of element.getAttributeNames()) {
    if (!attributes.has(name)) element.removeAttribute(name);
  }
  for (const [name, value] of attributes) {
    if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
  if (!element.isConnected) byId('stage').replaceChildren(element);
}

function showList(choices: Choices): void {
  if (template !== templateFor(choices)) {
    // It is made of fixed lines, and holds nothing that was typed.
    template = templateFor(choices);
    list = Object.assign(document.createElement('feed-list'), {
      innerHTML: template.replace('<a ', '<a target="_blank" '),
    });
  }
  putOnStage(list, listAttributesOf(choices));
}

/** Its links open in a new tab, so that trying one does not leave this page. */
export function showPreview({ want, choices }: Setup): void {
  if (want === 'markup') showList(choices);
  else {
    putOnStage(widget, [...attributesOf(choices), ['target', '_blank']]);
    for (const [name, value] of variablesOf(choices)) widget.style.setProperty(name, value);
  }
}

/** For a refused feed, the advice says more than the widget's error would. */
export function withholdPreview(isWithheld: boolean): void {
  byId('stage').hidden = isWithheld;
  byId('no-preview').hidden = !isWithheld;
}

export function refreshPreview(): void {
  widget.refresh();
}

/** What the preview has taught. */
export interface Seen {
  /** The height of the posts as a reader first sees them. */
  room?: number;
  /** It failed in a way that waiting will not mend. */
  isHopeless?: boolean;
}

export function watchPreview(tell: (seen: Seen) => void): void {
  const stage = byId('stage');
  let seen: Seen = {};

  function measure(): void {
    const host = widget.isConnected ? widget : list;
    const root = host.shadowRoot ?? host;
    const posts = root.querySelectorAll(host === widget ? '[part~=post]' : 'li').length;
    const isInUse = stage.matches(':focus-within') || root.querySelector('[part~=article],[part~=player]');
    // An open post, a player or a second page is not what a reader first sees.
    if (!isInUse && posts <= Number(host.getAttribute('limit') ?? WIDGET_LIMIT)) {
      seen = { ...seen, room: posts ? Math.ceil(stage.getBoundingClientRect().height) : undefined };
    }
    tell(seen);
  }

  new ResizeObserver(measure).observe(stage);
  stage.addEventListener('feedwren:outcome', ({ detail }) => {
    seen = { ...seen, isHopeless: detail.outcome === 'unavailable' && HOPELESS.includes(detail.code ?? '') };
    // By the next frame, the outcome is drawn.
    requestAnimationFrame(measure);
  });
}

/** Starts the stand-in page like the owner's own screen, and lets it follow its two toggles. */
export function setUpSheet(): void {
  const follow = (): void => {
    for (const name of ['page', 'width']) byId('sample-page').dataset[name] = ticked(name)[0];
  };
  tick('page', [matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light']);
  tick('width', [matchMedia('(min-width: 60rem)').matches ? 'desktop' : 'phone']);
  follow();
  byId('preview').addEventListener('change', follow);
}
