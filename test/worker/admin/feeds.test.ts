import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, failing, rss, serving, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { OWNER_KEY, useOwner } from '../../support/lab-owner.ts';
import { startServer } from '../../support/server.ts';
import { COOL_DOWN, eventually, opml, shown } from '../freshness/scene.ts';

const lab = useLab();
const owner = useOwner(lab);

const blog = (title, day = 28) => lab.publish(rss([{ title, day }], `<title>Blog of ${title}</title>`));
const refusalOf = async (...request) => {
  const { status, body } = await owner.call(...request);
  return `${status} ${body.code}: ${body.detail}`;
};

describe('saving', () => {
  test('a name is served at once, in merges and the status, and can get another address and title', async () => {
    const [a, b] = [blog('A'), blog('B')];
    expect(standing(await lab.get('blog'))).toBe('404 unknown-feed');
    expect((await owner.call('PUT', 'feeds/blog', { url: a.url })).status).toBe(201);
    const first = await lab.get('blog');
    expect([first.body.title, ...shown(first)]).toEqual(['Blog of A', 'fresh', 'A']);
    expect(titles(await lab.get(['demo', 'blog'], 'limit=100'))).toContain('A');
    expect((await lab.request('/v1/status')).body.feeds.map(({ name }) => name)).toEqual(['demo', 'blog']);

    expect((await owner.call('PUT', 'feeds/blog', { url: a.url, title: ' My\nblog ' })).status).toBe(200);
    expect((await lab.get('blog', '', { 'if-none-match': first.headers.get('etag') })).body.title).toBe('My blog');
    await owner.save('blog', b);
    expect([titles(await lab.get('blog')), a.requests.length]).toEqual([['B'], 1]);
  });

  test.each(['__proto__', 'constructor', 'Café.2', 'example.com', '7'])('%s is a name like any other', async (name) => {
    await owner.save(name, blog('A'));
    await owner.save('list', [name]);
    const backup = await owner.backup();
    await owner.restore();
    await owner.restore(backup);
    expect([titles(await lab.get(name)), titles(await lab.get('list'))]).toEqual([['A'], ['A']]);
  });

  test('bad input is refused in words, and changes nothing', async () => {
    const { url } = blog('A');
    await owner.save('one', { url });
    await owner.save('list', ['one']);
    const before = await owner.backup();
    for (const [method, path, body, refusal] of [
      ['PUT', 'feeds/demo', { url }, /^409 conflict.*wrangler.toml/],
      ['DELETE', 'feeds/demo', undefined, /^409 conflict/],
      ['DELETE', 'feeds/none', undefined, /^404 unknown-feed/],
      ['PUT', 'feeds/two words', { url }, /^400 .*64 letters/],
      ['PUT', 'feeds/%E0', { url }, /^400 .*64 letters/],
      ['PUT', 'feeds/new', '{"url": ', /^400 .*JSON/],
      ['PUT', 'feeds/new', {}, /^400 .*either/],
      ['PUT', 'feeds/new', { url, members: ['one'] }, /^400 .*either/],
      ['PUT', 'feeds/new', { url, titel: 'A' }, /^400 .*"title"/],
      ['PUT', 'feeds/new', { url, title: 7 }, /^400 .*title/],
      ['PUT', 'feeds/new', { members: [] }, /^400 .*not empty/],
      ['PUT', 'feeds/new', { members: ['one', 'nobody'] }, /^400 .*nobody/],
      ['PUT', 'feeds/new', { members: ['one', {}] }, /^400 .*Member 2/],
      ['PUT', 'feeds/one', { members: ['list'] }, /^400 .*one > list > one/],
      ['POST', 'feeds/one', undefined, /^405 .*PUT, DELETE/],
      ['PUT', 'feeds/one/hidden', undefined, /^400 .*id is required/],
      ['PUT', 'feeds/one/pinned?id=none', undefined, /^404 not-found/],
      ['PUT', 'feeds/none/hidden?id=A', undefined, /^404 unknown-feed/],
      ['POST', 'preview/opml', 'Not a list', /^400 .*OPML/],
    ]) {
      expect(await refusalOf(method, path, body)).toMatch(refusal);
    }
    expect(await owner.backup()).toEqual(before);
  });

  test('a name that wrangler.toml takes later wins, and a member that it drops is left out', async () => {
    const [a, b, c] = [blog('A', 3), blog('B', 2), blog('C', 1)];
    await owner.configure({ FEEDS: { old: a.url } });
    await owner.save('blog', b);
    await owner.save('list', ['old', 'blog']);
    await owner.configure({ FEEDS: { blog: c.url } });
    expect([titles(await lab.get('blog')), titles(await lab.get('list'))]).toEqual([['C'], ['C']]);
    expect((await owner.entry('blog')).from).toBe('wrangler.toml');
    await owner.restore(await owner.backup());
  });

  test('the cron keeps saved feeds warm, and those of wrangler.toml if the registry is out of reach', async () => {
    const [own, saved, member] = [blog('A'), blog('B'), blog('C')];
    const downloads = () => [own, saved, member].map(({ requests }) => requests.length);
    await owner.configure({ FEEDS: { own: own.url } });
    await owner.save('saved', saved);
    await owner.save('list', [member]);
    await lab.cron();
    expect(downloads()).toEqual([1, 1, 1]);
    expect([standing(await lab.get(['saved', 'list'])), downloads()]).toEqual(['fresh', [1, 1, 1]]);
    await Promise.all([lab.advance(TTL), lab.breakParts({ registry: 'fail', editionGet: 'fail' })]);
    await lab.cron();
    expect(downloads()).toEqual([2, 1, 1]);
  });
});

describe('a preview', () => {
  test("finds a site's feed, gives its newest posts and a free name, and saves nothing", async () => {
    const feed = lab.publish(rss([...'ABCDEFG'], "<title>Ann's Garden – notes</title>"));
    const head = `<!doctype html><html><head><link rel="alternate" type="application/rss+xml" href="${feed.url}">`;
    const { url } = lab.publish(serving(head, { 'content-type': 'text/html' }));
    const found = await owner.must('POST', 'preview', { url: ` ${url} ` });
    expect(found).toMatchObject({ kind: 'feed', url, suggested_name: 'anns-garden' });
    expect([found.posts.map(({ title }) => title), (await owner.backup()).feeds]).toEqual([[...'ABCDE'], {}]);
    await owner.save('anns-garden', { url });
    expect([standing(await lab.get('anns-garden')), feed.requests.length]).toEqual(['fresh', 1]);
    expect(await owner.must('POST', 'preview', { url })).toMatchObject({
      saved_as: 'anns-garden',
      suggested_name: 'anns-garden-2',
    });
  });

  test('offers the lists that an uploaded file includes, which work as members', async () => {
    const { url } = lab.publish(opml([blog('A').url]));
    const file = `<opml><body><outline type="include" text="More" url="${url}"/></body></opml>`;
    const { feeds } = await owner.must('POST', 'preview/opml', file);
    expect(feeds).toEqual([{ url, title: 'More', folders: ['Other lists that it includes'] }]);
    await owner.save('list', { members: [url] });
    expect(titles(await lab.get('list'))).toEqual(['A']);
  });

  test('lists an OPML file, and says why an address cannot be read', async () => {
    const member = blog('A');
    const found = await owner.must('POST', 'preview', { url: lab.publish(opml([member.url])).url });
    expect(found).toMatchObject({ kind: 'opml', feeds: [{ url: member.url }], posts: [{ title: 'A' }] });
    expect(await refusalOf('POST', 'preview', { url: lab.publish(failing(404)).url })).toMatch(/^503 .*HTTP 404/);
  });
});

describe('the policy', () => {
  const WAYS = [
    ['a preview', (feed, consent) => owner.call('POST', 'preview', { url: feed.url, ...consent })],
    ['a check', (_, consent) => owner.call('POST', 'feeds/blog/check', consent)],
    ["a collection's check", (_, consent) => owner.call('POST', 'feeds/list/check', consent)],
  ];
  async function shyBlog(NETWORK) {
    const feed = blog('A');
    await owner.configure({ NETWORK });
    await owner.save('blog', feed);
    await owner.save('list', ['blog']);
    return feed;
  }

  test.each(WAYS)('under ask, %s goes through a confirmation that works once', async (_, send) => {
    const feed = await shyBlog('ask');
    const { token, hosts } = (await send(feed)).body.confirmation;
    expect(standing(await send(feed, { token: 'made-up' }))).toBe('403 confirmation-invalid');
    expect([hosts, feed.requests]).toEqual([[lab.publisher.host], []]);
    expect([(await send(feed, { token })).status, feed.requests.length]).toEqual([200, 1]);
    await lab.advance(COOL_DOWN);
    expect([(await send(feed, { token })).status, (await send(feed)).status, feed.requests.length]).toEqual([
      403, 428, 1,
    ]);
  });

  test.each(WAYS)('under never, %s is refused, even with an earlier token', async (_, send) => {
    const feed = await shyBlog('ask');
    const { token } = (await send(feed)).body.confirmation;
    await owner.configure({ NETWORK: 'never' });
    for (const consent of [{}, { token }]) expect(standing(await send(feed, consent))).toBe('503 network-not-allowed');
    expect(feed.requests).toEqual([]);
  });

  test.each(['ask', 'never'])('under %s, nothing else leads to a download', async (network) => {
    const feed = await shyBlog(network);
    await owner.must('GET', 'feeds');
    expect((await owner.must('GET', 'feeds/list/posts')).unavailable).toContain('no saved copy');
    for (const mark of ['hidden', 'pinned'])
      expect((await owner.call('PUT', `feeds/blog/${mark}?id=A`)).status).toBe(404);
    await owner.must('POST', 'preview/opml', opml([feed.url]));
    await owner.save('list', ['blog', 'demo']);
    await owner.restore(await owner.backup());
    await Promise.all([lab.cron(), lab.get('list')]);
    expect(feed.requests).toEqual([]);
  });
});

describe('a private host that ALLOWED_HOSTS does not name', () => {
  test('is not reached by saving, a preview, a restore, a redirect or an OPML file', async () => {
    const other = await startServer(serving(rss(['Private'])));
    onTestFinished(other.close);
    const url = `${other.origin}/feed`;
    for (const request of [
      ['PUT', 'feeds/new', { url }],
      ['PUT', 'feeds/new', { members: [url] }],
      ['POST', 'preview', { url }],
      ['PUT', 'backup', { ...(await owner.backup()), feeds: { new: { url } } }],
    ]) {
      expect(await refusalOf(...request)).toMatch(/^403 host-not-allowed.*wrangler.toml/);
    }
    await owner.save('moved', lab.publish(failing(302, { location: url })));
    await owner.save('file', lab.publish(opml([url])));
    expect([(await lab.get('moved')).status, (await lab.get('file')).status, other.requests]).toEqual([503, 503, []]);
  });

  test('is no longer contacted for what was saved while it was named', async () => {
    const [a, b] = [blog('A'), blog('B')];
    await owner.save('blog', a);
    await owner.save('list', [b]);
    await owner.configure({ ALLOWED_HOSTS: [] });
    await Promise.all([lab.cron(), lab.get(['blog', 'list']), owner.must('POST', 'feeds/blog/check')]);
    expect([a.requests, b.requests]).toEqual([[], []]);
  });
});

test('health has the broken first, with advice, and a check sees one mended', async () => {
  const [sound, broken, dead] = [blog('A', 5), lab.publish(failing(404)), lab.publish(failing(403))];
  await owner.save('sound', sound);
  await owner.save('list', ['sound', dead]);
  await owner.save('broken', broken);
  await lab.get(['list', 'broken']);
  const { feeds } = await owner.must('GET', 'feeds');
  const advice = expect.stringMatching(/\w/);
  expect(feeds).toMatchObject([
    { name: 'broken', health: { failure: { code: 'publisher-client-error', advice } } },
    {
      name: 'list',
      member_health: [
        { url: dead.url, failure: { code: 'publisher-unauthenticated', advice } },
        { name: 'sound', last_post: '2024-03-05T00:00:00.000Z', failure: null },
      ],
    },
    { name: 'demo', from: 'wrangler.toml', url: '/demo/feed.xml' },
    { name: 'sound', used_by: ['list'], health: { title: 'Blog of A', last_check: expect.any(String) } },
  ]);
  broken.answer = rss(['Back']);
  await lab.advance(COOL_DOWN);
  expect((await owner.must('POST', 'feeds/broken/check')).health).toMatchObject({ posts: 1, failure: null });
});

describe('a removed name', () => {
  test('leaves the collections that list it, and takes those that it empties', async () => {
    const [a, b] = [blog('A', 2), blog('B', 1)];
    await owner.save('blog', a);
    for (const [name, members] of Object.entries({ both: ['blog', b], only: ['blog'], outer: ['only'], plain: [a] })) {
      await owner.save(name, members);
    }
    expect((await owner.entry('blog')).used_by).toEqual(['both', 'only', 'outer', 'plain']);
    await lab.get('blog');
    await owner.pin('blog', 'A');
    await owner.must('DELETE', 'feeds/blog');
    const { feeds, pinned } = await owner.backup();
    expect([feeds, pinned]).toEqual([{ both: { members: [b.url] }, plain: { members: [a.url] } }, []]);
    expect([standing(await lab.get('blog')), titles(await lab.get('both'))]).toEqual(['404 unknown-feed', ['B']]);
  });

  test('loses its keeper and its copy in time, unless it has come back or has another name', async () => {
    const [gone, moved, back, twin] = ['gone', 'moved', 'back', 'twin'].map((title) => blog(title));
    const feeds = { gone, moved, back, twin, other: twin };
    for (const [name, feed] of Object.entries(feeds)) await owner.save(name, feed);
    await lab.get(Object.keys(feeds));
    for (const name of ['gone', 'back', 'twin']) await owner.must('DELETE', `feeds/${name}`);
    await owner.save('back', back);
    await owner.save('moved', blog('new'));
    await Promise.all([lab.advance(2 * TTL), lab.breakParts({ keeper: 'fail' })]);
    expect(await lab.ringRegistry()).not.toBeNull();
    await lab.breakParts({});
    expect(await lab.ringRegistry()).toBeNull();

    const copies = (await lab.kvKeys()).length;
    await lab.advance(31 * DAY);
    const isKept = async (feed) => (await lab.keeper(feed, { ring: true })).keys.length > 0;
    expect(await Promise.all([gone, moved, back, twin].map(isKept))).toEqual([false, false, true, true]);
    expect(await lab.kvKeys()).toHaveLength(copies - 2);
  });
});

test('a secret URL is in no public answer and no log', async () => {
  const secret = (answer) => ({ url: lab.publish(answer, '?key=s3cret').url.replace('//', '//me:s3cret@') });
  const undated = '<rss><channel><item><title>A</title></item></channel></rss>';
  const [sound, broken] = [secret(undated), secret(failing(403))];
  await owner.must('POST', 'preview', sound);
  await owner.save('sound', sound);
  await owner.save('broken', broken);
  await owner.save('list', ['sound', secret(rss(['B'])), secret(failing(404))]);
  await owner.pin('list', (await lab.get('list')).body.items[0].id);
  await owner.save('list', ['sound', secret(rss(['C']))]);
  const routes = [
    'v1/feed?feed=',
    'v1/feed?network=ask&refresh=1&feed=',
    'v1/feed.atom?feed=',
    'embed?feed=',
    'feedr?q=',
  ];
  const paths = ['sound', 'broken', 'list'].flatMap((name) =>
    [...routes, 'v1/api.json?rss_url='].map((route) => route + name),
  );
  for (const faults of [{}, { keeper: 'fail', registry: 'fail' }]) {
    await Promise.all([lab.breakParts(faults), lab.newIsolate()]);
    for (const path of [...paths, 'v1/status', 'v1/openapi.json', 'v1/admin/session']) {
      const { text, headers } = await lab.request(`/${path}`);
      expect(text + [...headers], path).not.toContain('s3cret');
    }
  }
  await eventually(() => lab.worker.logs.join()).toContain('registry-error');
  expect(lab.worker.logs.join()).not.toContain('s3cret');
});

test('every operation answers as OpenAPI describes it', async () => {
  const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);
  const { paths, components } = JSON.parse((await lab.request('/v1/openapi.json')).text, closed);
  const ajv = addFormats(new Ajv({ strict: false }));
  const untried = new Set(
    Object.keys(paths).flatMap((path) => (path.startsWith('/v1/admin/') ? Object.values(paths[path]) : [])),
  );
  async function check(method, path, body) {
    const answer = await owner.call(method, path, body);
    const operation =
      paths[`/v1/admin/${path.replace(/(?<=feeds\/)\w+/, '{name}').split('?')[0]}`][method.toLowerCase()];
    const { schema } = operation.responses[answer.status].content[answer.headers.get('content-type').split(';')[0]];
    ajv.validate({ ...schema, components }, answer.body);
    expect(ajv.errors, `${method} ${path}`).toBeNull();
    if (answer.status < 300) untried.delete(operation);
  }
  const [feed, broken] = [blog('A'), lab.publish(failing(404))];
  await check('POST', 'session', { key: OWNER_KEY });
  for (const { url } of [feed, broken]) await check('POST', 'preview', { url });
  await check('POST', 'preview/opml', opml([feed.url]));
  for (const name of ['list', 'list', 'demo']) await check('PUT', `feeds/${name}`, { members: [feed.url, broken.url] });
  await check('POST', 'feeds/list/check');
  for (const mark of ['hidden', 'pinned']) await check('PUT', `feeds/list/${mark}?id=A`);
  for (const path of ['session', 'feeds', 'names', 'feeds/list', 'feeds/list/posts', 'backup'])
    await check('GET', path);
  await check('POST', 'preview/backup', await owner.backup());
  await check('PUT', 'backup', await owner.backup());
  await owner.configure({ NETWORK: 'ask' });
  await check('POST', 'feeds/list/check');
  for (const path of ['feeds/list/hidden?id=A', 'feeds/list/pinned?id=A', 'feeds/list', 'session'])
    await check('DELETE', path);
  expect([...untried]).toEqual([]);
});
