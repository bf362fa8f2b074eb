// A name outlasts its address and its members, whether it is saved or in wrangler.toml.
import { beforeEach, describe, expect, test } from 'vitest';
import { DAY, failing, rss, SECOND, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { useOwner } from '../../support/lab-owner.ts';
import { COOL_DOWN, eventually, follow, holdBack, opml, SLOW, shown, urls } from '../freshness/scene.ts';

const lab = useLab();
const owner = useOwner(lab);

const DAYS = { A: 28, B: 27, Spam: 26, Old: 25, New: 29 };
/** A site's feed. Its ids and links are those of `host`. */
const site = (host, posts, title = 'Garden') =>
  rss(
    posts.map((post) => {
      const fields = typeof post === 'string' ? { title: post } : post;
      const { key = fields.title } = fields;
      const day = DAYS[key] ?? 1;
      return { id: `${host}-${key}`, link: `https://${host}/${key}`, body: `About ${key}`, day, ...fields };
    }),
    `<title>${title}</title><link>https://${host}/</link>`,
  );
const blog = (title, day) => lab.publish(rss([{ title, day }], `<title>Blog of ${title}</title>`));
const get = (name, query) => follow(lab.get(name, query), () => lab.get(name, query));
const marked = ({ body }) => body.items.map(({ title, _pinned }) => (_pinned ? `${title}!` : title));
const read = async (name, query) => marked(await get(name, query));
const idsByTitle = async (name) => Object.fromEntries((await get(name)).body.items.map(({ title, id }) => [title, id]));

async function republish(feed, document, name) {
  feed.answer = document;
  await lab.advance(COOL_DOWN);
  return marked(await follow(lab.get(name, 'refresh=1'), () => lab.get(name)));
}

describe.each(['saved', 'in wrangler.toml'])('a name that is %s', (kind) => {
  const isSaved = kind === 'saved';
  let vars;
  beforeEach(() => {
    vars = { FEEDS: {} };
  });
  async function configure(more) {
    Object.assign(vars, more);
    await owner.configure(vars);
  }
  /** `what` is a published feed, or a list of those and of names. */
  function define(name, what) {
    if (isSaved) return owner.save(name, what);
    vars.FEEDS[name] = what.url ?? what.map((member) => member.url ?? member);
    return configure();
  }

  describe('and gets another address', () => {
    let old;
    let ids;
    const moved = (...more) => lab.publish(site('new.example', [...more, 'A', 'B', 'Spam']));
    beforeEach(async () => {
      old = lab.publish(site('old.example', ['A', 'B', 'Spam', 'Old']));
      await define('blog', old);
      await define('planet', ['blog', blog('Other', 2)]);
      ids = await idsByTitle('blog');
      await get('planet');
      await owner.hide('blog', ids.Spam);
      for (const name of ['blog', 'planet']) for (const id of [ids.Old, ids.B]) await owner.pin(name, id);
      await republish(old, site('old.example', ['A', 'B', 'Spam']), 'planet');
    });
    async function expectNothingLost(...first) {
      expect([await read('blog'), await read('planet')]).toEqual([
        ['B!', 'Old!', ...first, 'A'],
        ['B!', 'Old!', ...first, 'A', 'Other'],
      ]);
      const { A, B, Old } = ids;
      for (const name of ['blog', 'planet']) expect(await idsByTitle(name)).toMatchObject({ A, B, Old });
    }

    test.each([
      ['that nobody has read', () => {}],
      ['that was previewed', ({ url }) => owner.must('POST', 'preview', { url })],
      ['that was read by URL', (feed) => get(feed)],
      ['that another name has', (feed) => define('trial', feed).then(() => get('trial'))],
    ])('%s keeps its ids, hidden posts and pins', async (_, before) => {
      const feed = moved('New');
      await before(feed);
      await define('blog', feed);
      await expectNothingLost('New');
      expect((await get('blog')).body.items.at(-1).url).toBe('https://new.example/A');
      expect((await owner.must('GET', 'feeds/blog/posts?q=spam')).posts).toMatchObject([{ hidden: true }]);

      await Promise.all([lab.killKeeper(feed), lab.newIsolate()]);
      const edited = [{ key: 'Spam', title: 'Spam, reworded', body: 'Buy' }, 'A', 'B'];
      await republish(feed, site('new.example', edited), 'planet');
      await lab.newIsolate();
      await expectNothingLost();
      await owner.unhide('blog', ids.Spam);
      expect(await read('blog')).toContain('Spam, reworded');
    });

    test('hides its post under a name that was there first too, whose own hidden post stays hidden', async () => {
      const feed = moved();
      await define('trial', feed);
      await owner.hide('trial', (await idsByTitle('trial')).A);
      await define('blog', feed);
      await get('blog');
      await lab.newIsolate();
      expect([await read('trial'), await read('blog')]).toEqual([['B'], ['B!', 'Old!']]);
    });

    test('has the same ids in KV, by URL and under a later name, with one download', async () => {
      const feed = moved();
      await define('blog', feed);
      await get('blog');
      await define('later', feed);
      for (const name of [feed, 'later']) expect(await idsByTitle(name)).toEqual({ A: ids.A, B: ids.B });
      await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
      expect([await idsByTitle('blog'), feed.requests.length]).toEqual([{ A: ids.A, B: ids.B, Old: ids.Old }, 1]);
    });

    test('that fails serves the last copy with the cause, through a second edit, until one works', async () => {
      const feed = lab.publish(failing(403));
      for (const [next, code] of [
        [lab.publish(failing(404)), 'publisher-client-error'],
        [feed, 'publisher-unauthenticated'],
      ]) {
        await define('blog', next);
        expect([standing(await get('blog')), (await owner.entry('blog')).health.failure.code]).toEqual([
          `cached ${code}`,
          code,
        ]);
        await Promise.all([lab.newIsolate(), lab.advance(DAY)]);
        await expectNothingLost();
      }
      await republish(feed, site('new.example', ['New', 'A', 'B', 'Spam']), 'planet');
      await lab.newIsolate();
      expect(standing(await get('blog'))).toBe('fresh');
      await expectNothingLost('New');
    });

    test('that is empty at first still knows its posts when they come', async () => {
      const feed = lab.publish(site('new.example', []));
      await define('blog', feed);
      expect(await read('blog')).toEqual(['B!', 'Old!']);
      await republish(feed, site('new.example', ['A', 'B', 'Spam']), 'blog');
      await expectNothingLost();
    });

    test.each(['ask', 'never'])('downloads nothing under NETWORK=%s, and serves the last copy', async (NETWORK) => {
      const feed = moved('New');
      await configure({ NETWORK });
      const before = old.requests.length;
      await define('blog', feed);
      await Promise.all([lab.cron(), owner.must('GET', 'feeds')]);
      await expectNothingLost();
      expect([standing(await get('blog')), feed.requests, old.requests.length]).toEqual([
        'cached network-not-allowed',
        [],
        before,
      ]);
    });

    test('and then the first again shows no older copy, and keeps the ids of posts that came between', async () => {
      await define('blog', moved('New'));
      const { New } = await idsByTitle('blog');
      await expectNothingLost('New');
      old.answer = site('old.example', ['New', 'A', 'B', 'Spam']);
      await define('blog', old);
      await expectNothingLost('New');
      expect((await idsByTitle('blog')).New).toBe(New);
    });

    test('that is plainly another site loses the old posts and pins, and hides nothing by an old id', async () => {
      await define('blog', lab.publish(site('shop.example', [{ title: 'Sale', id: ids.Spam }], 'Shop')));
      expect([await read('blog'), await read('planet')]).toEqual([['Sale'], ['Other', 'Sale']]);
      expect([(await owner.must('GET', 'feeds/blog/posts')).pinned, (await owner.entry('blog')).pinned]).toEqual([
        [],
        0,
      ]);
      await owner.pin('blog', ids.Spam);
      expect((await owner.backup()).pinned.filter(({ name }) => name === 'blog')).toHaveLength(1);
    });

    test('keeps its hidden posts and pins in a backup that another deployment restores', async () => {
      await define('blog', moved());
      await get('blog');
      const backup = await owner.backup();
      const elsewhere = moved();
      await Promise.all([owner.restore(), lab.forgetNames()]);
      if (isSaved) backup.feeds.blog.url = elsewhere.url;
      else await define('blog', elsewhere);
      await owner.restore(backup);
      expect(await read('blog')).toEqual(['B!', 'Old!', 'A']);
    });

    test("lets the old address's keeper expire, and not the new one's", async () => {
      const feed = moved();
      await define('blog', feed);
      await get('blog');
      await lab.advance(31 * DAY);
      const isKept = async (each) => (await lab.keeper(each, { ring: true })).keys.length > 0;
      expect([await isKept(old), await isKept(feed)]).toEqual([false, true]);
      await expectNothingLost();
    });
  });

  test("after an edit, a later post with a hidden one's title and link stays", async () => {
    const forecast = (id, day) => rss([{ title: 'Forecast', id, day, link: 'https://example.com/today' }]);
    await define('blog', lab.publish(forecast('mon', 1)));
    await get('blog');
    await owner.hide('blog', 'mon');
    await define('blog', lab.publish(forecast('tue', 2), '?token=new'));
    expect(await read('blog')).toEqual(['Forecast']);
  });

  test('two names that swap their addresses each show the other site', async () => {
    const [a, b] = [blog('A', 2), blog('B', 1)];
    await define('one', a);
    await define('two', b);
    await get(['one', 'two']);
    await define('one', b);
    await define('two', a);
    expect(await Promise.all([read('one'), read('two')])).toEqual([['B'], ['A']]);
  });

  describe('and loses a member', () => {
    let feeds;
    let keeper;
    beforeEach(async () => {
      feeds = Array.from({ length: 12 }, (_, n) => blog(`P${n}`, 28 - n));
      const saved = await define('list', feeds);
      keeper = { url: isSaved ? `list:list ${saved.version}` : 'list:list' };
      await get('list');
      await owner.pin('list', 'P1');
    });
    const downloads = () => feeds.map(({ requests }) => requests.length);
    const without = (...places) => feeds.filter((_, n) => !places.includes(n));
    const postsOf = (some) => some.map((feed) => `P${feeds.indexOf(feed)}`);

    test.each([
      ['allow', 'fresh'],
      ['never', 'cached network-not-allowed'],
    ])('under NETWORK=%s, its posts and pins go at once, and nothing else is stored again', async (NETWORK, label) => {
      await configure({ NETWORK });
      const copies = (await lab.kvKeys()).length;
      await define('list', without(1));
      await lab.takeRows();
      expect(shown(await lab.get('list'))).toEqual([label, ...postsOf(without(1))]);
      await eventually(async () => (await lab.keeper(keeper)).state.published).toBeDefined();
      // Its state, its copy and its alarm. Storing the other members again would take 22 more.
      expect(await lab.takeRows()).toBeLessThan(15);
      const { keys } = await lab.keeper(keeper);
      expect(keys.filter((key) => key.startsWith('member'))).toHaveLength(22);
      expect([downloads(), (await lab.kvKeys()).length]).toEqual([feeds.map(() => 1), copies]);
      expect([(await owner.must('GET', 'feeds/list/posts')).pinned, (await owner.entry('list')).pinned]).toEqual([
        [],
        0,
      ]);
      await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
      expect(await read('list')).toEqual(postsOf(without(1)));
    });

    test('an edit back shows no older copy, with no download', async () => {
      await define('list', without(5));
      await republish(feeds[0], rss(['Latest']), 'list');
      await configure({ NETWORK: 'never' });
      await define('list', feeds);
      expect(await read('list')).toEqual(['P1!', 'Latest', ...postsOf(without(0, 1))]);
    });

    test('a check that is under way does not bring it back', async () => {
      await Promise.all([lab.advance(COOL_DOWN), lab.speed(SLOW)]);
      const held = holdBack(feeds[1], rss(['Late']));
      const refresh = lab.get('list', 'refresh=1');
      await held.asked;
      await define('list', without(1));
      expect(shown(await get('list'))).toEqual(['fresh', ...postsOf(without(1))]);
      held.release();
      await refresh;
      await Promise.all([get(feeds[1]), lab.newIsolate()]);
      expect(shown(await get('list'))).toEqual(['fresh', ...postsOf(without(1))]);
    });

    test('a confirmation from before the edit does not reach a new member', async () => {
      const added = blog('Added', 1);
      await configure({ NETWORK: 'ask' });
      const { token } = (await lab.get('list', 'refresh=1')).body.confirmation;
      await define('list', [feeds[0], added]);
      expect([standing(await lab.post('list', token)), added.requests]).toEqual(['403 confirmation-invalid', []]);
      const next = (await lab.get('list', 'refresh=1')).body.confirmation;
      expect(shown(await lab.post('list', next.token))).toEqual(['fresh', 'P0', 'Added']);
    });

    test('the list is emptied, and says why, if no other can be read', async () => {
      await define('list', [lab.publish(failing(404))]);
      expect(shown(await get('list'))).toEqual(['cached publisher-client-error']);
    });
  });
});

test('an isolate that has not heard of an edit does not undo it', async () => {
  const [a, b, c] = [blog('A', 3), blog('B', 2), blog('C', 1)];
  const behind = (name) => lab.get(name, 'refresh=1', { 'x-isolate': 'behind' });
  await owner.save('blog', a);
  await owner.save('list', [b, c]);
  await behind(['blog', 'list']);
  await owner.save('blog', lab.publish(failing(404)));
  await owner.save('list', [b]);
  await get(['blog', 'list']);
  await lab.advance(COOL_DOWN);
  expect([shown(await behind('blog')), shown(await behind('list'))]).toEqual([
    ['fresh', 'A'],
    ['cached refreshing', 'B'],
  ]);
  expect((await lab.keeper(a)).state.named).toBe(false);
  await lab.newIsolate();
  expect([shown(await get('blog')), shown(await get('list'))]).toEqual([
    ['cached publisher-client-error', 'A'],
    ['fresh', 'B'],
  ]);
});

test('a name that is removed and added again has no past', async () => {
  await owner.save('blog', blog('A'));
  await get('blog');
  await owner.must('DELETE', 'feeds/blog');
  await owner.save('blog', lab.publish(failing(404)));
  expect(standing(await get('blog'))).toBe('503 publisher-client-error');
});

test("a removed name's own object goes with its keeper", async () => {
  const feed = blog('A');
  const { version } = await owner.save('blog', feed);
  const rowsOfName = async () => (await lab.keeper({ url: `name:blog ${version}` })).keys;
  await get('blog');
  await owner.must('DELETE', 'feeds/blog');
  await lab.advance(2 * TTL);
  await lab.ringRegistry();
  expect(await rowsOfName()).toEqual(['location']);
  await lab.advance(31 * DAY);
  expect([(await lab.keeper(feed, { ring: true })).keys, await rowsOfName()]).toEqual([[], []]);
});

test('a member that leaves an OPML file takes its pin along, also in a list of that file', async () => {
  const feeds = [blog('A', 2), blog('B', 1)];
  const file = lab.publish(opml(urls(feeds)));
  await owner.save('file', file);
  await owner.save('list', ['file']);
  await get(['file', 'list']);
  for (const name of ['file', 'list']) await owner.pin(name, 'B');
  expect(await republish(feeds[1], rss([]), 'list')).toEqual(['B!', 'A']);
  expect(await republish(file, opml([feeds[0].url]), 'list')).toEqual(['A']);
  await lab.newIsolate();
  expect(await read('file')).toEqual(['A']);
});

test.each([
  ['a followed OPML file', (feed) => lab.publish(opml([feed.url])).url],
  ['a list in wrangler.toml', (feed) => [feed.url]],
])('a saved feed that is also in %s is the same feed there', async (_, settingOf) => {
  const feed = blog('A');
  await owner.configure({ FEEDS: { roll: settingOf(feed) } });
  await owner.save('ann', { url: feed.url, title: 'Ann' });
  await get('ann');
  for (const faults of [{}, { registry: 'fail' }]) {
    await Promise.all([lab.advance(TTL), lab.breakParts(faults)]);
    expect((await get('roll')).body.items[0]._feedwren).toMatchObject({ feed: 'ann', title: 'Ann' });
  }
  const { members } = (await lab.request('/v1/status')).body.feeds.find(({ name }) => name === 'roll');
  expect([members, (await lab.keeper(feed)).alarm]).toMatchObject([[{ name: 'ann', title: 'Ann' }], null]);
});

test('a collection that lists a name which has left wrangler.toml reports it, and its backup is restored', async () => {
  await owner.configure({ FEEDS: { 'my.news': blog('A', 2).url, old: blog('B', 1).url } });
  await owner.save('list', ['my.news', 'old', blog('C', 1)]);
  await owner.save('hollow', ['my.news']);
  await get('list');
  await owner.configure({ FEEDS: {} });
  const backup = await owner.backup();
  await owner.restore();
  await owner.restore(backup);
  await owner.save('hollow', { members: ['my.news'], title: 'Edited' });
  expect((await owner.backup()).feeds).toEqual({ ...backup.feeds, hollow: { members: ['my.news'], title: 'Edited' } });

  expect(shown(await get('list'))).toEqual(['fresh', 'C']);
  const missing = (name) => ({ name, failure: { detail: expect.stringContaining(`${name} is missing`) } });
  expect((await owner.entry('list')).member_health).toMatchObject([
    missing('my.news'),
    missing('old'),
    { failure: null },
  ]);
  expect((await get('hollow')).body.detail).toContain('my.news is missing');
  await owner.save('my.news', blog('Back', 3));
  expect(shown(await get('hollow'))).toEqual(['fresh', 'Back']);
});

test('a saved name that wrangler.toml takes is shown as shadowed, and can be deleted', async () => {
  const saved = blog('Saved');
  const { version } = await owner.save('blog', saved);
  await owner.save('list', ['blog']);
  await owner.configure({ FEEDS: { blog: blog('Fixed').url } });
  await get('blog');
  await owner.pin('blog', 'Fixed');
  expect(await owner.entry('blog')).toMatchObject({ from: 'wrangler.toml', shadowed: { url: saved.url, version } });
  await owner.must('DELETE', 'feeds/blog', undefined, { 'if-match': `"${version}"` });
  expect([(await owner.entry('blog')).shadowed, (await owner.backup()).feeds]).toEqual([
    undefined,
    { list: { members: ['blog'] } },
  ]);
  expect([await read('blog'), standing(await owner.call('DELETE', 'feeds/blog'))]).toEqual([
    ['Fixed!'],
    '409 conflict',
  ]);
});

test.each([
  ['the registry', { registry: [{ delay: 300 }] }],
  ['a copy', { keeper: [{ delay: 300 }] }],
])('a request that is killed while it reads %s holds up no other for long', async (_, faults) => {
  await owner.save('blog', blog('A'));
  await get('blog');
  await Promise.all([lab.newIsolate(), lab.breakParts(faults)]);
  await lab.get('blog', '', { 'x-killed': '1' });
  const { now } = await lab.look();
  await lab.speed(4);
  expect((await Promise.all([lab.get('blog'), lab.get('blog')])).map(titles)).toEqual([['A'], ['A']]);
  expect((await lab.look()).now - now).toBeLessThan(10 * SECOND);
});
