// The main flows in Firefox and WebKit. With SCREENSHOTS set to a folder, each leaves its pictures there.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { rss, serving } from '../support/lab.ts';
import { prepareParents } from '../support/parents.ts';
import { startServer } from '../support/server.ts';
import { silence } from '../support/sound.ts';
import { copySaved, eventually } from '../support/use-stage.ts';
import { startWorker } from '../support/worker.ts';
import { startBlog } from './blog.ts';
import { ENGINES, launchEngine } from './engine.ts';
import { marksIn } from './marks.ts';

const FIRST = 'The smallest bird has the loudest song';
const SECOND = 'First hard frost on the top field';
const WINDOW = { width: 1000, height: 700 };
const TITLE = '[part~=post] [part~=title]';
const part = (name) => `[part~=${name}]`;

let publisher;
let worker;
beforeAll(async () => {
  publisher = await startServer(serving(rss(['Asked for'])));
  worker = await startWorker({ ALLOWED_HOSTS: [publisher.host] });
});
afterAll(async () => {
  publisher.close();
  await worker.close();
});

describe.each(ENGINES)('%s', { timeout: 60_000 }, (name) => {
  let page;
  beforeAll(async () => {
    page = await launchEngine(name);
    await page.resize(WINDOW.width, WINDOW.height);
  }, 600_000);
  afterEach(async () => expect(await page.evaluate(() => window.errors ?? [])).toEqual([]));
  afterAll(() => page?.close());

  /** Each blog has an origin of its own, and so a reader who is new. */
  async function visit(attributes, options) {
    const blog = await startBlog(worker.origin, { feed: 'demo', limit: 6, ...attributes }, options);
    onTestFinished(blog.close);
    await page.goto(blog.origin);
    return blog;
  }
  /** Shows the posts that `postsAt` writes for a publisher's origin. The publisher also has a sound, at `/sound`. */
  async function visitNotes(postsAt, attributes) {
    const notes = await startServer(({ url }, response) => {
      if (url === '/sound') return response.writeHead(200, { 'content-type': 'audio/wav' }).end(silence(60));
      const items = postsAt(notes.origin).map((post) => ({ content_text: 'A note.', ...post }));
      response.end(JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'Notes', items }));
    });
    const ownWorker = await startWorker({ FEEDS: { notes: notes.origin } });
    onTestFinished(() => Promise.all([notes.close(), ownWorker.close()]));
    await visit({ feed: 'notes', endpoint: ownWorker.origin, ...attributes });
    return notes;
  }
  async function picture(title) {
    if (!process.env.SCREENSHOTS) return;
    // Pictures are decoded some time after they have loaded.
    await sleep(1000);
    await page.saveScreenshot(join(process.env.SCREENSHOTS, `${title}-${name}.png`));
  }
  const heard = (event) => page.evaluate((event) => window.heard.filter(({ name }) => name === event), event);
  const unread = () => page.texts(`${part('unread')} ${part('title')}`);
  const overflow = () =>
    page.evaluate(() => document.documentElement.scrollWidth - document.documentElement.clientWidth);
  const picturesLoaded = () =>
    eventually(() => page.inspect(([first]) => first?.naturalWidth ?? 0, '[part~=post] img')).toBeGreaterThan(0);
  const focused = () =>
    page.evaluate(() => {
      const element = document.activeElement.shadowRoot?.activeElement ?? document.activeElement;
      return element.getAttribute('aria-label') ?? element.textContent;
    });

  test('the list has a post to a row, and shows more on request', async () => {
    await visit({});
    await eventually(() => page.texts(TITLE)).toHaveLength(6);
    expect((await page.texts(TITLE)).slice(0, 2)).toEqual([FIRST, SECOND]);
    const [first, second] = await page.boxes(part('post'));
    expect(second.top).toBeGreaterThanOrEqual(first.bottom - 1);
    expect(await overflow()).toBe(0);
    await picture('list');
    await page.click('button', 'Show more');
    await eventually(async () => (await page.texts(TITLE)).length).toBeGreaterThan(6);
  });

  test.each(['list', 'carousel'])('the %s changes no width that the page has set', async (layout) => {
    await visit({});
    await page.waitFor(TITLE, FIRST);
    const element = `<feed-wren feed="demo" limit="4" layout="${layout}"></feed-wren>`;
    for (const width of [390, 830]) {
      await page.evaluate((width) => document.querySelector('main').style.setProperty('width', `${width}px`), width);
      await eventually(await prepareParents(page.evaluate, element)).toEqual([]);
    }
  });

  test('cards stand side by side, with pictures and equal heights', async () => {
    await visit({ layout: 'cards' });
    await picturesLoaded();
    const [first, second] = await page.boxes(part('post'));
    expect([second.top, second.height]).toEqual([first.top, first.height]);
    expect(second.left).toBeGreaterThanOrEqual(first.right);
    expect(await overflow()).toBe(0);
    await picture('cards');
  });

  test("frameless cards stand in their columns, in the page's text", async () => {
    await visit({ layout: 'cards', frame: 'none', columns: 2, mode: 'plain' });
    await page.waitFor(TITLE, FIRST);
    await page.evaluate(() => document.body.setAttribute('style', 'color: rgb(90, 40, 10); font: 19px/30px serif'));
    const textOf = ([summary]) => ['color', 'fontSize', 'lineHeight'].map((name) => getComputedStyle(summary)[name]);
    await eventually(() => page.inspect(textOf, part('summary'))).toEqual(['rgb(90, 40, 10)', '19px', '30px']);
    expect(await page.inspect((posts) => new Set(posts.map((post) => post.offsetLeft)).size, part('post'))).toBe(2);
    await picture('frameless');
  });

  test('list.js replaces a fallback with links, fills a template, and says why it has nothing', async () => {
    await visit({ limit: 2 }, { listContent: '<a href="/news">Our news</a>' });
    await eventually(() => page.texts('feed-list a')).toEqual([FIRST, SECOND]);

    const listContent = `<div><template><p><img data-src="image" alt="" width="120">
      <a data-href="url" data-text="title"></a> <time data-text="date"></time></p></template></div>`;
    await visit({ limit: 2 }, { listContent });
    await eventually(() => page.texts('feed-list div > p > a')).toEqual([FIRST, SECOND]);
    await eventually(() => page.inspect(([first]) => first?.naturalWidth ?? 0, 'feed-list img')).toBeGreaterThan(0);
    await picture('own-markup');
    const set = (...pair) => page.evaluate((pair) => document.querySelector('feed-list').setAttribute(...pair), pair);
    await set('feed', 'nameless');
    await eventually(() => page.texts('feed-list p')).toEqual(['The news service refused the request.']);
    await set('feed', 'demo');
    await eventually(() => page.texts('feed-list div > p > a')).toEqual([FIRST, SECOND]);
  });

  test('a plain list has links and no controls, and stores nothing', async () => {
    await visit({ mode: 'plain', show: 'heading picture summary date', dates: 'absolute', theme: 'dark', height: 400 });
    await picturesLoaded();
    const links = await page.inspect((titles) => titles.map(({ href }) => href), TITLE);
    expect([links.length, links[0]]).toEqual([6, `${worker.origin}/demo/original?post=wren`]);
    expect(await page.texts('button')).toEqual([]);
    expect((await page.boxes(part('panel')))[0].height).toBe(400);
    await picture('plain');
    const stored = await page.evaluate(async () => [localStorage.length, await indexedDB.databases()]);
    expect(stored).toEqual([0, []]);
  });

  test('in /embed, the widget takes the place of the fragment', async () => {
    const address = `${worker.origin}/embed?feed=demo&limit=4&show=heading+picture+summary+date`;
    const cornersOf = async (selector) => (await page.boxes(selector)).map(({ x, y }) => [x, y].map(Math.round));
    // The widget does not come to a page that has an offset.
    await page.goto(`${address}&offset=1`);
    const [first] = await cornersOf('.h-entry');
    await picture('embed');
    await page.goto(address);
    await eventually(() => page.texts(TITLE)).toHaveLength(4);
    expect([(await cornersOf(part('post')))[0], await page.texts('.h-entry')]).toEqual([first, []]);
  });

  test("in a sticky header, far down a page, the badge's list opens beside it, and a click outside closes it", async () => {
    await visit({ layout: 'badge' }, { inHeader: true });
    await page.waitFor(part('count'));
    await page.evaluate(() => scrollTo(0, 1500));
    await page.click(part('badge'));
    await page.waitFor(TITLE, FIRST);
    const [[badge], [panel]] = [await page.boxes(part('badge')), await page.boxes('dialog')];
    const [width, height, scrolled] = await page.evaluate(() => [innerWidth, innerHeight, scrollY]);
    await picture('sticky-badge');
    expect(scrolled).toBe(1500);
    expect(panel.top - badge.bottom).toSatisfy((gap) => gap >= 0 && gap <= 16);
    expect(panel).toSatisfy(({ left, right }) => left < badge.right && right > badge.left);
    expect(panel).toSatisfy(({ left, right, bottom }) => left >= 0 && right <= width && bottom <= height);
    await page.clickAt(100, 400);
    await eventually(() => page.texts(TITLE)).toEqual([]);
  });

  test('the carousel is one row, which its buttons and the keys move', async () => {
    await visit({ layout: 'carousel', mode: 'plain' });
    await picturesLoaded();
    const cards = await page.boxes(part('post'));
    expect(cards.map(({ top }) => top)).toEqual(Array(6).fill(cards[0].top));
    expect(await overflow()).toBe(0);
    await picture('carousel');
    const cardAtStart = async () =>
      (await page.boxes(part('post'))).findIndex(({ left }) => Math.abs(left - cards[0].left) < 2);
    await page.click(part('next'));
    await eventually(cardAtStart).toBe(2);
    await page.click(part('previous'));
    await eventually(cardAtStart).toBe(0);
    await page.inspect(([list]) => list.focus(), part('list'));
    await page.press('ArrowRight');
    await eventually(cardAtStart).toBe(1);
  });

  test('the timeline shows whole posts, and a long one unfolds', async () => {
    await visit({ layout: 'timeline', limit: 2 });
    await eventually(async () => (await page.texts(part('content')))[0]).toContain('Where to look');
    await page.waitFor(part('unfold'));
    await picturesLoaded();
    await picture('timeline');
    const heightOfFirst = async () => (await page.boxes(part('post')))[0].height;
    const folded = await heightOfFirst();
    await page.click(part('unfold'));
    await eventually(heightOfFirst).toBeGreaterThan(folded + 50);
    expect(await overflow()).toBe(0);
  });

  test('the badge counts, opens its list, and closes on Escape', async () => {
    await visit({ layout: 'badge' });
    await eventually(() => page.texts(part('count'))).toEqual(['6+']);
    expect(await page.texts(TITLE)).toEqual([]);
    await page.click(part('badge'));
    await page.waitFor(TITLE, FIRST);
    await picture('badge');
    await page.click('button', 'Mark all as read');
    await eventually(() => page.texts(part('count'))).toEqual([]);
    await page.press('Escape');
    await eventually(() => page.texts(TITLE)).toEqual([]);
  });

  test('the menu marks a post read and unread, and the mark outlasts a reload', async () => {
    const blog = await visit({ limit: 2 });
    await page.click(part('options'));
    await page.waitFor('[role=menu]');
    await picture('menu');
    await page.click('[role=menuitem]', 'Mark as read');
    await eventually(unread).toEqual([SECOND]);
    await page.goto(blog.origin);
    await eventually(unread).toEqual([SECOND]);

    await page.click(part('options'));
    await eventually(focused).toBe('Mark as unread');
    await page.press('Enter');
    await eventually(unread).toEqual([FIRST, SECOND]);
    await eventually(focused).toBe('Post options');
    expect(await heard('open')).toEqual([]);
  });

  test('the options icon is three round dots', async () => {
    await visit({ limit: 1 });
    await page.waitFor(part('options'));
    const [button] = await page.boxes(part('options'));
    const dots = await marksIn(page, button);
    expect(dots.map(({ width, height }) => [width, height])).toEqual(Array(3).fill([4, 4]));
    // A disc fills about 79% of its box.
    for (const { filled } of dots) expect(filled).toSatisfy((share) => share > 0.6 && share < 0.9);
  });

  test('a broken picture in the timeline keeps its box', async () => {
    const broken = (attributes) => `<p><img src="${publisher.origin}/no-picture" ${attributes}></p>`;
    const content_html = ['', 'alt="A wren"', 'width="300" height="200" alt="A wren"'].map(broken).join('');
    await visitNotes(() => [{ id: '1', content_html }], { layout: 'timeline' });
    await page.click(part('unfold'));
    await eventually(() => page.texts(part('media'))).toEqual(['', 'A wren', 'A wren']);
    await picture('broken');
    const shapes = (await page.boxes(part('media'))).map(({ width, height }) => (width / height).toFixed(1));
    expect(shapes).toEqual(['1.8', '1.8', '1.5']);
  });

  test('an episode plays on while another post is read, and pauses by keyboard', async () => {
    const { requests } = await visitNotes((origin) => [
      { id: '1', title: 'Episode', attachments: [{ url: `${origin}/sound`, mime_type: 'audio/wav' }] },
      { id: '2', title: 'Another' },
    ]);
    const progress = () => page.inspect(([audio]) => (audio && !audio.paused ? audio.currentTime : 0), 'audio');
    await page.waitFor(part('play'));
    expect(requests.map(({ url }) => url)).not.toContain('/sound');
    // On a machine with no sound device, Firefox plays only what is muted.
    await page.inspect(
      ([panel]) => panel.addEventListener('play', ({ target }) => Object.assign(target, { muted: true }), true),
      part('panel'),
    );
    await page.click(part('play'));
    await eventually(progress).toBeGreaterThan(0);
    await page.click(TITLE, 'Another');
    await page.click(part('back'));
    await page.waitFor(part('play'), 'Pause');
    await eventually(progress).toBeGreaterThan(await progress());
    await picture('podcast');
    await page.inspect(([button]) => button.focus(), part('play'));
    await page.press('Enter');
    await eventually(progress).toBe(0);
  });

  // The browser's proxy hangs up on the player's host, so the frame stays empty.
  test("a video's frame takes the place of its still on a press, and goes when the badge closes", async () => {
    await visitNotes(() => [{ id: '1', title: 'Film', url: 'https://vimeo.com/7654321' }], { layout: 'badge' });
    await page.click(part('badge'));
    await page.click(TITLE, 'Film');
    await page.waitFor(part('play'));
    const frames = () =>
      page.evaluate(() =>
        [...document.querySelector('feed-wren').shadowRoot.querySelectorAll('iframe')].map(({ src }) => src),
      );
    expect(await frames()).toEqual([]);
    await page.click(part('play'));
    await eventually(frames).toEqual(['https://player.vimeo.com/video/7654321?autoplay=1&dnt=1']);
    const [{ width, height }] = await page.boxes('iframe');
    expect(width / height).toBeCloseTo(16 / 9, 1);
    await picture('video');
    await page.clickAt(900, 600);
    await eventually(frames).toEqual([]);
  });

  test('a warning keeps its picture from being requested until it is opened', async () => {
    const { requests } = await visitNotes(
      (origin) => [
        { id: '1', content_html: `<details><summary>Spiders</summary><img src="${origin}/web" alt="A web"></details>` },
      ],
      { layout: 'timeline' },
    );
    const asked = () => requests.map(({ url }) => url);
    await page.waitFor('summary', 'Spiders');
    await sleep(300);
    expect(asked()).not.toContain('/web');
    await picture('warning');
    await page.inspect(([summary]) => summary.focus(), 'summary');
    await page.press('Enter');
    await eventually(asked).toContain('/web');
  });

  test('a post opens in full, and Back returns to it in the list, now read', async () => {
    await visit({ limit: 2 });
    await page.click(TITLE, FIRST);
    await eventually(() => page.texts(part('article-title'))).toEqual([FIRST]);
    expect((await page.texts(part('content')))[0]).toContain('Where to look');
    expect(await heard('open')).toHaveLength(1);
    await picture('post');
    await page.click(part('back'));
    await eventually(unread).toEqual([SECOND]);
    await eventually(focused).toBe(FIRST);
  });

  test('with no copy the reader is asked, and only Download reaches the publisher', async () => {
    const downloads = () => publisher.requests.filter(({ url }) => url === `/${name}`).length;
    await visit({ feed: `${publisher.origin}/${name}`, network: 'ask' });
    await eventually(() => page.texts(part('question'))).toEqual([expect.stringContaining(publisher.host)]);
    await picture('question');
    await page.click('button', 'Cancel');
    await eventually(() => heard('finish')).toHaveLength(1);
    await page.click(part('restart'));
    await page.waitFor(part('question'));
    expect(downloads()).toBe(0);
    await page.click('button', 'Download');
    await eventually(() => page.texts(TITLE)).toEqual(['Asked for']);
    expect(downloads()).toBe(1);
  });

  test('when the worker cannot be reached, the offline copy shows, with a warning', async () => {
    const blog = await visit({ limit: 2, endpoint: '/relay/' });
    await page.waitFor(TITLE, FIRST);
    await copySaved(page);
    blog.cutRelay();
    await page.goto(blog.origin);
    await eventually(() => page.texts(part('warning'))).toEqual([expect.stringContaining('copy saved')]);
    expect(await page.texts(TITLE)).toEqual([FIRST, SECOND]);
    await picture('offline');
    await page.click(TITLE, FIRST);
    await eventually(() => page.texts(part('content'))).toEqual([expect.stringContaining('Where to look')]);
  });
});
