import { render } from 'preact';
import type { Controller } from '../controller/controller.ts';
import { fill } from '../controller/messages.ts';
import type { FeedView } from '../controller/ports.ts';
import { App } from './app.tsx';
import { rememberScroll } from './scroll.ts';
import { ENGLISH } from './texts.ts';
import type { Ui } from './ui.ts';
import { originalOf } from './urls.ts';

/** Long lists are drawn in slices, so that no task holds up the host page. */
const ROWS_PER_FRAME = 10;

/** A quick answer or a saved copy is drawn with no skeleton flashing before it. */
const SKELETON_DELAY_MS = 250;

/** A root belongs to its newest state. An older one may still have drawing queued. */
const owners = new WeakMap<ShadowRoot, Ui>();

/** The state of one widget, which draws itself into `root` whenever it changes. */
export function createUi(root: ShadowRoot, connect: (view: FeedView) => Controller): Ui {
  let stopWaiting: () => void;
  let drawing: Promise<void> | undefined = new Promise<void>((resolve) => {
    stopWaiting = resolve;
    setTimeout(resolve, owners.has(root) ? 0 : SKELETON_DELAY_MS);
  }).then(draw);
  let nextSlice: number;
  let restoreScroll: () => void;

  function draw(): void {
    drawing = undefined;
    if (owners.get(root) !== ui) return;
    const hadFocus = root.activeElement;
    render(<App ui={ui} />, root);
    // A control that goes away or is disabled would drop the reader's place in the page.
    if (hadFocus && !root.activeElement?.matches(':not(:disabled)')) {
      ui.find('h2,[part~=restart]')?.focus({ preventScroll: true });
    }
    cancelAnimationFrame(nextSlice);
    if (ui.rowBudget < (ui.listing?.entries.length ?? 0)) {
      nextSlice = requestAnimationFrame(() => setTimeout(change, 0, { rowBudget: ui.rowBudget + ROWS_PER_FRAME }));
    }
  }

  const change: Ui['change'] = (changes, afterDrawing) => {
    Object.assign(ui, changes);
    if (ui.listing || !ui.busy) stopWaiting();
    drawing ??= Promise.resolve().then(draw);
    drawing.then(afterDrawing);
  };

  const view: FeedView = {
    lock: () => change({ busy: true, finished: false, question: undefined }),
    unlock: () => change({ busy: false }),
    populate: (listing) => change({ listing, markedCount: 0 }),
    notify: (notices) => change({ notices, question: undefined }),
    ask: (question) => change({ question, notices: [], reading: undefined }),
    showPreference: (networkAllowed) => change({ networkAllowed }),
    showMarked: (markedCount) => change({ markedCount }),
    showPost(reading) {
      // Then its title is a link, which the browser follows.
      if (ui.opensLinks && originalOf(reading.post)) return;
      restoreScroll = rememberScroll(ui.find('#panel'));
      change({ reading }, () => {
        const title = ui.find('h2');
        title?.scrollIntoView({ block: 'nearest' });
        title?.focus({ preventScroll: true });
      });
    },
  };

  const ui: Ui = {
    controller: connect(view),
    change,
    busy: true,
    notices: [],
    revealed: [],
    rowBudget: ROWS_PER_FRAME,
    find: (selector) => root.querySelector(selector),
    findTitle: (key = '') => ui.find(`[data-key="${CSS.escape(key)}"]`),
    say: (name, value) => fill(`${ui.texts?.[name] ?? ENGLISH[name]}`, value),
    closePost() {
      const key = ui.reading?.key;
      change({ reading: undefined }, () => {
        ui.findTitle(key)?.focus();
        restoreScroll();
      });
    },
  };

  owners.set(root, ui);
  return ui;
}
