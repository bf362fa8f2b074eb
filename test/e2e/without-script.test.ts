import axe from 'axe-core';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { makePosts } from '../support/stage.ts';
import { eventually, outsideRequests, servePictures, settle, styleOf, useStage } from '../support/use-stage.ts';
import { startWorker } from '../support/worker.ts';
import { startWorkerd } from '../support/workerd.ts';

const stage = useStage();

const embedAt = (parameters, origin = stage.worker.origin) => `${origin}/embed?${new URLSearchParams(parameters)}`;
const fragmentOf = async (parameters) =>
  (await fetch(`${stage.worker.origin}/v1/feed.html?${new URLSearchParams(parameters)}`)).text();
const iframe = (address, more = '') =>
  `<iframe title="News" src="${address.replaceAll('&', '&amp;')}" width="400" height="500" ${more}></iframe>`;
const staticTitles = (frame) => frame.locator('.h-entry .p-name:visible').allTextContents();
const widgetTitles = (frame) => frame.locator('[part~=post] [part~=title]').allTextContents();
const withPictures = (count, name) =>
  makePosts(count, name).map((post, index) => ({ ...post, image: `https://covers.example/${index}.svg` }));
const TWO = ['Post 1', 'Post 2'];

/** Opens /embed itself, with the widget held back until `release()`. */
async function openEmbed(parameters, options) {
  const { promise, resolve } = Promise.withResolvers();
  const page = await stage.visit('', { prepare: servePictures, ...options });
  await page.route('**/widget.js', (route) => promise.then(() => route.continue()));
  await page.goto(embedAt(parameters), { waitUntil: 'commit' });
  await page.locator('.h-feed').waitFor();
  return Object.assign(page, { release: resolve });
}

/** The page's own policy allows no such script, but the test's connection does. */
async function violationsIn(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  return violations.map(({ id, nodes }) => [id, nodes[0].html]);
}

test('lang=ar sets the direction of a post that names no language, before the widget and after', async () => {
  const feed = stage.publish([{ ...makePosts(1)[0], title: 'iPhone 17 يصل' }]).url;
  const page = await openEmbed({ feed, lang: 'ar' });
  expect(await styleOf(page.locator('.u-url'), 'direction')).toBe('rtl');
  page.release();
  expect(await styleOf(page.part('title'), 'direction')).toBe('rtl');
});

describe('/embed in a frame', () => {
  test('fully sandboxed, it shows styled posts from one request', async () => {
    const address = embedAt({ feed: stage.publish(makePosts(2)).url, accent: 'b4232c', radius: 3 });
    const page = await stage.visit(iframe(address, 'sandbox'));
    const frame = page.frameLocator('iframe');
    expect(await staticTitles(frame)).toEqual(TWO);
    expect(await frame.locator('.h-feed').evaluate((feed) => getComputedStyle(feed).borderRadius)).toBe('3px');
    expect(page.requested.slice(1).map((request) => request.url())).toEqual([address]);
  });

  test.each([
    ['without scripts', 'sandbox="allow-popups"', staticTitles],
    ['with scripts and no origin', 'sandbox="allow-scripts allow-popups"', widgetTitles],
    ['with no sandbox', '', widgetTitles],
  ])('%s, a link opens outside it', async (_, sandbox, titlesOf) => {
    const url = stage.publisher.serve((_request, response) => response.end('The original'));
    const address = embedAt({ feed: stage.publish([{ ...makePosts(1)[0], url }]).url });
    const page = await stage.visit(iframe(address, sandbox));
    const frame = page.frameLocator('iframe');
    await eventually(() => titlesOf(frame)).toEqual(['Post 1']);
    const [tab] = await Promise.all([page.waitForEvent('popup'), frame.getByRole('link', { name: 'Post 1' }).click()]);
    await tab.waitForURL(url);
    expect(page.frames()[1].url()).toBe(address);
  });

  test("it shows inside a site builder's own sandboxed frame", async () => {
    const inner = iframe(embedAt({ feed: stage.publish(makePosts(2)).url }));
    const pasted = inner.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
    const page = await stage.visit(`<iframe title="Code" sandbox="allow-scripts" srcdoc="${pasted}"></iframe>`);
    await eventually(() => widgetTitles(page.frameLocator('iframe').frameLocator('iframe'))).toEqual(TWO);
  });

  test('under a path of another app, the widget still takes over', async ({ onTestFinished }) => {
    const worker = await startWorkerd('test/support/mounted-worker.ts', { assets: true });
    onTestFinished(worker.close);
    const page = await stage.visit(iframe(embedAt({ feed: 'demo', limit: 2 }, `${worker.origin}/news`)));
    await eventually(() => widgetTitles(page.frameLocator('iframe'))).toHaveLength(2);
    const paths = page.requested.slice(1).map((request) => new URL(request.url()).pathname);
    expect(paths).toEqual(['/news/embed', '/news/widget.js', '/news/v1/feed']);
  });

  test('only ALLOWED_ORIGINS may frame it, and a frame with no origin keeps the fragment', async ({
    onTestFinished,
  }) => {
    const worker = await startWorker({ ALLOWED_ORIGINS: [stage.site.origin] });
    onTestFinished(worker.close);
    const address = embedAt({ feed: 'demo', limit: 2 }, worker.origin);
    const allowed = await stage.visit(iframe(address) + iframe(address, 'sandbox="allow-scripts"'));
    const [open, sandboxed] = [0, 1].map((index) => allowed.locator('iframe').nth(index).contentFrame());
    await eventually(() => widgetTitles(open)).toHaveLength(2);
    expect([(await staticTitles(sandboxed)).length, await sandboxed.locator('[part]').count()]).toEqual([2, 0]);

    const html = { 'content-type': 'text/html' };
    await allowed.goto(
      stage.publisher.serve((_request, response) => response.writeHead(200, html).end(iframe(address))),
    );
    expect(await allowed.frameLocator('iframe').locator('.h-feed').count()).toBe(0);
  });
});

describe('with network=ask', () => {
  test('the sentence gives way to the question, and nothing is fetched until the reader agrees', async () => {
    const feed = stage.publish(makePosts(2));
    const page = await openEmbed({ feed: feed.url, network: 'ask' });
    expect(await page.locator('.h-feed').textContent()).toContain('needs consent');
    page.release();
    await page.part('question').waitFor();
    expect([feed.hits, await page.locator('.h-feed').isVisible()]).toEqual([0, false]);
    await page.button('Download').click();
    await eventually(page.titles).toEqual(TWO);
  });

  test('it holds behind &#038;, where the browser cuts the address', async () => {
    const feed = stage.publish(makePosts(2));
    const page = await stage.visit(iframe(`${embedAt({ feed: feed.url })}&#038;limit=1&#038;network=ask`));
    await page.frameLocator('iframe').locator('[part~=question]').waitFor();
    expect(feed.hits).toBe(0);
    const stray = await stage.visit(iframe(`${embedAt({ feed: feed.url })}&amp;`));
    await eventually(() => widgetTitles(stray.frameLocator('iframe'))).toEqual(TWO);
  });

  test('without scripts, an address that ends in & shows the saved posts, and downloads none', async () => {
    const feed = stage.publish(withPictures(3));
    const address = embedAt({ feed: feed.url, limit: 2, radius: 3 });
    const open = () => stage.visit(iframe(`${address}&`, 'sandbox'), { prepare: servePictures });
    expect(await (await open()).frameLocator('iframe').locator('main').innerText()).toMatch(/needs consent.*cut off/s);
    expect(feed.hits).toBe(0);
    await fetch(address);
    const page = await open();
    const frame = page.frameLocator('iframe');
    expect([await staticTitles(frame), outsideRequests(page)]).toEqual([TWO, []]);
    expect(await styleOf(frame.locator('.h-feed'), 'borderRadius')).toBe('3px');
    expect(await (await fetch(`${address}&network=ask`)).text()).toContain('<feed-wren');
  });

  test('an address that is cut before its feed is mended too', async () => {
    const page = await stage.visit(iframe(`${embedAt({ limit: 2 })}&#038;feed=${stage.publish(makePosts(3)).url}`));
    await eventually(() => widgetTitles(page.frameLocator('iframe'))).toEqual(TWO);
  });

  test("a reader's pictures show without scripts, and with them wait for the switch", async () => {
    const parameters = { feed: stage.publish(withPictures(2)).url, mode: 'reader', layout: 'carousel' };
    const sandboxed = await stage.visit(iframe(embedAt(parameters), 'sandbox'), { prepare: servePictures });
    await eventually(() => sandboxed.frameLocator('iframe').locator('.u-featured:visible').count()).toBe(2);
    const scripted = await openEmbed(parameters);
    await settle(scripted);
    expect(outsideRequests(scripted)).toEqual([]);
  });

  test('a copy makes the browser contact no other host, before the widget or after', async () => {
    const feeds = ['A', 'B'].map((name) =>
      stage.publish(withPictures(2, name), { icon: 'https://icons.example/a.svg' }),
    );
    const parameters = { feed: feeds.map(({ url }) => url).join(' '), layout: 'cards' };
    const allowed = await openEmbed(parameters);
    await eventually(() => outsideRequests(allowed).length).toBeGreaterThan(0);
    const page = await openEmbed({ ...parameters, network: 'ask' });
    expect(await staticTitles(page)).toHaveLength(4);
    await settle(page);
    page.release();
    await eventually(page.titles).toHaveLength(4);
    await settle(page);
    expect(outsideRequests(page)).toEqual([]);
  });
});

describe('the widget takes over', () => {
  const boxesOf = (locator) =>
    locator.evaluateAll((all) =>
      all.map((element) => {
        const range = new Range();
        range.selectNodeContents(document.createTreeWalker(element, NodeFilter.SHOW_TEXT).nextNode() ?? element);
        const { x, y } = element.textContent ? range.getBoundingClientRect() : element.getBoundingClientRect();
        const { color, fontSize, fontWeight } = getComputedStyle(element);
        return { x: Math.round(x), y: Math.round(y), ...(element.textContent && { color, fontSize, fontWeight }) };
      }),
    );

  test.each([
    [240, {}],
    [375, { show: 'heading picture summary date author source', theme: 'dark', 'font-size': 18, height: '100vh' }],
    [1100, { layout: 'cards', text: '402', background: 'ffe' }],
    [375, { show: '', accent: 'b4232c' }],
    [375, { layout: 'cards', show: 'picture' }],
    [700, { layout: 'carousel' }],
    [375, { frame: 'none', show: 'heading picture summary date', theme: 'dark' }],
    [1100, { frame: 'none', layout: 'cards', columns: 2, text: '402' }],
    [700, { layout: 'carousel', columns: 3 }],
  ])('at %d px with %j, and nothing moves or changes colour', { tags: 'matrix' }, async (width, parameters) => {
    const long = {
      title: 'A title that is long enough to need more lines than one, '.repeat(2),
      authors: [{ name: 'Ada' }],
    };
    const [first, ...rest] = withPictures(3);
    const feeds = [
      stage.publish([{ ...first, ...long }, ...rest], { icon: 'https://icons.example/a.svg' }),
      stage.publish(withPictures(1, 'Other'), { title: 'Other' }),
    ];
    const feed = feeds.map(({ url }) => url).join(' ');
    const page = await openEmbed({ feed, ...parameters }, { viewport: { width, height: 600 } });
    const before = await boxesOf(page.locator('.p-name, .p-summary, time, .u-featured'));
    page.release();
    await eventually(page.titles).toHaveLength(4);
    const parts = '[part=heading], [part=title], [part=summary], [part=meta] time, [part=picture] [part=media]';
    expect(await boxesOf(page.locator(parts))).toEqual(before);
    expect(await staticTitles(page)).toEqual([]);
    expect(await page.evaluate(() => [window.violations, localStorage.length])).toEqual([[], 0]);
  });

  test('as a reader, which opens posts under the strict policy', async () => {
    const page = await openEmbed({ feed: stage.publish(makePosts(2)).url, mode: 'reader', lang: 'de' });
    page.release();
    await page.part('title').first().click();
    await page.getByText('The full text, number 1.').waitFor();
    await page.button('Zurück').waitFor();
    expect(await page.evaluate(() => window.violations)).toEqual([]);
  });

  test("from a fragment inside a page's own <feed-wren>", async () => {
    const feed = stage.publish(makePosts(2)).url;
    const page = await stage.visit(`<feed-wren feed="${feed}">${await fragmentOf({ feed })}</feed-wren>`);
    expect(await staticTitles(page)).toEqual(TWO);
    await page.addScriptTag({ url: `${stage.worker.origin}/widget.js` });
    await eventually(page.titles).toEqual(TWO);
    expect(await staticTitles(page)).toEqual([]);
  });
});

describe('axe finds no violation', () => {
  test.each([
    { feed: 'demo', show: 'heading picture summary date' },
    { feed: 'demo', theme: 'dark', layout: 'cards', height: '100vh' },
    { feed: 'demo', layout: 'carousel', show: '' },
    { feed: 'demo', network: 'ask', refresh: 1 },
    { feed: 'demo', frame: 'none', show: 'heading summary link', lang: 'ar' },
    { feed: 'nothing' },
  ])('in /embed with %j, before the widget and after', { tags: 'matrix' }, async (parameters) => {
    const page = await openEmbed(parameters);
    expect(await violationsIn(page)).toEqual([]);
    page.release();
    if (parameters.feed === 'demo') await page.part('panel').waitFor();
    expect(await violationsIn(page)).toEqual([]);
  });

  test('in a page that includes the fragment', async () => {
    expect(await violationsIn(await stage.visit(await fragmentOf({ feed: 'demo' })))).toEqual([]);
  });
});

describe('generated markup in a feed or a query stays text', () => {
  const RUN = 'window.ran=1';
  const piece = fc.constantFrom(
    ...[
      '<script>',
      '</script>',
      '</title>',
      '</style>',
      '</feed-wren>',
      '<!--',
      '-->',
      '<![CDATA[',
      '<b>',
      '<base href=//x>',
    ],
    ...[
      `<img src=x onerror="${RUN}">`,
      `" onfocus="${RUN}" autofocus="`,
      `' onclick='${RUN}`,
      '&lt;i&gt;',
      '&',
      '"',
      '<',
      '>',
    ],
    ...['{{7*7}}', '<!--#echo var="x"-->', '$&', '\\', RUN, 'é'],
  );
  const markup = fc.array(piece, { minLength: 2, maxLength: 6 }).map((pieces) => `a${pieces.join('')}`);
  const address = fc.oneof(
    markup.map((text) => `https://pictures.example/${text}`),
    fc.constantFrom(`javascript:${RUN}`, ` JaVa\tScript:${RUN}`, `data:text/html,<script>${RUN}</script>`),
  );
  const post = fc.record({
    title: markup,
    summary: markup,
    content_html: markup,
    language: markup,
    url: address,
    image: address,
    authors: fc.array(fc.record({ name: markup, url: address }), { maxLength: 2 }),
  });
  const head = fc.record({ title: markup, home_page_url: address, icon: address, language: markup });

  /** Runs in the page: lists the elements that should not be there. */
  function strangersIn(root) {
    const names = /^(section|h2|ul|li|div|a|span|p|bdi|time|img)$/;
    const attributes = /^(class|dir|lang|href|target|rel|datetime|src|alt|width|loading|referrerpolicy)$/;
    const isSafe = ({ name, value }) => attributes.test(name) && (!/href|src/.test(name) || /^https:\/\//.test(value));
    return [...root.querySelectorAll('*')]
      .filter((element) => !names.test(element.localName) || ![...element.attributes].every(isSafe))
      .map((element) => element.outerHTML);
  }

  test.each([1, 2, 3])('seed %d', async (seed) => {
    const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });
    const posts = (await sample(post, 60)).map((each, index) => ({ ...each, id: `${index}` }));
    const feeds = (await sample(head, 2)).map((each, half) =>
      stage.publish(posts.slice(30 * half, 30 * half + 30), each),
    );
    const [heading, exclude, texts] = await sample(markup, 3);
    const query = [
      ...feeds.map(({ url }) => ['feed', url]),
      ...Object.entries({ heading, texts, limit: 60, show: 'heading picture summary date author source' }),
    ];
    const { items } = await (await fetch(`${stage.worker.origin}/v1/feed?${new URLSearchParams(query)}`)).json();
    expect(items.length).toBeGreaterThan(30);

    // A host page has no policy to fall back on.
    const host = await stage.visit(`<div id="root">${await fragmentOf(query)}</div>`, { prepare: servePictures });
    const embed = await openEmbed(query);
    for (const [page, root] of [
      [host, '#root'],
      [embed, 'feed-wren'],
    ]) {
      expect(await page.locator('.p-name').allTextContents()).toEqual([heading, ...items.map(({ title }) => title)]);
      expect(await page.locator(root).evaluate(strangersIn)).toEqual([]);
      expect(await page.evaluate(() => [window.ran, window.violations])).toEqual([undefined, []]);
    }
    expect([await embed.title(), await embed.locator('feed-wren').getAttribute('texts')]).toEqual([heading, texts]);

    const filtered = await openEmbed({ feed: 'demo', exclude, q: exclude, tag: exclude });
    for (const name of ['exclude', 'q', 'tag'])
      expect(await filtered.locator('feed-wren').getAttribute(name)).toBe(exclude);
    const refused = await stage.visit(`<div id="root">${await fragmentOf({ feed: exclude })}</div>`);
    expect(await refused.locator('#root').evaluate(strangersIn)).toEqual([]);
  });
});
