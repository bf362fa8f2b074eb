import { MAX_LIMIT } from '../../worker/options.ts';
import { createSource } from '../client/source.ts';
import { type ControllerOptions, createController } from '../controller/controller.ts';
import type { Entry, Post } from '../controller/ports.ts';
import { createBrowserStorage, withoutWriting } from '../storage/index.ts';
import { getPosition, setPosition } from '../storage/positions.ts';
import type { Appearance } from '../view/appearance.ts';
import { countUnread, type Session, type ViewState } from '../view/state.ts';
import { logError } from './log.ts';
import { trackSeen } from './seen.ts';

/** What decides the requests and what is stored. When any of it changes, the element starts a new session. */
export interface SessionSettings {
  endpoint: string;
  query: ControllerOptions['query'];
  network?: string;
  mode: Appearance['mode'];
}

const savesData = (): boolean => !!(navigator as { connection?: { saveData: boolean } }).connection?.saveData;

/** Wires client, storage and controller to the view's state for one query, and turns what happens into events. */
export function createSession(host: Element, settings: SessionSettings, hasContent?: boolean): Session {
  const { endpoint, query, network, mode } = settings;
  const isAllowedByDefault = network ? network === 'allow' : !savesData();
  const listKey = JSON.stringify([endpoint, query]);
  const storage = createBrowserStorage(endpoint, listKey, isAllowedByDefault);
  // What was seen is the same on every page, however much of the list each one asks for.
  const seenKey = JSON.stringify([endpoint, { ...query, limit: undefined, content: undefined }]);
  const holds = new Set<Pick<Post, 'id'>>();
  let announcedCount: number | undefined;

  function update(changes: Partial<ViewState>): void {
    session.state = { ...session.state, ...changes };
    session.onChange?.(session.state);
  }

  /** Preact has queued its drawing by now, so listeners find the widget as the event describes it. */
  function emit(name: string, detail?: object): void {
    queueMicrotask(() => {
      if (!host.isConnected) return;
      host.dispatchEvent(new CustomEvent(`feedwren:${name}`, { detail, bubbles: true, composed: true }));
    });
  }

  function announceCount(): void {
    const count = countUnread(session.state.listing);
    if (count !== announcedCount) emit('unread', { count });
    announcedCount = count;
  }

  const controller = createController({
    client: createSource({ endpoint }),
    query,
    storage: mode === 'plain' ? withoutWriting(storage) : storage,
    view: {
      lock: () => update({ busy: true, finished: false, question: undefined }),
      unlock: () => update({ busy: false, hasContent: true }),
      populate(listing) {
        update({ listing, markedCount: 0, hasContent: true });
        announceCount();
      },
      notify: (notices) =>
        update({ notices, question: undefined, isAtFoot: session.state.isAtFoot && notices.length > 0 }),
      ask(question) {
        function confirm(): void {
          update({ refreshedAt: Date.now() });
          question.confirm();
        }
        update({ question: { ...question, confirm }, notices: [], reading: undefined });
      },
      showPost(reading) {
        update({ reading });
        emit('open', { post: reading.post });
      },
      showPreference(networkAllowed) {
        // Only the next answer can tell whether the site, too, holds downloads back.
        const notices = session.state.notices.filter(({ cause }) => cause !== 'network-not-allowed');
        update({ networkAllowed, notices });
      },
      showMarked: (markedCount) => update({ markedCount }),
    },
    flow: {
      finish() {
        update({ finished: true });
        emit('finish');
      },
    },
    isInUse: (post) => [...holds].some(({ id }) => id === post.id),
    onArrival(entries) {
      update({ arrivals: [...session.state.arrivals, ...entries.map(({ key }) => key)].slice(-MAX_LIMIT) });
      emit('new', { count: entries.length, posts: entries.map(({ post }) => post) });
    },
    onOutcome(report) {
      // The worker's own problems have a code. A script that was copied elsewhere guesses a wrong address.
      if (report.outcome === 'unavailable' && !report.code) {
        logError(`is ${endpoint} the worker? If not, set "endpoint".`);
      }
      // A new feed that fails populates nothing, yet the count has changed.
      announceCount();
      emit('outcome', report);
    },
  });

  function visitPost(entry: Entry): void {
    controller.mark(entry, true);
    emit('open', { post: entry.post });
  }

  const session: Session = {
    state: { notices: [], arrivals: [], busy: true, hasContent },
    actions: {
      ...controller,
      ...trackSeen(storage, seenKey, listKey),
      refresh() {
        update({ refreshedAt: Date.now(), isAtFoot: false, arrivals: [] });
        controller.refresh();
      },
      showMore() {
        update({ isAtFoot: true });
        controller.showMore();
      },
      allowNetwork(allowed) {
        update({ isAtFoot: true });
        controller.allowNetwork(allowed);
      },
      hold({ id }) {
        const hold = { id };
        holds.add(hold);
        return () => holds.delete(hold);
      },
      getPosition,
      setPosition: (url, seconds) => setPosition(url, seconds, mode !== 'plain'),
      visitPost,
      closePost: () => update({ reading: undefined }),
      toggleList: (isListOpen) => update({ isListOpen }),
    },
  };
  return session;
}
