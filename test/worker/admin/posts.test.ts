import { describe, expect, test } from 'vitest';
import { DAY, rss, serving, titles, useLab } from '../../support/lab.ts';
import { useOwner } from '../../support/lab-owner.ts';
import { photo } from '../../support/pictures.ts';
import { COOL_DOWN, opml } from '../freshness/scene.ts';
import * as bluesky from '../social/bluesky-samples.ts';

const lab = useLab();
const owner = useOwner(lab);

const read = async (feeds, query) => titles(await lab.get(feeds, query));
const picture = () => lab.publish(serving(photo(8, 8), { 'content-type': 'image/png' }), '?.png');
const pictureStatus = async (feed, { url }) =>
  (await lab.request(`/v1/picture?${new URLSearchParams({ feed, url })}`)).status;

async function saved(name, document) {
  const feed = lab.publish(document);
  await owner.save(name, feed);
  await lab.get(name);
  return feed;
}

async function republish(feed, document, name = 'blog') {
  feed.answer = document;
  await lab.advance(COOL_DOWN);
  return read(name, 'refresh=1');
}

/** Posts with exactly the fields that are given. */
const bare = (...posts) =>
  `<rss><channel><title>Bare</title><link>https://example.com/</link>${posts
    .map(
      (post) =>
        `<item>${Object.entries(post)
          .map(([name, text]) => (text ? `<${name}>${text}</${name}>` : ''))
          .join('')}</item>`,
    )
    .join('')}</channel></rss>`;
const on = (day) => new Date(Date.UTC(2024, 2, day)).toUTCString();

describe('a hidden post', () => {
  test.each(['blog', 'own', 'list', 'file'])(
    'under %s is gone from every answer, with new ETags, until it is back',
    async (name) => {
      const feed = lab.publish(rss(['Frost', 'Spam']));
      const other = lab.publish(rss(['Other']));
      await owner.configure({ FEEDS: { own: feed.url, fixed: [feed.url, other.url] } });
      await owner.save('blog', feed);
      await owner.save('list', ['blog', other]);
      await owner.save('file', lab.publish(opml([feed.url])));
      await owner.save('nested', ['file', other]);
      const paths = [
        ...['blog', 'own', 'fixed', 'list', 'file', 'nested', feed, { url: `${feed.url}?again` }].map((each) =>
          lab.path(each),
        ),
        lab.path([other, 'blog']),
        lab.path(['list', 'file'], 'order=oldest&content=none'),
        ...['/v1/feed.atom?feed=', '/v1/feed.html?feed=', '/embed?feed=', '/v1/api.json?rss_url=', '/feedr?q='].flatMap(
          (route) => [`${route}blog`, `${route}list`],
        ),
        '/v1/api.json?rss_url=blog&order_by=title&callback=show',
      ];
      const tags = {};
      async function expectEverywhere(posts) {
        for (const path of paths) {
          const { text, headers } = await lab.request(path, { headers: { 'if-none-match': tags[path] ?? '' } });
          expect(
            ['Frost', 'Spam'].filter((title) => text.includes(title)),
            path,
          ).toEqual(posts);
          tags[path] = headers.get('etag');
        }
      }
      await expectEverywhere(['Frost', 'Spam']);
      const untouched = (await lab.get(other)).headers.get('etag');
      await owner.hide(name, 'Spam');
      await expectEverywhere(['Frost']);
      expect((await lab.get(other, '', { 'if-none-match': untouched })).status).toBe(304);
      await owner.unhide('nested', 'Spam');
      await expectEverywhere(['Frost', 'Spam']);
    },
  );

  test('counts in no total, page, search or share of a feed, and is in no confirmed or cached answer', async () => {
    await saved('blog', rss(['Spam', 'A', 'B']));
    await owner.hide('blog', 'Spam');
    const { body } = await lab.get('blog', 'limit=1&offset=1');
    expect([titles({ body }), body._feedwren.total, body.next_url]).toEqual([['B'], 2, undefined]);
    expect([await read('blog', 'q=spam'), await read('blog', 'per_feed=1')]).toEqual([[], ['A']]);
    const { token } = (await lab.get('blog', 'network=ask&refresh=1')).body.confirmation;
    expect(titles(await lab.post('blog', token))).toEqual(['A', 'B']);
    await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
    expect(await read('blog', 'network=ask')).toEqual(['A', 'B']);
  });

  test('loses its pictures, by name, by URL and in a collection', async () => {
    const [kept, lost] = [picture(), picture()];
    await owner.configure({ PICTURES: 'worker' });
    const feed = await saved(
      'blog',
      rss([kept, lost].map(({ url }, n) => ({ title: `P${n}`, body: `<img src="${url}">` }))),
    );
    await owner.save('list', ['blog']);
    await lab.get('list');
    const statuses = (image) => Promise.all(['blog', 'list', feed.url].map((name) => pictureStatus(name, image)));
    expect(await statuses(lost)).toEqual([200, 200, 200]);
    await owner.hide('list', 'P1');
    await lab.newIsolate();
    expect([...(await statuses(lost)), ...(await statuses(kept))]).toEqual([404, 404, 404, 200, 200, 200]);
  });

  const whole = { title: 'Spam', guid: 'one', link: 'https://example.com/spam', pubDate: on(2), description: 'Buy' };
  describe.each([
    ['a whole post', {}],
    ['an undated post', { pubDate: '' }],
    ['an untitled post', { title: '' }],
    ['a post with no link', { link: '' }],
    ['a post with no guid', { guid: '' }],
    ['a post that links to its home page', { link: 'https://example.com/' }],
  ])('as %s', (_, fields) => {
    test.each([
      ['id', { guid: 'two' }],
      ['link', { link: 'https://example.com/moved' }],
    ])('stays hidden when only its %s changes', async (_, change) => {
      const post = { ...whole, ...fields };
      const other = { ...post, title: 'Frost', description: 'Cold', guid: 'other', pubDate: on(1) };
      if (post.link === whole.link) other.link = 'https://example.com/frost';
      const feed = await saved('blog', bare(post, other));
      await owner.save('list', ['blog']);
      await owner.hide('blog', (await lab.get('blog', 'q=buy')).body.items[0].id);
      expect(await republish(feed, bare({ ...post, ...change }, other))).toEqual(['Frost']);
      // Once the post has been away, its keeper no longer knows it.
      await republish(feed, bare(other));
      expect(await republish(feed, bare({ ...post, ...change }, other))).toEqual(['Frost']);
      expect(await read('list')).toEqual(['Frost']);
    });
  });

  test("takes no other post with it: not another feed's with its id, nor a later one with its title", async () => {
    await saved('other', rss([{ title: 'Theirs', id: '1', link: 'https://other.example/1' }]));
    const weekly = (id, day) => ({ title: 'Weekly', id, day });
    const feed = await saved('blog', rss([weekly('1', 1)]));
    await owner.save('list', ['other', 'blog']);
    const { id } = (await lab.get('list')).body.items[1];
    expect(id).not.toBe('1');
    await owner.hide('list', id);
    expect([await read('list'), await read('blog')]).toEqual([['Theirs'], []]);
    expect(await republish(feed, rss([weekly('2', 8), weekly('1', 1)]))).toEqual(['Weekly']);
  });

  test('leaves a post that says the same on the same day, under an id and a link of its own', async () => {
    const photoOf = (id) => ({ title: 'Photo', id, day: 1, body: '' });
    const feed = await saved('blog', rss([photoOf('1')]));
    await owner.hide('blog', '1');
    expect(await republish(feed, rss([photoOf('2'), photoOf('1')]))).toEqual(['Photo']);
  });

  const today = { title: 'Forecast', guid: 'mon', link: 'https://example.com/today', description: 'Rain' };
  const strip = (n) => ({ title: 'Strip', link: `https://example.com/${n}`, description: `&lt;img src="/${n}.png">` });
  test.each([
    ['at its link, with its title', { ...today, pubDate: on(1) }, { ...today, guid: 'tue', pubDate: on(2) }],
    ['at its link, with its title and no date', today, { ...today, guid: 'tue', description: 'Sun' }],
    ['with its words and no date', today, { ...today, guid: 'tue', link: 'https://example.com/tuesday' }],
    ['with its title, no date and another picture', strip(1), strip(2)],
  ])('leaves the post that follows it %s, which takes no pin from it either', async (_, first, next) => {
    const feed = await saved('blog', bare(first));
    const [{ id }] = (await lab.get('blog')).body.items;
    await owner.pin('blog', id);
    await owner.hide('blog', id);
    await republish(feed, bare());
    expect(await republish(feed, bare(next))).toEqual([next.title]);
    await owner.unhide('blog', id);
    expect((await lab.get('blog')).body.items.map(({ _pinned }) => _pinned)).toEqual([true, undefined]);
  });

  const copied = { guid: 'http://localhost/?p=1', link: 'https://other.example/1' };
  const sameDay = { guid: '2024-03-02', title: 'Forecast' };
  test.each([
    ['stays, with its guid alone', copied, { guid: copied.guid, title: 'Frost', pubDate: on(3) }, 1],
    ['stays, with its bare id, title and day', sameDay, { ...sameDay, link: copied.link, description: 'Sun' }, 1],
    ['goes, with its guid and words', copied, { guid: copied.guid, pubDate: on(3) }, 0],
    ['goes, with its link and time', {}, { guid: 'two', title: 'Ann: Spam', description: 'B' }, 0],
    ['goes, with its link and title', {}, { guid: 'two', pubDate: on(3), description: 'B' }, 0],
  ])("another feed's post %s", async (_, ours, theirs, left) => {
    await saved('other', bare({ ...whole, ...theirs }));
    await saved('blog', bare({ ...whole, ...ours }));
    await owner.hide('blog', ours.guid ?? whole.guid);
    for (const feeds of ['other', ['blog', 'other']]) expect(await read(feeds)).toHaveLength(left);
  });

  test('stays hidden through an edit, in a collection that gave it another id', async () => {
    await saved('other', bare({ title: 'Theirs', guid: '1', pubDate: on(1) }));
    const feed = await saved('blog', bare({ title: 'Spam', guid: '1', pubDate: on(2) }));
    await owner.save('list', ['other', 'blog']);
    await owner.hide('blog', '1');
    expect(await republish(feed, bare({ title: 'Spam!', guid: '1', pubDate: on(3) }))).toEqual([]);
    expect(await read('list')).toEqual(['Theirs']);
  });

  test('can have any id, and goes alone', async () => {
    const ids = ['a b', 'a+b', 'a%20b', 'a&amp;b', 'a&b', '#?/..', '__proto__', '0', 'é', 'É', '😀', 'x'.repeat(600)];
    const items = ids.map((id, n) => ({ id, title: `P${n}`, content_text: '' }));
    await saved('blog', JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'Odd', items }));
    const posts = (await lab.get('blog', 'limit=99')).body.items;
    expect(posts).toHaveLength(ids.length);
    while (posts.length > 0) {
      await owner.hide('blog', posts.shift().id);
      expect((await lab.get('blog', 'limit=99')).body.items).toEqual(posts);
    }
  });

  test('is found again, even when the feed has dropped it or the name has gone', async () => {
    const feed = await saved('blog', rss(['A', 'Spam']));
    await Promise.all([owner.hide('blog', 'Spam'), owner.hide('blog', 'Spam')]);
    const spam = { id: 'Spam', title: 'Spam' };
    expect(await owner.must('GET', 'feeds/blog/posts?q=spa&offset=0&offset=1')).toMatchObject({
      posts: [{ ...spam, hidden: true }],
      hidden: [spam],
    });
    await republish(feed, rss(['A']));
    expect((await owner.must('GET', 'feeds/blog/posts')).hidden).toMatchObject([spam]);
    await owner.must('DELETE', 'feeds/blog');
    expect(await republish(feed, rss(['A', 'Spam']), feed)).toEqual(['A']);
    await owner.unhide('blog', 'Spam');
    expect(await read(feed)).toEqual(['A', 'Spam']);
  });

  test("leaves the other posts as they were, with an undated one's time in Atom", async () => {
    const feed = await saved('blog', bare({ title: 'Old', guid: 'old' }));
    await lab.advance(DAY);
    await republish(feed, bare({ title: 'Spam', guid: 'spam' }, { title: 'Old', guid: 'old' }));
    const entries = async () => (await lab.request('/v1/feed.atom?feed=blog')).text.match(/<entry>.*/g);
    const before = await entries();
    await owner.hide('blog', 'spam');
    expect(await entries()).toEqual(before.filter((entry) => !entry.includes('Spam')));
  });
});

describe('pins', () => {
  test('come first and once, the latest on top, marked, and for their own name alone', async () => {
    const feed = await saved('blog', rss([...'ABCD']));
    await owner.save('list', ['blog']);
    const etag = (await lab.get('blog')).headers.get('etag');
    for (const id of 'CDC') await owner.pin('blog', id);
    const { body } = await lab.get('blog', '', { 'if-none-match': etag });
    expect(body.items.map(({ title, _pinned }) => (_pinned ? `${title}!` : title))).toEqual(['C!', 'D!', 'A', 'B']);
    expect([await read('blog', 'order=oldest'), await read('blog', 'offset=1&limit=2')]).toEqual([
      [...'CDBA'],
      [...'DA'],
    ]);
    for (const other of ['list', feed, ['blog', 'list']]) expect(await read(other)).toEqual([...'ABCD']);
    for (const route of ['/v1/feed.atom?feed=', '/v1/feed.html?feed=', '/v1/api.json?rss_url=', '/feedr?q=']) {
      expect([...new Set((await lab.request(`${route}blog`)).text.match(/(?<=About )\w/g))], route).toEqual([
        ...'CDAB',
      ]);
    }
    await owner.unpin('blog', 'C');
    expect(await read('blog')).toEqual([...'DABC']);
  });

  test.each(['blog', 'list'])(
    "of %s follow the feed's corrections, and outlast it with body and picture",
    async (name) => {
      const image = picture();
      const post = { title: 'B', body: `<p>Kept</p><img src="${image.url}">` };
      await owner.configure({ PICTURES: 'worker' });
      const feed = await saved('blog', rss(['A', post]));
      await owner.save('list', ['blog']);
      const [, before] = (await lab.get(name)).body.items;
      await owner.pin(name, 'B');
      expect(await republish(feed, rss(['A', { ...post, id: 'B', title: 'B2' }]), name)).toEqual(['B2', 'A']);
      await republish(feed, rss([]), name);
      await lab.newIsolate();
      expect((await lab.get(name)).body.items).toEqual([{ ...before, title: 'B2', _pinned: true }]);
      expect(await pictureStatus(name, image)).toBe(200);
      await owner.hide(name, 'B');
      expect([await read(name), await pictureStatus(name, image)]).toEqual([[], 404]);
      await owner.unhide(name, 'B');
      expect(await read(name)).toEqual(['B2']);
      await owner.unpin(name, 'B');
      expect(await read(name)).toEqual([]);
    },
  );

  test.each(['blog', 'list'])('of %s keep the last version that readers saw, with its rating', async (name) => {
    const rated = '<rating xmlns="http://search.yahoo.com/mrss/">adult</rating>';
    const feed = await saved('blog', rss(['A', 'Fair']));
    await owner.save('list', ['blog']);
    await lab.get(name, '', { 'x-isolate': 'behind' });
    await owner.pin(name, 'Fair');
    await lab.advance(3 * COOL_DOWN);
    await republish(feed, rss(['A', { id: 'Fair', title: 'Cancelled', extra: rated }]), name);
    const [seen] = (await lab.get(name)).body.items;
    expect(seen).toMatchObject({ title: 'Cancelled', _rating: { adult: true } });
    // An isolate that still has the earlier copy does not put that version back.
    expect(titles(await lab.get(name, '', { 'x-isolate': 'behind' }))).toEqual(['Fair', 'A']);
    await republish(feed, rss(['A']), name);
    await lab.newIsolate();
    expect([(await lab.get(name)).body.items[0], (await owner.backup()).pinned[0].post.title]).toEqual([
      seen,
      'Cancelled',
    ]);
  });

  test('do not count as a share of their feed', async () => {
    await saved('blog', rss([...'ABC']));
    await owner.save('list', ['blog', lab.publish(rss([{ title: 'Other', day: 1 }]))]);
    await lab.get('list');
    await owner.pin('list', 'C');
    expect(await read('list', 'per_feed=1')).toEqual(['C', 'A', 'Other']);
  });

  test.each([
    ['blog', '!takedown'],
    ['list', '!hide'],
  ])('of %s go while Bluesky labels their post %s, and not for an empty page', async (name, value) => {
    const [kept, old] = [bluesky.post(2, 'new'), bluesky.post(1, 'old')];
    const feed = await saved('blog', bluesky.answer(kept, old));
    await owner.save('list', ['blog']);
    await owner.pin(name, (await lab.get(name, 'q=old')).body.items[0].id);
    for (const [posts, pins] of [
      [[], 1],
      [[kept, { ...old, labels: [bluesky.label(value)] }], 0],
      [[kept], 0],
      [[kept, old], 1],
      [[kept], 1],
    ]) {
      await republish(feed, bluesky.answer(...posts), name);
      expect(await read(name, 'q=old')).toHaveLength(pins);
    }
  });

  test('obey filters and hiding', async () => {
    await saved('blog', rss([{ title: 'Frost', extra: '<category>cold</category>' }, 'Seeds']));
    await owner.pin('blog', 'Seeds');
    for (const query of ['q=frost', 'tag=cold', 'exclude=seeds']) expect(await read('blog', query)).toEqual(['Frost']);
    expect(await read('blog', 'days=1')).toEqual([]);
    await owner.hide('blog', 'Seeds');
    expect(await read('blog')).toEqual(['Frost']);
  });

  test('keep ids unique when another member takes the id of one that its feed has dropped', async () => {
    const other = await saved('other', rss([]));
    const feed = await saved('blog', rss([{ title: 'Mine', id: '1', link: 'https://blog.example/1' }]));
    await owner.save('list', ['blog', 'other']);
    await lab.get('list');
    await owner.pin('list', '1');
    other.answer = rss([{ title: 'Theirs', id: '1', day: 3 }]);
    expect(await republish(feed, rss([]), 'list')).toEqual(['Mine', 'Theirs']);
    const ids = (await lab.get('list')).body.items.map(({ id }) => id);
    expect(new Set(ids).size).toBe(2);
    await owner.hide('list', ids[0]);
    expect(await read('list')).toEqual(['Theirs']);
    await owner.unhide('list', ids[0]);
    await owner.pin('list', ids[1]);
    await owner.unpin('list', ids[1]);
    expect(await read('list')).toEqual(['Mine', 'Theirs']);
    await owner.unpin('list', (await owner.must('GET', 'feeds/list/posts')).pinned[0].id);
    expect(await read('list')).toEqual(['Theirs']);
  });

  test.each(['blog', 'list'])('of %s show only while their Bluesky account does', async (name) => {
    const account = (text, label) => {
      const author = { did: 'did:plc:ann', handle: 'ann.example', labels: label ? [{ val: label }] : [] };
      const record = { text, createdAt: '2024-03-02T00:00:00Z' };
      return JSON.stringify({
        feed: [{ post: { uri: `at://did:plc:ann/app.bsky.feed.post/${text}`, author, record } }],
      });
    };
    const feed = await saved('blog', account('old'));
    await owner.save('list', ['blog', lab.publish(rss(['Other']))]);
    await owner.pin(name, (await lab.get(name, 'q=old')).body.items[0].id);
    for (const label of ['', '!takedown', '!no-unauthenticated', '']) {
      await republish(feed, account('new', label), name);
      expect(await read(name, 'q=old'), label).toHaveLength(label ? 0 : 1);
    }
  });
});
