import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startDevServer } from '../support/dev-server.ts';
import { call, rss, serving, titles } from '../support/lab.ts';
import { holdBack } from '../support/layout-shift.ts';
import { asOwner, OWNER_KEY, openSignedIn } from '../support/owner.ts';
import { startServer } from '../support/server.ts';
import { openTab } from '../support/tabs.ts';
import { API, settle, styleOf, useTabs } from '../support/use-stage.ts';
import { startWorker } from '../support/worker.ts';

const DEMO_POST = 'The smallest bird has the loudest song';
const eventually = (read) => expect.poll(read, { timeout: 10_000 });
const firstPost = (page) => page.locator('[part~="post"]').first().textContent();

useTabs();
let publisher;
let worker;
beforeAll(async () => {
  const [feed, other] = [serving(rss(['Pasted post', 'Another'])), serving('Some words')];
  publisher = await startServer((request, response) => (request.url === '/no-feed' ? other : feed)(request, response));
  const FEEDS = { demo: '/demo/feed.xml', blog: `${publisher.origin}/blog` };
  worker = await startWorker({ FEEDS, OWNER_KEY, ALLOWED_HOSTS: [publisher.host] });
});
afterAll(async () => {
  publisher.close();
  await worker.close();
});

async function visit(origin = worker.origin, options = {}, awaited = '[part~=post]') {
  const page = await openTab(options);
  await page.goto(origin);
  await page.locator(awaited).first().waitFor();
  return page;
}

async function visitBlogWith(snippet, awaited, options = {}) {
  const blog = await startServer(serving(`<!doctype html><body>${snippet}`, { 'content-type': 'text/html' }));
  onTestFinished(blog.close);
  return visit(blog.origin, options, awaited);
}

async function unfold(page) {
  const folded = page.locator('form details:not([open]) summary');
  while (await folded.count()) await folded.first().click();
}

async function resultsOf(page) {
  await page.locator('#snippet[aria-busy=false]').waitFor();
  return page.locator('.result pre').allTextContents();
}

const tagOf = async (page) => (await resultsOf(page))[0];

const heightOf = async (page, selector) => Math.ceil((await page.locator(selector).boundingBox()).height);

const isInSight = (page, selector) =>
  page.locator(selector).evaluate((element) => {
    const { left, top, bottom, width } = element.getBoundingClientRect();
    return [top + 2, bottom - 2].every((y) => element.contains(document.elementFromPoint(left + width / 2, y)));
  });

/** How many posts lie beyond the lower edge of a box around them, or of the frame that they are in. */
const cutOffIn = (place) =>
  place.locator('[part~=post], feed-list li').evaluateAll((posts) => {
    function isCutOff(post) {
      const { bottom } = post.getBoundingClientRect();
      for (let box = post; box !== document.body; box = box.parentElement ?? box.getRootNode().host) {
        if (box.clientHeight && bottom > box.getBoundingClientRect().bottom + 1) return true;
      }
      return window !== top && bottom > innerHeight + 1;
    }
    return posts.filter(isCutOff).length;
  });

async function copied(page, button) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.getByRole('button', { name: button }).click();
  await page.locator(`p:has(> button:text("${button}"))`).getByText('Copied.').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

async function violationsIn(page, selector = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate((selector) => window.axe.run(selector), selector);
  return violations.map(({ id, nodes }) => [id, nodes[0].html]);
}

test('npm start serves the page with the demo feed, and allows public hosts only', async () => {
  const state = mkdtempSync(join(tmpdir(), 'feedwren-'));
  const { origin, close } = await startDevServer(['worker/cli/start.ts', '--persist-to', state]);
  onTestFinished(async () => {
    await close();
    rmSync(state, { recursive: true, maxRetries: 5 });
  });
  const page = await visit(origin);
  expect(await firstPost(page)).toContain(DEMO_POST);
  // With network=ask, a question shows that the host is allowed, and nothing is fetched.
  const statusOf = async (feed) => (await call(`${origin}/v1/feed?network=ask&feed=${feed}`)).status;
  expect([await statusOf('https://example.com/feed'), await statusOf(publisher.origin)]).toEqual([428, 403]);
}, 60_000);

test('the copied tag and JSON URL give what the preview shows, with typed text kept as text', async () => {
  const page = await visit();
  const heading = '"><b>News</b> & more';
  await page.getByLabel('paste the URL').fill(`${publisher.origin}/feed?a=1&copy=2`);
  await page.getByRole('radio', { name: 'Cards' }).check();
  await page.getByRole('textbox', { name: 'Heading' }).fill(heading);
  await unfold(page);
  await page.getByLabel('Only with the words').fill('another');
  await eventually(() => firstPost(page)).toContain('Another');
  expect(titles(await call(await copied(page, 'Copy the JSON URL')))).toEqual(['Another']);

  const embedded = await visitBlogWith(await copied(page, 'Copy the tag'));
  expect(await firstPost(embedded)).toContain('Another');
  expect(await embedded.getByRole('heading').first().textContent()).toContain(heading);
  expect(await embedded.locator('feed-wren').getAttribute('layout')).toBe('cards');
  expect(publisher.requests.map(({ url }) => url)).toContain('/feed?a=1&copy=2');
});

test("the owner's first feed is chosen, and ticking another merges them", async () => {
  const page = await visit();
  expect(await firstPost(page)).toContain('Pasted post');
  await page.getByRole('checkbox', { name: 'demo' }).check();
  await eventually(() => firstPost(page)).toContain(DEMO_POST);
  expect(await page.locator('#tag').textContent()).toContain('feed="demo blog"');
});

test('for a refused address it says how to add it, and offers no tag until there is a feed that works', async () => {
  const other = await startServer(serving(rss(['No'])));
  onTestFinished(other.close);
  const page = await visit(worker.origin, { viewport: { width: 390, height: 760 } });
  const offered = () => page.getByRole('button', { name: 'Copy' }).count();
  await page.getByLabel('paste the URL').fill(`${other.origin}/feed?a=';b`);
  await eventually(() => page.locator('#advice').textContent()).toContain(`Add ${other.host} to ALLOWED_HOSTS`);
  expect(await page.locator('#how-to-add code').innerText()).toBe(`npx feedwren add '${other.origin}/feed?a=%27;b'`);
  expect(await page.getByRole('link', { name: '/admin' }).evaluate(({ href }) => href)).toBe(
    `${worker.origin}/admin#${new URLSearchParams({ add: `${other.origin}/feed?a=';b` })}`,
  );
  expect(await page.getByRole('link', { name: 'Add it' }).count()).toBe(0);
  expect([await offered(), (await resultsOf(page)).join(''), other.requests]).toEqual([0, '', []]);
  expect([await isInSight(page, '#how-to-add'), await page.getByRole('alert').count()]).toEqual([true, 0]);
  await page.getByLabel('paste the URL').fill(`${worker.origin}/v1/feed?feed=blog`);
  await eventually(() => page.locator('#advice').textContent()).toMatch(/^Feedwren's own API/);
  expect([await offered(), await page.locator('#how-to-add').isVisible()]).toEqual([0, false]);
  await page.getByLabel('paste the URL').clear();
  await eventually(() => page.locator('#tag').textContent()).toContain('feed="blog"');
  expect([await offered(), await page.locator('#how-to-add').isVisible()]).toEqual([5, false]);
  await page.locator('#tag', { hasText: 'height:' }).waitFor();
  await page.getByRole('checkbox', { name: 'blog' }).uncheck();
  await eventually(offered).toBe(0);
});

test('a second tag in the address is left out, and the page says so', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&tag=podcast&tag=video&exclude=zebra&exclude=yak`);
  const values = await Promise.all(['tag', 'exclude'].map((name) => page.locator(`[name=${name}]`).inputValue()));
  expect(values).toEqual(['podcast', 'zebra yak']);
  expect(await page.locator('#address-faults').innerText()).toBe(
    'This page takes one tag: “podcast” is kept, and “video” left out.',
  );
});

test('the choices outlast the way to /admin and back, once', async () => {
  const other = await startServer(serving(rss(['No'])));
  onTestFinished(other.close);
  const page = await visit(`${worker.origin}/?want=cards&limit=3&feed=${other.origin}/feed`, {}, '#how-to-add');
  await page.getByRole('link', { name: '/admin' }).click();
  await page.waitForURL(/admin/);
  const tagOnReturn = async () => {
    await page.goto(`${worker.origin}/?feed=blog`);
    return page.locator('#tag', { hasText: 'feed="blog"' }).textContent();
  };
  expect(await tagOnReturn()).toMatch(/(?=.*layout="cards").*limit="3"/);
  expect(await tagOnReturn()).not.toContain('cards');
});

test('an address gets no tag while the worker is judging it, nor if it has a login or is no feed', async () => {
  const page = await openTab();
  const judge = await holdBack(page, /network=ask/);
  await page.goto(`${worker.origin}/?feed=${publisher.origin}/judged`);
  await page.locator('[part~=post]').first().waitFor();
  expect(await page.locator('#tag').count()).toBe(0);
  judge();
  await eventually(() => page.locator('#tag').textContent()).toContain('/judged');

  await page.getByLabel('paste the URL').fill(`http://me:secret@${publisher.host}/feed`);
  await page.locator('#how-to-add').waitFor();
  expect(await page.locator('#tag').count()).toBe(0);

  await page.getByLabel('paste the URL').fill(`${publisher.origin}/no-feed`);
  await page
    .locator('#stage')
    .getByRole('alert')
    .getByText(/not a feed/)
    .waitFor();
  await eventually(() => page.locator('#advice').textContent()).toContain('accepts');
  expect(await page.locator('#tag').count()).toBe(0);
  await page.getByLabel('paste the URL').clear();
  await eventually(() => page.locator('#tag').textContent()).toContain('feed="blog"');
});

test('an owner who is signed in is offered to add a pasted address, and comes back with it chosen', async () => {
  onTestFinished(() => asOwner(worker.origin, 'DELETE', 'feeds/neighbour'));
  const refused = await startServer(serving(rss(['No'])));
  onTestFinished(refused.close);
  const page = await openSignedIn(worker.origin);
  await page.goto(worker.origin);
  for (const [{ origin }, words] of [
    [refused, 'may not fetch'],
    [publisher, 'accepts'],
  ]) {
    await page.getByLabel('paste the URL').fill(`${origin}/next-door?a=1&b=2`);
    await eventually(() => page.locator('#advice').textContent()).toContain(words);
    expect(await page.link('Add it to your feeds').isVisible()).toBe(true);
    expect(await page.locator('form').innerText()).not.toMatch(/ALLOWED_HOSTS|npx/);
  }
  await page.link('Add it to your feeds').click();
  expect(await page.getByLabel('The address of a site').inputValue()).toBe(`${publisher.origin}/next-door?a=1&b=2`);
  await page.button('Find the feed').click();
  await page.field('Name').fill('neighbour');
  await page.keyboard.press('Enter');
  await eventually(() => page.locator('#tag').textContent()).toContain('feed="neighbour"');
  expect(await page.locator('#names :checked').evaluateAll((all) => all.map(({ value }) => value))).toEqual([
    'neighbour',
  ]);
  await eventually(() => firstPost(page)).toContain('Pasted post');
  expect(refused.requests).toEqual([]);
});

test('a handle reaches the worker and the tag as it was typed', async () => {
  const page = await visit();
  const asked = new Set();
  await page.route('**/v1/feed?*', (route) => {
    asked.add(new URL(route.request().url()).searchParams.get('feed'));
    return route.fulfill({ json: {} });
  });
  for (const typed of ['@ann@example.com', '@ann.bsky.social', 'ann.bsky.social', 'pcast://example.com/a']) {
    await page.locator('#address').fill(typed);
    await eventually(() => page.locator('#tag').textContent()).toContain(`feed="${typed}"`);
    await eventually(() => asked.has(typed)).toBe(true);
  }
});

test('among many feeds, the chosen one is in sight', async () => {
  const page = await openTab();
  const feeds = [...Array.from({ length: 199 }, (_, n) => ({ name: `feed-${n}` })), { name: 'blog' }];
  await page.route('**/v1/status', (route) => route.fulfill({ json: { feeds } }));
  await page.goto(`${worker.origin}/?feed=blog`);
  await page.locator('#tag', { hasText: 'blog' }).waitFor();
  expect([await isInSight(page, '#names :checked'), await isInSight(page, '#address')]).toEqual([true, true]);
});

test('?feed=NAME chooses that feed, also before it is listed; an unknown name gets no tag', async () => {
  const page = await openTab();
  await page.route('**/v1/status', (route) => route.fulfill({ json: { feeds: [{ name: 'demo' }] } }));
  for (const name of ['demo', 'blog']) {
    await page.goto(`${worker.origin}/?feed=${name}`);
    await eventually(() => page.locator('#tag').textContent()).toContain(`feed="${name}"`);
    expect(await page.getByRole('checkbox', { name }).isChecked()).toBe(true);
  }
  await page.goto(`${worker.origin}/?feed=nameless`);
  await page.locator('#advice.problem').waitFor();
  expect(await page.locator('#tag').count()).toBe(0);
});

test("Podcast and Videos start on the demo's posts of that kind, and leave a chosen feed unfiltered", async () => {
  const page = await visit();
  async function queryAfter(role, name) {
    await page.getByRole(role, { name }).click();
    const { searchParams } = new URL(await page.locator('#json').textContent());
    return [searchParams.getAll('feed').join(), searchParams.get('tag')];
  }
  expect(await queryAfter('radio', 'Podcast')).toEqual(['demo', 'podcast']);
  expect(await queryAfter('radio', 'Cards')).toEqual(['blog', null]);
  expect(await queryAfter('radio', 'Videos')).toEqual(['demo', 'video']);
  expect(await queryAfter('checkbox', 'blog')).toEqual(['demo,blog', null]);
  expect(await queryAfter('radio', 'Podcast')).toEqual(['demo,blog', null]);
});

test("the tag holds the preview's room until the posts are drawn", async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=cards`);
  await eventually(() => page.locator('#tag').textContent()).toContain('height:');
  const [tag, room] = [await tagOf(page), await heightOf(page, 'feed-wren')];
  await page.setViewportSize({ width: 1280, height: room });

  const blog = await startServer(serving(`<!doctype html><main>${tag}</main>`, { 'content-type': 'text/html' }));
  onTestFinished(blog.close);
  const [script, posts] = [await holdBack(page, '**/widget.js'), await holdBack(page, API)];
  await page.goto(blog.origin, { waitUntil: 'domcontentloaded' });
  expect(await heightOf(page, 'main')).toBe(room);
  script();
  await page.locator('feed-wren:defined').waitFor();
  expect(await heightOf(page, 'main')).toBe(room);
  posts();
  await eventually(() => page.locator('[part~=post]').count()).toBe(6);
  // This page is wider than the preview, so the cards take fewer rows.
  expect(await heightOf(page, 'main')).toBe(await heightOf(page, '[part=panel]'));
  expect(await heightOf(page, 'main')).toBeLessThan(room);
});

test('the room follows the width of the preview, but not a second page, and a list without posts holds none', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=reader&limit=3`);
  const room = async () => Number(/height:(\d+)px/.exec(await page.locator('#tag').textContent())?.[1] ?? 0);
  await eventually(room).toBe(await heightOf(page, 'feed-wren'));
  const wide = await room();
  await page.getByRole('radio', { name: 'Sidebar' }).check();
  const narrow = await heightOf(page, 'feed-wren');
  await eventually(room).toBe(narrow);
  expect(narrow).toBeGreaterThan(wide);
  await page.getByRole('button', { name: 'Show more' }).click();
  await eventually(() => page.locator('[part~=post]').count()).toBe(6);
  await page.getByRole('radio', { name: 'Serif blog' }).check();
  await settle(page);
  expect(await room()).toBe(narrow);
  await unfold(page);
  await page.getByLabel('Only with the words').fill('unheard-of');
  await eventually(room).toBe(0);
});

test('posts start frameless and the reader in its box, and either can be chosen', async () => {
  const page = await visit(`${worker.origin}/?feed=demo`);
  await page.getByRole('radio', { name: 'Serif blog' }).check();
  const looks = async () => [
    /frame="none"/.test(await page.locator('#tag').textContent()),
    await styleOf(page.locator('[part~=panel]'), 'borderTopWidth'),
    await styleOf(page.locator('[part~=panel]'), 'fontSize'),
  ];
  const [FRAMELESS, BOXED] = [
    [true, '0px', '18px'],
    [false, '1px', '16px'],
  ];
  await eventually(looks).toEqual(FRAMELESS);
  for (const [name, expected] of [
    ['In a box', BOXED],
    ['Cards', FRAMELESS],
    ['Full reader', BOXED],
    ['Frameless', FRAMELESS],
  ]) {
    await page.getByRole('radio', { name }).check();
    await eventually(looks).toEqual(expected);
  }
});

test('columns are for cards and the count for the badge; the link and the timer reach the tag', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=cards`);
  const tag = () => page.locator('#tag').textContent();
  const offered = () =>
    Promise.all(['Most columns', 'It counts', 'Height', 'Frameless'].map((name) => page.getByLabel(name).isVisible()));
  expect(await offered()).toEqual([true, false, true, true]);
  await unfold(page);
  await page.getByLabel('Most columns').fill('3');
  await page.getByLabel('Minutes between updates').fill('10');
  await page.getByLabel('“All posts” link').check();
  await page.getByRole('link', { name: 'All posts' }).waitFor();
  expect(await tag()).toMatch(/columns="3" show="[^"]* link".* every="10"/);
  expect((await styleOf(page.locator('[part=list]'), 'gridTemplateColumns')).split(' ')).toHaveLength(3);

  await page.getByRole('radio', { name: 'badge' }).check();
  expect(await offered()).toEqual([false, true, false, false]);
  await page.getByLabel('It counts').selectOption('new');
  expect(await tag()).toContain('<feed-wren feed="demo" layout="badge" count="new" every="10"></feed-wren>');
  await page.getByRole('radio', { name: 'Cards' }).check();
  expect([/count=/.test(await tag()), /columns="3"/.test(await tag())]).toEqual([false, true]);
});

test('"My own markup" gives list.js with a template of the ticked fields, and only the controls that apply', async () => {
  const page = await visit(`${worker.origin}/?feed=demo`);
  await page.getByRole('radio', { name: 'My own markup' }).check();
  await unfold(page);
  await page.getByRole('checkbox', { name: 'Summary' }).check();
  await eventually(() => page.locator('feed-list li p').count()).toBe(5);
  expect([await page.getByLabel('Corners').isVisible(), await page.locator('#copy-iframe').isVisible()]).toEqual([
    false,
    false,
  ]);
  await eventually(() => page.locator('#tag').textContent()).toContain('<div slot="room"');
  const blog = await visitBlogWith(await page.locator('#tag').textContent(), 'feed-list li');
  expect(await blog.locator('li').allTextContents()).toEqual(await page.locator('feed-list li').allTextContents());
  expect(await blog.locator('[slot=room]').isVisible()).toBe(false);
});

test('the snippet is in sight on a laptop, and the preview beside each choice on a phone', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=timeline`, { viewport: { width: 1366, height: 650 } });
  for (const want of ['Timeline', 'My own markup']) {
    await page.getByRole('radio', { name: want }).check();
    await page.locator('#tag', { hasText: 'height:' }).waitFor();
    for (const selector of ['#tag', '#copy-tag', '#viewport'])
      expect(await isInSight(page, selector), selector).toBe(true);
  }
  await page.setViewportSize({ width: 390, height: 760 });
  for (const control of ['[value=cards][name=want]', '#address', '[name=limit]']) {
    await page.locator(control).focus();
    expect([await isInSight(page, control), await isInSight(page, '#viewport')], control).toEqual([true, true]);
  }
});

test.each(['latest', 'markup'])('a link in the preview of %s opens in a new tab', async (want) => {
  const page = await visit(`${worker.origin}/?feed=demo&want=${want}`, {}, '#stage li');
  expect(await page.getByRole('link', { name: DEMO_POST }).getAttribute('target')).toBe('_blank');
  expect(await page.locator('#tag').textContent()).not.toContain('target');
});

test('a visitor can try the warning and the question', async () => {
  const page = await visit();
  await unfold(page);
  await page.getByRole('button', { name: 'Try the saved-copy warning' }).click();
  await eventually(() => page.locator('[part~="notice"]').allTextContents()).toEqual([expect.stringMatching(/copy/)]);
  await eventually(() => firstPost(page)).toContain(DEMO_POST);
  await page.getByText(DEMO_POST).click();
  await page.getByRole('button', { name: 'Try the question' }).click();
  await page.getByRole('button', { name: 'Download' }).click();
  await eventually(() => page.locator('[part~="notice"]').count()).toBe(0);
});

test('the preview follows the Connecting option, also after the switch was used', async () => {
  const page = await visit(`${worker.origin}/?want=reader`);
  await unfold(page);
  await page.getByRole('switch').click();
  await page.getByRole('switch').click();
  await page.locator('select[name=network]').selectOption('ask');
  await eventually(() => page.getByRole('switch').isChecked()).toBe(false);
});

test.each([
  ['Latest posts', { posts: 5, buttons: 0, summaries: 0 }],
  ['Cards', { posts: 6, pictures: 6, buttons: 0 }],
  ['Carousel', { posts: 10, pictures: 10 }],
  ['Blogroll', { posts: 1, buttons: 0 }],
  ['Timeline', { posts: 10, bodies: 10 }],
  ['Podcast', { posts: 2, playButtons: 2 }],
  ['Videos', { posts: 2, pictures: 2 }],
  ['badge', { posts: 0, buttons: 1 }],
  ['Full reader', { posts: 10, switches: 1 }],
])(
  '"%s" gives %j in the preview, from the tag and in the iframe, and cuts no post off',
  { tags: 'matrix' },
  async (name, expected) => {
    const selectors = {
      posts: '[part~=post]',
      buttons: 'feed-wren button',
      summaries: '[part~=summary]',
      pictures: '[part~=picture]',
      bodies: '[part~=content]',
      switches: '[part~=switch]',
      playButtons: '[part~=play]',
    };
    const expectIn = (place, changes) =>
      eventually(async () => {
        const counting = Object.keys(expected).map(async (key) => [
          key,
          await place.locator(`${selectors[key]}:visible`).count(),
        ]);
        return Object.fromEntries(await Promise.all(counting));
      }).toEqual({ ...expected, ...changes });
    const page = await visit(`${worker.origin}/?feed=demo`);
    await page.getByRole('radio', { name }).check();
    await expectIn(page);
    await settle(page);
    const [tag, iframe] = await resultsOf(page);
    const blog = await visitBlogWith(tag, 'feed-wren');
    await expectIn(blog);
    for (const width of [1366, 390, 276]) {
      await blog.setViewportSize({ width, height: 768 });
      expect(await cutOffIn(blog), `at ${width} px`).toBe(0);
    }
    const { width } = await page.locator('#stage').boundingBox();
    const frame = (await visitBlogWith(`<div style="width:${width}px">${iframe}</div>`, 'iframe')).frameLocator(
      'iframe',
    );
    // There the cards stand in one row, with its arrows.
    await expectIn(frame, name === 'Cards' && { buttons: 2 });
    // A longer list scrolls.
    if (!iframe.includes('height="600"')) await eventually(() => cutOffIn(frame)).toBe(0);
  },
);

test.each(['latest', 'cards', 'timeline', 'podcast'])(
  'the iframe of %s suits a phone and a desktop',
  { tags: 'matrix' },
  async (want) => {
    const [, iframe] = await resultsOf(await visit(`${worker.origin}/?feed=demo&want=${want}`));
    const blog = await visitBlogWith(iframe, 'iframe');
    const frame = blog.frameLocator('iframe');
    await frame.locator('[part~=post]').first().waitFor();
    const height = await heightOf(blog, 'iframe');
    for (const width of [1366, 390]) {
      await blog.setViewportSize({ width, height: 768 });
      await settle(blog);
      const last = await frame.locator('[part~=post]').last().boundingBox();
      expect(height - last.y - last.height, `blank at ${width} px`).toBeLessThan(150);
      if (want === 'timeline') expect(height).toBe(600);
      else expect(await cutOffIn(frame), `cut off at ${width} px`).toBe(0);
    }
  },
);

test('an iframe that is copied on a dark page is readable there', async () => {
  const page = await visit();
  await page.getByRole('radio', { name: 'Dark page' }).check();
  const iframe = await copied(page, 'Copy the iframe');
  const blog = await visitBlogWith(`<style>body { background: #111 }</style>${iframe}`, 'iframe');
  expect(await styleOf(blog.frameLocator('iframe').locator('[part=title]'), 'color')).toBe('rgb(232, 235, 239)');
});

test("with the worker down, the tag leaves a screen at most, with a link to the feed's site", async () => {
  const tag = await tagOf(await visit(`${worker.origin}/?feed=demo&want=timeline`));
  const gone = await startServer((request) => request.destroy());
  onTestFinished(gone.close);
  const snippet = `<main>${tag.replace(`${worker.origin}/widget.js`, gone.origin)}</main>`;
  const blog = await visitBlogWith(snippet, 'a', { viewport: { width: 390, height: 700 } });
  expect(await heightOf(blog, 'main')).toBe(700);
  const { title, home_page_url } = await (await fetch(`${worker.origin}/v1/feed?feed=demo`)).json();
  expect(await blog.getByRole('link', { name: title }).getAttribute('href')).toBe(home_page_url);
});

test('a copy waits for the preview, and has its height', async () => {
  const page = await visit(`${worker.origin}/?feed=demo`);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await resultsOf(page);
  const release = await holdBack(page, API);
  await page.getByRole('spinbutton', { name: 'Posts' }).fill('2');
  await page.getByRole('button', { name: 'Copy the tag' }).click();
  await page.getByText('One moment').waitFor();
  release();
  await page.getByText('Copied.').waitFor();
  expect(await page.locator('[part~=post]').count()).toBe(2);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    `height:${await heightOf(page, '#stage')}px`,
  );
});

test('a preset keeps the numbers that were typed, and the addresses give as many posts as the preview', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=reader`);
  const addresses = (await resultsOf(page)).slice(2);
  expect(addresses.map((address) => new URL(address).searchParams.get('limit'))).toEqual(['10', '10', '10']);
  await unfold(page);
  await page.getByRole('spinbutton', { name: 'Posts' }).fill('7');
  await page.getByLabel('Most from each feed').fill('3');
  for (const name of ['Blogroll', 'Cards']) {
    await page.getByRole('radio', { name }).check();
    expect(await tagOf(page)).toContain('limit="7" per-feed="3"');
  }
});

test('filters from the address are in sight, and what it gets wrong is named', async () => {
  const query = 'feed=demo&tag=podcast,video&limit=lots&layout=grid&show=all&want=big&limt=2&mode=reader&utm_source=x';
  const page = await visit(`${worker.origin}/?${query}`);
  expect([await page.getByLabel('Only with the tag').isVisible(), await page.locator('[part~=post]').count()]).toEqual([
    true,
    4,
  ]);
  expect(await page.locator('summary small').innerText()).toBe('Only with the tag: podcast,video');
  const named = (await page.getByRole('alert').innerText()).match(/(?<=“).*?(?=”)/g);
  expect(named.sort()).toEqual(['all', 'big', 'grid', 'limt', 'lots']);
  expect(await violationsIn(page)).toEqual([]);
});

test("any language reaches the tag, the iframe and the fragment, and a badge takes the owner's button", async () => {
  const page = await visit(`${worker.origin}/?feed=demo&want=badge`, {}, '[part~=badge]');
  await unfold(page);
  await page.getByLabel('Your own button').fill('#news');
  await page.getByLabel('Language').fill('Arabic');
  await page.getByText('“Language” is left out').waitFor();
  await page.getByLabel('Language').fill('ar_EG');
  const [tag, iframe, , , html] = await resultsOf(page);
  expect(tag).toContain('trigger="#news" lang="ar-EG"');
  expect([iframe.includes('lang=ar-EG'), iframe.includes('trigger')]).toEqual([true, false]);
  expect((await call(html)).text).toContain('dir="rtl"');
  expect(await styleOf(page.locator('feed-wren'), 'direction')).toBe('rtl');
});

test('it links to /admin, and says once that a feed was saved, if there is such a feed', async () => {
  const page = await visit(`${worker.origin}/?feed=blog&saved=1`);
  expect(await page.locator('#saved').innerText()).toContain('“blog” is saved');
  expect(await page.locator('header a').evaluate(({ href }) => href)).toBe(`${worker.origin}/admin`);
  for (const address of [page.url(), `${worker.origin}/?feed=nameless&saved=1`]) {
    await page.goto(address);
    await resultsOf(page);
    expect(await page.locator('#saved').count()).toBe(0);
  }
});

test('a height remains a choice, and then the posts scroll', async () => {
  const page = await visit(`${worker.origin}/?feed=demo&height=200`);
  const [tag, iframe] = await resultsOf(page);
  const blog = await visitBlogWith(tag);
  expect([await heightOf(blog, 'feed-wren'), / height="(\d+)"/.exec(iframe)[1]]).toEqual([200, '200']);
  expect(await cutOffIn(blog)).toBeGreaterThan(0);
});

test('the preview stands on a light, a dark or a serif page, of any width', async () => {
  const page = await visit();
  const panel = page.locator('[part~=panel]');
  const scheme = () => panel.evaluate((element) => getComputedStyle(element).colorScheme);
  expect([await scheme(), (await panel.boundingBox()).width > 600]).toEqual(['light', true]);
  await page.getByRole('radio', { name: 'Dark page' }).check();
  await page.getByRole('radio', { name: 'Phone' }).check();
  await eventually(scheme).toBe('dark');
  expect((await panel.boundingBox()).width).toBeLessThan(375);
  await page.getByRole('radio', { name: 'Serif blog' }).check();
  await page.getByRole('radio', { name: 'Sidebar' }).check();
  expect(await panel.evaluate((element) => getComputedStyle(element).fontFamily)).toContain('Georgia');
  expect((await panel.boundingBox()).width).toBe(260);
});

test('the Atom and HTML addresses give the posts too', async () => {
  const page = await visit();
  expect((await call(await copied(page, 'Copy the Atom URL'))).text).toMatch(/<feed .*Pasted post/s);
  expect((await call(await copied(page, 'Copy the HTML URL'))).text).toMatch(/h-feed.*Pasted post/s);
});

test('the rarer options are folded away, and each filter reaches every snippet', async () => {
  const page = await visit();
  expect(await page.getByLabel('Without the words').isVisible()).toBe(false);
  await unfold(page);
  await page.getByLabel('Without the words').fill('owls');
  await page.getByLabel('Days old').fill('9000');
  await page.getByLabel('Most from each feed').fill('2');
  await page.getByLabel('Order').selectOption('oldest');
  const [tag, iframe, ...addresses] = await resultsOf(page);
  expect(tag).toContain('exclude="owls" days="9000" per-feed="2" order="oldest"');
  expect(iframe).toContain('exclude=owls&amp;days=9000&amp;per-feed=2&amp;order=oldest');
  const query = '?feed=blog&limit=5&exclude=owls&days=9000&per_feed=2&order=oldest';
  expect(addresses).toEqual([
    `${worker.origin}/v1/feed${query}`,
    `${worker.origin}/v1/feed.atom${query}`,
    `${worker.origin}/v1/feed.html${query}&show=heading+date+source`,
  ]);
});

test('colour, corners and size show in the preview, and go with the tag', async () => {
  const page = await visit();
  const looksOf = (page) =>
    page.locator('[part~=panel]').evaluate((panel) => {
      const style = getComputedStyle(panel);
      return [style.getPropertyValue('--feedwren-accent'), style.borderRadius, style.fontSize];
    });
  await page.getByLabel('Accent colour').fill('#b4232c');
  await page.getByLabel('Corners').selectOption('Square');
  await page.getByLabel('Text size').selectOption('Large');
  await eventually(() => looksOf(page)).toEqual(['#b4232c', '0px', '18px']);
  expect(await looksOf(await visitBlogWith(await copied(page, 'Copy the tag')))).toEqual(['#b4232c', '0px', '18px']);
  await page.getByRole('button', { name: 'Reset the colour' }).click();
  expect(await page.locator('#tag').textContent()).not.toContain('accent');
  expect(await looksOf(page)).toEqual(['', '0px', '18px']);
});

test('a number out of range is left out, and the page says so', async () => {
  const page = await visit();
  await page.getByLabel('Height').fill('300');
  await eventually(() => page.locator('#tag').textContent()).toContain('style="height:300px;max-height:100vh"');
  await page.getByLabel('Height').fill('-4');
  await eventually(() => page.locator('#faults').textContent()).toContain('“Height in px” is left out.');
  expect(await page.locator('#tag').textContent()).not.toContain('height=');
});

test('the choices live in the address, also a preset that was undone', async () => {
  const page = await visit();
  await page.getByRole('radio', { name: 'Cards' }).check();
  await page.getByLabel('paste the URL').fill(`${publisher.origin}/shared?a=1&b=2`);
  await page.getByLabel('Accent colour').fill('#b4232c');
  await page.getByRole('spinbutton', { name: 'Posts' }).clear();
  await unfold(page);
  await page.getByRole('checkbox', { name: 'demo' }).check();
  await page.getByRole('checkbox', { name: 'Author' }).check();
  await page.getByLabel('Mode').selectOption('');
  const shared = await visit(page.url());
  await eventually(async () => `${await resultsOf(shared)}` === `${await resultsOf(page)}`).toBe(true);
  expect(await shared.locator('#tag').textContent()).toContain(`feed="demo ${publisher.origin}/shared?a=1&amp;b=2"`);
  expect(await shared.getByRole('radio', { name: 'Cards' }).isChecked()).toBe(true);
});

test('whatever the address holds stays text, in the page and in its snippets', async () => {
  const text = `"'></script><img src=x onerror="window.ran=1">;color:red`;
  const names = await (await visit()).locator('form [name]').evaluateAll((all) => all.map(({ name }) => name));
  const query = new URLSearchParams([...new Set([...names, 'endpoint', 'texts'])].map((name) => [name, text]));
  const page = await visit(`${worker.origin}/?${query}`, {}, '[part~=empty]');
  expect(await page.locator('form img, .outcome img').count()).toBe(0);
  const elementsOf = (html) =>
    [...new DOMParser().parseFromString(html, 'text/html').querySelectorAll('body *')].map((element) => [
      element.localName,
      Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value])),
    ]);
  const [tag, iframe] = await resultsOf(page);
  const typed = { heading: text, q: text, exclude: text, tag: text };
  expect(await page.evaluate(elementsOf, `<body>${tag}`)).toEqual([
    ['script', { src: `${worker.origin}/widget.js`, async: '' }],
    ['feed-wren', { feed: 'blog', mode: 'plain', frame: 'none', show: 'heading date source', limit: '5', ...typed }],
  ]);
  expect(await page.evaluate(elementsOf, iframe)).toEqual([
    [
      'iframe',
      { src: expect.stringContaining('/embed?'), title: text, width: '100%', height: '480', style: 'border:0' },
    ],
  ]);
});

test.each(['light', 'dark'])(
  'axe finds no violation in the %s page, which fits a phone',
  { tags: 'matrix' },
  async (colorScheme) => {
    const page = await visit(worker.origin, {
      colorScheme,
      reducedMotion: 'reduce',
      viewport: { width: 320, height: 700 },
    });
    await unfold(page);
    expect(await violationsIn(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
  },
);

test('axe finds no violation in any preset, on any page of the preview', {
  tags: 'matrix',
  timeout: 120_000,
}, async () => {
  const page = await visit(`${worker.origin}/?feed=demo`, { reducedMotion: 'reduce' });
  for (const want of await page.locator('[name=want]').all()) {
    await want.check();
    await page.locator('#stage :is(li, [part~=badge]):visible').first().waitFor();
    for (const sheet of await page.locator('[name=page]').all()) {
      await sheet.check();
      await settle(page);
      expect(await violationsIn(page, '.outcome'), `${await want.inputValue()}, ${await sheet.inputValue()}`).toEqual(
        [],
      );
    }
  }
});

test('axe finds no violation in the advice on a refused address, signed in or not', { tags: 'matrix' }, async () => {
  const refused = await startServer(serving(rss(['No'])));
  onTestFinished(refused.close);
  for (const [page, advice] of [
    [await openTab(), '#how-to-add'],
    [await openSignedIn(worker.origin), '#offer-to-add'],
  ]) {
    await page.goto(`${worker.origin}/?feed=${refused.origin}`);
    await page.locator(advice).waitFor();
    expect(await violationsIn(page)).toEqual([]);
  }
});
