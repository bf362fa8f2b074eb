// The page at `/`: the form decides the preview, the snippets and the page's own address.
import { addressOf, faultsOfAddress, readAddress, type Setup } from './address.ts';
import { adviseOn, isName, isSignedIn, namedFeeds } from './advice.ts';
import { showAdvice } from './advice-box.ts';
import { type Choices, demoTagFor, PRESETS, shownByDefault, startingFrom, usualFeedFor } from './choices.ts';
import { byId, inputsNamed, tick, ticked, wordsOf } from './dom.ts';
import { addFilterControls } from './filters.ts';
import {
  faultsOfForm,
  fillField,
  fillForm,
  form,
  listFeeds,
  offerControlsFor,
  pastedAddresses,
  readForm,
  revealChosenFeed,
} from './form.ts';
import {
  refreshPreview,
  type Seen,
  setUpSheet,
  showPreview,
  startAsNewReader,
  watchPreview,
  withholdPreview,
} from './preview.ts';
import { copyResult, RESULTS, showResults } from './results.ts';
import { restoreChoices, saveChoices } from './saved-choices.ts';

const TYPING_PAUSE_MS = 400;

const endpoint = new URL('.', location.href).href;
let names = ['demo'];
let shown: Setup | undefined;
let seen: Seen = {};
let advisedOn = '';
let advising: Promise<void> | undefined;
let verdict: 'awaited' | 'accepted' | 'refused' = 'accepted';
let isFeedChosen = false;
let typing: number | undefined;

function offerResults(): void {
  // Until the worker has judged an address, the last tag stands.
  if (verdict === 'awaited') return;
  const canWork = shown?.choices.feed && verdict === 'accepted' && !seen.isHopeless;
  showResults(endpoint, canWork ? shown : undefined, seen.room);
}

async function advise(addresses: string[]): Promise<void> {
  advisedOn = addresses.join();
  verdict = 'awaited';
  // Asked each time, since the owner may have signed in from another tab.
  const isOwner = addresses.length > 0 && (await isSignedIn(endpoint));
  const all = await Promise.all(addresses.map((address) => adviseOn(endpoint, address, isOwner)));
  if (addresses.join() !== advisedOn) return;
  const refusal = all.find(({ isRefusal }) => isRefusal);
  verdict = refusal ? 'refused' : 'accepted';
  withholdPreview(!!refusal);
  showAdvice(refusal ?? all.find(({ isProblem }) => isProblem) ?? all[0], isOwner);
  offerResults();
}

function show(): Setup {
  const setup = readForm();
  const { choices } = setup;
  if (choices.mode !== shown?.choices.mode || choices.network !== shown.choices.network) startAsNewReader();
  shown = setup;
  offerControlsFor(setup);
  showPreview(setup);
  if (pastedAddresses().join() !== advisedOn) advising = advise(pastedAddresses());
  offerResults();
  byId('hint').textContent = inputsNamed('want').find(({ checked }) => checked)?.dataset.hint ?? '';
  byId('faults').textContent = [...faultsOfAddress(location.search), ...faultsOfForm()].join(' ');
  byId('usual-accent').hidden = !choices.accent;
  return setup;
}

/** The first address pasted takes the place of the named feeds; ticking one again merges them. */
function followAddress(): void {
  const hasAddress = pastedAddresses().length > 0;
  if (hasAddress && !advisedOn) tick('name', []);
  if (!hasAddress && advisedOn && ticked('name').length === 0) tick('name', [usualFeedFor(readForm().want, names)]);
}

/** The demo's tag comes and goes with its preset and its feed. A tag that the owner typed stays. */
function followDemoTag(): void {
  const { want, choices } = readForm();
  const [before, now] = [shown && demoTagFor(shown.want, shown.choices.feed), demoTagFor(want, choices.feed)];
  if (before !== now && choices.tag === before) fillField('tag', now);
}

function update(): void {
  clearTimeout(typing);
  followAddress();
  followDemoTag();
  history.replaceState(null, '', addressOf(show()));
}

function change(changes: Partial<Choices>): void {
  const { want, choices } = readForm();
  fillForm({ want, choices: { ...choices, ...changes } });
  update();
}

/** Shows the demo feed to a reader who has connecting off, which brings the warning. A refresh then brings the question. */
async function tryOffline(thenRefresh: boolean): Promise<void> {
  // The warning is about a saved copy, so there has to be one.
  await fetch(`${endpoint}v1/feed?feed=demo&limit=1`).catch(() => {});
  fillForm({ want: 'reader', choices: { ...startingFrom('reader', 'demo'), network: 'ask' } });
  startAsNewReader();
  update();
  if (thenRefresh) refreshPreview();
  byId('stage').scrollIntoView({ block: 'nearest' });
}

function listen(): void {
  form.addEventListener('input', () => {
    clearTimeout(typing);
    typing = setTimeout(update, TYPING_PAUSE_MS);
  });
  form.addEventListener('change', ({ target }) => {
    const { want, choices } = readForm();
    const { name, id } = target as HTMLInputElement;
    isFeedChosen ||= name === 'name' || id === 'address';
    if (name === 'want') change({ ...PRESETS[want], feed: isFeedChosen ? choices.feed : usualFeedFor(want, names) });
    else if (name === 'layout') change({ show: shownByDefault(choices.layout) });
    else update();
  });
  form.addEventListener('submit', (event) => event.preventDefault());
  byId('address').addEventListener('keydown', ({ key }) => key === 'Enter' && update());
  byId('usual-accent').addEventListener('click', () => {
    change({ accent: '' });
    byId('accent').focus();
  });
  for (const link of document.querySelectorAll('a.to-add')) link.addEventListener('click', saveChoices);
  byId('try-warning').addEventListener('click', () => tryOffline(false));
  byId('try-question').addEventListener('click', () => tryOffline(true));
  for (const id of RESULTS) {
    byId(`copy-${id}`).addEventListener('click', async () => {
      update();
      await advising;
      copyResult(id);
    });
  }
}

async function start(): Promise<void> {
  const answer = await namedFeeds(endpoint);
  if (Array.isArray(answer)) names = answer;
  const setup = readAddress(location.search, names);
  isFeedChosen = new URLSearchParams(location.search).has('feed');
  // A feed that was saved a moment ago may be served before it is listed.
  const unlisted = wordsOf(setup.choices.feed).filter((feed) => isName(feed) && !names.includes(feed));
  for (const name of new Set(unlisted)) if (!(await adviseOn(endpoint, name)).isProblem) names.push(name);
  listFeeds(names);
  byId('trials').hidden = !names.includes('demo');
  fillForm(setup);
  revealChosenFeed();
  show();
  if (!Array.isArray(answer)) showAdvice(answer);
  form.inert = false;
  listen();
}

restoreChoices();
addFilterControls();
setUpSheet();
watchPreview((news) => {
  seen = news;
  offerResults();
});
start();
