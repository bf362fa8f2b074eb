import { expect, test } from 'vitest';
import { identifyClient } from '../../../worker/http/rate-limit.ts';
import { rss, standing, TTL, useLab } from '../../support/lab.ts';

const lab = useLab();

/** The allowance is 60 a minute, and a minute may turn during the test. */
async function untilRefused(request) {
  for (let sent = 0; sent <= 121; sent++) {
    const answer = await request();
    if (answer.status === 429 || answer.headers.has('retry-after')) return { sent, answer };
  }
  return {};
}

test.each([
  ['new feeds', () => lab.get(lab.publish(rss(['A'])))],
  ['questions about new feeds', () => lab.get(lab.publish(''), 'network=ask')],
  ['refreshes', () => lab.get('demo', 'refresh=1')],
  ['guessed tokens', () => lab.post('demo', 'guess')],
  ['status requests', () => lab.request('/v1/status')],
])('%s are limited per client', async (_, request) => {
  const { sent, answer } = await untilRefused(request);
  expect(sent).toBeGreaterThanOrEqual(60);
  expect([standing(answer), answer.headers.get('retry-after')]).toEqual(['429 rate-limited', '60']);
  expect((await lab.get('demo', 'refresh=1', { 'cf-connecting-ip': '198.51.100.1' })).status).toBe(200);
});

test('a refused request reaches neither keeper nor publisher, on the compatible routes too', async () => {
  let feed;
  const { answer } = await untilRefused(async () => {
    feed = lab.publish(rss(['A']));
    await lab.takeCounts();
    return lab.request(`/v1/api.json?rss_url=${feed.url}`);
  });
  expect([answer.body.status, feed.requests, await lab.takeCounts()]).toEqual(['error', [], { kvGet: 1 }]);
});

test('a client over its allowance still reads named feeds, cold or expired, and known ones by URL', async () => {
  const [named, known] = [lab.publish(rss(['Named'])), lab.publish(rss(['Known']))];
  await lab.configure({ FEEDS: { blog: named.url } });
  await lab.get(known);
  await untilRefused(() => lab.get(known, 'refresh=1'));
  for (let round = 0; round < 2; round++) {
    await lab.newIsolate();
    expect([standing(await lab.get('blog')), standing(await lab.get(known))]).toEqual(['fresh', 'fresh']);
    await lab.advance(TTL);
  }
});

test('an IPv6 client is its /64', () => {
  expect(identifyClient('2001:db8:1:2::1')).toBe(identifyClient('2001:db8:1:2:ffff::9'));
  expect(identifyClient('2001:db8:1:2::1')).not.toBe(identifyClient('2001:db8:1:3::1'));
  expect([identifyClient('::ffff:203.0.113.5'), identifyClient(null)]).toEqual(['203.0.113.5', 'unknown']);
});
