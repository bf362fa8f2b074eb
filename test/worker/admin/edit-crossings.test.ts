// Edits that meet another feature, a failure or a second edit.
import { setTimeout as pause } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { DAY, failing, rss, TTL, useLab } from '../../support/lab.ts';
import { useOwner } from '../../support/lab-owner.ts';
import { useBothVersions } from '../both-versions.ts';
import { COOL_DOWN, follow, opml, shown } from '../freshness/scene.ts';
import * as bluesky from '../social/bluesky-samples.ts';

const lab = useLab({ entry: useBothVersions() });
const owner = useOwner(lab);
const DAYS = { A: 28, B: 27, Spam: 26, Old: 25, New: 29 };
const site = (host, posts, title = 'Garden') =>
  rss(
    posts.map((key) => ({
      title: key,
      id: `${host}-${key}`,
      link: `https://${host}/${key}`,
      body: `About ${key}`,
      day: DAYS[key] ?? 1,
    })),
    `<title>${title}</title><link>https://${host}/</link>`,
  );
const undated = (host, posts) => site(host, posts).replace(/<pubDate>.*?<\/pubDate>/g, '');
const blog = (title, day) => lab.publish(rss([{ title, day }], `<title>Blog of ${title}</title>`));
const get = (name, query) => follow(lab.get(name, query), () => lab.get(name));
const marked = ({ body, status }) =>
  body.items?.map(({ title, summary, _pinned }) => (title ?? summary) + (_pinned ? '!' : '')) ?? status;
const read = async (name, query) => marked(await get(name, query));
const ids = async (name) => (await get(name)).body.items.map(({ id }) => id);
async function republish(feed, document, name) {
  feed.answer = document;
  await lab.advance(COOL_DOWN);
  return read(name, 'refresh=1');
}
/** blog at old.example, with Spam hidden and a pin that the feed has dropped. */
async function begin(make = site, name = 'blog') {
  const old = lab.publish(make('old.example', ['A', 'Spam', 'Old']));
  await owner.save(name, old);
  await get(name);
  await owner.hide(name, 'old.example-Spam');
  await owner.pin(name, 'old.example-Old');
  expect(await republish(old, make('old.example', ['A', 'Spam']), name)).toEqual(['Old!', 'A']);
  return old;
}
const moved = (make = site) => lab.publish(make('new.example', ['A', 'Spam']));
const shop = () => lab.publish(site('shop.example', ['Sale'], 'Shop'));
async function edit(what, name = 'blog') {
  await owner.save(name, what);
  return read(name);
}
async function release(isOld, vars) {
  await owner.configure({
    RELEASE: '9bcd20f',
    RELEASED: isOld ? ['worker', 'feeds', 'collections', 'registry'] : [],
    ...vars,
  });
  await Promise.all([lab.killRegistry(), lab.newIsolate()]);
}

test('a hidden post stays hidden under another name of the new address, and in its lists', async () => {
  await begin();
  const feed = moved();
  await edit(feed, 'trial');
  expect(await edit(feed)).toEqual(['Old!', 'A']);
  await lab.newIsolate();
  expect([await read('trial'), await edit(['trial', 'blog'], 'planet')]).toEqual([['A'], ['A']]);
});

test('a wrong address that is put right loses nothing', async () => {
  await begin();
  const feed = moved();
  await edit(feed);
  await edit(shop());
  await lab.advance(TTL);
  expect([await edit(feed), await ids('blog')]).toEqual([
    ['Old!', 'A'],
    ['old.example-Old', 'old.example-A'],
  ]);
});
test('nor does it with undated posts', async () => {
  await begin(undated);
  const feed = moved(undated);
  expect(await edit(feed)).toEqual(['Old!', 'A']);
  await edit(shop());
  expect(await edit(feed)).toEqual(['Old!', 'A']);
});
test('posts that follow a placeholder at the new address are known again', async () => {
  await begin(undated);
  const feed = lab.publish(site('new.example', ['Hello world'], 'My WordPress'));
  await edit(feed);
  expect(await republish(feed, undated('new.example', ['A', 'Spam']), 'blog')).not.toContain('Spam');
});

test("another site's pins do not come back from a backup", async () => {
  await begin();
  expect(await edit(shop())).toEqual(['Sale']);
  const backup = await owner.backup();
  await Promise.all([owner.restore(), lab.forgetNames()]);
  backup.feeds.blog.url = shop().url;
  await owner.restore(backup);
  expect(await read('blog')).toEqual(['Sale']);
});

test('a list in wrangler.toml that shrinks to one feed loses the pins of the other', async () => {
  const [a, b] = [blog('A', 2), blog('B', 1)];
  await owner.configure({ FEEDS: { news: [a.url, b.url] } });
  await get('news');
  await owner.pin('news', 'B');
  await owner.configure({ FEEDS: { news: a.url } });
  expect(await read('news')).toEqual(['A']);
});

test('a withdrawn pin stays gone after an edit of the address', async () => {
  const [kept, old] = [bluesky.post(2, 'new'), bluesky.post(1, 'old')];
  const feed = lab.publish(bluesky.answer(kept, old));
  await edit(feed);
  await owner.pin('blog', (await lab.get('blog', 'q=old')).body.items[0].id);
  await republish(feed, bluesky.answer(kept, { ...old, labels: [bluesky.label('!takedown')] }), 'blog');
  expect(await republish(feed, bluesky.answer(kept), 'blog')).toEqual(['new']);
  expect(await edit(lab.publish(bluesky.answer(kept)))).toEqual(['new']);
});
const closed = (val) =>
  bluesky.answer(
    bluesky.post(2, 'new', {
      author: bluesky.account('ann', { labels: [bluesky.profileLabel(val), bluesky.label(val)] }),
    }),
  );
test('a withdrawn pin stays gone after the account was closed for a while', async () => {
  const [kept, old] = [bluesky.post(2, 'new'), bluesky.post(1, 'old')];
  const feed = lab.publish(bluesky.answer(kept, old));
  await edit(feed);
  await owner.pin('blog', (await lab.get('blog', 'q=old')).body.items[0].id);
  await republish(feed, bluesky.answer(kept, { ...old, labels: [bluesky.label('!takedown')] }), 'blog');
  expect(await republish(feed, closed('!no-unauthenticated'), 'blog')).toEqual([]);
  expect(await republish(feed, bluesky.answer(kept), 'blog')).toEqual(['new']);
});
test('an account that is not public at its new address leaves the collection', async () => {
  await edit(lab.publish(bluesky.answer(bluesky.post(1, 'old'))));
  await edit(['blog', blog('Other', 1)], 'planet');
  await owner.save('blog', lab.publish(closed('!no-unauthenticated')));
  await get('planet');
  await lab.advance(DAY);
  await lab.cron();
  await lab.newIsolate();
  expect([await read('blog'), shown(await get('planet'))]).toEqual([[], ['fresh', 'Other']]);
});

test('among 101 names, a small list is not fresh with a member that is hours old', async () => {
  const feed = blog('A', 2);
  const filler = blog('F', 1);
  const FEEDS = { blog: feed.url, planet: ['blog', blog('Other', 1).url] };
  for (let n = 0; n < 99; n++) FEEDS[`f${n}`] = filler.url;
  await owner.configure({ FEEDS });
  await lab.cron();
  await lab.advance(2 * DAY);
  await lab.cron();
  feed.answer = rss(['New', 'A']);
  await lab.advance(TTL);
  expect(await read('blog')).toEqual(['New', 'A']);
  for (let n = 0; n < 6; n++) await lab.advance(TTL).then(() => lab.cron());
  expect(shown(await get('planet'))).toEqual(['fresh', 'New', 'A', 'Other']);
}, 60_000);

test('two edits in quick succession keep the last copy', async () => {
  await begin();
  await owner.save('blog', lab.publish(failing(404)));
  await lab.breakParts({ keeper: [null, null, { delay: 600 }] });
  const first = lab.get('blog');
  await pause(200);
  await owner.save('blog', moved());
  await get('blog');
  await first;
  await lab.newIsolate();
  expect(await ids('blog')).toEqual(['old.example-Old', 'old.example-A']);
});
test('an edit loses nothing while the old keeper could not be reached for the one before', async () => {
  await begin(undated);
  await owner.save('blog', lab.publish(failing(404)));
  await lab.breakParts({ keeper: [null, null, 'fail'] });
  await lab.get('blog');
  expect(await edit(moved(undated))).toEqual(['Old!', 'A']);
});
test('no hidden post shows while the old keeper cannot be reached', async () => {
  await begin(undated);
  await owner.save('blog', moved(undated));
  await lab.breakParts({ keeper: [null, null, 'fail'] });
  const first = shown(await lab.get('blog'));
  await lab.advance(TTL / 2);
  expect([first, shown(await lab.get('blog'))].flat()).not.toContain('Spam');
});

test('a static asset that moves leaves no placeholder host in a pin', async () => {
  await owner.configure({ FEEDS: { demo: '/demo/feed.xml' } });
  const [first] = await ids('demo');
  await owner.pin('demo', first);
  const { text } = await lab.request('/demo/feed.xml');
  const feed = lab.publish(text.replace(/<item>[\s\S]*?<\/item>/, ''));
  await owner.configure({ FEEDS: { demo: feed.url } });
  const answer = await get('demo');
  expect(answer.text.match(/https:..assets.feedwren.invalid[^"]*/)?.[0]).toBeUndefined();
});

test('a pin whose post changes at each check is stored six times a day', async () => {
  const at = (n) => rss([{ title: 'A', body: `<p>Text</p><p>${n} comments</p>` }]);
  const feed = lab.publish(at(0));
  await edit(feed);
  await owner.pin('blog', 'A');
  await lab.takeRegistryCounts();
  for (let n = 1; n <= 9; n++) await republish(feed, at(n), 'blog');
  expect((await lab.takeRegistryCounts()).editionPut).toBe(6);
});

test('a feed that becomes an OPML file, and a feed again, keeps its pin', async () => {
  const old = await begin();
  expect(await edit(lab.publish(opml([old.url, blog('Other', 1).url])))).toEqual(['Old!', 'A', 'Other']);
  expect(await edit(old)).toEqual(['Old!', 'A']);
});
test('so does one that had moved before', async () => {
  await begin(undated);
  const feed = moved(undated);
  await edit(feed);
  await edit(lab.publish(opml([blog('Other', 1).url])));
  expect(await edit(feed)).toEqual(['Old!', 'A']);
});
test('an OPML file that gets a new token keeps its hidden posts and pins', async () => {
  const members = [blog('A', 2).url, blog('B', 1).url];
  await edit(lab.publish(opml(members)));
  await owner.pin('blog', 'B');
  await owner.hide('blog', 'A');
  expect(await edit(lab.publish(failing(403)))).toEqual(['B!']);
  expect(await edit(lab.publish(opml(members), '?token=SECRET123'))).toEqual(['B!']);
  expect(lab.worker.logs.filter((line) => !line.startsWith('Keeper ')).join()).not.toContain('SECRET123');
});

describe('what 9bcd20f stored', () => {
  test('outlasts a move', async () => {
    await release(true);
    const old = await begin(site, 'ra');
    await release(false);
    await lab.killKeeper(old);
    expect(await edit(moved(), 'ra')).toEqual(['Old!', 'A']);
  });
  test('outlasts a move, a wrong address, and the way back', async () => {
    await release(true);
    const old = await begin(site, 'rb');
    await release(false);
    await lab.killKeeper(old);
    const feed = moved();
    await edit(feed, 'rb');
    await edit(shop(), 'rb');
    expect(await edit(feed, 'rb')).toEqual(['Old!', 'A']);
  });
  test('outlasts a move, and a restore elsewhere', async () => {
    await release(true);
    const old = await begin(site, 'rc');
    await release(false);
    await lab.killKeeper(old);
    await edit(moved(), 'rc');
    const backup = await owner.backup();
    await Promise.all([owner.restore(), lab.forgetNames()]);
    backup.feeds.rc.url = moved().url;
    await owner.restore(backup);
    expect(await read('rc')).toEqual(['Old!', 'A']);
  });
  test.each(['!takedown', '!no-unauthenticated'])('the pin of an account with %s stays gone', async (val) => {
    await release(true);
    const feed = lab.publish(bluesky.answer(bluesky.post(1, 'old')));
    await edit(feed, 'rd');
    await owner.pin('rd', (await ids('rd'))[0]);
    expect(await republish(feed, closed(val), 'rd')).toEqual([]);
    await release(false);
    await lab.killKeeper(feed);
    const first = await read('rd');
    await lab.advance(6 * TTL);
    expect([first, await read('rd')]).toEqual([[], []]);
  });
});

test('an undated post stays hidden after a move and a restore elsewhere', async () => {
  await begin(undated);
  await edit(moved(undated));
  const backup = await owner.backup();
  await Promise.all([owner.restore(), lab.forgetNames()]);
  backup.feeds.blog.url = moved(undated).url;
  await owner.restore(backup);
  expect(await read('blog')).toEqual(['Old!', 'A']);
});

test('two names in wrangler.toml that move together show no hidden post, nor does KV', async () => {
  const old = lab.publish(site('old.example', ['A', 'Spam']));
  await owner.configure({ FEEDS: { blog: old.url, news: 'blog' } });
  await get(['blog', 'news']);
  await owner.hide('news', 'old.example-Spam');
  const feed = moved();
  await owner.configure({ FEEDS: { blog: feed.url, news: 'blog' } });
  await lab.cron();
  const both = [await read('blog'), await read('news')];
  await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
  expect([...both, await read('blog')]).toEqual([['A'], ['A'], ['A']]);
});

test("a pin is not rewritten to another member's post", async () => {
  const link = 'https://example.com/fair';
  const mine = lab.publish(rss([{ title: 'Fair', id: 'm', link, day: 2, body: 'Ours' }]));
  const theirs = lab.publish(rss([]));
  await edit([mine, theirs], 'list');
  await owner.pin('list', 'm');
  theirs.answer = rss([{ title: 'Fair', id: 't', link, day: 9, body: 'Casino' }]);
  await republish(mine, rss([]), 'list');
  await republish(theirs, rss([]), 'list');
  expect((await get('list')).body.items[0].summary).toBe('Ours');
});

test('a post stays hidden whose title changed along with the token', async () => {
  await begin();
  expect(
    await edit(lab.publish(site('old.example', ['A', 'Spam']).replace('<title>Spam', '<title>Ham'), '?t=2')),
  ).toEqual(['Old!', 'A']);
});
test('undated posts with only a title are known after a move', async () => {
  const bare = (host, posts) => undated(host, posts).replace(/<description>.*?<\/description>/g, '');
  await begin(bare);
  expect(await edit(moved(bare))).toEqual(['Old!', 'A']);
});

test("a list's keeper that is killed in an edit finishes it", async () => {
  const [a, b, c] = [blog('A', 3), blog('B', 2), blog('C', 1)];
  const { version } = await owner.save('list', [a, b]);
  await get(['list', c]);
  await owner.save('list', [a, c]);
  await lab.breakParts({ keeper: [null, { delay: 600 }] });
  const first = lab.get('list');
  await pause(200);
  await lab.killKeeper({ url: `list:list ${version}` });
  await first;
  await lab.newIsolate();
  expect(shown(await get('list'))).toEqual(['fresh', 'A', 'C']);
});
test('a site whose feed is discovered can move twice', async () => {
  const page = (feed) =>
    lab.publish((_, response) =>
      response
        .writeHead(200, { 'content-type': 'text/html' })
        .end(
          `<!doctype html><html><head><link rel="alternate" type="application/rss+xml" href="${feed.url}"></head></html>`,
        ),
    );
  await begin(undated);
  expect(await edit(page(moved(undated)))).toEqual(['Old!', 'A']);
  expect(await edit(page(lab.publish(undated('third.example', ['A', 'Spam']))))).toEqual(['Old!', 'A']);
});
test('a moved name, deleted and added again, keeps its hidden post', async () => {
  await begin(undated);
  const feed = moved(undated);
  await edit(feed);
  await owner.must('DELETE', 'feeds/blog');
  expect(await edit(feed)).toEqual(['A']);
});
test('an address that was tried under another name first has the old ids for everyone', async () => {
  await begin();
  const feed = moved();
  await edit(feed, 'trial');
  await owner.must('DELETE', 'feeds/trial');
  await edit(feed);
  await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
  const fromKv = await ids('blog');
  await lab.breakParts({});
  await owner.must('DELETE', 'feeds/blog');
  expect([fromKv, await read(feed)]).toEqual([['old.example-Old', 'old.example-A'], ['A']]);
});
test('a list from 9bcd20f is edited before its first read, under never', async () => {
  await release(true);
  const [a, b] = [blog('A', 3), blog('B', 2)];
  await edit([a, b], 'l28');
  await owner.pin('l28', 'B');
  await release(false, { NETWORK: 'never' });
  for (const url of [a.url, b.url, `list:${JSON.stringify(['l28', [null, a.url], [null, b.url]])}`])
    await lab.killKeeper({ url });
  expect(await edit([a], 'l28')).toEqual(['A']);
});

test("with no registry, a podcast that changes its host keeps its episodes' ids, and plays the new files", async () => {
  const podcast = (host, more = '') =>
    site(host, ['A', 'B']).replace(
      /<link>([^<]+\/\w)<\/link>/g,
      `$&${more}<enclosure url="$1.mp3" type="audio/mpeg" length="1"/>`,
    );
  const deploy = ({ url }) => owner.configure({ REGISTRY: null, FEEDS: { show: url } });
  await deploy(lab.publish(podcast('old.example')));
  const before = await ids('show');
  const feed = lab.publish(podcast('new.example'));
  await deploy(feed);
  expect((await get('show')).body.items[0].attachments[0].url).toBe('https://new.example/A.mp3');
  await republish(feed, podcast('new.example', '<category>Birds</category>'), 'show');
  expect((await get('show')).body.items.map(({ id, tags }) => [id, tags])).toEqual(before.map((id) => [id, ['Birds']]));
});

test("a member's address does not keep the last copy of a name that moved there and away", async () => {
  const gone = lab.publish(failing(404));
  await edit(blog('A', 2));
  await edit(['blog', gone], 'list');
  await owner.save('blog', gone);
  expect(await read('list')).toEqual(['A']);
  await owner.save('blog', shop());
  expect(await read('list')).toEqual(['Sale']);
});

test("the list of feeds shows a named member's own later failure in its collection", async () => {
  const feed = blog('A', 2);
  await edit(feed);
  await edit(['blog', blog('B', 1)], 'list');
  feed.answer = failing(404);
  await owner.must('POST', 'feeds/blog/check');
  expect((await owner.entry('list')).member_health).toMatchObject([
    { name: 'blog', failure: { code: 'publisher-client-error' } },
    { failure: null },
  ]);
});
