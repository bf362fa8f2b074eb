// The owner's API says only what happened.
import { expect, test } from 'vitest';
import { failing, rss, serving, standing, titles, useLab } from '../../support/lab.ts';
import { OWNER_KEY, useOwner } from '../../support/lab-owner.ts';

const lab = useLab();
const owner = useOwner(lab);
const check = (name) => owner.must('POST', `feeds/${name}/check`);
const preview = ({ url }) => owner.call('POST', 'preview', { url });

test('a check and a preview ask at once, for a collection too, while a reader still waits', async () => {
  const feed = lab.publish(rss(['Old']));
  await owner.save('blog', feed);
  await owner.save('list', ['blog']);
  await Promise.all([lab.get('blog'), lab.get('list')]);
  feed.answer = rss(['New']);
  expect(titles(await lab.get('blog', 'refresh=1'))).toEqual(['Old']);
  expect((await check('blog')).check).toEqual({ state: 'done' });
  expect(titles(await lab.get('blog'))).toEqual(['New']);
  feed.answer = failing(404);
  expect((await check('list')).member_health[0].failure.detail).toContain('404');
  expect(standing(await preview(feed))).toBe('503 publisher-client-error');
  feed.answer = rss(['Back']);
  expect((await preview(feed)).body.posts).toMatchObject([{ title: 'Back' }]);
});

test('a Retry-After holds back a check, a preview and a member, and each says until when', async () => {
  const feed = lab.publish(failing(429, { 'retry-after': '600' }));
  await owner.save('blog', feed);
  await owner.save('list', ['blog', 'demo']);
  await check('list');
  const { state, held } = (await check('blog')).check;
  expect([state, held.reason]).toEqual(['not-asked', 'retry-after']);
  expect((await check('list')).check).toEqual({ state: 'done', members_held: [held.until] });
  expect((await preview(feed)).body.detail).toMatch(/did not ask.*in 10 minutes/);
  expect(feed.requests).toHaveLength(1);
});

test('a collection that has used up its quota is not asked until the time that it gives', async () => {
  const feeds = Array.from({ length: 40 }, () => lab.publish(rss(['A'])));
  await owner.save('list', feeds);
  let [checks, result] = [0, await check('list')];
  for (; result.check.state === 'done' && checks < 20; checks++) result = await check('list');
  expect([result.check.held.reason, feeds[0].requests.length]).toEqual(['quota', checks]);
  await lab.advance(Date.parse(result.check.held.until) - (await lab.look()).now);
  expect((await check('list')).check.state).toBe('done');
}, 30_000);

test('a feed is known as saved by its home page, and the other way round', async () => {
  const feed = lab.publish(rss(['A']));
  const page = `<!doctype html><link rel="alternate" type="application/rss+xml" href="${feed.url}">`;
  const home = lab.publish(serving(page, { 'content-type': 'text/html' }));
  for (const [saved, pasted] of [
    [home, feed],
    [feed, home],
  ]) {
    await owner.save('blog', saved);
    await lab.get('blog');
    expect((await preview(pasted)).body.saved_as).toBe('blog');
  }
  expect((await preview(lab.publish(rss(['B'])))).body.saved_as).toBeUndefined();
});

test("a post that a planet hides is in its own feed's list, also once dropped, and a search finds its member", async () => {
  const feed = lab.publish(rss(['Spam', 'Ham', 'Eggs']));
  await owner.save('ann', { url: feed.url, title: 'Garden notes' });
  await owner.save('planet', ['ann', 'demo']);
  await lab.get('planet');
  const list = (name, query = '') => owner.must('GET', `feeds/${name}/posts?${query}`);
  for (const q of ['garden notes', 'ann spam'])
    expect((await list('planet', `q=${q}`)).posts.map(({ id }) => id)).toContain('Spam');
  await owner.pin('ann', 'Ham');
  for (const id of ['Spam', 'Ham']) await owner.hide('planet', id);
  feed.answer = rss([{ title: 'Ham', day: 27 }]);
  await check('ann');
  expect(await list('ann')).toMatchObject({
    hidden: [{ id: 'Ham', pinned: true }, { id: 'Spam' }],
    pinned: [{ id: 'Ham', hidden: true }],
  });
  for (const id of ['Spam', 'Ham']) await owner.unhide('ann', id);
  expect((await owner.backup()).hidden).toEqual([]);
});

test('signing out ends a copy of the cookie, and no other session', async () => {
  const signIn = async () => {
    const { headers } = await lab.request('/v1/admin/session', {
      method: 'POST',
      body: JSON.stringify({ key: OWNER_KEY }),
    });
    return { cookie: headers.get('set-cookie').split(';')[0] };
  };
  const [ended, other] = [await signIn(), await signIn()];
  await lab.request('/v1/admin/session', { method: 'DELETE', headers: ended });
  await lab.newIsolate();
  const statusFor = async (headers) => (await lab.request('/v1/admin/backup', { headers })).status;
  expect([await statusFor(ended), await statusFor(other)]).toEqual([401, 200]);
});
