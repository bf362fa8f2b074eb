import { describe, expect, test } from 'vitest';
import { DAY, failing, rss, SECOND, serving, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { follow } from '../freshness/scene.ts';

const lab = useLab();
const named = (feeds) => Object.fromEntries(feeds.map(({ url }, n) => [`f${n}`, url]));
const downloads = (feeds) => feeds.map(({ requests }) => requests.length);

describe('the cron trigger', () => {
  test('warms a few feeds at a time, past one that fails', async () => {
    let open = 0;
    let most = 0;
    const slow = (request, response) => {
      most = Math.max(most, ++open);
      setTimeout(() => {
        open--;
        serving(rss(['One']))(request, response);
      }, 200);
    };
    const feeds = [lab.publish(failing(404)), ...Array.from({ length: 9 }, () => lab.publish(slow))];
    await lab.configure({ FEEDS: named(feeds) });
    await lab.cron();
    expect(downloads(feeds)).toEqual(Array(10).fill(1));
    expect(most).toBeLessThanOrEqual(4);
    expect(standing(await lab.get('f9', 'network=ask'))).toBe('cached network-not-allowed');
  });

  test('skips a feed just checked, but not one that is about to expire', async () => {
    const feed = lab.publish(rss(['One']));
    await lab.configure({ FEEDS: named([feed]) });
    for (const wait of [0, 60 * SECOND, TTL - 70 * SECOND]) {
      await lab.advance(wait);
      await lab.cron();
    }
    expect(feed.requests).toHaveLength(2);
  });

  test.each(['ask', 'never'])('does nothing when NETWORK is %s', async (NETWORK) => {
    await lab.configure({ NETWORK, FEEDS: named([lab.publish(rss(['One']))]) });
    await lab.cron();
    expect(await lab.takeCounts()).toEqual({});
  });

  test('warms more than 40 feeds in one run', async () => {
    const feeds = Array.from({ length: 55 }, () => lab.publish(rss(['One'])));
    await lab.configure({ FEEDS: named(feeds) });
    await lab.cron();
    expect(downloads(feeds)).toEqual(Array(55).fill(1));
  });

  test('lets more than 100 quiet names rest, in a collection too, and a reader still gets no expired copy', async () => {
    const feeds = Array.from({ length: 101 }, () => lab.publish(rss(['One'])));
    await lab.configure({ FEEDS: { ...named(feeds), all: Object.keys(named(feeds)) } });
    await lab.cron();
    await lab.advance(DAY);
    await lab.cron();
    await lab.takeRows();
    for (let run = 0; run < 3; run++) {
      await lab.advance(TTL);
      await lab.cron();
    }
    expect([downloads(feeds), await lab.takeRows()]).toEqual([feeds.map(() => 2), 0]);
    feeds[0].answer = rss(['Two']);
    for (const name of ['f0', 'all']) {
      const answer = await follow(lab.get(name, 'q=two'), () => lab.get(name, 'q=two'));
      expect([standing(answer), ...titles(answer)]).toEqual(['fresh', 'Two']);
    }
  });

  test('checks a few names at every run, for two rows each', async () => {
    const feeds = [lab.publish(rss(['One']))];
    await lab.configure({ FEEDS: named(feeds) });
    await lab.cron();
    await lab.advance(DAY);
    await lab.takeRows();
    for (let run = 0; run < 12; run++) {
      await lab.cron();
      await lab.advance(TTL);
    }
    expect([downloads(feeds), await lab.takeRows()]).toEqual([[13], 24]);
  });

  test('takes turns when there are more feeds than one run may reach', async () => {
    await lab.configure({ FEEDS: named(Array.from({ length: 320 }, () => lab.publish(''))) });
    await lab.breakParts({ keeper: 'miss' });
    const calls = [];
    for (const time of [0, 600_000, 1_200_000]) {
      await lab.cron(time);
      calls.push((await lab.takeCounts()).keeper);
    }
    expect(calls).toEqual([300, 20, 300]);
  });
});

describe('GET /v1/status', () => {
  test('lists last check, last change, posts and last failure, and starts no download', async () => {
    const feeds = [lab.publish(rss(['A', 'B'])), lab.publish(rss(['C']))];
    await lab.configure({ FEEDS: named(feeds) });
    const { checked_at } = (await lab.get('f0')).body._feedwren;
    feeds[0].answer = failing(404);
    await lab.advance(TTL);
    await lab.get('f0');
    await lab.advance(TTL);
    const [tried, untouched] = (await lab.request('/v1/status')).body.feeds;
    const { host } = lab.publisher;
    expect(tried).toMatchObject({ name: 'f0', host, last_change: checked_at, posts: 2 });
    expect(tried.last_failure).toMatchObject({ code: 'publisher-client-error', at: tried.last_check });
    expect(untouched).toEqual({ name: 'f1', host, last_check: null, last_change: null, posts: 0, last_failure: null });
    expect(downloads(feeds)).toEqual([2, 0]);

    await lab.breakParts({ keeper: 'fail' });
    expect((await lab.request('/v1/status')).body.feeds[0]).toMatchObject({ posts: 2, keeper_unreachable: true });
  });
});

test("a named feed's URL reaches no answer and no log, and each check logs one line", async () => {
  const feed = lab.publish(undefined, '?key=s3cret');
  const self = `<title>T</title><link>${feed.url}</link>`;
  await lab.configure({ FEEDS: { private: feed.url.replace('//', '//me:s3cret@') } });
  const answers = [await lab.get('private', 'network=ask')];
  for (const answer of [
    failing(500),
    serving('junk'),
    rss([{ title: 'A', link: '#a', body: '<a href="">x</a>' }], self),
  ]) {
    feed.answer = answer;
    await lab.advance(TTL);
    answers.push(await lab.get('private'), await lab.get(['private', 'private']));
    for (const path of ['/v1/status', '/v1/api.json?rss_url=private', '/feedr?q=private']) {
      answers.push(await lab.request(path));
    }
  }
  const checks = () => lab.worker.logs.filter((line) => line.includes('"private"')).map((line) => JSON.parse(line));
  const entry = { event: 'check', feed: 'private', host: lab.publisher.host, ms: expect.any(Number) };
  await expect.poll(checks).toEqual([
    { ...entry, result: 'failure', code: 'publisher-server-error', requests: 3 },
    { ...entry, result: 'failure', code: 'not-a-feed', requests: 1 },
    { ...entry, result: 'changed', posts: 1, requests: 1 },
  ]);
  expect([...answers.map(({ text }) => text), ...lab.worker.logs].join('\n')).not.toMatch(/s3cret|feed-\d|203\.0\.113/);
});
