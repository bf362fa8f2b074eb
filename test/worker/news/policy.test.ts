import { describe, expect, test } from 'vitest';
import { failing, rss, SECOND, serving, standing, TTL, titles, useLab } from '../../support/lab.ts';

const lab = useLab();

async function withCopy() {
  const feed = lab.publish(rss(['Old']));
  await lab.get(feed);
  feed.answer = rss(['New', 'Old']);
  return feed;
}

describe('allow', () => {
  test('no copy: downloads', async () => {
    const answer = await lab.get(lab.publish(rss(['One', 'Two'])));
    expect([standing(answer), titles(answer)]).toEqual(['fresh', ['One', 'Two']]);
  });

  test('no copy, and the download fails: unavailable', async () => {
    const answer = await lab.get(lab.publish(failing(404)));
    expect(answer.body).toMatchObject({ outcome: 'unavailable', code: 'publisher-client-error', status: 503 });
  });

  test('within the TTL: the copy is fresh', async () => {
    const feed = await withCopy();
    await lab.advance(TTL - 30 * SECOND);
    const answer = await lab.get(feed);
    expect([standing(answer), titles(answer), feed.requests.length]).toEqual(['fresh', ['Old'], 1]);
  });

  test('expired: checks the publisher', async () => {
    const feed = await withCopy();
    await lab.advance(TTL);
    const answer = await lab.get(feed);
    expect([standing(answer), titles(answer)]).toEqual(['fresh', ['New', 'Old']]);
  });

  test('expired, and the publisher is slow: refreshing, and the check finishes in the background', async () => {
    const feed = await withCopy();
    const { promise: released, resolve: release } = Promise.withResolvers();
    feed.answer = (request, response) => released.then(() => serving(rss(['New']))(request, response));
    await lab.advance(TTL);
    for (const answer of [await lab.get(feed), await lab.get(feed)]) {
      expect([standing(answer), titles(answer)]).toEqual(['cached refreshing', ['Old']]);
    }
    const writes = async () => (await lab.takeCounts()).kvPut;
    await writes();
    release();
    await expect.poll(writes, { timeout: 5000 }).toBe(1);
    const answer = await lab.get(feed);
    expect([standing(answer), titles(answer), feed.requests.length]).toEqual(['fresh', ['New'], 2]);
  });

  test.each([
    [600, 30],
    [10, 10],
  ])('with a TTL of %i s, refresh=1 checks once in %i s', async (TTL_SECONDS, seconds) => {
    await lab.configure({ TTL_SECONDS });
    const feed = await withCopy();
    await lab.advance((seconds / 2) * SECOND);
    expect(titles(await lab.get(feed, 'refresh=1'))).toEqual(['Old']);
    await lab.advance((seconds / 2) * SECOND);
    expect(titles(await lab.get(feed, 'refresh=1'))).toEqual(['New', 'Old']);
    await lab.get(feed, 'refresh=1');
    expect(feed.requests).toHaveLength(2);
  });

  test('a failed refresh is reported to whoever asked for it, and the copy stays fresh for the others', async () => {
    const feed = await withCopy();
    feed.answer = failing(404);
    await lab.advance(30 * SECOND);
    expect(standing(await lab.get(feed, 'refresh=1'))).toBe('cached publisher-client-error');
    expect(standing(await lab.get(feed))).toBe('fresh');
  });
});

describe.each([
  ['allow', 'network=ask', '428 confirm', '428 confirm'],
  ['ask', 'network=allow', '428 confirm', '428 confirm'],
  ['never', 'network=allow', '503 network-not-allowed', 'cached network-not-allowed'],
  ['never', 'network=ask', '503 network-not-allowed', 'cached network-not-allowed'],
])('NETWORK = %s with %s', (NETWORK, query, withoutCopy, onRefresh) => {
  test('a copy of any age is cached, and nothing is fetched', async () => {
    const feed = await withCopy();
    await lab.configure({ NETWORK });
    for (const age of [0, 100 * TTL]) {
      await lab.advance(age);
      const answer = await lab.get(feed, query);
      expect([standing(answer), titles(answer)]).toEqual(['cached network-not-allowed', ['Old']]);
    }
    expect(standing(await lab.get(feed, `${query}&refresh=1`))).toBe(onRefresh);
    expect(feed.requests).toHaveLength(1);
  });

  test(`no copy: ${withoutCopy}, and nothing is fetched`, async () => {
    await lab.configure({ NETWORK });
    const feed = lab.publish(rss(['One']));
    expect([standing(await lab.get(feed, query)), feed.requests.length]).toEqual([withoutCopy, 0]);
  });
});

test('checked_at is the last check that succeeded', async () => {
  const feed = lab.publish(rss(['One']));
  const checkedAt = async () => Date.parse((await lab.get(feed)).body._feedwren.checked_at);
  const first = await checkedAt();
  await lab.advance(TTL);
  const second = await checkedAt();
  expect(second - first).toBeGreaterThanOrEqual(TTL);
  feed.answer = failing(404);
  await lab.advance(TTL);
  expect(await checkedAt()).toBe(second);
});
