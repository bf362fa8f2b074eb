// Repeated and misspelt parameters.
import { expect, test } from 'vitest';
import { rss, titles, useLab } from '../../support/lab.ts';

const lab = useLab();
const repeated = (name, value) => `${name} is given more than once. Only "${value}" is used.`;
const misspelt = (name, meant) => `"${name}" is not a parameter, and is ignored. Did you mean ${meant}?`;
const warningsFor = async (query) => (await lab.get('demo', query)).body._feedwren.warnings;

test.each([
  ['limit=1&limit=2', 'A', [repeated('limit', 1)]],
  ['limit=2&limit=x', 'AB', [repeated('limit', 2)]],
  ['LIMIT=2&limit=1', 'A', [repeated('limit', 1)]],
  ['Limit=2&LIMIT=1', 'AB', [repeated('limit', 2)]],
  ['per_feed=1&per-feed=2', 'A', [repeated('per_feed', 1)]],
  ['per-feed=2&per_feed=1', 'A', [repeated('per_feed', 1)]],
  ['limit=&limit=1&limit=2', 'ABC', [repeated('limit', '')]],
  ['network=allow&network=x', 'ABC', [repeated('network', 'allow')]],
  [`q=c&q=${'x'.repeat(200)}`, 'C', [repeated('q', 'c')]],
  ['exlude=a&exlude=b', 'ABC', [misspelt('exlude', 'exclude')]],
  ['Feed=demo&per_fed=1', 'ABC', [misspelt('Feed', 'feed'), misspelt('per_fed', 'per_feed')]],
  ['limit=1&limit=1', 'A', undefined],
  ['limit=&limit=1', 'A', undefined],
  ['limit=1&limit=', 'A', undefined],
  ['exclude=a&exclude=b&perFeed=1', 'C', undefined],
  ['_=1&t=1&t=2&ts=1&v=2&cb=3&qs=1&nocache&utm_source=a&fbclid=b&constructor=c', 'ABC', undefined],
])('%s', async (query, names, warnings) => {
  const answer = await lab.get(lab.publish(rss(['A', 'B', 'C'])), query);
  expect(titles(answer)).toEqual([...names]);
  expect(answer.body._feedwren.warnings).toEqual(warnings);
});

test('network=ask wins wherever it stands, and a wrong first value is still refused', async () => {
  expect((await lab.get(lab.publish(rss(['A'])), 'network=allow&network=ask')).status).toBe(428);
  expect((await lab.get('demo', 'limit=x&limit=1')).status).toBe(400);
});

test('warnings are few and short, and quote the query as text', async () => {
  expect(await warningsFor([...'abcdefgh'].map((letter) => `limit${letter}=1`).join('&'))).toHaveLength(5);
  expect(await warningsFor(`limit${'_'.repeat(5000)}s=1`)).toBeUndefined();
  expect(await warningsFor(`q=${'🐦'.repeat(90)}&q=${'x'.repeat(90)}`)).toEqual([repeated('q', `${'🐦'.repeat(40)}…`)]);
  expect(await warningsFor('limit%22=1')).toEqual([misspelt('limit\\"', 'limit')]);
});

test('an ETag fits only a body with the same warnings', async () => {
  const queries = ['limit=1', 'limit=1&limit=2', 'limit=1&exlude=a'];
  for (const held of queries) {
    const headers = { 'if-none-match': (await lab.get('demo', held)).headers.get('etag') };
    for (const query of queries) {
      expect((await lab.get('demo', query, headers)).status).toBe(query === held ? 304 : 200);
    }
  }
});

test('a URL that was first answered with a 304 still has its warnings', async () => {
  expect((await lab.get('demo', 'ofset=1', { 'if-none-match': '*' })).status).toBe(304);
  expect(await warningsFor('ofset=1')).toEqual([misspelt('ofset', 'offset')]);
});

test.each([
  ['/v1/feed.html?feed=demo&limit=1&lang=de&show=date', '&limit=2&lang=fr&show=x'],
  ['/v1/api.json?rss_url=demo&count=1&order_dir=asc', '&count=2&order_dir=desc'],
  ['/feedr?q=demo&num=1', '&num=2'],
])('%s ignores %s', async (path, more) => {
  const [plain, answer] = [await lab.request(path), await lab.request(path + more)];
  expect([answer.status, answer.text]).toEqual([200, plain.text]);
});

test('Atom, /embed and oEmbed take the first value too', async () => {
  expect((await lab.request('/v1/feed.atom?feed=demo&limit=1&limit=2')).text.match(/<entry\b/g)).toHaveLength(1);
  const page = '/embed?feed=demo&layout=cards&layout=list&height=300&height=200';
  expect((await lab.request(page)).text).toContain('layout="cards"');
  const url = encodeURIComponent(lab.worker.origin + page);
  const { body } = await lab.request(`/v1/oembed?url=${url}&maxwidth=320&maxwidth=100`);
  expect(body).toMatchObject({ width: 320, height: 300 });
});
