// What can go wrong between the worker, which knows the owner, and the object that runs the owner's routes.
import { serializeSigned } from 'hono/utils/cookie';
import { expect, test } from 'vitest';
import { EMPTY, writeSnapshot } from '../../../worker/registry/format.ts';
import { RegistryReader } from '../../../worker/registry/reader.ts';
import { DAY, failing, rss, standing, titles, useLab } from '../../support/lab.ts';
import { NOTHING_SAVED, OWNER_KEY, useOwner } from '../../support/lab-owner.ts';

const lab = useLab();
const owner = useOwner(lab);
const signOut = (headers) => lab.request('/v1/admin/session', { method: 'DELETE', headers });
const download = async (headers) => (await lab.request('/v1/admin/backup', { headers })).status;
const restore = (body) =>
  lab.request('/v1/admin/backup', {
    method: 'PUT',
    headers: { authorization: `Bearer ${OWNER_KEY}` },
    body,
    duplex: 'half',
  });

/** As release 9bcd20f signed it. */
async function makeCookie(key = OWNER_KEY) {
  const value = String((await lab.look()).now + DAY);
  const signed = await serializeSigned('feedwren-owner', value, `session ${lab.worker.origin} ${key}`);
  return { cookie: signed.split(';')[0] };
}

test('a released cookie works until its own page signs out, and then in no isolate', async () => {
  const cookie = await makeCookie();
  expect(standing(await signOut({ ...cookie, origin: 'https://other.example' }))).toBe('403 origin-not-allowed');
  expect(await download(cookie)).toBe(200);
  await signOut({ ...cookie, origin: lab.worker.origin });
  expect(await download({ ...cookie, 'x-isolate': 'other' })).toBe(401);
});

test('while the object fails, no cookie is let in, and a sign-out says so and can be repeated', async () => {
  const cookie = await makeCookie();
  await lab.breakParts({ registry: ['fail', 'fail'] });
  expect(await download(cookie)).toBe(503);
  const failed = await signOut(cookie);
  expect([failed.status, failed.headers.get('set-cookie')]).toEqual([503, null]);
  expect([(await signOut(cookie)).status, await download(cookie)]).toEqual([200, 401]);
});

test.each(['', 'short'])('with the key "%s", which anyone could sign with, a sign-out stores nothing', async (key) => {
  await owner.configure({ OWNER_KEY: key });
  await lab.takeRegistryCounts();
  expect((await signOut(await makeCookie(key))).body.state).toBe('closed');
  expect(await lab.takeRegistryCounts()).toEqual({});
});

test('a failed call is not repeated, and one that the object lacks runs once, in the worker', async () => {
  const { url } = lab.publish(rss(['A']));
  const add = async () => (await owner.call('PUT', 'feeds/blog', { url }, { 'if-none-match': '*' })).status;
  await lab.breakParts({ registry: ['fail'] });
  expect(await add()).toBe(503);
  await lab.breakParts({ registry: [{ error: { message: 'The RPC receiver does not implement "answer".' } }] });
  expect([await add(), titles(await lab.get('blog'))]).toEqual([201, ['A']]);
});

test("the object follows the worker's settings, and a token does not pass never or Retry-After", async () => {
  const feed = lab.publish(failing(429, { 'retry-after': '600' }));
  const check = (token) => owner.call('POST', 'feeds/blog/check', { token });
  const configure = (NETWORK) => owner.configure({ NETWORK, FEEDS: { blog: feed.url } });
  await configure('ask');
  const { token } = (await check()).body.confirmation;
  await configure('never');
  expect([standing(await check(token)), feed.requests.length]).toEqual(['503 network-not-allowed', 0]);
  await configure('ask');
  expect((await check(token)).body.check.state).toBe('done');
  expect([(await check(token)).body.check.held.reason, feed.requests.length]).toEqual(['retry-after', 1]);
  await owner.configure();
  expect(standing(await check())).toBe('404 unknown-feed');
});

test('a body of no stated length passes up to the limit', async () => {
  const ofSize = (megabytes) => new Blob([JSON.stringify(NOTHING_SAVED).padEnd(megabytes * 2 ** 20)]).stream();
  expect((await restore(ofSize(24))).status).toBe(200);
  expect((await restore(ofSize(24.001))).body.code).toBe('over-limit');
});

test('a backup keeps later marks, aliases, times and fields that it does not know', async () => {
  await owner.save('blog', lab.publish(rss(['A', 'B'])));
  await lab.get('blog');
  await owner.hide('blog', 'A');
  await owner.pin('blog', 'B');
  const backup = await owner.backup();
  const [[hidden], [pin]] = [backup.hidden, backup.pinned];
  Object.assign(hidden, { later: [{ ...hidden.marks, aliases: ['old'] }], note: 'mine' });
  Object.assign(pin, { seenAt: 5, note: 'mine' });
  await owner.restore({});
  await owner.restore({ ...backup, note: 'mine' });
  expect(await owner.backup()).toEqual(backup);
});

test('an address with a comma in its path is saved whole, and one that was saved survives an edit', async () => {
  const tags = `${lab.publisher.origin}/tags/node.js,vue.js/feed`;
  await owner.save('tags', { url: tags });
  await owner.save('list', [tags]);
  expect((await owner.backup()).feeds).toEqual({ tags: { url: tags }, list: { members: [tags] } });

  const members = [`${lab.publisher.origin}/?tags=a,`, `${lab.publisher.origin}/mix/a,https://b.example/`];
  await owner.restore({ feeds: { one: { url: members[1] }, list: { members } } });
  const feeds = { one: { url: members[1], title: 'New' }, list: { members, title: 'New' } };
  for (const [name, definition] of Object.entries(feeds)) await owner.save(name, definition);
  expect((await owner.backup()).feeds).toEqual(feeds);
});

test("a later release's snapshot, from an object that was deployed first, does not stop the readers", async () => {
  const REGISTRY = { idFromName: String, get: () => ({ edition: async () => writeSnapshot(EMPTY) }) };
  const reader = new RegistryReader();
  reader.offer(writeSnapshot({ ...EMPTY, format: 2, revision: 1 }));
  expect((await reader.current({ env: { REGISTRY }, waitUntil() {} })).revision).toBe(0);
});
