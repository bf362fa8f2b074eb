import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startServer } from '../../support/server.ts';
import { startWorker } from '../../support/worker.ts';
import { ENCODING_CASES } from './encoding-cases.ts';
import { item, rss, titlesOf } from './support.ts';

test.each(ENCODING_CASES)('$name', ({ bytes, contentType, title }) => {
  expect(titlesOf(bytes, { contentType })).toEqual([title]);
});

// workerd has a TextDecoder and an Intl of its own.
describe('in workerd', () => {
  const zoned = rss(item('Zone', '<pubDate>2024-07-01 12:00 Europe/Paris</pubDate>'));
  const cases = [...ENCODING_CASES, { bytes: zoned, contentType: 'text/xml' }];
  let publisher;
  let worker;
  const firstPost = async (n) => (await (await fetch(`${worker.origin}/v1/feed?feed=case-${n}`)).json()).items?.[0];

  beforeAll(async () => {
    publisher = await startServer((request, response) => {
      const { bytes, contentType } = cases[Number(request.url.slice(1))];
      response.writeHead(200, { 'content-type': contentType }).end(bytes);
    });
    worker = await startWorker({
      FEEDS: Object.fromEntries(cases.map((_, n) => [`case-${n}`, `${publisher.origin}/${n}`])),
    });
  });

  afterAll(async () => {
    await worker?.close();
    publisher?.close();
  });

  test('every encoding reads the same', async () => {
    for (const [n, { name, title }] of ENCODING_CASES.entries())
      expect.soft((await firstPost(n))?.title, name).toBe(title);
  });

  test('a regional zone reads the same', async () => {
    expect((await firstPost(cases.length - 1)).date_published).toBe('2024-07-01T10:00:00Z');
  });
});
