import { describe, expect, onTestFinished, test } from 'vitest';
import { DAY, failing, rss, SECOND, serving, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { startServer } from '../../support/server.ts';

const lab = useLab();
const HOUR = 3600 * SECOND;
const shown = (answer) => [standing(answer), ...titles(answer)];
const urls = (feeds) => feeds.map(({ url }) => url);
const downloads = (feeds) => feeds.map(({ requests }) => requests.length);
const eventually = (read) => expect.poll(read, { timeout: 25_000, interval: 200 });
const blog = (name, day = 28) => rss([{ title: name, day }], `<title>${name}'s blog</title>`);
const blogs = (...names) => names.map((name, n) => lab.publish(blog(name, 28 - n)));
const opml = (addresses) =>
  `<opml><head><title>Friends</title></head><body><outline text="Folder">${addresses
    .map((address, n) => `<outline text="Number ${n}" xmlUrl="${address}"/>`)
    .join('')}</outline></body></opml>`;
const statusOf = async (name) => (await lab.request('/v1/status')).body.feeds.find((feed) => feed.name === name);

/** A publisher that answers only once it is released. */
function heldBack(body) {
  const { promise, resolve: release } = Promise.withResolvers();
  return { release, answer: (request, response) => promise.then(() => serving(body)(request, response)) };
}

describe('a list in FEEDS', () => {
  test('merges URLs, names and other lists, and downloads each feed once', async () => {
    const feeds = blogs('A', 'B', 'C');
    const [a, b, c] = urls(feeds);
    await lab.configure({ FEEDS: { all: [a, 'inner', 'bee'], inner: [b, c, a], bee: b } });
    await lab.cron();
    expect(shown(await lab.get('all'))).toEqual(['fresh', 'A', 'B', 'C']);
    expect(shown(await lab.get('inner'))).toEqual(['fresh', 'A', 'B', 'C']);
    expect([(await lab.get('all')).body.title, downloads(feeds)]).toEqual(['all', [1, 1, 1]]);
  });

  test("names each post's source as a merge does, and never shows a member's URL", async () => {
    const head =
      '<title>Ann</title><link>https://ann.example/</link><image><url>https://ann.example/i.png</url></image>';
    const ann = lab.publish(rss([{ title: 'A', id: '1', link: 'https://ann.example/1' }], head), '?key=s3cret');
    const bob = lab.publish(rss([{ title: 'B', id: '1', link: 'https://bob.example/1', day: 1 }]), '?key=s3cret');
    const dead = lab.publish(failing(404), '?key=s3cret');
    await lab.configure({ FEEDS: { planet: urls([ann, bob, dead]), bob: bob.url } });
    const question = await lab.get('planet', 'network=ask');
    const answer = await lab.get('planet');
    const [first, second] = answer.body.items;
    expect(first._feedwren).toEqual({
      feed: expect.stringMatching(/^~[\da-f]{16}$/),
      title: 'Ann',
      home_page_url: 'https://ann.example/',
      icon: 'https://ann.example/i.png',
    });
    // A read mark is filed under these two.
    expect([second._feedwren.feed, second._feedwren.id, second.id === first.id]).toEqual(['bob', '1', false]);
    const others = ['/v1/status', '/v1/api.json?rss_url=planet', '/feedr?q=planet'].map((path) => lab.request(path));
    const texts = [question, answer, ...(await Promise.all(others))].map(({ text }) => text);
    expect([...texts, ...lab.worker.logs].join()).not.toMatch(/s3cret|feed-\d/);
    expect(JSON.parse(texts[3]).items).toHaveLength(2);
  });

  test("has the owner's titles in every format, and a new title costs no download", async () => {
    const feeds = blogs('A', 'B');
    const [a, b] = urls(feeds);
    const tags = new Set();
    for (const [title, listTitle] of [[], ['Ann', 'Friends'], ['Anne', 'Friends'], ['Anne', 'Pals']]) {
      await lab.configure({ FEEDS: { a: { url: a, title }, b, all: { members: ['a', 'b'], title: listTitle } } });
      const { body, headers } = await lab.get('all');
      tags.add(headers.get('etag'));
      expect([body.title, ...body.items.map(({ _feedwren }) => _feedwren.title)]).toEqual([
        listTitle ?? 'all',
        title ?? "A's blog",
        "B's blog",
      ]);
    }
    const { body } = await lab.get(['a', 'b']);
    expect([body.title, body._feedwren.feeds[0].title, body.items[0]._feedwren.title]).toEqual([
      "Anne, B's blog",
      'Anne',
      'Anne',
    ]);
    for (const route of [
      'v1/feed?feed',
      'v1/feed.atom?feed',
      'v1/feed.html?feed',
      'embed?feed',
      'v1/api.json?rss_url',
      'feedr?q',
    ]) {
      expect((await lab.request(`/${route}=a`)).text, route).toMatch(/[">]Anne["<]/);
    }
    expect([tags.size, downloads(feeds)]).toEqual([4, [1, 1]]);
  });

  test('can be merged with other feeds, and its posts keep their sources', async () => {
    const [a, b, c] = urls(blogs('A', 'B', 'C'));
    await lab.configure({ FEEDS: { pair: ['a', 'b'], a, b, c } });
    const { body } = await lab.get(['pair', 'c', 'a'], 'per_feed=1');
    expect(body.items.map(({ _feedwren }) => _feedwren.feed)).toEqual(['a', 'b', 'c']);
  });

  test("with the demo feed in it leads to the worker's own origin", async () => {
    await lab.configure({ FEEDS: { mixed: ['/demo/feed.xml', ...urls(blogs('A'))] } });
    const { text, body } = await lab.get('mixed');
    expect([text.includes('.invalid'), body.items[0]._feedwren.icon]).toEqual([
      false,
      `${lab.worker.origin}/demo/icon.svg`,
    ]);
  });
});

describe('an OPML file', () => {
  test('is checked again like a feed, and members come and go with it', async () => {
    const [a, b, c] = urls(blogs('A', 'B', 'C'));
    const file = lab.publish(serving(opml([a, b, a]), { etag: '"1"' }));
    await lab.configure({ FEEDS: { roll: file.url } });
    const first = await lab.get('roll');
    expect([first.body.title, ...shown(first)]).toEqual(['Friends', 'fresh', 'A', 'B']);
    for (const [answer, expected] of [
      [serving('', {}, 304), ['fresh', 'A', 'B']],
      [opml([b, c]), ['fresh', 'B', 'C']],
      [failing(404), ['cached publisher-client-error', 'B', 'C']],
      [opml([]), ['cached not-a-feed', 'B', 'C']],
      [opml([a, b, c]).slice(0, -90), ['cached not-a-feed', 'B', 'C']],
      [blog('A feed now'), ['fresh', 'A feed now']],
    ]) {
      file.answer = answer;
      await lab.advance(TTL);
      expect(shown(await lab.get('roll'))).toEqual(expected);
    }
    expect(file.requests[1]['if-none-match']).toBe('"1"');
    expect((await lab.keeper(file)).keys).toEqual(['copy:0', 'state']);
  });

  test.each([
    [0, '503 not-a-feed', 'empty list'],
    [301, '503 too-large', '301 members'],
  ])('with %i members is an error that says so', async (count, expected, words) => {
    const feeds = Array.from({ length: count }, () => lab.publish(''));
    await lab.configure({ FEEDS: { roll: lab.publish(opml(urls(feeds))).url } });
    const answer = await lab.get('roll');
    expect([standing(answer), downloads(feeds).some(Boolean)]).toEqual([expected, false]);
    expect(answer.body.detail).toContain(words);
  });

  test('cannot be asked for by URL, before or after it had a name', async () => {
    const feeds = blogs('A');
    const file = lab.publish(opml(urls(feeds)));
    expect([standing(await lab.get(file)), downloads(feeds)]).toEqual(['503 not-a-feed', [0]]);
    await lab.advance(TTL);
    await lab.configure({ FEEDS: { roll: file.url } });
    await lab.get('roll');
    await lab.configure({});
    await lab.advance(DAY);
    await lab.get(file);
    expect(downloads(feeds)).toEqual([1]);
  });

  test('that lists itself or another names that member, and shows the rest', async () => {
    const file = lab.publish('');
    const other = lab.publish(opml([file.url]));
    file.answer = opml([file.url, other.url, ...urls(blogs('A'))]);
    await lab.configure({ FEEDS: { roll: file.url } });
    expect(shown(await lab.get('roll'))).toEqual(['fresh', 'A']);
    const details = (await statusOf('roll')).members.map(({ last_failure }) => last_failure?.detail);
    expect(details).toEqual([expect.stringContaining('cycle'), expect.stringContaining('cycle'), undefined]);
  });

  test('that has a name works under it, though another OPML file lists it', async () => {
    const [a, b] = urls(blogs('A', 'B'));
    const inner = lab.publish(opml([b])).url;
    await lab.configure({ FEEDS: { outer: lab.publish(opml([a, inner])).url, inner } });
    expect(shown(await lab.get('outer'))).toEqual(['fresh', 'A']);
    expect(standing(await lab.get('inner'))).toBe('fresh');
    expect((await statusOf('outer')).members[1].last_failure.detail).toContain('cycle');
  });

  test('may lead no further than a named feed may', async () => {
    const elsewhere = await startServer(serving(blog('Private')));
    onTestFinished(elsewhere.close);
    await lab.configure({ FEEDS: { roll: lab.publish(opml([elsewhere.origin, ...urls(blogs('A'))])).url } });
    expect([shown(await lab.get('roll')), elsewhere.requests]).toEqual([['fresh', 'A'], []]);
    expect((await statusOf('roll')).members[0].last_failure.detail).toContain('ALLOWED_HOSTS');
  });

  test('can stand in a list', async () => {
    const [a, b, c] = urls(blogs('A', 'B', 'C'));
    await lab.configure({ FEEDS: { both: ['roll', c], roll: lab.publish(opml([a, b])).url } });
    expect(shown(await lab.get('both', 'per_feed=1'))).toEqual(['fresh', 'A', 'B', 'C']);
    const { members } = await statusOf('both');
    expect(members.map(({ title }) => title)).toEqual(['Friends', "A's blog", "B's blog", "C's blog"]);
  });

  test("that shares feeds with another in a list has them counted once against the list's 300", {
    timeout: 120_000,
  }, async () => {
    const feeds = urls(blogs(...Array.from({ length: 151 }, (_, n) => `Blog ${n}`)));
    await lab.configure({ FEEDS: { both: urls([lab.publish(opml(feeds)), lab.publish(opml(feeds.slice(1)))]) } });
    await lab.cron();
    const answer = await lab.get('both');
    expect([standing(answer), answer.body._feedwren?.total]).toEqual(['fresh', 151]);
  });

  test('that changes is not undone by a member that was late for the round before', async () => {
    const [leaving, staying, coming] = blogs('Leaving', 'Staying', 'Coming');
    const file = lab.publish(opml(urls([leaving, staying])));
    await lab.configure({ FEEDS: { roll: file.url } });
    await lab.get('roll');
    const late = heldBack(blog('Late'));
    leaving.answer = late.answer;
    await lab.advance(TTL);
    const round = lab.cron();
    await eventually(() => leaving.requests.length).toBe(2);
    file.answer = opml(urls([staying, coming]));
    await lab.advance(TTL);
    const next = lab.cron();
    late.release();
    await Promise.all([round, next]);
    await lab.advance(TTL);
    await eventually(async () => titles(await lab.get(leaving))).toEqual(['Late']);
    expect(shown(await lab.get('roll'))).toEqual(['fresh', 'Staying', 'Coming']);
  });
});

describe('slow and dead members', () => {
  test('a first read gives what has arrived, and the rest follows', async () => {
    const slow = heldBack(blog('Slow', 1));
    await lab.configure({ FEEDS: { planet: urls([lab.publish(slow.answer), ...blogs('Quick')]) } });
    for (let read = 0; read < 2; read++) expect(shown(await lab.get('planet'))).toEqual(['cached refreshing', 'Quick']);
    slow.release();
    await eventually(async () => shown(await lab.get('planet'))).toEqual(['fresh', 'Quick', 'Slow']);
  });

  test('so does the first read of a list, when the slow one is in an OPML file', async () => {
    const slow = heldBack(blog('Slow', 1));
    const file = lab.publish(opml(urls([lab.publish(slow.answer), ...blogs('Quick')])));
    await lab.configure({ FEEDS: { planet: [file.url] } });
    expect(shown(await lab.get('planet'))).toEqual(['cached refreshing', 'Quick']);
    slow.release();
    await eventually(async () => shown(await lab.get('planet'))).toEqual(['fresh', 'Quick', 'Slow']);
  });

  test('one that is late reaches the readers of an isolate that has answered without it', async () => {
    const [slow, quick] = blogs('Slow', 'Quick');
    await lab.configure({ FEEDS: { planet: urls([slow, quick]) } });
    await lab.get('planet');
    const late = heldBack(blog('Late'));
    slow.answer = late.answer;
    await lab.advance(TTL);
    await eventually(async () => shown(await lab.get('planet'))).toEqual(['fresh', 'Slow', 'Quick']);
    late.release();
    await eventually(async () => shown(await lab.get('planet'))).toEqual(['fresh', 'Late', 'Quick']);
    await eventually(async () => {
      await lab.get('planet');
      return lab.takeCounts();
    }).toEqual({});
  });

  test('a short outage of quiet members does not leave a warning for the whole of their rest', async () => {
    const feeds = blogs('A', 'B');
    await lab.configure({ FEEDS: { planet: urls(feeds) } });
    await lab.cron();
    await lab.advance(2 * DAY);
    await lab.cron();
    for (const feed of feeds) feed.answer = failing(404);
    await lab.advance(6 * HOUR);
    await lab.cron();
    expect(standing(await lab.get('planet'))).toBe('cached publisher-client-error');
    feeds[0].answer = blog('A');
    await lab.advance(TTL);
    await lab.cron();
    expect(standing(await lab.get('planet'))).toBe('fresh');
  });

  test('one that dies or hangs brings no warning and keeps its posts, and the status names it', async () => {
    const [dying, hanging, alive] = blogs('Dying', 'Hanging', 'Alive');
    await lab.configure({ FEEDS: { planet: urls([dying, hanging, alive]) } });
    await lab.get('planet');
    const late = heldBack(blog('Late', 27));
    Object.assign(dying, { answer: failing(404) });
    Object.assign(hanging, { answer: late.answer });
    Object.assign(alive, { answer: blog('News', 1) });
    await lab.advance(TTL);
    await eventually(async () => shown(await lab.get('planet'))).toEqual(['fresh', 'Dying', 'Hanging', 'News']);
    expect((await statusOf('planet')).members[0]).toMatchObject({
      title: "Dying's blog",
      host: lab.publisher.host,
      last_failure: { code: 'publisher-client-error' },
    });
    late.release();
    await eventually(async () => {
      await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
      return titles(await lab.get('planet'));
    }).toEqual(['Dying', 'Late', 'News']);
  });

  test('when all are dead, readers are told why, until one comes back', async () => {
    const feeds = [lab.publish(failing(404)), lab.publish(failing(403))];
    await lab.configure({ FEEDS: { planet: urls(feeds) } });
    expect(standing(await lab.get('planet'))).toBe('503 publisher-client-error');
    feeds[1].answer = blog('Back');
    await lab.advance(TTL);
    expect(shown(await lab.get('planet'))).toEqual(['fresh', 'Back']);
  });
});

describe('the policy', () => {
  test('asks one question for all members, and contacts none before the answer', async () => {
    const feeds = blogs('A', 'B');
    await lab.configure({ NETWORK: 'ask', FEEDS: { planet: urls(feeds) } });
    await lab.cron();
    const { confirmation } = (await lab.get('planet')).body;
    expect([confirmation.hosts, downloads(feeds)]).toEqual([[lab.publisher.host], [0, 0]]);
    expect(shown(await lab.post('planet', confirmation.token))).toEqual(['fresh', 'A', 'B']);
    await lab.advance(DAY);
    expect([standing(await lab.get('planet')), downloads(feeds)]).toEqual(['cached network-not-allowed', [1, 1]]);
    expect((await lab.post('planet', confirmation.token)).status).toBe(403);
  });

  test('a reader who agreed is told to come back until the first round has ended', async () => {
    const slow = heldBack(blog('Slow', 1));
    await lab.configure({ NETWORK: 'ask', FEEDS: { planet: urls([lab.publish(slow.answer), ...blogs('Quick')]) } });
    const { token } = (await lab.get('planet')).body.confirmation;
    expect(shown(await lab.post('planet', token))).toEqual(['cached refreshing', 'Quick']);
    expect(shown(await lab.get('planet'))).toEqual(['cached refreshing', 'Quick']);
    slow.release();
    await eventually(async () => shown(await lab.get('planet'))).toEqual([
      'cached network-not-allowed',
      'Quick',
      'Slow',
    ]);
  });

  test("names the hosts of an OPML file's members, once it knows them", async () => {
    const elsewhere = await startServer(serving(blog('Elsewhere')));
    onTestFinished(elsewhere.close);
    const file = lab.publish(opml([elsewhere.origin]));
    await lab.configure({ ALLOWED_HOSTS: [elsewhere.host], FEEDS: { roll: file.url } });
    const hosts = async () => (await lab.get('roll', 'network=ask&refresh=1')).body.confirmation.hosts;
    expect([await hosts(), file.requests]).toEqual([[lab.publisher.host], []]);
    await lab.get('roll');
    expect(await hosts()).toEqual([lab.publisher.host, elsewhere.host]);
  });
});

test.each(['roll', 'feed'])('what a slow refresh of a %s finds reaches a reader who looked meanwhile', async (kind) => {
  const [feed] = blogs('Old');
  const file = lab.publish(opml([feed.url]));
  await lab.configure({ FEEDS: { roll: file.url, feed: feed.url } });
  await lab.get(kind);
  const slow = heldBack(kind === 'roll' ? opml(urls(blogs('New'))) : blog('New'));
  (kind === 'roll' ? file : feed).answer = slow.answer;
  await lab.advance(60 * SECOND);
  expect(shown(await lab.get(kind, 'refresh=1'))).toEqual(['cached refreshing', 'Old']);
  expect(titles(await lab.get(kind))).toEqual(['Old']);
  slow.release();
  await eventually(async () => titles(await lab.get(kind))).toEqual(['New']);
});

test('a quiet member is checked ever less often, though every 6 hours, and a refresh checks it at once', async () => {
  const [feed] = blogs('A');
  await lab.configure({ FEEDS: { planet: [feed.url] } });
  const checkedAt = [];
  for (let hour = 0; hour < 48; hour++) {
    const before = feed.requests.length;
    await lab.cron();
    if (feed.requests.length > before) checkedAt.push(hour);
    await lab.advance(HOUR);
  }
  const pauses = checkedAt.slice(1).map((hour, n) => hour - checkedAt[n]);
  expect([pauses[0], pauses.at(-1), Math.max(...pauses)]).toEqual([1, 6, 6]);
  expect(pauses).toEqual(pauses.toSorted());
  feed.answer = blog('New');
  expect(titles(await lab.get('planet', 'refresh=1'))).toEqual(['New']);
});

test('a quiet member of two collections is checked no more often than a member of one', async () => {
  const [shared, alone] = blogs('Shared', 'Alone');
  const first = urls([shared, alone]);
  await lab.configure({ FEEDS: { first } });
  for (const pause of [2 * DAY, 3 * HOUR]) {
    await lab.cron();
    await lab.advance(pause);
  }
  await lab.configure({ FEEDS: { first, second: [shared.url] } });
  await lab.cron();
  for (const feed of [shared, alone]) feed.requests.length = 0;
  for (let hour = 0; hour < 24; hour++) {
    await lab.advance(HOUR);
    await lab.cron();
  }
  expect(downloads([shared, alone])).toEqual([4, 4]);
});

test('100 members cost one KV write, are read like one feed, and all stand in a blogroll', {
  timeout: 120_000,
}, async () => {
  const posts = (n) => Array.from({ length: 30 }, (_, post) => ({ title: `${n}.${post}`, day: -30 * n - post }));
  const feeds = Array.from({ length: 100 }, (_, n) => lab.publish(rss(posts(n))));
  await lab.configure({ FEEDS: { planet: lab.publish(opml(urls(feeds))).url } });
  await lab.cron();
  expect((await lab.takeCounts()).kvPut).toBe(1);

  const { body } = await lab.get('planet', 'limit=1000');
  expect(await lab.takeCounts()).toEqual({ kvGet: 1, keeper: 1 });
  // Three members and a third of the fourth fill the newest 100.
  expect([body._feedwren.outcome, body.items.length]).toEqual(['fresh', 100 + 96]);
  expect(titles(await lab.get('planet', 'per_feed=1&limit=100'))).toEqual(feeds.map((_, n) => `${n}.0`));
  expect(await lab.takeCounts()).toEqual({});
});

test('a member that a reader asks for too is put in KV after all', async () => {
  const [feed] = blogs('A');
  await lab.configure({ FEEDS: { planet: [feed.url] } });
  await lab.get('planet');
  expect(shown(await lab.get(feed))).toEqual(['fresh', 'A']);
  await lab.keeper(feed, { ring: true });
  await Promise.all([lab.newIsolate(), lab.breakParts({ keeper: 'fail' })]);
  expect([titles(await lab.get(feed)), downloads([feed])]).toEqual([['A'], [1]]);
});

test('an OPML file may list a site, and its includes are reported and not fetched', async () => {
  const [feed, other] = blogs('A', 'B');
  const site = lab.publish(`<html><head><link rel="alternate" type="application/rss+xml" href="${feed.url}"></head>`);
  const more = lab.publish(opml([other.url]));
  const include = `<outline type="include" text="More" url="${more.url}"/>`;
  const file = lab.publish(`<opml><body><outline htmlUrl="${site.url}"/>${include}</body></opml>`);
  const hollow = lab.publish(`<opml><body>${include}</body></opml>`);
  await lab.configure({ FEEDS: { file: file.url, hollow: hollow.url } });
  await eventually(async () => shown(await lab.get('file'))).toEqual(['fresh', 'A']);
  const reported = expect.stringContaining('Includes are not followed');
  expect((await statusOf('file')).members).toMatchObject([
    { posts: 1, last_failure: null },
    { title: 'More', last_failure: { code: 'not-a-feed', detail: reported } },
  ]);
  expect((await lab.get('hollow')).body.detail).toEqual(reported);
  expect(downloads([more, other])).toEqual([0, 0]);
});
