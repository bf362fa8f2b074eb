// What owners type and save, and what the API says of it.
import { expect, test } from 'vitest';
import { advise } from '../../../worker/admin/advice.ts';
import { splitAtCommas } from '../../../worker/common/commas.ts';
import { failureOfStatus } from '../../../worker/publisher/failure.ts';
import { rss, standing, useLab } from '../../support/lab.ts';
import { NOTHING_SAVED, OWNER_KEY, useOwner } from '../../support/lab-owner.ts';

const lab = useLab();
const owner = useOwner(lab);

test.each([
  ['https://a.example/feed, https://b.example/feed,', ['https://a.example/feed', 'https://b.example/feed']],
  ['https://a.example/feed,https://b.example/feed', ['https://a.example/feed', 'https://b.example/feed']],
  ['a.example/feed,b.example/feed', ['a.example/feed', 'b.example/feed']],
  ['a.example,b.example，ann,,bob', ['a.example', 'b.example', 'ann', 'bob']],
  ['https://a.example/?feed=rss2,https://b.example', ['https://a.example/?feed=rss2', 'https://b.example']],
  ['https://a.example/?tags=a,b.example'],
  ['https://a.example/tags/node.js,vue.js/feed'],
  ['https://a.example/feed, b.example', ['https://a.example/feed', 'b.example']],
  ['https://a.example,b.example', ['https://a.example', 'b.example']],
  ['https://a.example/?urls=https://b.example,https://c.example'],
  ['https://a.example/rss/0,,12,news.xml'],
  ['https://me:pass,word@a.example/feed'],
])('commas in %s', (text, parts = [text]) => {
  expect(splitAtCommas(text)).toEqual(parts);
});

test('members that commas separate are saved apart, and a url is one address', async () => {
  const [a, b] = [`${lab.publisher.origin}/a?tags=x,y`, `${lab.publisher.origin}/b`];
  await owner.save('list', [`${a}, ${b},`, 'demo,']);
  await owner.save('one', { url: `${b},` });
  expect((await owner.backup()).feeds).toEqual({ list: { members: [a, b, 'demo'] }, one: { url: b } });
  expect((await owner.call('PUT', 'feeds/two', { url: `${b},${b}2` })).body.detail).toContain('several');
});

test('a 404 names the name that differs only in letter case or Unicode form', async () => {
  for (const name of ['Café', 'My.Blog']) await owner.save(name, lab.publish(rss(['A'])));
  for (const answer of [
    await lab.get('cafe\u0301'),
    await owner.call('GET', 'feeds/café'),
    await owner.call('DELETE', 'feeds/CAFÉ'),
  ]) {
    expect([standing(answer), answer.body.detail]).toEqual(['404 unknown-feed', expect.stringContaining('"Café"?')]);
  }
  expect((await lab.get('my.blog')).body.detail).toContain('"My.Blog"?');
  expect((await lab.get('other')).body.detail).toContain('/admin');
});

test('a backup is read in UTF-16, refused in Windows-1252, and called cut off wherever it ends', async () => {
  const feeds = { blog: { url: `${lab.publisher.origin}/`, title: 'Café "}' } };
  const text = JSON.stringify({ ...NOTHING_SAVED, feeds });
  const restore = (body) =>
    lab.request('/v1/admin/backup', { method: 'PUT', headers: { authorization: `Bearer ${OWNER_KEY}` }, body });
  const wide = Buffer.from(`\ufeff${text}\r\n`, 'utf16le');
  for (const bytes of [wide, wide.subarray(2), Buffer.from(wide).swap16()]) {
    await owner.restore({});
    await restore(bytes);
    expect((await owner.backup()).feeds).toEqual(feeds);
  }
  expect((await restore(Buffer.from(text, 'latin1'))).body.detail).toContain('Save it as UTF-8');
  expect((await restore(`${text.slice(0, -1)},}`)).body.detail).toContain('not valid JSON');
  for (const bytes of [text.slice(0, -1), Buffer.from(text).subarray(0, text.indexOf('é') + 1), wide.subarray(0, 41)]) {
    expect((await restore(bytes)).body.detail).toContain('cut off');
  }
  expect((await owner.backup()).feeds).toEqual(feeds);
});

test('advice fits the cause, and does not repeat it', () => {
  const adviceFor = (status, host = 'a.example') => advise(failureOfStatus(new Response('', { status }), host));
  expect(adviceFor(404, 'www.youtube.com')).toContain('keep it');
  const detailFor = (host) => failureOfStatus(new Response('', { status: 404 }), host).detail;
  expect(detailFor('www.youtube.com')).not.toContain('Check');
  expect(detailFor('notyoutube.com')).toContain("Check the feed's address");
  expect(adviceFor(404)).not.toMatch(/remove|address/);
  expect(adviceFor(522)).not.toContain('shorter');
  expect(advise({ code: 'not-a-feed', detail: 'The publisher sent an empty document.' })).toContain('own address');
  expect([adviceFor(429), adviceFor(530)]).toEqual(['', '']);
});
