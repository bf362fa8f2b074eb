import { describe, expect, test } from 'vitest';
import { matcherOf } from '../../../worker/selection/filter.ts';
import { DAY, rss, SECOND, standing, titles, useLab } from '../../support/lab.ts';

const matches = (filter, brief) => matcherOf(filter)({ brief: () => brief });

test.each([
  ['sponsored', { title: 'Sponsored: tea' }],
  ['coffee tea', { summary: 'All about tea.' }],
  ['coffee,tea', { summary: 'All about tea.' }],
  ['coffee;tea', { summary: 'All about tea.' }],
  ['宣伝、広告', { title: '広告です' }],
  ['推广，广告；赞助', { title: '这是广告文章' }],
  ['ad', { title: 'On the road', tags: ['news', 'AD'] }],
  ['cafe', { title: 'Le Café' }],
  ['"black friday"', { title: 'Black\u00a0Friday deals' }],
  ['“black friday” x', { title: 'Black Friday deals' }],
  ['"black friday', { title: 'Black Friday deals' }],
  ['c++', { title: 'Why C++20?' }],
  ['[ad]', { title: 'Tea[ad]' }],
  ['广告', { title: '这是广告文章' }],
  ['iphone', { title: '新iPhone发布' }],
])('exclude=%s drops %j', (exclude, post) => {
  expect(matches({ exclude }, post)).toBe(false);
});

test.each([
  ['ad', { title: 'A road, an adder' }],
  ['"black friday"', { title: 'A black cat on Friday' }],
  ['"black friday"', { title: 'In black', summary: 'Friday came.' }],
  ['"" ,', { title: 'Anything, really' }],
  ['"tea; cake"', { title: 'Tea' }],
  ['.*', { title: 'Anything' }],
  ['tea', { title: 'Coffee', content_text: 'tea' }],
])('exclude=%s keeps %j', (exclude, post) => {
  expect(matches({ exclude }, post)).toBe(true);
});

test('quotes make a phrase in q too', () => {
  const posts = [{ title: 'The dawn chorus' }, { title: 'A chorus at dawn' }];
  expect(posts.map((post) => matches({ q: 'dawn chor' }, post))).toEqual([true, true]);
  expect(posts.map((post) => matches({ q: '"Dawn chorus" the' }, post))).toEqual([true, false]);
});

test.each([
  [{ q: 'dawn,chorus' }, true],
  [{ q: 'chorus, dawn' }, true],
  [{ q: 'dawn、owl' }, false],
  [{ q: '"dawn, chorus"' }, false],
  [{ tag: 'owls, birds' }, true],
  [{ tag: 'Bath, Somerset' }, true],
  [{ tag: 'owls, Bath,' }, false],
])('commas part words and tags: %j keeps the post: %s', (filter, isKept) => {
  expect(matches(filter, { title: 'The dawn chorus', tags: ['Birds', 'Bath, Somerset'] })).toBe(isKept);
});

describe('on /v1/feed', () => {
  const lab = useLab();
  const busy = () => lab.publish(rss(['A1', 'A2 ad', 'A3', 'A4']));
  const quiet = () =>
    lab.publish(
      rss([
        { title: 'B1', day: 9 },
        { title: 'B2', day: 8 },
      ]),
    );
  const aged = (ages) => {
    const items = Object.entries(ages).map(([id, age]) => {
      const date_published = age === null ? undefined : new Date(Date.now() - age).toISOString();
      return { id, title: id, date_published };
    });
    return lab.publish(JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'T', items }));
  };

  test("per_feed keeps each source's newest, after the other filters and before the order", async () => {
    const feeds = [busy(), quiet()];
    expect(titles(await lab.get(feeds, 'per_feed=1'))).toEqual(['A1', 'B1']);
    const answer = await lab.get(feeds, 'per_feed=2&exclude=ad&order=oldest&limit=3');
    expect([titles(answer), answer.body._feedwren.total]).toEqual([['B2', 'B1', 'A3'], 4]);
    expect(titles(await lab.get(feeds[0], 'per_feed=2'))).toEqual(['A1', 'A2 ad']);
  });

  test('order=oldest pages from the other end, with undated posts still last', async () => {
    const feed = aged({ soon: -DAY, later: -9 * DAY, undated: null, past: 5 * DAY });
    expect(titles(await lab.get(feed, 'order=oldest'))).toEqual(['past', 'soon', 'later', 'undated']);
    expect(titles(await lab.get(feed, 'order=oldest&offset=1&limit=1'))).toEqual(['soon']);
    expect(titles(await lab.get(feed, 'order=oldest&days=1'))).toEqual(['soon', 'later']);
  });

  test('a post that grows too old leaves the remembered page and the ETag, while the copy is the same', async () => {
    const feed = aged({ young: DAY, ageing: 2 * DAY - 120 * SECOND, old: 3 * DAY });
    const first = await lab.get(feed, 'days=2');
    const again = () => lab.get(feed, 'days=2', { 'if-none-match': first.headers.get('etag') });
    expect([titles(first), (await again()).status]).toEqual([['young', 'ageing'], 304]);
    await lab.advance(180 * SECOND);
    expect([titles(await again()), feed.requests.length]).toEqual([['young'], 1]);
  });

  test('each filter has an ETag of its own', async () => {
    const feed = busy();
    const tags = new Set();
    const queries = ['', 'exclude=a1', 'q=a1', 'days=1', 'per_feed=1', 'order=oldest'];
    for (const query of queries) tags.add((await lab.get(feed, query)).headers.get('etag'));
    expect(tags.size).toBe(queries.length);
  });

  test.each([
    'days=0',
    'days=1.5',
    'days=week',
    'per_feed=0',
    'per_feed=-1',
    'order=random',
    `exclude=${'x'.repeat(201)}`,
  ])('%.20s is a bad request that names it', async (query) => {
    const answer = await lab.get('demo', query);
    expect([standing(answer), answer.body.detail.split(' ')[0]]).toEqual(['400 bad-request', query.split('=')[0]]);
  });
});
