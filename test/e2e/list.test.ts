// list.js and <feed-list>.
import axe from 'axe-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makePosts } from '../support/stage.ts';
import {
  API,
  answerWith,
  documentOf,
  eventually,
  outsideRequests,
  servePictures,
  settle,
  useStage,
} from '../support/use-stage.ts';
import { startWorkerd } from '../support/workerd.ts';

const stage = useStage();
const CARD = `<div class="row"><template><article><img data-src="image" alt=""><a data-href="url" data-text="title"></a>
  <time data-text="date"></time></article></template></div>`;
const PICTURE = 'https://pictures.example/wren.png';
const CORS = { 'access-control-allow-origin': '*' };

const script = (origin = stage.worker.origin) => `<script src="${origin}/list.js" async></script>`;
const list = (attributes, content = '') =>
  stage.element(attributes).replace('></', `>${content}</`).replaceAll('feed-wren', 'feed-list');
const outcomes = (page, count = 1) => eventually(() => page.heard('outcome')).toHaveLength(count);
const links = (page) => page.locator('feed-list a').allTextContents();
const drawn = async (page) => (await page.locator('feed-list').innerHTML()).replace(/<!--.*?-->|\n */g, '');
const setOn = (page, name, value) =>
  page.locator('feed-list').evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
const withPicture = (changes) => [{ ...makePosts(1)[0], image: PICTURE, ...changes }];

async function show(attributes, content, options) {
  const page = await stage.visit(script() + list(attributes, content), options);
  await outcomes(page);
  return page;
}

test('with no template it is a bare list of links and dates, from one request, and stores nothing', async () => {
  const posts = makePosts(3);
  const page = await show({ feed: stage.publish(posts).url, limit: 1 }, '<a href="/news">Our news</a>');
  expect(await drawn(page)).toBe(
    `<ul><li><a dir="auto" referrerpolicy="no-referrer" target="_blank" href="${posts[0].url}">Post 1</a> ` +
      `<time datetime="${posts[0].date_published.replace(/\.\d+/, '')}">1 hour ago</time></li></ul>`,
  );
  expect(await page.heard('outcome')).toEqual([{ name: 'outcome', outcome: 'fresh' }]);
  expect(page.requested.slice(1).map((request) => new URL(request.url()).pathname)).toEqual(['/list.js', '/v1/feed']);
  expect(page.apiCalls()[0].url()).toContain('content=none');
  const traces = async () => [
    localStorage.length + sessionStorage.length + (await indexedDB.databases()).length + document.cookie.length,
    document.styleSheets.length + document.adoptedStyleSheets.length,
  ];
  expect(await page.evaluate(traces)).toEqual([0, 0]);
});

describe('a template', () => {
  test('gives way to its copies, in which each field has its place, and a missing one has none', async () => {
    const [full, bare] = makePosts(2);
    const items = [
      { ...full, image: PICTURE, authors: [{ name: 'Ann' }, { name: 'Bo' }], _pinned: true },
      { id: bare.id, summary: 'No title.' },
    ];
    const answer = { ...documentOf(items), home_page_url: 'https://home.example/' };
    const template = `<style>p { display: block }</style><h2>Friends</h2><p data-fallback>Wait</p><ol><template><li><img data-src="image" alt="">
      <a data-href="url" data-text="title"></a><b data-text="title summary"></b><i data-text="author"></i>
      <time data-text="date"></time><a data-href="source-url" data-text="source"></a></li></template></ol>`;
    const prepare = (page) => Promise.all([answerWith(answer)(page), servePictures(page)]);
    const page = await show({ feed: 'any' }, template, { prepare });
    const outline = await page
      .locator('ol > *')
      .evaluateAll((all) => all.map((li) => [...li.children].map((each) => [each.textContent, each.href ?? each.src])));
    const source = ['Elsewhere', 'https://home.example/'];
    expect(outline).toEqual([
      [
        ['', PICTURE],
        ['Post 1', full.url],
        ['Post 1', undefined],
        ['Ann, Bo', undefined],
        ['1 hour ago', undefined],
        source,
      ],
      [['Elsewhere', ''], ['No title.', undefined], source],
    ]);
    expect(await page.locator('ol > [data-pinned] b').allTextContents()).toEqual(['Post 1']);
    expect(await page.locator('img[loading=lazy][referrerpolicy=no-referrer]:not([data-src])').count()).toBe(1);
    expect([await page.getByText('Friends').isVisible(), await page.getByText('Wait').isVisible()]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ['<a data-href="url" data-text="title"></a>', ['a[href]: Words', 'a: No link', 'a[href]: Elsewhere']],
    [
      '<a data-href="url" href="#"><b data-text="title"></b></a>',
      ['a[href]: Words', 'a: No link', 'a[href]: Elsewhere'],
    ],
    ['<a data-href="url">More</a>', ['a[href]: More', 'a[href]: More']],
    ['<b data-text="title"></b><p data-text="summary"></p>', ['p: Words', 'b: No link', 'b: Elsewhere']],
  ])('%s loses no post that lacks a title or a link', async (line, expected) => {
    const url = 'https://publisher.example/';
    const items = [
      { id: '1', url, summary: 'Words' },
      { id: '2', title: 'No link' },
      { id: '3', url },
    ];
    const page = await show({ feed: 'any' }, `<template>${line}</template>`, {
      prepare: answerWith(documentOf(items)),
    });
    const outline = (all) => all.map((each) => `${each.localName}${each.href ? '[href]' : ''}: ${each.textContent}`);
    expect(await page.locator('feed-list > :not(template)').evaluateAll(outline)).toEqual(expected);
  });

  test('drops a dead picture, follows the language, and loads lazily without a box', async () => {
    const items = withPicture({ image: `${stage.site.origin}/gone.png`, title: 'iPhone 17 يصل', language: 'ar' });
    const attributes = { feed: 'any', loading: 'lazy', style: 'display: contents' };
    const page = await show(attributes, CARD, { prepare: answerWith(documentOf(items)) });
    await eventually(() => page.locator('article img').count()).toBe(0);
    expect(await page.locator('article a').getAttribute('dir')).toBe('rtl');
  });

  test('has its slips named in the console, and says when a filter leaves nothing', async () => {
    const logged = [];
    const prepare = (page) => page.on('console', (message) => logged.push(message.text()));
    const template = '<template><b data-txt="title" data-test="card" data-text="date"></b></template>';
    const page = await show({ feed: 'demo', limt: 2, dates: 'exact', 'x-show': 1 }, template, { prepare });
    expect(logged).toEqual([
      'feed-list: "limt" must be "limit".',
      'feed-list: "dates" must be relative or absolute.',
      'feed-list: "data-txt" must be "data-text".',
    ]);
    await setOn(page, 'q', 'unheard-of');
    await eventually(() => page.locator('feed-list').innerText()).toBe('No posts match.');
  });

  test('is waited for, if the script runs before the parser has reached it', async () => {
    const [start, end] = list({ feed: stage.publish(makePosts(2)).url }, `|${CARD}`).split('|');
    const rest = Promise.withResolvers();
    const url = stage.site.serve((_request, response) => {
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' });
      response.write(`<!doctype html><body>${script().replace(' async', '')}${start}`);
      rest.promise.then(() => response.end(end));
    });
    const page = await stage.visit('');
    await Promise.all([page.waitForResponse(API), page.goto(url, { waitUntil: 'commit' })]);
    await settle(page);
    rest.resolve();
    await eventually(() => page.locator('.row > article').count()).toBe(2);
  });

  test('keeps its place through a failure, another feed, and a snapshot of the page', async () => {
    const page = await show({ feed: stage.publish(makePosts(2)).url }, CARD);
    await setOn(page, 'feed', 'nameless');
    await eventually(() => page.locator('feed-list').innerText()).toBe('The news service refused the request.');
    await setOn(page, 'feed', stage.publish(makePosts(1, 'Other')).url);
    await outcomes(page, 3);
    await page.locator('feed-list').evaluate((element) => element.replaceWith(element.cloneNode(true)));
    await outcomes(page, 4);
    expect(await page.locator('.row > article:only-child > a').allTextContents()).toEqual(['Other 1']);
    expect(await page.locator('feed-list p').count()).toBe(0);
  });

  test('takes values as text and web addresses alone, and never into a script, a style or a frame', async () => {
    const title = '<img src=x onerror="window.ran=1">';
    const items = [{ id: '1', title, summary: 'window.ran=1', url: 'javascript:window.ran=1', image: 'data:,' }];
    const template = `<template><p data-text="title"></p><a data-href="url"></a><a data-href="title"></a>
      <img data-src="image"><img data-src="source-url"><script data-text="summary"></script><style data-text="title"></style>
      <svg><script data-text="summary"></script></svg><script data-src="source-url"></script><p data-text="constructor"></p>
      <iframe data-src="source-url"></iframe><link rel="stylesheet" data-href="source-url"><base data-href="source-url"></template>`;
    const prepare = answerWith({ ...documentOf(items), home_page_url: 'https://home.example/' });
    const page = await show({ feed: 'any' }, template, { prepare });
    const left = await page.locator('feed-list *').evaluateAll((all) => all.map((each) => each.localName));
    expect([left, await page.locator('feed-list p').textContent()]).toEqual([['p', 'svg', 'template'], title]);
    expect([await page.evaluate(() => window.ran), outsideRequests(page)]).toEqual([undefined, []]);
  });
});

test('it works under the documented CSP, with Trusted Types and no policy', async () => {
  const { origin } = stage.worker;
  const policy = `default-src 'none'; script-src ${origin}; connect-src ${origin}; img-src https:; require-trusted-types-for 'script'; trusted-types 'none'`;
  const feed = stage.publish(withPicture()).url;
  const page = await stage.visit(script() + list({ feed }) + list({ feed }, CARD) + list({ feed: 'nameless' }), {
    headers: { 'content-security-policy': policy },
    prepare: servePictures,
  });
  await outcomes(page, 3);
  expect([await links(page), await page.locator('feed-list p').count()]).toEqual([['Post 1', 'Post 1'], 1]);
  expect(await page.evaluate(() => window.violations)).toEqual([]);
});

test('it takes the filters, merges feeds, and writes dates as asked', async () => {
  const dated = (name) =>
    makePosts(2, name).map((post, n) => ({ ...post, date_published: `2024-03-1${5 - n}T12:00:00Z` }));
  const feed = ['A', 'B'].map((name) => stage.publish(dated(name), { title: `Blog ${name}` }).url).join(' ');
  const template = '<template><p><b data-text="source"></b> <time data-text="date"></time></p></template>';
  const page = await show({ feed, 'per-feed': 1, dates: 'absolute', lang: 'de' }, template, { timezoneId: 'UTC' });
  expect((await page.locator('feed-list p').allTextContents()).sort()).toEqual([
    'Blog A 15.03.2024',
    'Blog B 15.03.2024',
  ]);
});

test('a lazy list asks nothing until it is near', async () => {
  const feed = stage.publish(makePosts(1)).url;
  const page = await stage.visit(`${script()}<div style="height: 4000px"></div>${list({ feed, loading: 'lazy' })}`);
  await settle(page);
  expect(page.apiCalls()).toEqual([]);
  await page.evaluate(() => scrollTo(0, 4000));
  await eventually(() => links(page)).toEqual(['Post 1']);
});

describe('without posts', () => {
  const failing = () => Object.assign(stage.publish([]), { status: 500 }).url;
  test.each([
    [
      'confirm',
      () => ({ feed: stage.publish([]).url, network: 'ask' }),
      'Connecting is turned off, by you or by this site.',
    ],
    ['fresh', () => ({ feed: stage.publish([]).url, lang: 'de-AT' }), 'Noch keine Beiträge.'],
    ['unavailable', () => ({ feed: failing(), lang: 'sv' }), 'The publisher had a server error.'],
    ['unavailable', () => ({ feed: 'any', endpoint: stage.site.origin }), 'The news service could not be reached.'],
  ])(
    '%s: the fallback stays, and where there is none a sentence says why (%#)',
    async (outcome, attributes, sentence) => {
      const own = attributes();
      const page = await stage.visit(script() + list(own, `${CARD}<a href="/">Ours</a>`) + list(own, CARD) + list(own));
      await outcomes(page, 3);
      expect(await page.locator('feed-list').allInnerTexts()).toEqual(['Ours', sentence, sentence]);
      expect((await page.heard('outcome'))[0].outcome).toBe(outcome);
    },
  );
});

test('per_feed is read and followed, as per-feed is', async () => {
  const page = await show({ feed: stage.publish(makePosts(3)).url, per_feed: 1 });
  expect(await links(page)).toEqual(['Post 1']);
  await setOn(page, 'per_feed', '2');
  await eventually(() => links(page)).toEqual(['Post 1', 'Post 2']);
});

describe('pictures', () => {
  test("the reader's preference outranks the attribute, and a widget's switch is followed", async () => {
    const feed = stage.publish(withPicture()).url;
    await fetch(`${stage.worker.origin}/v1/feed?feed=${feed}`);
    const preference = "<script>localStorage.setItem('feedwren:1:network', 'ask')</script>";
    const body = preference + script() + list({ feed, network: 'allow' }, CARD) + stage.tag({ feed });
    const page = await stage.visit(body, { prepare: servePictures });
    await outcomes(page, 2);
    expect([await links(page), await page.locator('feed-list img').count()]).toEqual([['Post 1'], 0]);
    expect(page.apiCalls().filter((call) => !call.url().includes('network=ask'))).toEqual([]);
    await page.getByRole('switch').click();
    await eventually(() => page.locator('feed-list img').count()).toBe(1);
  });

  test.each([
    ['of a post that is rated adult', { _rating: { adult: true } }, {}],
    ["while the worker's policy holds downloads back", {}, { outcome: 'cached', reason: 'network-not-allowed' }],
  ])('there is none %s', async (_name, changes, availability) => {
    const answer = documentOf(withPicture(changes));
    Object.assign(answer._feedwren, availability);
    const page = await show({ feed: 'any' }, CARD, { prepare: answerWith(answer) });
    expect([await links(page), await page.locator('img').count()]).toEqual([['Post 1'], 0]);
  });
});

test('while the worker is still checking it asks again, and keeps the focus until there is news', async () => {
  const checking = documentOf(makePosts(1));
  Object.assign(checking._feedwren, { outcome: 'cached', reason: 'refreshing' });
  const answers = [checking, checking, documentOf(makePosts(2))];
  async function prepare(page) {
    await page.clock.install();
    await page.route(API, (route) => route.fulfill({ json: answers.shift(), headers: CORS }));
  }
  const page = await stage.visit('', { prepare });
  await page.clock.pauseAt(Date.now() + 60_000);
  await page
    .locator('main')
    .evaluate((main, html) => main.insertAdjacentHTML('beforeend', html), list({ feed: 'any' }));
  await page.addScriptTag({ url: `${stage.worker.origin}/list.js` });
  await page.link('Post 1').focus();
  await page.clock.runFor(2000);
  await outcomes(page, 2);
  expect(await page.locator('a:focus').count()).toBe(1);
  await page.clock.runFor(2000);
  await eventually(() => links(page)).toEqual(['Post 1', 'Post 2']);
  await page.clock.runFor(60_000);
  expect(page.apiCalls().map((call) => call.url().includes('recheck=1'))).toEqual([false, true, true]);
});

test("a mounted app serves it with widget.js's headers, also to a module's tag", async () => {
  const worker = await startWorkerd('test/support/mounted-worker.ts', { assets: true });
  onTestFinished(worker.close);
  async function headersOf(url) {
    const { headers } = await fetch(url);
    const names = ['content-type', 'cache-control', 'access-control-allow-origin', 'cross-origin-resource-policy'];
    return names.map((name) => headers.get(name));
  }
  const expected = await headersOf(`${stage.worker.origin}/widget.js`);
  for (const base of [stage.worker.origin, `${worker.origin}/news`])
    expect(await headersOf(`${base}/list.js`)).toEqual(expected);
  const page = await stage.visit(
    script(`${worker.origin}/news`).replace('async', 'type="module"') + list({ feed: 'demo', limit: 2 }),
  );
  await eventually(() => links(page)).toHaveLength(2);
});

test('axe finds nothing in a bare list, a template or a reason', { tags: ['matrix'] }, async () => {
  const feed = stage.publish([...withPicture(), { id: 'untitled', content_text: 'No title, link or date.' }]).url;
  const page = await stage.visit(script() + list({ feed }) + list({ feed }, CARD) + list({ feed: 'nameless' }), {
    prepare: servePictures,
  });
  await outcomes(page, 3);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
});
