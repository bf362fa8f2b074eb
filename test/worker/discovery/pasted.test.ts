import { describe, expect, test } from 'vitest';
import { listAddressHosts } from '../../../worker/discovery/hosts.ts';
import { readFeedAt } from '../../../worker/discovery/index.ts';
import { readOpml } from '../../../worker/feed/opml/index.ts';
import { checkPublisher } from '../../../worker/keeper/check.ts';
import { parseAddress } from '../../../worker/publisher/address.ts';
import { ANY_PUBLIC_HOST } from '../../../worker/publisher/hosts.ts';
import { item, rss } from '../feed/support.ts';
import { account, answer, BO, blueskyRss, post, profileLabel, repost } from '../social/bluesky-samples.ts';

const FEED = rss(item('Found'));
const hosts = [ANY_PUBLIC_HOST];
const page = (markup) => `<!doctype html><html><body>${markup}</body></html>`;
const declaring = (href) => page(`<link rel="alternate" type="application/rss+xml" href="${href}">`);
const redirect = (location) => () => new Response(null, { status: 302, headers: { location } });
const status = (code) => () => new Response(null, { status: code });

/** A web of these addresses, less their `https://`. Nothing leaves the process. */
function webOf(routes) {
  const asked = [];
  async function fetch(url) {
    const key = url.replace('https://', '');
    asked.push(key);
    const reply = routes[key] ?? status(404);
    return typeof reply === 'function' ? reply() : new Response(reply);
  }
  return { asked, fetch };
}

async function paste(text, routes) {
  const { asked, fetch } = webOf(routes);
  const found = await readFeedAt({ address: parseAddress(text).href, hosts }, fetch);
  return { ...found, asked, at: found.discovered?.replace('https://', '') };
}

/** Checks as a keeper does, each time with what the last success left. */
function keeperOf(address, routes, last = undefined) {
  return async () => {
    const { asked, fetch } = webOf(routes);
    const result = await checkPublisher({ address, hosts }, last, fetch);
    const copy = result.copy ?? last?.readCopy();
    if (result.origin) last = { origin: result.origin, readCopy: () => copy };
    return { ...result, asked };
  };
}

test.each([
  ['@ann@example.com', 'https://example.com/@ann@example.com'],
  ['ann@example.com/feed', 'https://ann@example.com/feed'],
  ['https://%40ann@example.com/', 'https://%40ann@example.com/'],
  ['pcast://example.com/a', 'http://example.com/a'],
  ['ITPC://example.com/a', 'http://example.com/a'],
  ['podcast:https://example.com/a', 'https://example.com/a'],
  ['podcast://https://example.com/a', 'https://example.com/a'],
  ['podcast:8080/a', 'http://podcast:8080/a'],
])('%s is read as %s', (text, href) => expect(parseAddress(text).href).toBe(href));

test('an OPML file may write podcast: too', () => {
  const bytes = Buffer.from('<opml><body><outline xmlUrl="podcast://example.com/a"/></body></opml>');
  expect(readOpml({ bytes, url: 'https://example.com/' }).members).toEqual([{ address: 'http://example.com/a' }]);
});

test('a login is not read as a scheme', () => {
  expect(parseAddress('podcast:secret@example.com/a')).toBeUndefined();
  expect(parseAddress('podcast://ann:secret@example.com/a').href).toBe('http://ann:secret@example.com/a');
});

test.each([
  ['@ann.bsky.social', ['ann.bsky.social', 'bsky.app', 'public.api.bsky.app']],
  ['other.example/@ann@example.com', ['other.example', 'example.com']],
  ['other.example/@ann@box.internal', ['other.example']],
  ['podcasts.apple.com/us/podcast/tea/id12', ['podcasts.apple.com', 'itunes.apple.com']],
])('the question about %s names %j', (text, named) => {
  expect(listAddressHosts(parseAddress(text).href, hosts)).toEqual(named);
});

describe('an account', () => {
  const FINGER = 'example.com/.well-known/webfinger?resource=acct:ann@example.com';
  const finger = (href) => JSON.stringify({ links: [{ rel: 'http://webfinger.net/rel/profile-page', href }] });

  test.each(['@ann@example.com', 'https://other.example/@ann@example.com'])(
    '%s is found by WebFinger',
    async (text) => {
      const routes = { [FINGER]: finger('https://social.example.com/@ann'), 'social.example.com/@ann.rss': FEED };
      expect(await paste(text, routes)).toMatchObject({ kind: 'feed', asked: Object.keys(routes) });
    },
  );

  test('is found from its page', async () => {
    const routes = {
      [FINGER]: finger('https://example.com/u/ann'),
      'example.com/u/ann': declaring('/a'),
      'example.com/a': FEED,
    };
    expect((await paste('@ann@example.com', routes)).at).toBe('example.com/a');
  });

  test.each([status(500), page('Hello'), '{}'])('is at its usual path if WebFinger fails', async (reply) => {
    expect((await paste('@ann@example.com', { [FINGER]: reply, 'example.com/@ann.rss': FEED })).kind).toBe('feed');
  });

  test.each([
    ['@ann@bücher.example', 'xn--bcher-kva.example/@ann.rss'],
    ['@änn@example.com', 'example.com/@%C3%A4nn.rss'],
    ['@Ann@Example.COM', 'example.com/@Ann.rss'],
    ['@ann@example.com.', 'example.com./@ann.rss'],
  ])('%s leads to %s', async (text, at) => {
    expect((await paste(text, { [at]: FEED })).at).toBe(at);
  });

  test("is not read into a feed's own address", async () => {
    const address = 'example.org/@ann@example.com.rss';
    expect(await paste(address, { [address]: FEED })).toMatchObject({ kind: 'feed', asked: [address] });
  });

  test('that has no feed at home may have one at a bridge, whose own feed is not taken', async () => {
    const address = 'example.org/@ann@example.com';
    expect((await paste(address, { [address]: FEED })).kind).toBe('feed');
    expect((await paste(address, { [address]: declaring('/f'), 'example.org/f': FEED })).kind).toBe('failure');
  });

  test('is not followed to a host that the rules forbid', async () => {
    const { kind, asked } = await paste('@ann@example.com', { [FINGER]: finger('https://box.internal/@ann') });
    expect([kind, asked.filter((url) => !url.startsWith('example.com/'))]).toEqual(['failure', []]);
  });

  test("is never given its host's own feed", async () => {
    const home = declaring('/feed');
    const routes = { 'example.com/': home, 'example.com/@ann.rss': home, 'example.com/feed': FEED };
    expect((await paste('@ann@example.com', routes)).detail).toContain('no feed for this account');
  });
});

describe('Apple Podcasts', () => {
  const LOOKUP = 'itunes.apple.com/lookup?id=12';
  const SHOW = 'https://podcasts.apple.com/us/podcast/id3-tags/id12';
  const listing = (feedUrl) => JSON.stringify({ results: [{ feedUrl }] });

  test.each([SHOW, `${SHOW}?i=34`, 'https://itunes.apple.com/podcast/id12'])(
    '%s is looked up once',
    async (address) => {
      const check = keeperOf(address, { [LOOKUP]: listing('https://example.com/f'), 'example.com/f': FEED });
      expect([(await check()).asked, (await check()).asked]).toEqual([[LOOKUP, 'example.com/f'], ['example.com/f']]);
    },
  );

  test.each([
    [listing(undefined), 'no public feed'],
    [listing('http://box.internal/f'), 'ALLOWED_HOSTS'],
    [page('Busy'), 'did not say'],
  ])('%s goes no further', async (reply, why) => {
    expect(await paste(SHOW, { [LOOKUP]: reply })).toMatchObject({
      detail: expect.stringContaining(why),
      asked: [LOOKUP],
    });
  });

  test('an app is no show', async () => {
    expect((await paste('itunes.apple.com/us/app/tea/id12', {})).asked).not.toContain(LOOKUP);
  });
});

describe('a page', () => {
  const home = (markup, more) => paste('example.com', { 'example.com/': page(markup), ...more });

  test.each(['rss.xml', 'atom.xml', 'rss'])('in a folder leads to /%s', async (name) => {
    const routes = { 'example.com/blog': page(''), [`example.com/${name}`]: FEED };
    expect((await paste('example.com/blog', routes)).kind).toBe('feed');
  });

  test.each(['/blogs/news', '/blogs/news/a-post?x=1'])("that links to %s leads to Shopify's feed", async (href) => {
    const { asked } = await home(`<a href="${href}">Read</a>`, { 'example.com/blogs/news.atom': FEED });
    expect(asked).toEqual(['example.com/', 'example.com/blogs/news.atom']);
  });

  test.each(['Blog', 'News', 'RSS'])('leads on by its "%s" link', async (label) => {
    const routes = { 'example.com/more': declaring('/f'), 'example.com/f': FEED };
    expect((await home(`<a href="/more">${label}</a>`, routes)).at).toBe('example.com/f');
  });

  test.each([
    '<a href="/more">News of the harvest</a>',
    '<a href="/between">Blog</a>',
    '<a href="https://example.org/more">News</a>',
    '<a href="https://example.org/more">RSS</a>',
    '<a href="https://example.org/more">Blog</a><a href="https://example.net/">Blog</a>',
    '<a href="https://example.org/blogs/news">A shop</a>',
  ])('does not lead on by %s', async (markup) => {
    const found = await home(markup, {
      'example.com/between': page('<a href="/more">Blog</a><a href="/more">RSS</a>'),
      'example.com/more': declaring('/f'),
      'example.org/more': declaring('https://example.com/f'),
      'example.org/blogs/news.atom': FEED,
      'example.com/f': FEED,
    });
    expect(found.code).toBe('not-a-feed');
  });

  test('costs 16 requests at most', async () => {
    const links = [1, 2, 3].map((n) => `${declaring(`/d${n}`)}<a href="/r${n}">RSS</a><a href="/blogs/${n}">Blog</a>`);
    expect((await paste('example.com/a/', { 'example.com/a/': links.join('') })).asked).toHaveLength(16);
  });

  test('whose feed is gone for a while is not given that of its "Blog" link', async () => {
    const routes = {
      'example.com/': page('<a href="/b">Blog</a>'),
      'example.com/b': declaring('/f'),
      'example.com/f': FEED,
      'example.com/feed': FEED,
    };
    const check = keeperOf('https://example.com/', routes);
    await check();
    delete routes['example.com/feed'];
    expect((await check()).kind).toBe('failure');
  });
});

describe('Bluesky', () => {
  const API =
    'public.api.bsky.app/xrpc/app.bsky.feed.getAuthorFeed?actor=ann.bsky.social&filter=posts_no_replies&limit=100';
  const PROFILE = 'https://bsky.app/profile/ann.bsky.social';
  const RSS = 'bsky.app/profile/ann.bsky.social/rss';
  const ONE = post(1, 'One');
  const both = () => ({ [API]: answer(ONE), [RSS]: blueskyRss(ONE) });
  const reposts = (cursor) => JSON.stringify({ feed: Array(100).fill(repost(post(2, 'Two', { author: BO }))), cursor });

  test.each(['ann.bsky.social', '@ann.bsky.social'])('%s leads to the API, and else to the RSS', async (text) => {
    expect((await paste(text, both())).asked).toEqual([API]);
    expect((await paste(text, { ...both(), [API]: status(500) })).at).toBe(RSS);
  });

  test.each([
    ['redirects to a profile', redirect(PROFILE)],
    ['redirects to its RSS', redirect(`${PROFILE}/rss`)],
    ['declares its RSS', declaring(`${PROFILE}/rss`)],
  ])('a page that %s leads to the API, which is then relied on', async (_, reply) => {
    const routes = { ...both(), 'example.com/': reply, [PROFILE.slice(8)]: page('') };
    const check = keeperOf('https://example.com/', routes);
    expect((await check()).origin.discovered).toBe(`https://${API}`);
    routes[API] = status(403);
    expect(await check()).toMatchObject({ kind: 'failure', asked: [API] });
  });

  test('a page that only links to a profile keeps its own feed', async () => {
    const routes = { ...both(), 'example.com/': page(`<a href="${PROFILE}">Bluesky</a>`), 'example.com/feed': FEED };
    expect((await paste('example.com', routes)).at).toBe('example.com/feed');
  });

  test('a copy of the RSS that a page led to moves to the API', async () => {
    const last = { origin: { discovered: `https://${RSS}`, validators: {} }, readCopy() {} };
    expect((await keeperOf('https://example.com/', both(), last)()).asked).toEqual([API]);
  });

  test('a withheld account behind a page comes back by the API alone', async () => {
    const closed = account('ann', { labels: [profileLabel('!no-unauthenticated')] });
    const routes = {
      ...both(),
      'example.com/': declaring(`${PROFILE}/rss`),
      [API]: answer(post(1, '', { author: closed })),
    };
    expect((await paste('example.com', routes)).isWithheld).toBe(true);
    const check = keeperOf('https://example.com/', routes, { origin: { isWithheld: true }, readCopy() {} });
    routes[API] = status(500);
    expect((await check()).kind).toBe('failure');
    routes[API] = answer(ONE);
    expect((await check()).kind).toBe('parsed');
  });

  test('the cursor is followed past reposts, and a later page that fails fails the check', async () => {
    const routes = { ...both(), [API]: reposts('a'), [`${API}&cursor=a`]: answer(ONE) };
    const check = keeperOf(PROFILE, routes);
    const { copy, asked } = await check();
    expect([copy.count, asked]).toEqual([1, [API, `${API}&cursor=a`]]);
    routes[`${API}&cursor=a`] = status(403);
    expect((await check()).kind).toBe('failure');
  });

  test('posts that lie beyond the last page are kept, and go once the account ends without them', async () => {
    const routes = { ...both(), [API]: answer(ONE) };
    const check = keeperOf(PROFILE, routes);
    await check();
    routes[API] = reposts('1');
    for (const n of [1, 2, 3, 4]) routes[`${API}&cursor=${n}`] = reposts(`${n + 1}`);
    expect(await check()).toMatchObject({ kind: 'failure', detail: expect.stringContaining('only reposts') });
    routes[`${API}&cursor=4`] = reposts();
    expect((await check()).copy.count).toBe(0);
  });

  test.each([
    ['!no-unauthenticated', { isWithheld: true }],
    ['!hide', { copy: { count: 0 } }],
  ])('an account with the label %s is closed, whatever its later pages do', async (label, result) => {
    const routes = both();
    const check = keeperOf(PROFILE, routes);
    await check();
    routes[API] = answer(
      repost(
        post(2, 'Two', { author: BO }),
        account('ann', { labels: [{ ...profileLabel(label), uri: account('ann').did }] }),
      ),
    );
    expect(await check()).toMatchObject({ ...result, asked: [API] });
  });

  test('five pages are read at most', async () => {
    const pages = [1, 2, 3, 4, 5, 6].map((n) => [`${API}&cursor=${n}`, reposts(`${n + 1}`)]);
    expect((await paste(PROFILE, { [API]: reposts('1'), ...Object.fromEntries(pages) })).asked).toHaveLength(5);
  });
});
