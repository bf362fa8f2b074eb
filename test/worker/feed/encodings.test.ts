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

test.each([
  ['ISO-8859-1', '', 'Le \xab\xa0caf\xe9\xa0\xbb a \xe9t\xe9 ferm\xe9', 'Le «\xa0café\xa0» a été fermé'],
  ['windows-1252', '', '\x84Viel Spa\xdf\x93', '„Viel Spaß“'],
  ['ISO-8859-1', '', 'R\xc9SUM\xc9\xa0: caf\xc3\xa9 \xe2\x80\x94', 'RÉSUMÉ\xa0: café —'],
  ['GB2312', '', '\xc3\xbf\xc8\xd5\xd2\xbb\xcd\xbc\xb5\xc4', '每日一图的'],
  ['KOI8-R', 'windows-1251', '\xee\xcf\xd7\xcf\xd3\xd4\xc9 \xc4\xce\xd1', 'Новости дня'],
  ['ISO-8859-1', 'windows-1251', 'Gr\xf6\xdfe', 'Größe'],
  ['ISO-8859-1', 'windows-1251', '\xcd\xee\xe2\xee\xf1\xf2\xe8', 'Новости'],
])('declared %s and served as "%s", the text decides (%#)', (declared, charset, written, title) => {
  const bytes = Buffer.from(`<?xml version="1.0" encoding="${declared}"?>${rss(item(written))}`, 'latin1');
  expect(titlesOf(bytes, { contentType: `text/xml; charset=${charset}` })).toEqual([title]);
});
