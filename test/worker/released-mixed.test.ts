// After a deploy, a busy object runs its old code for up to 300 s, so each version must work with the other.
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { failing, rss, SECOND, serving, standing, TTL, titles, useLab } from '../support/lab.ts';
import { asOwner, OWNER_KEY, useOwner } from '../support/lab-owner.ts';
import { startServer } from '../support/server.ts';
import { useBothVersions } from './both-versions.ts';

const lab = useLab({ entry: useBothVersions() });

const COOL_DOWN = 31 * SECOND;
const shown = (answer) => [standing(answer), ...(answer.body.items ? titles(answer) : [])].join(', ');
const eventually = (read) => expect.poll(read, { timeout: 10_000, interval: 100 });
const blog = (title, day) => rss([{ title, day }]);
const postsOf = (outcome, [a, b, c] = ['A', 'B', 'C']) =>
  [[a], [a, b], [b, c], [a, b, c]].map((posts) => [outcome, ...posts].join(', '));
const NEW = ['A2', 'B2', 'C2'];

let lists = 0;
/** A keeper outlives its test, with the code that it started with. So no two tests share a list's name. */
const newListName = () => `list-${++lists}`;

const MIXES = [
  ['keepers', ['feeds', 'collections']],
  ['worker', ['worker']],
  ["feeds' keepers", ['feeds']],
  ["collections' keepers", ['collections']],
].flatMap((mix) => ['c525926', '9bcd20f'].map((release) => [release, ...mix]));

describe.each(MIXES)("with %s's code in the %s, and today's in the rest", (RELEASE, _, RELEASED) => {
  let feeds;
  let file;
  let names;
  const readAll = (query) => Promise.all(names.map(async (name) => shown(await lab.get(name, query))));
  const answerWith = (answerOf) => {
    for (const [n, feed] of feeds.entries()) feed.answer = answerOf(blog(NEW[n], 28 - n));
  };
  const downloads = () => feeds.map(({ requests }) => requests.length);

  function configure(vars) {
    const [a, b] = feeds.map(({ url }) => url);
    const FEEDS = { feed: a, [names[1]]: ['feed', b], file: file.url, [names[3]]: ['feed', 'file'] };
    return lab.configure({ RELEASE, RELEASED, FIND_PICTURES: false, FEEDS, ...vars });
  }

  async function fillAndRest() {
    await eventually(readAll).toEqual(postsOf('fresh'));
    await lab.advance(COOL_DOWN);
  }

  beforeEach(async () => {
    names = ['feed', newListName(), 'file', newListName()];
    feeds = ['A', 'B', 'C'].map((title, n) => lab.publish(blog(title, 28 - n)));
    const outlines = feeds.slice(1).map(({ url }) => `<outline xmlUrl="${url}"/>`);
    file = lab.publish(`<opml><body>${outlines.join('')}</body></opml>`, '?.opml');
    // A slow clock keeps a busy machine from running into timeouts.
    await Promise.all([configure(), lab.newIsolate(), lab.speed(0.25)]);
  });

  test('a feed, a list and an OPML file are read, refreshed, and shown in the status', async () => {
    expect(await readAll()).toEqual(postsOf('fresh'));
    await lab.newIsolate();
    expect([await readAll(), downloads()]).toEqual([postsOf('fresh'), [1, 1, 1]]);
    const versionOf = (part) => (RELEASED.includes(part) ? RELEASE : 'today');
    await eventually(() => lab.worker.logs).toEqual(
      expect.arrayContaining([
        `Keeper ${versionOf('feeds')} ${feeds[1].url}`,
        `Keeper ${versionOf('collections')} ${file.url}`,
      ]),
    );

    answerWith((body) => body);
    await lab.advance(COOL_DOWN);
    expect(await readAll('refresh=1')).toEqual(postsOf('fresh', NEW));
    const healthy = (posts) => ({ posts, last_check: expect.any(String), last_failure: null });
    expect((await lab.request('/v1/status')).body.feeds).toMatchObject([
      healthy(1),
      { ...healthy(2), members: [healthy(1), healthy(1)] },
      { ...healthy(2), members: [healthy(1), healthy(1)] },
      { ...healthy(3), members: [healthy(1), healthy(2), healthy(1), healthy(1)] },
    ]);
  });

  test('the cron brings new posts, and readers cause no download', async () => {
    await lab.cron();
    expect(downloads()).toEqual([1, 1, 1]);
    answerWith((body) => body);
    await lab.advance(TTL);
    await lab.cron();
    expect(downloads()).toEqual([2, 2, 2]);
    expect([await readAll(), downloads()]).toEqual([postsOf('fresh', NEW), [2, 2, 2]]);
  });

  test('slow publishers leave readers the old posts, and the new ones follow', async () => {
    await fillAndRest();
    const { promise, resolve: release } = Promise.withResolvers();
    answerWith((body) => (request, response) => promise.then(() => serving(body)(request, response)));
    const refreshed = readAll('refresh=1');
    await eventually(downloads).toEqual([2, 2, 2]);
    await lab.elapse(3 * SECOND);
    const [feed, ...collections] = await refreshed;
    release();
    expect(feed).toBe('cached refreshing, A');
    // c525926 calls a collection fresh without its late members.
    expect(collections.map((each) => each.replace('cached refreshing', 'fresh'))).toEqual(postsOf('fresh').slice(1));
    await eventually(async () => (await readAll()).slice(0, 3)).toEqual(postsOf('fresh', NEW).slice(0, 3));
    // In c525926, the late members of a list's OPML file reach the list only in its next round.
    await lab.advance(TTL);
    await lab.cron();
    await eventually(readAll).toEqual(postsOf('fresh', NEW));
  });

  test('failing publishers give the copy with the cause, or the cause alone, until they recover', async () => {
    answerWith(() => failing(403));
    expect(await readAll()).toEqual(names.map(() => '503 publisher-unauthenticated'));
    answerWith((body) => body);
    await lab.advance(TTL);
    await eventually(readAll).toEqual(postsOf('fresh', NEW));
    answerWith(() => failing(404));
    await lab.advance(COOL_DOWN);
    expect(await readAll('refresh=1')).toEqual(postsOf('cached publisher-client-error', NEW));
  });

  test('the question names the hosts, and its confirmation downloads once', async () => {
    const other = await startServer(serving(blog('B', 27)));
    onTestFinished(other.close);
    file.answer = file.answer.replace(feeds[1].url, `${other.origin}/`);
    feeds[1] = { url: `${other.origin}/`, requests: other.requests };
    const { host } = lab.publisher;
    await configure({ NETWORK: 'ask', ALLOWED_HOSTS: [host, other.host] });
    const questionOf = async (name, query) => (await lab.get(name, query)).body.confirmation;
    const questions = await Promise.all(names.map((name) => questionOf(name)));
    expect(questions.map(({ hosts }) => hosts)).toEqual([[host], [host, other.host], [host], [host]]);
    await lab.cron();
    expect([downloads(), file.requests]).toEqual([[0, 0, 0], []]);

    const confirmAll = () => Promise.all(names.map(async (name, n) => shown(await lab.post(name, questions[n].token))));
    expect(await confirmAll()).toEqual(postsOf('fresh'));
    expect(await confirmAll()).toEqual(names.map(() => '403 confirmation-invalid'));
    expect([await readAll(), downloads()]).toEqual([postsOf('cached network-not-allowed'), [1, 1, 1]]);
    for (const name of names.slice(2)) {
      expect((await questionOf(name, 'refresh=1')).hosts).toEqual([host, other.host]);
    }
  });
});

test("the owner's routes work with c525926's keepers, which lack the newer calls", async () => {
  const [a, b] = [lab.publish(blog('A', 2)), lab.publish(blog('B', 1))];
  const configure = (RELEASED) => lab.configure({ RELEASE: 'c525926', RELEASED, OWNER_KEY, FIND_PICTURES: false });
  const owner = async (...request) => (await asOwner(lab.worker.origin, ...request)).body;
  await configure(['feeds', 'collections']);
  expect(await owner('POST', 'preview', { url: a.url })).toMatchObject({ kind: 'feed', posts: [{ title: 'A' }] });
  await owner('PUT', 'feeds/saved', { url: a.url });
  await owner('PUT', 'feeds/planet', { members: ['saved'] });
  const healthy = { posts: 1, failure: null };
  expect(await owner('POST', 'feeds/planet/check')).toMatchObject({ health: healthy, member_health: [healthy] });
  await owner('PUT', 'feeds/planet', { members: ['saved', b.url] });
  await owner('PUT', 'feeds/saved/hidden?id=A');
  // The released code takes new members in at its next round.
  await lab.advance(TTL);
  expect(shown(await lab.get('planet'))).toBe('fresh, B');

  for (const name of ['planet', 'saved']) await owner('DELETE', `feeds/${name}`);
  await lab.advance(2 * TTL);
  expect(await lab.ringRegistry()).not.toBeNull();
  await configure([]);
  await lab.killKeeper(a);
  expect([await lab.ringRegistry(), (await lab.keeper(a)).alarm]).toEqual([null, expect.any(Number)]);
});

describe.each([
  ['objects', ['registry', 'feeds', 'collections']],
  ['worker', ['worker']],
  ['registry', ['registry']],
  ['keepers', ['feeds', 'collections']],
  ['worker and the registry', ['worker', 'registry']],
  ['worker and the keepers', ['worker', 'feeds', 'collections']],
])("the owner, with 9bcd20f's code in the %s, and today's in the rest", (_, RELEASED) => {
  const owner = useOwner(lab);
  let site;
  let other;
  let list;
  const read = async (name) => {
    const { status, body } = await lab.get(name);
    return body.items?.map(({ title, _pinned }) => (_pinned ? `pinned ${title}` : title)) ?? status;
  };
  const readBoth = () => Promise.all(['site', list].map(read));

  async function deploy(parts) {
    await owner.configure({ RELEASE: '9bcd20f', RELEASED: parts, LIMITER: null });
    await Promise.all([lab.killRegistry(), lab.newIsolate()]);
  }

  /** An old object may take a round to follow an edit. */
  async function expectAfterCheck(posts) {
    await lab.advance(TTL);
    await lab.cron();
    await eventually(readBoth).toEqual(posts);
  }

  beforeEach(async () => {
    site = lab.publish(rss(['A1', 'A2', 'A3']));
    other = lab.publish(
      rss([
        { title: 'B1', day: 20 },
        { title: 'B2', day: 19 },
      ]),
    );
    list = newListName();
    await deploy(RELEASED);
    const logged = lab.worker.logs.length;
    await owner.save('site', { url: site.url, title: 'Our site' });
    await owner.save(list, ['site', other]);
    const version = RELEASED.includes('registry') ? '9bcd20f' : 'today';
    await eventually(() => lab.worker.logs.slice(logged)).toContain(`Registry ${version} registry`);
    await eventually(readBoth).toEqual([
      ['A1', 'A2', 'A3'],
      ['A1', 'A2', 'A3', 'B1', 'B2'],
    ]);
    await owner.hide('site', 'A1');
    await owner.hide(list, 'B1');
    await owner.pin('site', 'A3');
    await owner.pin(list, 'B2');
  });
  // The next test starts with today's registry.
  afterEach(() => deploy([]));
  const MODERATED = [
    ['pinned A3', 'A2'],
    ['pinned B2', 'A2', 'A3'],
  ];

  test('hides, pins, backs up, removes and restores, and can undo it once the deploy is over', async () => {
    expect([await readBoth(), await read(other)]).toEqual([MODERATED, ['B2']]);
    expect(await owner.entry('site')).toMatchObject({
      title: 'Our site',
      used_by: [list],
      hidden: 1,
      pinned: 1,
      health: { posts: 3 },
    });
    await Promise.all([lab.breakParts({ registry: 'fail' }), lab.newIsolate()]);
    expect(await readBoth()).toEqual(MODERATED);
    await lab.breakParts({});

    const backup = await owner.backup();
    expect(backup.feeds).toMatchObject({ site: { url: site.url }, [list]: { members: ['site', other.url] } });
    await owner.must('DELETE', 'feeds/site');
    await expectAfterCheck([404, ['pinned B2']]);
    expect(await read(site)).toEqual(['A2', 'A3']);
    await owner.restore(backup);
    await expectAfterCheck(MODERATED);
    await owner.unhide('site', 'A1');
    await owner.unpin(list, 'B2');
    const undone = [
      ['pinned A3', 'A1', 'A2'],
      ['A1', 'A2', 'A3', 'B2'],
    ];
    expect(await readBoth()).toEqual(undone);

    await deploy([]);
    expect(await readBoth()).toEqual(undone);
    await owner.unhide(list, 'B1');
    await owner.unpin('site', 'A3');
    expect(await readBoth()).toEqual([
      ['A1', 'A2', 'A3'],
      ['A1', 'A2', 'A3', 'B1', 'B2'],
    ]);
  });

  test('edits an address and the members, and what was hidden or pinned stays so', async () => {
    const moved = lab.publish(
      rss([{ title: 'A0', day: 29 }, ...['A1', 'A2', 'A3'].map((title, n) => ({ title, day: 28 - n }))]),
    );
    await owner.save('site', moved);
    const ofSite = ['pinned A3', 'A0', 'A2'];
    await expectAfterCheck([ofSite, ['pinned B2', 'A0', 'A2', 'A3']]);

    await owner.save(list, ['site', other, lab.publish(blog('C', 10))]);
    expect((await read(list)).slice(0, 4)).toEqual(['pinned B2', 'A0', 'A2', 'A3']);
    await expectAfterCheck([ofSite, ['pinned B2', 'A0', 'A2', 'A3', 'C']]);

    await owner.save(list, [other]);
    await expectAfterCheck([ofSite, ['pinned B2']]);
    await deploy([]);
    expect(await readBoth()).toEqual([ofSite, ['pinned B2']]);
  });
});
