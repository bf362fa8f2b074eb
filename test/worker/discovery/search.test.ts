import { expect, test } from 'vitest';
import { readFeedAt } from '../../../worker/discovery/index.ts';
import { parseHostPattern } from '../../../worker/publisher/hosts.ts';
import { failing, rss, SECOND, serving, standing, TTL, titles, useLab } from '../../support/lab.ts';
import { html, startSite } from '../../support/site.ts';

const lab = useLab();
const FEED = rss(['Found']);
const link = (href) => `<link rel="alternate" type="application/rss+xml" href="${href}">`;
const refresh = (to) => html(`<meta http-equiv="refresh" content="0;url=${to}">`);

/** The first route is the address that the owner wrote. */
async function named(routes) {
  const site = await startSite(routes);
  const url = site.origin + Object.keys(routes)[0];
  await lab.configure({ FEEDS: { site: url } });
  return { ...site, url };
}

async function nextCheck() {
  await lab.advance(TTL);
  return lab.get('site');
}

test.each([
  ['a Link header', { '/': html('', '', { link: '</f>; rel=alternate; type="application/rss+xml"' }), '/f': FEED }],
  ['a Link header on no page', { '/': serving('{}', { link: '</f>; rel=feed' }), '/f': FEED }],
  ['a meta refresh', { '/': refresh('/f'), '/f': FEED }],
  ['a meta refresh to a page', { '/': refresh('/en/'), '/en/': html(link('f')), '/en/f': FEED }],
  ['an <a>', { '/': html('', '<a href="/f">RSS</a>'), '/f': FEED }],
  ['a usual path', { '/b/': html(''), '/b/feed': html(''), '/b/feed.xml': failing(500), '/b/index.xml': FEED }],
  ["a category's link", { '/c/tea/': html(link('/feed/') + link('feed/')), '/c/tea/feed/': FEED }],
])('%s leads to the feed, and later checks go straight there', async (_, routes) => {
  const site = await named(routes);
  const paths = Object.keys(routes);
  expect([titles(await lab.get('site')), site.takePaths()]).toEqual([['Found'], paths]);
  expect([standing(await nextCheck()), site.takePaths()]).toEqual(['fresh', paths.slice(-1)]);
});

test('the root is tried after the folder, and a site with no feed costs eleven requests', async () => {
  const site = await named({ '/blog/': html('') });
  expect((await lab.get('site')).body.detail).toContain('links to no feed');
  expect(site.takePaths()).toHaveLength(11);
  site.routes['/feed.xml'] = FEED;
  expect(titles(await nextCheck())).toEqual(['Found']);
});

test("a profile's page is not fetched, and the copy is kept under the profile's address", async () => {
  const site = await named({ '/@ann': html(''), '/@ann.rss': FEED });
  expect([titles(await lab.get('site')), site.takePaths()]).toEqual([['Found'], ['/@ann.rss']]);
  expect((await lab.keeper(site)).state).toMatchObject({ address: site.url, record: { copy: { posts: 1 } } });
});

test.each([
  ['missing', failing(404)],
  ['a page', html(link('/other'))],
  ['broken', failing(500)],
  ['silent', lab.silentFor(4 * SECOND)],
])("when a profile's guess is %s, its page is read", async (_, guess) => {
  const site = await named({ '/@ann': html(link('/f')), '/@ann.rss': guess, '/f': FEED });
  expect([titles(await lab.get('site')), site.takePaths()]).toEqual([['Found'], ['/@ann.rss', '/@ann', '/f']]);
});

test('guessing stops when the site asks for fewer requests', async () => {
  const site = await named({ '/': html(''), '/feed': failing(429, { 'retry-after': '60' }) });
  expect([standing(await lab.get('site')), site.takePaths()]).toEqual(['503 publisher-client-error', ['/', '/feed']]);
});

test('pages that refresh to each other are left at once', async () => {
  const site = await named({ '/a': refresh('/b'), '/b': refresh('/a') });
  expect(standing(await lab.get('site'))).toBe('503 not-a-feed');
  expect(site.takePaths().filter((path) => /^\/[ab]$/.test(path))).toEqual(['/a', '/b']);
});

test.each([
  ['a refresh', refresh],
  ['an <a>', (url) => html('', `<a href="${url}">RSS</a>`)],
  ['a Link header', (url) => html('', '', { link: `<${url}>; rel=feed` })],
])('%s to a host that is not allowed is not followed', async (_, pointTo) => {
  const elsewhere = await startSite({ '/f': FEED });
  await named({ '/': pointTo(`${elsewhere.origin}/f`) });
  expect([(await lab.get('site')).body.detail, elsewhere.requests]).toEqual([
    expect.stringMatching(/ALLOWED_HOSTS/),
    [],
  ]);
});

test('a feed that becomes a refresh has moved if that leads to a feed, and not if it leads to a page', async () => {
  const site = await named({ '/old': rss(['Old']), '/': html(link('/new')), '/new': FEED });
  await lab.get('site');
  site.routes['/old'] = refresh('/');
  expect(standing(await nextCheck())).toBe('cached not-a-feed');
  site.routes['/old'] = refresh('/new');
  expect(titles(await nextCheck())).toEqual(['Found']);
});

test.each([
  ['links to both', html(link('/feed') + link('/tag/tea/feed'))],
  ["links to the site's", html(link('/feed'))],
  ['links to nothing', html('')],
])("a tag's feed that is gone for a while is not swapped for the site's, when its page %s", async (_, page) => {
  const site = await named({ '/tag/tea/': page, '/tag/tea/feed': FEED, '/feed': rss(['Site']) });
  await lab.get('site');
  delete site.routes['/tag/tea/feed'];
  expect(titles(await nextCheck())).toEqual(['Found']);
});

test('the same search runs in Node', async () => {
  const site = await startSite({ '/': html(link('/f')), '/f': FEED });
  const read = (path) => readFeedAt({ address: site.origin + path, hosts: [parseHostPattern(site.host)] }, fetch);
  expect(await read('/')).toMatchObject({ discovered: `${site.origin}/f`, feed: { items: [{ title: 'Found' }] } });
  expect(await read('/none')).toMatchObject({ kind: 'failure', code: 'publisher-client-error' });
});
