// The files in test/fixtures/released/worker were written by commit 155479c, and those in
// test/fixtures/released/c525926 by that commit. They are never regenerated.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { createTestHarness } from 'wrangler';
import { call, DAY, standing, TTL, useLab } from '../support/lab.ts';

const FIXTURES = 'test/fixtures/released/worker';
const LATER_FIXTURES = 'test/fixtures/released/c525926';
const withoutOutcome = ({ _feedwren, ...feed }) => feed;

describe('what release 155479c stored', () => {
  const { address, kv, keeper, tokens, answer, writtenAt } = JSON.parse(readFileSync(`${FIXTURES}/stored.json`));
  const validators = [];
  const lab = useLab({
    outbound({ url, headers }) {
      if (url !== address) return new Response(null, { status: 404 });
      validators.push(headers.get('if-none-match'));
      return validators.at(-1)
        ? new Response(null, { status: 304 })
        : new Response(readFileSync(`${FIXTURES}/feed.xml`));
    },
  });
  const ids = ({ items }) => items.map(({ id }) => id);

  async function read(faults, query) {
    await Promise.all([lab.configure({ FEEDS: { blog: address } }), lab.breakParts(faults), lab.newIsolate()]);
    return lab.get('blog', query);
  }

  beforeAll(async () => {
    await lab.advance(writtenAt - Date.now());
    await lab.seed({ address, kv, keeper });
  });

  test('the copy in KV opens whole', async () => {
    expect((await read({ keeper: 'fail' })).body).toMatchObject(withoutOutcome(answer));
  });

  test("the keeper's copy and last check open whole, with no download", async () => {
    expect((await read({ kvGet: 'miss' })).body).toMatchObject(answer);
    const [status] = (await lab.request('/v1/status')).body.feeds;
    expect(status).toMatchObject({ posts: 2, last_check: answer._feedwren.checked_at, last_failure: null });
    expect(validators).toEqual([]);
  });

  test('a spent token stays spent, and an unspent one works once', async () => {
    await read({});
    const statuses = [];
    for (const token of [tokens.spent, tokens.unspent, tokens.unspent]) {
      statuses.push((await lab.post('blog', token)).status);
    }
    expect(statuses).toEqual([403, 200, 403]);
  });

  test('the validators are used, and the posts keep their ids when the feed is read anew', async () => {
    await lab.advance(TTL + 60_000);
    expect([standing(await read({})), validators.at(-1)]).toEqual(['fresh', '"one"']);
    await lab.advance(DAY);
    expect([ids((await read({})).body), validators.at(-1)]).toEqual([ids(answer), null]);
  });
});

// A feed with found pictures, a list, an OPML file with a dead member, and a list of those two.
describe('what release c525926 stored', () => {
  const stored = JSON.parse(readFileSync(`${LATER_FIXTURES}/stored.json`));
  const { settings, documents, kv, keepers, answers, status, writtenAt } = stored;
  const requests = [];
  const lab = useLab({
    sharesNames: true,
    outbound({ url, headers }) {
      const code = !documents[url] ? 404 : headers.get('if-none-match') === '"one"' ? 304 : 200;
      requests.push(`${code} ${url}`);
      const answerHeaders = { etag: '"one"', 'content-type': 'application/xml' };
      return new Response(code === 200 ? documents[url] : null, { status: code, headers: answerHeaders });
    },
  });
  const queries = Object.keys(answers);
  const feeds = Object.keys(documents).filter((url) => /\.(xml|opml)$/.test(url));
  const dead = '404 https://gone.example.com/feed.xml';
  const asked = () => [...new Set(requests)].sort();

  const request = async (path) =>
    JSON.parse((await lab.request(path)).text.replaceAll(new URL(lab.worker.origin).host, 'WORKER'));

  async function read(query, faults = {}) {
    await Promise.all([lab.configure(settings), lab.breakParts(faults), lab.newIsolate()]);
    return request(`/v1/feed?${query}`);
  }

  async function expectSamePostsAfter(ms) {
    await Promise.all([lab.configure(settings), lab.advance(ms)]);
    await lab.cron();
    for (const query of queries) {
      const expected = { ...withoutOutcome(answers[query]), _feedwren: { outcome: 'fresh' } };
      await expect.poll(() => read(query), { timeout: 10_000 }).toMatchObject(expected);
    }
  }

  beforeAll(async () => {
    await lab.advance(writtenAt - Date.now());
    for (const [address, keeper] of Object.entries(keepers)) {
      await lab.seed({ address, kv, keeper });
      // As after a deploy, the keeper starts with its storage in place.
      await lab.killKeeper({ url: address });
    }
  });

  test.each(queries)('the copies in KV, with their catalogues, open whole for %s', async (query) => {
    expect(await read(query, { keeper: 'fail' })).toMatchObject(withoutOutcome(answers[query]));
  });

  test.each(queries)("the keepers' copies and last checks open whole, with no download, for %s", async (query) => {
    expect(await read(query, { kvGet: 'miss' })).toMatchObject(answers[query]);
    expect(requests).toEqual([]);
  });

  test("the status has every member's last check, and the dead one's failure", async () => {
    await lab.configure(settings);
    expect(await request('/v1/status')).toMatchObject(status);
  });

  test("the question names the OPML file's members without downloading it", async () => {
    await lab.configure(settings);
    const { text } = await lab.get('planet', 'network=ask&refresh=1');
    for (const name of ['hedge', 'marsh', 'shore', 'wood', 'gone']) expect(text).toContain(`"${name}.example.com"`);
    expect(requests).toEqual([]);
  });

  test("the members' validators are used, so that none is downloaded anew", async () => {
    await expectSamePostsAfter(TTL + 60_000);
    expect(asked()).toEqual([...feeds.map((url) => `304 ${url}`).sort(), dead]);
  });

  test('found pictures survive when the feeds are parsed anew, and no page is read again', async () => {
    requests.length = 0;
    await expectSamePostsAfter(DAY);
    expect(asked()).toEqual([...feeds.map((url) => `200 ${url}`).sort(), dead]);
    expect((await read('feed=hedge')).items.map(({ image }) => image)).toEqual([
      'https://hedge.example.com/robin.jpg',
      'https://hedge.example.com/dawn.jpg',
      undefined,
    ]);
  });

  test("a merge that is made anew uses the stored copies of members that can't be read", async () => {
    const marsh = settings.FEEDS.friends[1];
    const changed = documents[marsh].replace('Bitterns', 'Herons');
    for (const url of feeds.filter((url) => url.endsWith('.xml'))) delete documents[url];
    documents[marsh] = changed;
    await Promise.all([lab.configure(settings), lab.advance(DAY)]);
    await lab.cron();
    const expected = answers['feed=planet'].items.map(({ title }) => title.replace('Bitterns', 'Herons'));
    await expect
      .poll(async () => (await read('feed=planet')).items.map(({ title }) => title), { timeout: 10_000 })
      .toEqual(expected);
  });
});

test.for([
  ['155479c', FIXTURES, 'no-binding'],
  ['c525926', LATER_FIXTURES, 'no-binding'],
  ['9bcd20f', 'test/fixtures/released/9bcd20f', 'closed'],
])("release %s's wrangler.toml, unchanged, runs the worker", { timeout: 120_000 }, async ([, fixtures, state]) => {
  const folder = mkdtempSync(join(tmpdir(), 'feedwren-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync(`${fixtures}/wrangler.toml`, join(folder, 'wrangler.toml'));
  for (const name of ['worker', 'dist']) symlinkSync(resolve(name), join(folder, name), 'junction');
  const harness = createTestHarness({ workers: [{ configPath: join(folder, 'wrangler.toml') }] });
  onTestFinished(() => harness.close());
  const { origin } = (await harness.listen()).url;

  expect(standing(await call(`${origin}/v1/feed?feed=demo`))).toBe('fresh');
  expect((await call(`${origin}/v1/admin/session`)).body.state).toBe(state);
  const { paths } = (await call(`${origin}/v1/openapi.json`)).body;
  for (const path of ['/widget.js', '/admin', ...Object.keys(paths)]) {
    expect([path, (await call(`${origin}${path}?feed=demo`)).status < 500]).toEqual([path, true]);
  }
});
