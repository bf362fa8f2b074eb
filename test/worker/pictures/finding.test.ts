import { expect, test } from 'vitest';
import { failing, rss, serving, standing, TTL, useLab } from '../../support/lab.ts';
import { html, startSite } from '../../support/site.ts';

const lab = useLab();
const og = (picture) => `<meta property="og:image" content="${picture}">`;
const numbers = (count, from = 0) => Array.from({ length: count }, (_, n) => `${from + n}`);

/** A named feed with a post for each page. A page is a handler, or the path of its picture. */
async function blog(pages, vars = {}) {
  const site = await startSite();
  site.url = `${site.origin}/feed`;
  site.publish = (next, channel) => {
    for (const [name, page] of Object.entries(next))
      site.routes[`/${name}`] = page.length > 0 && !page.call ? html(og(page)) : page;
    const posts = Object.keys(next).map((title) => ({ title, link: `${site.origin}/${title}` }));
    site.routes['/feed'] = rss(posts, channel);
  };
  site.pagesRead = () => site.takePaths().filter((path) => path !== '/feed');
  site.pictures = async () =>
    (await lab.get('blog', 'limit=100')).body.items.map(({ image }) => image?.replace(site.origin, ''));
  site.publish(pages);
  await lab.configure({ FEEDS: { blog: site.url }, ALLOWED_HOSTS: [site.host], ...vars });
  return site;
}

const batchesOf = ({ host }) =>
  lab.worker.logs.filter((line) => line.includes('"pictures"') && line.includes(`${host}"`));

/** Makes a check, and waits until its batch has ended and KV has the copy. */
async function checkAndFind(site) {
  const before = batchesOf(site).length;
  await lab.advance(TTL);
  await lab.get('blog');
  await expect.poll(() => batchesOf(site).length, { timeout: 15_000 }).toBe(before + 1);
  await expect.poll(async () => (await lab.keeper(site)).alarm, { timeout: 5000 }).toBe(null);
}

test('no reader waits for a page, and the next read has its picture', async () => {
  const mayAnswer = Promise.withResolvers();
  const site = await blog({ a: (...exchange) => mayAnswer.promise.then(() => html(og('/a.jpg'))(...exchange)) });
  expect(await site.pictures()).toEqual([undefined]);
  mayAnswer.resolve();
  await expect.poll(site.pictures, { timeout: 9000 }).toEqual(['/a.jpg']);
  expect(site.takePaths()).toEqual(['/feed', '/a']);
});

test('the newest 20 posts are read, two at a time, for one KV write', async () => {
  let [open, most] = [0, 0];
  const slowly = (n) => (request, response) => {
    most = Math.max(most, ++open);
    setTimeout(() => {
      open--;
      html(og(`/${n}.jpg`))(request, response);
    }, 40);
  };
  const site = await blog(Object.fromEntries(numbers(25).map((n) => [n, slowly(n)])));
  await checkAndFind(site);
  expect([site.pagesRead().length, most, (await lab.takeCounts()).kvPut]).toEqual([20, 2, 2]);
  await lab.newIsolate();
  await lab.breakParts({ keeper: 'fail' });
  expect(await site.pictures()).toEqual(numbers(25).map((n) => (n < 20 ? `/${n}.jpg` : undefined)));
});

test('each page is read once whatever it gave, and findings outlast checks and resets, but not their posts', async () => {
  const reset = (request) => request.socket.resetAndDestroy();
  const pages = {
    a: '/a.jpg',
    b: failing(500),
    c: html(''),
    d: reset,
    e: serving(og('/e.jpg'), { 'content-type': 'application/pdf' }),
  };
  const site = await blog(pages);
  await checkAndFind(site);
  expect(site.pagesRead().sort()).toEqual(['/a', '/b', '/c', '/d', '/e']);

  await lab.killKeeper(site);
  await lab.takeCounts();
  site.routes['/feed'] += '<!-- other bytes -->';
  await lab.advance(TTL);
  expect((await site.pictures()).filter(Boolean)).toEqual(['/a.jpg']);
  expect([site.takePaths(), (await lab.takeCounts()).kvPut]).toEqual([['/feed'], undefined]);

  site.publish({ f: '/f.jpg', ...pages });
  await checkAndFind(site);
  expect([site.pagesRead(), (await site.pictures()).filter(Boolean)]).toEqual([['/f'], ['/f.jpg', '/a.jpg']]);

  site.publish({ g: '/g.jpg' });
  await checkAndFind(site);
  site.publish({ a: '/new.jpg' });
  await checkAndFind(site);
  expect(await site.pictures()).toEqual(['/new.jpg']);
});

test('a picture that most pages share is passed over, also when that shows only later', async () => {
  const site = await blog({ a: '/logo.png' });
  await checkAndFind(site);
  expect(await site.pictures()).toEqual(['/logo.png']);
  site.publish({ c: '/c.jpg', b: '/logo.png', a: '/logo.png' });
  await checkAndFind(site);
  expect(await site.pictures()).toEqual(['/c.jpg', undefined, undefined]);
  site.publish({ f: '/logo.png', e: '/series.jpg', d: '/series.jpg', c: '/c.jpg' });
  await checkAndFind(site);
  expect(await site.pictures()).toEqual([undefined, '/series.jpg', '/series.jpg', '/c.jpg']);
});

test('only the first 256 kB of a page count, and an endless one is left', async () => {
  const endless = (_, response) => response.write(`${og('/a.jpg')}${' '.repeat(300_000)}`);
  const site = await blog({
    a: endless,
    b: html(' '.repeat(250_000) + og('/b.jpg')),
    c: html(' '.repeat(263_000) + og('/c.jpg')),
  });
  await checkAndFind(site);
  expect(await site.pictures()).toEqual(['/a.jpg', '/b.jpg', undefined]);
});

test("only pages on the feed's own host are read, at each redirect too, and only for posts without a picture", async () => {
  const elsewhere = await startSite({ '/post': html(og('/x.jpg')) });
  const to = (location) => serving('', { location }, 301);
  const site = await blog({ away: to(`${elsewhere.origin}/post`), moved: to('/new/'), 'new/': 'n.jpg' });
  await lab.configure({ FEEDS: { blog: site.url }, ALLOWED_HOSTS: [elsewhere.host] });
  site.routes['/feed'] = rss([
    { title: 'Away', link: `${site.origin}/away` },
    { title: 'Moved', link: `${site.origin}/moved#top` },
    { title: 'Linked', link: `${elsewhere.origin}/post` },
    { title: 'Own', link: `${site.origin}/own`, body: `<img src="${site.origin}/own.jpg">` },
    { title: 'Home', link: `${site.origin}/` },
  ]);
  await checkAndFind(site);
  expect(await site.pictures()).toEqual([undefined, '/new/n.jpg', undefined, '/own.jpg', undefined]);
  expect([site.pagesRead().sort(), elsewhere.requests]).toEqual([['/away', '/moved', '/new/'], []]);
});

test("a check and its batch stay within the free plan's 50 requests, and the next check goes on", async () => {
  const site = await blog(Object.fromEntries(numbers(20).map((n) => [n, serving('', { location: `/${n}/` }, 301)])));
  for (const n of numbers(20)) {
    site.routes[`/${n}/`] = serving('', { location: `/${n}/en` }, 302);
    site.routes[`/${n}/en`] = html(og(`/${n}.jpg`));
  }
  await checkAndFind(site);
  expect(site.requests.length).toBeLessThanOrEqual(50);
  await checkAndFind(site);
  expect([site.pagesRead().length, (await site.pictures()).filter(Boolean).length]).toEqual([60, 20]);
});

test('no page is read with FIND_PICTURES off, after a confirmation, or for a feed asked by URL', async () => {
  const off = await blog({ a: '/a.jpg' }, { FIND_PICTURES: 'false' });
  expect(standing(await lab.get('blog'))).toBe('fresh');
  await lab.forgetNames();
  const asking = await blog({ a: '/a.jpg' }, { NETWORK: 'ask' });
  expect(standing(await lab.post('blog', (await lab.get('blog')).body.confirmation.token))).toBe('fresh');
  const unnamed = await blog({ a: '/a.jpg' }, { FEEDS: {} });
  expect(standing(await lab.get(unnamed))).toBe('fresh');

  await checkAndFind(await blog({ a: '/a.jpg' }));
  expect([off, asking, unnamed].map((site) => site.takePaths())).toEqual([['/feed'], ['/feed'], ['/feed']]);
});
