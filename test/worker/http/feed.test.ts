import { describe, expect, test } from 'vitest';
import { call, failing, rss, standing, TTL, titles, useLab } from '../../support/lab.ts';

const lab = useLab();
const numbered = (count) => rss(Array.from({ length: count }, (_, n) => `P${n}`));

test('a page is a JSON Feed 1.1 document', async () => {
  const { body, headers } = await lab.get(lab.publish(rss([{ title: 'A', body: '<p onclick="x()">Hi</p>' }])));
  expect(headers.get('content-type')).toBe('application/feed+json; charset=utf-8');
  expect(body).toMatchObject({ version: 'https://jsonfeed.org/version/1.1', title: 'Test feed' });
  expect(body.items).toMatchObject([{ id: 'A', url: 'https://example.com/A', content_html: '<p>Hi</p>' }]);
});

test('limit and offset page through the newest 100 posts', async () => {
  const feed = lab.publish(numbered(120));
  const first = await lab.get(feed);
  expect([first.body.items.length, first.body._feedwren.total]).toEqual([20, 100]);
  expect(titles(await lab.get(feed, 'limit=2&offset=3'))).toEqual(['P3', 'P4']);
  expect(titles(await lab.get(feed, 'limit=500&offset=98'))).toEqual(['P98', 'P99']);
  expect(titles(await lab.get(feed, 'offset=100'))).toEqual([]);
});

test("feed_url is the worker's own address, and next_url leads through all the posts without forcing checks", async () => {
  const feed = lab.publish(numbered(5));
  const address = lab.worker.origin + lab.path(feed, 'limit=2');
  const pages = [await call(`${address}&refresh=1`)];
  while (pages.at(-1).body.next_url) pages.push(await call(pages.at(-1).body.next_url));
  expect(pages.map(titles)).toEqual([['P0', 'P1'], ['P2', 'P3'], ['P4']]);
  expect(pages.map(({ body }) => body.feed_url)).toEqual([address, `${address}&offset=2`, `${address}&offset=4`]);
  expect((await lab.get(feed, 'limit=5')).body.next_url).toBeUndefined();
});

test('content=none gives the summary in place of the body', async () => {
  const [post] = (await lab.get(lab.publish(rss(['A'])), 'content=none')).body.items;
  expect([post.content_html, post.content_text]).toEqual([undefined, 'About A']);
});

test("the demo feed is a static asset, whose links lead to the worker's own origin", async () => {
  const { body, text } = await lab.get('demo');
  expect(body.items[0].image).toBe(`${lab.worker.origin}/demo/wren.svg`);
  expect(text).not.toContain('.invalid');
});

describe('ETag', () => {
  const revalidate = (feed, { headers }, query) =>
    lab.get(feed, query, { 'if-none-match': `"x", ${headers.get('etag')}` });

  test('gives a 304 for as long as the page is the same, across checks', async () => {
    const feed = lab.publish(numbered(3));
    const first = await lab.get(feed);
    expect(first.headers.get('cache-control')).toBe('no-cache');
    await lab.advance(TTL);
    const again = await revalidate(feed, first);
    expect([again.status, again.text, feed.requests.length]).toEqual([304, '', 2]);
    for (const name of ['etag', 'access-control-allow-origin'])
      expect(again.headers.get(name)).toBe(first.headers.get(name));
    expect(again.headers.get('checked-at')).toBe(JSON.parse((await lab.get(feed)).text)._feedwren.checked_at);
    expect(again.headers.get('access-control-expose-headers').split(', ')).toContain('checked-at');
  });

  test('changes with the selection, the outcome and the posts', async () => {
    const feed = lab.publish(numbered(3));
    const first = await lab.get(feed);
    for (const query of ['limit=1', 'offset=1', 'content=none', 'q=p1', 'tag="é"', 'network=ask']) {
      expect((await revalidate(feed, first, query)).status).toBe(200);
    }
    for (const [answer, expected] of [
      [failing(404), 'cached publisher-client-error'],
      [numbered(4), 'fresh'],
    ]) {
      feed.answer = answer;
      await lab.advance(TTL);
      expect(standing(await revalidate(feed, first))).toBe(expected);
    }
  });
});

test.each([
  ['/v1/feed', '400 bad-request', 'which feed'],
  ['/v1/feed?feed=demo&limit=0', '400 bad-request', 'limit'],
  ['/v1/feed?feed=demo&limit=1e2', '400 bad-request', 'limit'],
  ['/v1/feed?feed=demo&offset=-1', '400 bad-request', 'offset'],
  ['/v1/feed?feed=demo&network=always', '400 bad-request', 'network'],
  ['/v1/feed?feed=demo&refresh=now', '400 bad-request', 'refresh'],
  ['/v1/feed?feed=demo&content=some', '400 bad-request', 'content'],
  [`/v1/feed?feed=demo&q=${'x'.repeat(201)}`, '400 bad-request', '200 characters'],
  [`/v1/feed?${'feed=demo&'.repeat(11)}`, '400 bad-request', '10 feeds'],
  [`/v1/feed?feed=https://example.com/${'x'.repeat(2048)}`, '400 bad-request', '2048'],
  ['/v1/feed?feed=javascript:1+1', '400 bad-request', 'http(s)'],
  ['/v1/feed?feed=/demo/feed.xml', '400 bad-request', 'http(s)'],
  ['/v1/feed?feed=blog', '404 unknown-feed', 'FEEDS'],
  ['/v1/feed?feed=constructor', '404 unknown-feed', 'FEEDS'],
  ['/v1/nothing', '404 not-found', 'openapi'],
])('refusal %#: %.50s is %s', async (path, expected, advice) => {
  const answer = await lab.request(path);
  expect([standing(answer), answer.body.status]).toEqual([expected, answer.status]);
  expect(answer.body.detail).toContain(advice);
  expect(Object.fromEntries(answer.headers)).toMatchObject({
    'content-type': 'application/problem+json',
    'access-control-allow-origin': '*',
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
});

test('a feed asked by URL needs its host allowed, even when the owner named it, and may carry no login', async () => {
  const feed = lab.publish(rss(['A']));
  expect(standing(await lab.get(feed.url.replace('//', '//me:pw@')))).toBe('400 bad-request');
  for (const ALLOWED_HOSTS of [[], ['*']]) {
    await lab.configure({ ALLOWED_HOSTS, FEEDS: { blog: feed.url } });
    const answer = await lab.get(feed);
    expect([standing(answer), feed.requests]).toEqual(['403 host-not-allowed', []]);
    expect(answer.body.detail).toContain(`Add ${lab.publisher.host} to ALLOWED_HOSTS`);
  }
});

test('other methods are refused, and HEAD works', async () => {
  const refused = await lab.request('/v1/feed?feed=demo', { method: 'DELETE' });
  expect([standing(refused), refused.headers.get('allow')]).toEqual([
    '405 method-not-allowed',
    'GET, HEAD, POST, OPTIONS',
  ]);
  expect(await lab.request('/v1/feed?feed=demo', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' });
});

test.each(['NETWORK', 'ALLOWED_ORIGINS'])('a wrong %s is a problem that any page can read', async (name) => {
  await lab.configure({ [name]: 'nonsense' });
  const answer = await lab.get('demo');
  expect([standing(answer), answer.headers.get('access-control-allow-origin')]).toEqual(['500 bad-settings', '*']);
  expect(answer.body.detail).toContain(name);
});

test('a fault in the worker is a problem too', async () => {
  await lab.configure({ LIMITER: 'not a binding' });
  const answer = await lab.get('demo', 'refresh=1');
  expect([standing(answer), answer.headers.get('access-control-allow-origin')]).toEqual(['500 unexpected', '*']);
});

describe('CORS', () => {
  const allowedOrigin = ({ headers }) => headers.get('access-control-allow-origin');

  test('a preflight allows POST with the headers that it asks for', async () => {
    const headers = { origin: 'https://example.com', 'access-control-request-headers': 'content-type' };
    const answer = await lab.request('/v1/feed', { method: 'OPTIONS', headers });
    expect([answer.status, allowedOrigin(answer)]).toEqual([204, '*']);
    expect(answer.headers.get('access-control-allow-methods')).toContain('POST');
    expect(answer.headers.get('access-control-allow-headers')).toBe('content-type');
  });

  test("with a list, only those pages and the worker's own may call", async () => {
    await lab.configure({ ALLOWED_ORIGINS: 'https://example.com' });
    const feed = lab.publish(rss(['A']));
    for (const origin of ['https://example.com.example.org', 'http://example.com', 'null']) {
      const answer = await lab.get(feed, '', { origin });
      expect([standing(answer), allowedOrigin(answer), feed.requests]).toEqual(['403 origin-not-allowed', null, []]);
    }
    const allowed = await lab.get(feed, '', { origin: 'https://example.com' });
    expect([allowedOrigin(allowed), allowed.headers.get('vary')]).toEqual([
      'https://example.com',
      'Origin, Accept-Encoding',
    ]);
    expect([(await lab.get(feed)).status, (await lab.get(feed, '', { origin: lab.worker.origin })).status]).toEqual([
      200, 200,
    ]);
  });
});
