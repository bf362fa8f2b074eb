import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { createController, createMemoryStorage } from '../../widget/controller/index.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const feedOf = (ids, availability = {}) => ({
  title: 'News',
  items: [...ids].map((id) => ({ id })),
  _feedwren: { outcome: 'fresh', checked_at: 'noon', total: ids.length, ...availability },
});

const CHECKING = { outcome: 'cached', reason: 'refreshing' };

function restart({ controller }) {
  controller.stop();
  controller.start();
}

const describeNotice = ({ feedName, cause, savedAt, detail }) =>
  [feedName, cause, savedAt && `saved ${savedAt}`, detail].filter(Boolean).join(' ');

/**
 * A started controller whose every call to the client, view and flow is written down as a line.
 * `calls()` gives the lines since it was last asked. A read post has a tick.
 */
async function scenario({
  networkAllowed = true,
  copy,
  query,
  storage = createMemoryStorage({ networkAllowed }),
} = {}) {
  const lines = [];
  const scene = { storage };
  if (copy) storage.saveCopy(copy);
  scene.calls = async () => {
    await vi.advanceTimersByTimeAsync(0);
    return lines.splice(0);
  };
  scene.askFor = (...hosts) => scene.worker.confirm({ hosts, confirmDownload: () => lines.push('confirmDownload') });
  scene.controller = createController({
    query: { feed: 'blog', ...query },
    storage,
    client: {
      load({ network, refresh, limit, recheck }, notifier, { signal }) {
        Object.assign(scene, { worker: notifier, signal });
        lines.push(['load', limit, network, refresh && 'refresh', recheck && 'recheck'].filter(Boolean).join(' '));
      },
    },
    flow: { finish: () => lines.push('finish') },
    view: {
      lock: () => lines.push('lock'),
      unlock: () => lines.push('unlock'),
      populate({ entries, hasMore }) {
        scene.entries = entries;
        lines.push(
          `populate ${entries.map(({ post, isRead }) => post.id + (isRead ? '✓' : '')).join('')}${hasMore ? '…' : ''}`,
        );
      },
      notify: (notices) => lines.push(`notify [${notices.map(describeNotice).join('; ')}]`),
      ask(question) {
        scene.question = question;
        lines.push(`ask ${question.text}`);
      },
      showPost: ({ post }) => lines.push(`showPost ${post.id}`),
      showPreference: (allowed) => lines.push(`showPreference ${allowed}`),
      showMarked: (count) => lines.push(`showMarked ${count}`),
    },
  });
  scene.controller.start();
  scene.opening = await scene.calls();
  return scene;
}

async function showing(feed, options) {
  const scene = await scenario(options);
  scene.worker.fresh(feed);
  await scene.calls();
  return scene;
}

async function asked(options) {
  const scene = await scenario({ networkAllowed: false, ...options });
  scene.askFor('a.example');
  await scene.calls();
  return scene;
}

describe('each outcome', () => {
  test('fresh', async () => {
    const { opening, worker, calls, storage } = await scenario();
    expect(opening).toEqual(['showPreference true', 'load 10', 'lock']);
    worker.fresh(feedOf('ab'));
    expect(await calls()).toEqual(['populate ab', 'notify []', 'unlock']);
    expect(await storage.loadCopy()).toEqual(feedOf('ab'));
  });

  test('cached', async () => {
    const { opening, worker, calls } = await scenario({ networkAllowed: false });
    expect(opening).toEqual(['showPreference false', 'load 10 ask', 'lock']);
    worker.cached(feedOf('ab', { outcome: 'cached', reason: 'network-not-allowed' }), 'network-not-allowed');
    expect(await calls()).toEqual(['populate ab', 'notify [network-not-allowed saved noon]', 'unlock']);
  });

  test.each([
    [{ kind: 'unavailable', code: 'not-a-feed', detail: 'For the owner.' }, 'not-a-feed'],
    [{ kind: 'unavailable', code: 'timeout' }, 'timeout'],
    [{ kind: 'unavailable', code: 'from-the-future' }, 'service-unexpected'],
    [{ kind: 'timeout' }, 'service-timeout'],
    [{ kind: 'client-error', code: 'rate-limited' }, 'rate-limited'],
    [{ kind: 'client-error', code: 'unknown-feed', detail: 'Add it.' }, 'service-client-error Add it.'],
  ])('unavailable: %j', async (problem, notice) => {
    const { worker, calls } = await scenario();
    worker.unavailable(problem);
    expect(await calls()).toEqual([`notify [${notice}]`, 'unlock']);
  });

  test('confirm', async () => {
    const { askFor, calls } = await scenario({ networkAllowed: false });
    askFor('a.example', 'b.example');
    expect(await calls()).toEqual(['unlock', 'ask Download the posts from a.example, b.example?']);
  });
});

describe('the question', () => {
  test('confirmed, it downloads once', async () => {
    const { question, worker, calls } = await asked();
    question.confirm();
    question.confirm();
    question.cancel();
    worker.fresh(feedOf('a'));
    expect(await calls()).toEqual(['lock', 'confirmDownload', 'populate a', 'notify []', 'unlock']);
  });

  test('cancelled, it ends the interaction', async () => {
    const { question, calls, controller } = await asked({ networkAllowed: true });
    question.cancel();
    question.confirm();
    controller.revisit();
    expect(await calls()).toEqual(['finish']);
  });

  test('expired, it is put again', async () => {
    const scene = await asked();
    scene.question.confirm();
    scene.worker.unavailable({ kind: 'client-error', code: 'confirmation-invalid' });
    scene.askFor('a.example');
    expect(await scene.calls()).toEqual([
      'lock',
      'confirmDownload',
      'load 10 ask',
      'lock',
      'unlock',
      expect.stringMatching(/^ask/),
    ]);
  });

  test('allowing connections voids it', async () => {
    const { question, calls, controller } = await asked();
    controller.allowNetwork(true);
    question.confirm();
    expect(await calls()).toEqual(['showPreference true', 'load 10', 'lock']);
  });
});

test("a fresh answer's age counts from its check, not from its arrival", async () => {
  const scene = await showing(feedOf('a', { checked_at: 'last week' }));
  scene.controller.reload();
  await scene.calls();
  scene.worker.unavailable({ kind: 'timeout' });
  expect(await scene.calls()).toEqual(['notify [service-timeout saved last week]', 'unlock']);
});

describe('the saved copy', () => {
  const copy = feedOf('ab', { checked_at: 'yesterday' });

  test('is shown before any answer, and stays with a warning if none comes', async () => {
    const { opening, worker, calls } = await scenario({ copy });
    expect(opening).toEqual(['showPreference true', 'load 10', 'lock', 'populate ab']);
    worker.unavailable({ kind: 'network-error' });
    expect(await calls()).toEqual(['notify [service-network-error saved yesterday]', 'unlock']);
  });

  test('stands in for the question, until Refresh; cancelling that keeps it', async () => {
    const scene = await scenario({ copy, networkAllowed: false });
    const warned = ['notify [network-not-allowed saved yesterday]', 'unlock'];
    scene.askFor('a.example');
    expect(await scene.calls()).toEqual(warned);
    scene.controller.refresh();
    scene.askFor('a.example');
    expect(await scene.calls()).toEqual(['load 10 ask refresh', 'lock', 'unlock', expect.stringMatching(/^ask/)]);
    scene.question.cancel();
    expect(await scene.calls()).toEqual(warned);
  });

  test('never replaces an answer that came first', async () => {
    const loading = Promise.withResolvers();
    const { calls } = await showing(feedOf('c'), {
      storage: { ...createMemoryStorage(), loadCopy: () => loading.promise },
    });
    loading.resolve(copy);
    expect(await calls()).toEqual([]);
  });

  test('is ignored if it is no feed', async () => {
    expect((await scenario({ copy: { items: 7 } })).opening).toEqual(['showPreference true', 'load 10', 'lock']);
  });
});

describe('reading', () => {
  test('opening, unmarking and marking all', async () => {
    const { controller, entries, calls } = await showing(feedOf('abc'));
    controller.openPost(entries[0]);
    expect(await calls()).toEqual(['showPost a', 'populate a✓bc']);
    controller.markAllRead();
    controller.markAllRead();
    expect(await calls()).toEqual(['populate a✓b✓c✓', 'showMarked 2']);
    controller.mark(entries[1], false);
    expect(await calls()).toEqual(['populate a✓bc✓']);
  });

  test('more posts are asked for with those already listed, and so is a refresh', async () => {
    const scene = await showing(feedOf('ab', { total: 5 }), { query: { limit: 2 } });
    scene.controller.showMore();
    scene.worker.fresh(feedOf('zabc', { total: 6 }));
    expect(await scene.calls()).toEqual(['populate ab…', 'load 4', 'lock', 'populate zabc…', 'notify []', 'unlock']);
    scene.controller.refresh();
    expect(await scene.calls()).toEqual(['load 4 refresh', 'lock']);
  });

  test('a merged post has the key that it has in its own feed', async () => {
    const single = await showing(feedOf('a'));
    const items = [{ id: 'renamed', _feedwren: { feed: 'blog', id: 'a' } }];
    const merged = await showing({ ...feedOf(''), items }, { query: { feed: ['other', 'blog'] } });
    expect(merged.entries[0].key).toBe(single.entries[0].key);
  });

  test('each merged feed that is not fresh gets a notice', async () => {
    const { worker, calls } = await scenario();
    const feeds = [
      { feed: 'x', outcome: 'fresh', title: 'X', checked_at: 'noon' },
      { feed: 'y', outcome: 'cached', title: 'Y', checked_at: 'dawn', reason: 'timeout' },
      { feed: 'z', outcome: 'unavailable', code: 'not-a-feed' },
    ];
    worker.cached(feedOf('a', { outcome: 'cached', reason: 'timeout', feeds }), 'timeout');
    expect(await calls()).toEqual(['populate a', 'notify [Y timeout saved dawn; z not-a-feed]', 'unlock']);
  });
});

describe('a revisit', () => {
  const page = (ids, limit, availability) => feedOf(ids.slice(0, limit), { total: ids.length, ...availability });
  async function revisited() {
    const scene = await showing(page('abcdefghij', 3), { query: { limit: 3 } });
    scene.controller.revisit();
    expect(await scene.calls()).toEqual(['load 3', 'lock']);
    return scene;
  }

  test.each([
    ['nothing is new', 'abcdefghij', [], 'abc…'],
    ['two posts are new', 'yzabcdefghij', [5], 'yzabc…'],
    ['more than a page is new', 'wxyzabcdefghij', [6, 10], 'wxyzabc…'],
    ['a new post falls between listed ones', 'abzcdefghij', [4], 'abzc…'],
    ['the top post has left, and two are new', 'yzbcdefghij', [5, 8, 14], 'yzbc…'],
    ['the last listed post has left', 'abdefghij', [4, 6, 10], 'abd…'],
    ['every post is replaced', 'vwxyz', [6], 'vwx…'],
  ])('lists down to the last listed post when %s', async (_, ids, longerPages, listed) => {
    const scene = await revisited();
    scene.worker.fresh(page(ids, 3));
    for (const limit of longerPages) {
      expect(await scene.calls()).toEqual([`load ${limit}`, 'lock']);
      scene.worker.fresh(page(ids, limit));
    }
    expect(await scene.calls()).toEqual([`populate ${listed}`, 'notify []', 'unlock']);
  });

  test.each([
    ['a recheck', () => vi.advanceTimersByTimeAsync(2000)],
    ['a restart', restart],
  ])('that is slow keeps the listed posts through %s, and a later Refresh gives a page', async (_, askAgain) => {
    const scene = await revisited();
    scene.worker.cached(page('abcdefghij', 3, CHECKING), 'refreshing');
    await scene.calls();
    await askAgain(scene);
    scene.worker.fresh(page('yzabcdefghij', 3));
    scene.worker.fresh(page('yzabcdefghij', 5));
    expect((await scene.calls()).slice(-7)).toEqual([
      ...['load 3 recheck', 'lock', 'load 5 recheck', 'lock'],
      ...['populate yzabc…', 'notify []', 'unlock'],
    ]);
    scene.controller.refresh();
    scene.worker.fresh(page('xyzabcdefghij', 5));
    expect(await scene.calls()).toEqual(['load 5 refresh', 'lock', 'populate xyzab…', 'notify []', 'unlock']);
  });

  test('keeps the listed posts when the new ones come in a cached answer', async () => {
    const scene = await revisited();
    for (const limit of [3, 4]) scene.worker.cached(page('zabcdefghij', limit, { reason: 'timeout' }), 'timeout');
    expect(await scene.calls()).toEqual(['load 4', 'lock', 'populate zabc…', 'notify [timeout saved noon]', 'unlock']);
  });
});

describe("the API's largest limit", () => {
  const range = (from, count) =>
    feedOf(
      Array.from({ length: count }, (_, n) => `${from + n} `),
      { total: 3000 },
    );
  const listedAll = [expect.stringMatching(/ $/), 'notify []', 'unlock'];

  test('is where "Show more" ends', async () => {
    const scene = await showing(range(0, 600), { query: { limit: 600 } });
    scene.controller.showMore();
    expect(await scene.calls()).toEqual([expect.stringMatching(/ 599 …$/), 'load 1000', 'lock']);
    scene.worker.fresh(range(0, 1000));
    expect([await scene.calls(), scene.entries.length]).toEqual([listedAll, 1000]);
  });

  test('is where a revisit stops growing the list', async () => {
    const scene = await showing(range(500, 600), { query: { limit: 600 } });
    scene.controller.revisit();
    scene.worker.fresh(range(0, 600));
    expect(await scene.calls()).toEqual(['load 600', 'lock', 'load 1000', 'lock']);
    scene.worker.fresh(range(0, 1000));
    expect([await scene.calls(), scene.entries.length]).toEqual([listedAll, 1000]);
  });
});

describe('over time', () => {
  test('a newer request cancels the older one', async () => {
    const { controller, signal } = await scenario();
    controller.refresh();
    expect(signal.aborted).toBe(true);
  });

  test('a check that is still running is followed up, at growing intervals, until stopped', async () => {
    const scene = await scenario();
    const answerRefreshing = () => scene.worker.cached(feedOf('a', { reason: 'refreshing' }), 'refreshing');
    for (const pause of [2000, 2000, 2000, 2000, 2000, 2000, 2400, 2880]) {
      answerRefreshing();
      await vi.advanceTimersByTimeAsync(pause - 1);
      expect(await scene.calls()).toEqual(['populate a', 'notify [refreshing saved noon]', 'unlock']);
      await vi.advanceTimersByTimeAsync(1);
      expect(await scene.calls()).toEqual(['load 10 recheck', 'lock']);
    }
    answerRefreshing();
    await scene.calls();
    scene.controller.stop();
    await vi.runAllTimersAsync();
    expect(await scene.calls()).toEqual([]);
  });

  test('a check of one merged feed is followed up, whatever the reason of the whole', async () => {
    const { worker, calls } = await scenario();
    const feeds = [
      { feed: 'x', reason: 'timeout' },
      { feed: 'y', ...CHECKING },
    ];
    worker.cached(feedOf('a', { reason: 'timeout', feeds }), 'timeout');
    await vi.advanceTimersByTimeAsync(2000);
    expect(await calls()).toEqual([
      'populate a',
      'notify [x timeout; y refreshing]',
      'unlock',
      'load 10 recheck',
      'lock',
    ]);
  });

  test('a confirmed download that is slow is followed up without asking again', async () => {
    const scene = await asked();
    scene.question.confirm();
    scene.worker.cached(feedOf('a', CHECKING), 'refreshing');
    await scene.calls();
    await vi.advanceTimersByTimeAsync(2000);
    scene.worker.cached(feedOf('za', { reason: 'network-not-allowed' }), 'network-not-allowed');
    await vi.runAllTimersAsync();
    expect(await scene.calls()).toEqual([
      'load 10 ask recheck',
      'lock',
      'populate za',
      'notify [network-not-allowed saved noon]',
      'unlock',
    ]);
  });

  test('restarted during a check, it asks again, once', async () => {
    const scene = await scenario();
    scene.worker.cached(feedOf('a', CHECKING), 'refreshing');
    await scene.calls();
    restart(scene);
    scene.worker.fresh(feedOf('za'));
    await vi.runAllTimersAsync();
    expect(await scene.calls()).toEqual([
      'populate a',
      'load 10 recheck',
      'lock',
      'populate za',
      'notify []',
      'unlock',
    ]);
  });

  test.each([
    [true, ['load 10', 'lock']],
    [false, []],
  ])('coming back twice reloads once, if allowed (%s)', async (networkAllowed, expected) => {
    const { controller, calls } = await showing(feedOf('a'), { networkAllowed });
    controller.revisit();
    controller.revisit();
    expect(await calls()).toEqual(expected);
  });

  test('stopped, it is silent; started again, it loads only what it had not', async () => {
    const scene = await scenario();
    scene.controller.stop();
    scene.controller.refresh();
    scene.storage.setRead(['blog a'], true);
    expect([scene.signal.aborted, await scene.calls()]).toEqual([true, []]);
    scene.controller.start();
    expect(await scene.calls()).toEqual(['load 10', 'lock']);
    scene.worker.fresh(feedOf('a'));
    await scene.calls();
    scene.controller.stop();
    scene.controller.start();
    expect(await scene.calls()).toEqual(['populate a✓']);
  });
});
