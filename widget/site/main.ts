// The page at `/`. It drives the widget as any host page would: by attributes, methods and events.
import { type Advice, adviseOn, namedFeeds } from './advice.ts';
import { type Attributes, jsonUrlFor, tagFor } from './snippets.ts';

const TYPING_PAUSE_MS = 500;
const OPTIONS = ['layout', 'theme', 'open', 'network', 'limit', 'heading', 'q', 'tag', 'lang', 'loading'];

const endpoint = new URL('.', location.href).href;
const byId = <Found extends HTMLElement>(id: string): Found => document.getElementById(id) as Found;
const form = byId<HTMLFormElement>('options');
const addressField = byId<HTMLInputElement>('address');
const widget = document.createElement('feed-wren');
let advisedOn = '';
let typing: number | undefined;

function chosenAttributes(): Attributes {
  const data = new FormData(form);
  const feeds = [...data.getAll('name'), ...pastedAddresses()].join(' ');
  const options = OPTIONS.map((name): [string, string] => [name, String(data.get(name) ?? '').trim()]);
  return new Map([['feed', feeds] as const, ...options].filter(([, value]) => value));
}

function pastedAddresses(): string[] {
  return addressField.value.split(/\s+/).filter(Boolean);
}

function nameBoxes(): HTMLInputElement[] {
  return [...form.querySelectorAll<HTMLInputElement>('[name="name"]')];
}

function show(advice?: Advice): void {
  byId('advice').textContent = advice?.text ?? '';
  byId('advice').classList.toggle('problem', advice?.isProblem ?? false);
}

async function advise(): Promise<void> {
  const addresses = pastedAddresses();
  if (addresses.join() === advisedOn) return;
  advisedOn = addresses.join();
  const advice = await Promise.all(addresses.map((address) => adviseOn(endpoint, address)));
  if (addresses.join() === advisedOn) show(advice.find(({ isProblem }) => isProblem) ?? advice[0]);
}

function update(): void {
  clearTimeout(typing);
  // The first address pasted takes the place of the named feeds; ticking one again merges them.
  const hasAddress = pastedAddresses().length > 0;
  if (hasAddress && !advisedOn) for (const box of nameBoxes()) box.checked = false;
  if (!hasAddress && advisedOn && !form.querySelector('[name="name"]:checked')) {
    for (const box of nameBoxes()) box.checked = box.defaultChecked;
  }
  const attributes = chosenAttributes();
  for (const name of ['feed', ...OPTIONS]) {
    const value = attributes.get(name);
    if (value) widget.setAttribute(name, value);
    else widget.removeAttribute(name);
  }
  byId('tag').textContent = tagFor(endpoint, attributes);
  byId('json').textContent = jsonUrlFor(endpoint, attributes);
  advise();
}

function listFeeds(names: string[]): void {
  const first = names.find((name) => name !== 'demo') ?? 'demo';
  const labels = names.map((name) => {
    const label = document.createElement('label');
    const box = Object.assign(document.createElement('input'), { type: 'checkbox', name: 'name', value: name });
    box.defaultChecked = name === first;
    label.append(box, name);
    return label;
  });
  byId('names').replaceChildren(...labels);
  byId('trials').hidden = !names.includes('demo');
}

/** Once used, the reader's switch outranks the `network` attribute, so the preview has to follow by the switch. */
async function setSwitch(isOn: boolean): Promise<void> {
  const click = (selector: string): void => widget.shadowRoot?.querySelector<HTMLElement>(selector)?.click();
  click('[part~="back"], [part~="restart"]');
  await new Promise((resolve) => setTimeout(resolve));
  click(`[role="switch"][aria-checked="${!isOn}"]`);
}

/** Turns the reader's switch off on the demo feed, which shows the warning. A refresh then brings the question. */
async function tryOffline(thenRefresh: boolean): Promise<void> {
  form.reset();
  for (const box of nameBoxes()) box.checked = box.value === 'demo';
  update();
  // The warning is about a saved copy, so there has to be one.
  await fetch(`${endpoint}v1/feed?feed=demo&limit=1`).catch(() => {});
  await setSwitch(false);
  if (thenRefresh) widget.refresh();
  byId('stage').scrollIntoView({ block: 'nearest' });
}

async function copy(id: string): Promise<void> {
  update();
  getSelection()?.selectAllChildren(byId(id));
  try {
    await navigator.clipboard.writeText(byId(id).textContent ?? '');
    byId(`${id}-copied`).textContent = 'Copied.';
  } catch {
    byId(`${id}-copied`).textContent = 'Selected: copy it with your keyboard.';
  }
}

form.addEventListener('input', () => {
  clearTimeout(typing);
  typing = setTimeout(update, TYPING_PAUSE_MS);
  for (const id of ['tag-copied', 'json-copied']) byId(id).textContent = '';
});
form.addEventListener('change', ({ target }) => {
  update();
  if (target instanceof HTMLSelectElement && target.name === 'network') setSwitch(target.value !== 'ask');
});
form.addEventListener('submit', (event) => event.preventDefault());
addressField.addEventListener('keydown', ({ key }) => key === 'Enter' && update());
byId('try-warning').addEventListener('click', () => tryOffline(false));
byId('try-question').addEventListener('click', () => tryOffline(true));
for (const id of ['tag', 'json']) byId(`copy-${id}`).addEventListener('click', () => copy(id));

namedFeeds(endpoint).then((names) => {
  listFeeds(Array.isArray(names) ? names : ['demo']);
  update();
  byId('stage').append(widget);
  if (!Array.isArray(names)) show(names);
});
