import { beforeEach, describe, expect, test } from 'vitest';
import { LIMITS } from '../../../worker/registry/limits.ts';
import { rss, SECOND, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { NOTHING_SAVED, useOwner } from '../../support/lab-owner.ts';
import { eventually } from '../freshness/scene.ts';

const lab = useLab();
const owner = useOwner(lab);

const MINUTE = 60 * SECOND;
const ELSEWHERE = { 'x-isolate': 'elsewhere' };
const read = async (name, headers) => titles(await lab.get(name, '', headers));
const takeAllCounts = async () => ({ ...(await lab.takeCounts()), ...(await lab.takeRegistryCounts()) });
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

let feed;
beforeEach(async () => {
  feed = lab.publish(rss(['A', 'Spam']));
  await owner.configure({ FEEDS: { own: feed.url, demo: '/demo/feed.xml' }, TTL_SECONDS: 86_400 });
  await owner.save('blog', feed);
  await lab.get(['blog', 'own']);
});

describe('two tabs', () => {
  test('lose none of the changes that they make at once', async () => {
    const tab = (n) => ({ 'x-isolate': `tab ${n % 2}` });
    await Promise.all([
      ...many(6, (n) => owner.must('PUT', `feeds/list${n}`, { members: ['blog'] }, tab(n))),
      owner.must('PUT', 'feeds/blog/hidden?id=Spam', undefined, tab(0)),
      owner.must('PUT', 'feeds/blog/pinned?id=A', undefined, tab(1)),
    ]);
    await lab.killRegistry();
    const { feeds, hidden, pinned } = await owner.backup();
    expect([Object.keys(feeds).length, hidden.length, pinned.length]).toEqual([7, 1, 1]);
  });

  test('cannot both add or both edit one name', async () => {
    const statuses = async (headers) => {
      const sent = ['Mine', 'Theirs'].map((title) =>
        owner.call('PUT', 'feeds/list', { members: ['blog'], title: `${title} ${Object.keys(headers)}` }, headers),
      );
      return (await Promise.all(sent)).map(({ status }) => status).sort();
    };
    expect(await statuses({ 'if-none-match': '*' })).toEqual([201, 412]);
    const seen = { 'if-match': `"${(await owner.entry('list')).version}"` };
    await owner.hide('blog', 'Spam');
    expect(await statuses(seen)).toEqual([200, 412]);
    expect(standing(await owner.call('DELETE', 'feeds/list', undefined, seen))).toBe('412 changed-meanwhile');
  });
});

describe('a change', () => {
  test('shows at once in its isolate, and in a busy one after a minute, from KV', async () => {
    await read('own', ELSEWHERE);
    await owner.hide('blog', 'Spam');
    await owner.save('new', feed);
    expect([await read('own'), await read('own', ELSEWHERE)]).toEqual([['A'], ['A', 'Spam']]);
    await Promise.all([lab.advance(MINUTE), lab.takeRegistryCounts()]);
    await eventually(() => read('own', ELSEWHERE)).toEqual(['A']);
    expect([await read('new', ELSEWHERE), await lab.takeRegistryCounts()]).toEqual([['A'], { editionGet: 1 }]);
  });

  test('shows in the first answer of an isolate that has been idle for two minutes', async () => {
    await read('own', ELSEWHERE);
    await owner.hide('blog', 'Spam');
    await lab.advance(2 * MINUTE);
    expect(await read('own', ELSEWHERE)).toEqual(['A']);
  });
});

describe('a hidden post does not come back', () => {
  test.each([
    [{ registry: 'fail' }],
    [{ editionGet: 'fail', kvGet: 'fail' }],
    [{ editionGet: 'miss' }],
    [{ registry: 'fail', editionGet: 'fail' }],
    [{ registry: 'fail', editionGet: 'miss' }],
  ])('with %j, in an old isolate or a new one', async (faults) => {
    await owner.hide('blog', 'Spam');
    await lab.breakParts(faults);
    for (const ms of [2 * MINUTE, TTL]) {
      await lab.advance(ms);
      expect([await read('own'), await read('blog')]).toEqual([['A'], ['A']]);
    }
    await lab.newIsolate();
    const answer = await lab.get('own');
    if (faults.registry && faults.editionGet) expect(standing(answer)).toBe('503 storage-unavailable');
    else expect(titles(answer)).toEqual(['A']);
    await lab.breakParts({});
    expect(await read('own')).toEqual(['A']);
  });

  test('when KV lags', async () => {
    // The write is accepted, and does not show.
    await lab.breakParts({ editionPut: 'miss' });
    await owner.hide('blog', 'Spam');
    await lab.advance(2 * MINUTE);
    expect([await read('own'), await read('own', ELSEWHERE)]).toEqual([['A'], ['A']]);
  });

  test('when the registry hangs', async () => {
    await owner.hide('blog', 'Spam');
    await Promise.all([lab.newIsolate(), lab.breakParts({ registry: 'hang' }), lab.speed(20)]);
    expect(await read('own')).toEqual(['A']);
  });

  test('when KV refuses the write, which is said, and repeated even after a reset', async () => {
    await read('own', ELSEWHERE);
    await Promise.all([lab.breakParts({ editionPut: 'fail' }), lab.speed(10)]);
    expect(await owner.hide('blog', 'Spam')).toEqual({ published: false });
    await Promise.all([lab.killRegistry(), lab.advance(TTL), lab.speed(1)]);
    expect([await read('own', ELSEWHERE), await read('own', { 'x-isolate': 'new' })]).toEqual([['A'], ['A']]);
    await lab.breakParts({});
    await lab.ringRegistry();
    await Promise.all([lab.newIsolate(), lab.breakParts({ registry: 'fail' })]);
    expect(await read('own')).toEqual(['A']);
  });

  test.each(['', '{"format":1,"revision":9e15}\n{"feeds":[', '{"format":2,"revision":9e15}\n{}'])(
    'when KV holds %j',
    async (registry) => {
      await owner.hide('blog', 'Spam');
      await Promise.all([lab.seed({ address: feed.url, kv: { registry } }), lab.advance(2 * MINUTE)]);
      expect(await read('own')).toEqual(['A']);
    },
  );
});

test('a change that cannot reach the registry says so', async () => {
  await lab.breakParts({ registry: 'fail' });
  expect(standing(await owner.call('DELETE', 'feeds/blog'))).toBe('503 storage-unavailable');
  expect(await read('blog')).toEqual(['A', 'Spam']);
});

describe('what it costs', () => {
  beforeEach(async () => {
    await owner.hide('blog', 'Spam');
    await owner.pin('own', 'A');
    await takeAllCounts();
  });
  const crowd = (name) => Promise.all(many(8, () => read(name)));

  test.each(['own', 'blog'])('to read %s: one more call in a new isolate, then one KV read a minute', async (name) => {
    await lab.newIsolate();
    await crowd(name);
    expect(await takeAllCounts()).toEqual({ registry: 1, kvGet: 1, keeper: 1 });
    await lab.advance(30 * SECOND);
    await crowd(name);
    expect(await takeAllCounts()).toEqual({});
    for (let step = 0; step < 20; step++) {
      await lab.advance(30 * SECOND);
      await read(name);
    }
    expect(await takeAllCounts()).toEqual({ editionGet: 9, registry: 1 });
  });

  test('a name from wrangler.toml is looked up while the registry is read, and not after', async () => {
    const slow = { delay: 300 };
    await Promise.all([lab.newIsolate(), lab.breakParts({ registry: slow, kvGet: slow, keeper: slow })]);
    await read('own');
    expect((await lab.takeCounts()).delayedAtOnce).toBe(3);
  });

  test("a warm reader does not wait for the minute's KV read", async () => {
    await Promise.all([lab.advance(MINUTE), lab.breakParts({ editionGet: { delay: 1000 } }), lab.speed(0)]);
    expect([await read('own'), await lab.takeRegistryCounts()]).toEqual([['A'], { editionGet: 1 }]);
  });

  test('a hide, a pin, an undo or a save that changes nothing writes nothing', async () => {
    const { version } = await owner.entry('blog');
    await Promise.all([lab.takeRows(), lab.takeRegistryCounts()]);
    await owner.hide('blog', 'Spam');
    await owner.pin('own', 'A');
    await owner.unhide('blog', 'A');
    await owner.unpin('blog', 'A');
    expect(await owner.save('blog', feed)).toEqual({ name: 'blog', version, published: true });
    expect([await lab.takeRows(), (await lab.takeRegistryCounts()).editionPut]).toEqual([0, undefined]);
  });

  test('a change is one KV write, and a cron run one more call', async () => {
    await owner.save('new', feed);
    // To the owner's object, and from there to the registry.
    expect(await takeAllCounts()).toEqual({ registry: 2, editionPut: 1 });
    await lab.cron();
    expect(await lab.takeRegistryCounts()).toEqual({ registry: 1 });
  });
});

describe('a backup', () => {
  async function fill() {
    await owner.save('list', { members: ['blog', 'demo', lab.publish(rss(['B'])).url], title: 'Planet' });
    await lab.get('list');
    await owner.hide('list', 'Spam');
    await owner.pin('list', 'B');
    return owner.backup();
  }

  test('brings everything back, also as an editor saves it', async () => {
    const backup = await fill();
    const { items } = (await lab.get('list')).body;
    await owner.restore();
    expect([standing(await lab.get('list')), await read('own')]).toEqual(['404 unknown-feed', ['A', 'Spam']]);
    await owner.must('PUT', 'backup', `\uFEFF${JSON.stringify(backup, null, 2).replaceAll('\n', '\r\n')}`);
    expect([await owner.backup(), (await lab.get('list')).body.items]).toEqual([backup, items]);
  });

  test("keeps each of the demo's posts whole as a pin", async () => {
    const { items } = (await lab.get('demo', 'limit=100')).body;
    for (let from = 0; from < items.length; from += LIMITS.pinned_per_name) {
      await owner.restore();
      for (const { id } of items.slice(from, from + LIMITS.pinned_per_name)) await owner.pin('demo', id);
      const backup = await owner.backup();
      await owner.restore(backup);
      expect(await owner.backup()).toEqual(backup);
    }
  });

  test('that is wrong anywhere changes nothing', async () => {
    const backup = await fill();
    const [pin] = backup.pinned;
    const withFeeds = (feeds) => ({ ...NOTHING_SAVED, feeds: { first: { url: feed.url }, ...feeds } });
    for (const [wrong, detail] of [
      [JSON.stringify(backup).slice(0, -9), 'JSON'],
      ['', 'not a backup'],
      [{ ...backup, feedwren_backup: 2 }, 'not a backup'],
      [{ ...backup, hidden: undefined }, '/hidden'],
      [{ ...backup, hidden: [...backup.hidden, null] }, '/hidden/1'],
      [{ ...backup, pinned: [{ ...pin, marks: {} }] }, '/pinned/0/marks'],
      [{ ...backup, pinned: [{ ...pin, post: { ...pin.post, url: 'javascript:1' } }] }, '/pinned/0/post/url'],
      [{ ...backup, pinned: [{ ...pin, post: { ...pin.post, date_published: 'May' } }] }, 'date_published'],
      [withFeeds({ own: { url: feed.url } }), 'wrangler.toml'],
      [withFeeds({ 'a b': { url: feed.url } }), '64 letters'],
      [withFeeds({ last: null }), 'last needs'],
      [withFeeds({ last: { members: ['two words'] } }), 'Member 1'],
      [withFeeds({ a: { members: ['b'] }, b: { members: ['a'] } }), 'cycle'],
    ]) {
      expect((await owner.call('PUT', 'backup', wrong)).body.detail).toContain(detail);
    }
    expect(await owner.backup()).toEqual(backup);
  });

  test("has its pins' bodies sanitised", async () => {
    const { marks } = (await fill()).pinned[0];
    const post = { id: 'x', content_html: '<p onclick="go()">Hi</p><script>go()</script>' };
    await owner.restore({ pinned: [{ name: 'own', post, marks }] });
    expect((await lab.get('own')).body.items[0].content_html).toBe('<p>Hi</p>');
  });
});

describe('limits', () => {
  const refusalOf = async (...request) => {
    const answer = await owner.call(...request);
    return `${standing(answer)}: ${answer.body.detail}`;
  };
  const marksOf = (n) => ({ feed: 'f', own: `o${n}`, identity: `i${n}`, words: `w${n}`, summary: 's', time: n });

  test('all the names and hidden posts fit, and one more is refused', async () => {
    const feeds = Object.fromEntries(many(LIMITS.names, (n) => [`f${n}`, { url: feed.url }]));
    const hidden = many(LIMITS.hidden - 1, (n) => ({
      name: 'own',
      id: `${n}`,
      title: 'Old '.repeat(40),
      marks: marksOf(n),
    }));
    await owner.restore({ feeds, hidden });
    await owner.hide('own', 'Spam');
    await Promise.all([lab.killRegistry(), lab.newIsolate()]);
    expect(await read('f499')).toEqual(['A']);
    expect(await refusalOf('PUT', 'feeds/more', { url: feed.url })).toMatch(/^413 over-limit: 500 names/);
    expect(await refusalOf('PUT', 'feeds/own/hidden?id=A')).toMatch(/^413 over-limit: 10000 posts/);
    expect(await refusalOf('PUT', 'backup', { ...NOTHING_SAVED, feeds: { ...feeds, more: feeds.f0 } })).toMatch(/^413/);
    await owner.save('f0', { url: feed.url, title: 'Still editable' });
  });

  test('so are too many members, too many pins, and pins that are too large together', async () => {
    const members = many(LIMITS.members, (n) => `${feed.url}?${n}`);
    await owner.save('full', members);
    expect(await refusalOf('PUT', 'feeds/more', { members: ['full', 'blog'] })).toMatch(/^413 .*301 members/);
    const pinOf = (name, n, content_text = '') => ({ name, post: { id: `${n}`, content_text }, marks: marksOf(n) });
    await owner.restore({ pinned: many(LIMITS.pinned_per_name, (n) => pinOf('own', n)) });
    expect(await refusalOf('PUT', 'feeds/own/pinned?id=A')).toMatch(/^413 .*10 pinned/);
    const pinned = many(50, (n) => pinOf(`f${n}`, n, 'x'.repeat(90_000)));
    expect(await refusalOf('PUT', 'backup', { ...NOTHING_SAVED, pinned })).toMatch(/^413 .*4 MB/);
  });
});
