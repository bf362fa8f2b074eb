import { MAX_LIMIT, WIDGET_LIMIT } from '../../worker/options.ts';
import { isFeedDocument } from '../client/feed-document.ts';
import { isRefreshing, pauseBeforeRecheck } from '../client/recheck.ts';
import type { FeedDocument, FeedQuery, FeedSource } from '../client/types.ts';
import { trackArrivals } from './arrivals.ts';
import { withKeptPosts } from './kept-posts.ts';
import { fill, listHosts, MESSAGES } from './messages.ts';
import { createNotice, feedNotices, problemNotice } from './notices.ts';
import type { Entry, FeedView, Flow, Notice, OutcomeReport, Post, ReaderStorage } from './ports.ts';

export interface ControllerOptions {
  client: FeedSource;
  /** `limit` is the page size, 10 by default. */
  query: Omit<FeedQuery, 'network' | 'refresh' | 'recheck' | 'offset'>;
  storage: ReaderStorage;
  view: FeedView;
  flow: Flow;
  /** Hears of each answer, after the view has. */
  onOutcome?(report: OutcomeReport): void;
  /** Hears of the posts that a later answer has brought, after the view has listed them. */
  onArrival?(entries: Entry[]): void;
  /** A post that the reader is using stays listed when an answer no longer has it. */
  isInUse?(post: Post): boolean;
}

export interface Controller {
  /** Loads the feed, unless an earlier start got a final answer. */
  start(): void;
  /** Cancels the request and stops calling the view. */
  stop(): void;
  /** Asks the worker again: "Try again". */
  reload(): void;
  /** Has the publisher checked now, through the question if connecting is not allowed. */
  refresh(): void;
  /** Reloads, if connecting is allowed and the reader is not being waited for. */
  revisit(): void;
  /** As `revisit`, but new posts push old ones off the list, which would otherwise grow for ever on a timer. */
  poll(): void;
  showMore(): void;
  openPost(entry: Entry): void;
  mark(entry: Entry, isRead: boolean): void;
  markAllRead(): void;
  allowNetwork(allowed: boolean): void;
}

export function createController(options: ControllerOptions): Controller {
  const { client, query, storage, view, flow, onOutcome, onArrival, isInUse } = options;
  const pageSize = query.limit ?? WIDGET_LIMIT;
  const findArrivalsSince = trackArrivals();
  let wanted = pageSize;
  let feed: FeedDocument | undefined;
  let entries: Entry[] = [];
  /** The ids of the posts that were in use when the last answer came. */
  let kept: string[] = [];
  /** Until then, a saved copy only stands in for the first answer, whose posts are no news. */
  let hasSettled = false;
  let networkAllowed: boolean;
  /** False while a request or a question is open, and after the reader ended the interaction. */
  let settled = false;
  /** From a revisit until its check has ended. The reader did not ask for a change, so listed posts stay listed. */
  let isRevisit = false;
  let running: AbortController | undefined;
  let request: AbortController | undefined;
  let copyLoaded: Promise<void> | undefined;

  const isChecking = (): boolean => !!feed && isRefreshing(feed);

  function toEntry(post: Post): Entry {
    const key = `${post._feedwren?.feed ?? query.feed} ${post._feedwren?.id ?? post.id}`;
    return { key, post, isRead: storage.isRead(key) };
  }

  function populate(): void {
    if (!feed || !running) return;
    const posts = feed.items.slice(0, wanted);
    entries = withKeptPosts(posts, entries, kept).map(toEntry);
    view.populate({ feed, entries, hasMore: posts.length < Math.min(feed._feedwren.total, MAX_LIMIT) });
  }

  function settle(notices: Notice[]): void {
    settled = true;
    hasSettled = true;
    view.notify(notices);
    view.unlock();
  }

  function load(refresh = false, waitedMs = 0, limit = wanted): void {
    if (!running) return;
    request?.abort();
    request = new AbortController();
    const { signal } = request;
    const savedAt = (): string | undefined => feed?._feedwren.checked_at;
    const notAllowed = (): Notice[] => [createNotice('network-not-allowed', { savedAt: savedAt() })];

    function accept(answer: FeedDocument, report: OutcomeReport): void {
      if (isRevisit) {
        // A post that was kept, or has lost its pin, may be far down, and the list must not grow to reach it.
        const places = entries
          .filter(({ post }) => !post._pinned && (feed?.items.includes(post) || !isInUse?.(post)))
          .map(({ post }) => answer.items.findIndex(({ id }) => id === post.id));
        const missing = places.filter((place) => place < 0).length;
        // They were pushed off the end, or have left the feed. Only a longer page can tell, so the surplus doubles.
        if (missing && limit < Math.min(answer._feedwren.total, MAX_LIMIT)) {
          load(false, waitedMs, Math.min(2 * limit - wanted + missing, MAX_LIMIT));
          return;
        }
        wanted = Math.max(wanted, Math.max(...places) + 1);
      }
      kept = entries.filter(({ post }) => isInUse?.(post)).map(({ post }) => post.id);
      const arrivals = feed && hasSettled ? findArrivalsSince(feed, answer.items.slice(0, wanted).map(toEntry)) : [];
      feed = answer;
      populate();
      if (arrivals.length) onArrival?.(arrivals);
      settle(feedNotices(feed));
      storage.saveCopy(feed);
      const pauseMs = pauseBeforeRecheck(waitedMs);
      if (isChecking()) setTimeout(() => signal.aborted || load(false, waitedMs + pauseMs), pauseMs);
      else isRevisit = false;
      onOutcome?.(report);
    }

    function ask(hosts: string[], confirmDownload: () => void): void {
      let answered = false;
      const once = (action: () => void) => (): void => {
        if (answered || signal.aborted) return;
        answered = true;
        action();
      };
      view.unlock();
      view.ask({
        text: fill(MESSAGES.question, listHosts(hosts, MESSAGES['other-hosts'])),
        hosts,
        confirm: once(() => {
          view.lock();
          confirmDownload();
        }),
        cancel: once(() => (feed ? settle(notAllowed()) : flow.finish())),
      });
    }

    settled = false;
    client.load(
      { ...query, network: networkAllowed ? undefined : 'ask', refresh, limit, ...(isChecking() && { recheck: true }) },
      {
        fresh: (answer) => accept(answer, { outcome: 'fresh' }),
        cached: (answer, reason) => accept(answer, { outcome: 'cached', reason }),
        async unavailable(problem) {
          // The question was open for too long, so it is put again.
          if (problem.code === 'confirmation-invalid') return load(refresh);
          await copyLoaded;
          if (signal.aborted) return;
          settle([problemNotice(problem, savedAt())]);
          onOutcome?.({ outcome: 'unavailable', ...problem });
        },
        async confirm({ hosts, confirmDownload }) {
          await copyLoaded;
          if (signal.aborted) return;
          if (feed && !refresh) settle(notAllowed());
          else ask(hosts, confirmDownload);
          onOutcome?.({ outcome: 'confirm' });
        },
      },
      { signal },
    );
    view.lock();
    copyLoaded ??= storage.loadCopy().then((copy) => {
      if (feed || !isFeedDocument(copy)) return;
      feed = copy;
      populate();
    });
  }

  function followStorage(): void {
    populate();
    if (networkAllowed === storage.isNetworkAllowed()) return;
    networkAllowed = storage.isNetworkAllowed();
    view.showPreference(networkAllowed);
    load();
  }

  const mark = (entry: Entry, isRead: boolean): void => storage.setRead([entry.key], isRead);

  return {
    start() {
      if (running) return;
      running = new AbortController();
      storage.watch(followStorage, running.signal);
      followStorage();
      // Unless that has made a new request, take up what `stop` cut short.
      if (request?.signal.aborted && (!settled || isChecking())) load();
    },
    stop() {
      request?.abort();
      running?.abort();
      running = undefined;
    },
    reload: () => load(),
    refresh: () => load(true),
    revisit() {
      if (!settled || !networkAllowed) return;
      isRevisit = true;
      load();
    },
    poll() {
      if (settled && networkAllowed) load();
    },
    showMore() {
      // The whole list is asked for again: an offset would skip or repeat posts if the feed has changed since.
      wanted = Math.min(entries.length + pageSize, MAX_LIMIT);
      // The saved copy may hold the next page already.
      populate();
      load();
    },
    openPost(entry) {
      view.showPost(entry);
      mark(entry, true);
    },
    mark,
    markAllRead() {
      const keys = entries.filter((entry) => !entry.isRead).map((entry) => entry.key);
      if (!keys.length) return;
      storage.setRead(keys, true);
      view.showMarked(keys.length);
    },
    allowNetwork: (allowed) => storage.setNetworkAllowed(allowed),
  };
}
