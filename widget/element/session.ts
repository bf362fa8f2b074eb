import { createSource } from '../client/source.ts';
import { type ControllerOptions, createController } from '../controller/controller.ts';
import { createBrowserStorage } from '../storage/index.ts';
import { countUnread, type Ui } from '../view/ui.ts';
import { createUi } from '../view/view.tsx';

/** What decides the requests. When any of it changes, the element starts a new session. */
export type SessionSettings = [endpoint: string, query: ControllerOptions['query'], network?: string];

const savesData = (): boolean => !!(navigator as { connection?: { saveData: boolean } }).connection?.saveData;

/** Wires client, storage, controller and view for one query, and turns what happens into events. */
export function createSession(root: ShadowRoot, [endpoint, query, network]: SessionSettings): Ui {
  let announcedCount: number | undefined;

  // Listeners run after drawing, so that they find the widget as the event describes it.
  const emit = (name: string, detail?: object): void =>
    ui.change({}, () => {
      if (root.isConnected) {
        root.host.dispatchEvent(new CustomEvent(`feedwren:${name}`, { detail, bubbles: true, composed: true }));
      }
    });

  function announceCount(): void {
    const count = countUnread(ui);
    if (count !== announcedCount) emit('unread', { count });
    announcedCount = count;
  }

  const ui: Ui = createUi(root, (view) =>
    createController({
      client: createSource({ endpoint }),
      query,
      storage: createBrowserStorage(
        endpoint,
        JSON.stringify([endpoint, query]),
        network ? network === 'allow' : !savesData(),
      ),
      view: {
        ...view,
        populate(listing) {
          view.populate(listing);
          announceCount();
        },
        showPost(entry) {
          view.showPost(entry);
          emit('open', { post: entry.post });
        },
      },
      flow: {
        finish() {
          ui.change({ finished: true });
          emit('finish');
        },
      },
      onOutcome(report) {
        // A new feed that fails populates nothing, yet the count has changed.
        announceCount();
        emit('outcome', report);
      },
    }),
  );
  return ui;
}
