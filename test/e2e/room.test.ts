// The room that the widget takes on a page, and how it gets along with what is around it.
import { describe, expect, test } from 'vitest';
import { BLANK } from '../../widget/site/choices.ts';
import { listTagFor, tagFor } from '../../widget/site/snippets.ts';
import { holdBack, recordShifts, shiftsOf } from '../support/layout-shift.ts';
import { makePosts } from '../support/stage.ts';
import { API, eventually, focused, settle, styleOf, useStage } from '../support/use-stage.ts';

const stage = useStage();
const publish = (count = 10, changes = {}) =>
  stage.publish(makePosts(count).map((post) => ({ ...post, ...changes }))).url;
const TEXT = `<p>${'Words that stand near the widget. '.repeat(40)}</p>`.repeat(8);
const LONG = { content_html: '<p>Long.</p>'.repeat(200) };
const SERIF = '<style>body { max-width: 40em; margin: auto; padding: 0 1em; font: 18px/1.6 Georgia, serif }</style>';
const PHONE = { width: 390, height: 844 };
const DESKTOP = { width: 1366, height: 768 };

describe.each([PHONE, DESKTOP])(
  'text under the widget, with 400 ms of latency, at $width px',
  { tags: 'matrix' },
  (viewport) => {
    async function shiftsFor(snippet, head) {
      async function prepare(page) {
        await recordShifts(page);
        await page.route(`${stage.worker.origin}/**`, (route) =>
          setTimeout(() => route.continue().catch(() => {}), 400),
        );
      }
      const page = await stage.visit(snippet + TEXT, { prepare, viewport, head });
      await page.part('title').first().waitFor();
      await settle(page);
      return shiftsOf(page);
    }

    test.each([
      ['a laptop', 'a bare page', DESKTOP, ''],
      ['a laptop', 'a serif blog', DESKTOP, SERIF],
      ['a phone', 'a bare page', PHONE, ''],
      ['a phone', 'a serif blog', PHONE, SERIF],
    ])('shifts by at most 0.1 with the snippet that / writes on %s, on %s', async (_owner, _host, screen, head) => {
      const builder = await stage.visit('', { viewport: screen });
      await builder.goto(stage.worker.origin);
      const snippet = await builder.locator('#tag', { hasText: 'height:' }).textContent();
      const total = (await shiftsFor(snippet, head)).reduce((sum, shift) => sum + shift, 0);
      expect(total).toBeLessThanOrEqual(0.1);
    });

    test('moves once with the bare tag, however slow and long the list', async () => {
      expect(await shiftsFor(stage.tag({ feed: publish(50), limit: 50 }))).toHaveLength(1);
    });
  },
);

describe('height', () => {
  test.each([
    ['300', 300],
    ['20em', 320],
    ['50vh', 360],
  ])('%s holds while loading, listing and reading, and the list scrolls inside', async (height, pixels) => {
    let release;
    const prepare = async (page) => (release = await holdBack(page, API));
    const page = await stage.visit(stage.tag({ feed: publish(10, LONG), height }), { prepare });
    const heightNow = async () => (await page.locator('feed-wren').boundingBox()).height;
    await page.part('skeleton').waitFor();
    const heights = [await heightNow()];
    release();
    await page.link('Post 9').scrollIntoViewIfNeeded();
    const before = await page.link('Post 9').boundingBox();
    heights.push(await heightNow());
    await page.link('Post 9').click();
    heights.push(await heightNow());
    expect((await page.part('article-title').boundingBox()).y).toBeGreaterThan(100);
    await page.button('Back').click();
    expect(heights).toEqual([pixels, pixels, pixels]);
    expect([await page.link('Post 9').boundingBox(), await page.evaluate(() => scrollY)]).toEqual([before, 0]);
  });
});

describe('what stands inside the element', () => {
  const withFallback = (attributes) =>
    stage.tag() + stage.element(attributes).replace('></', '><a href="/news">Our news</a></');

  test.each([{}, { height: 300 }, { layout: 'badge' }])('stays until there are posts: %j', async (attributes) => {
    let release;
    const prepare = async (page) => (release = await holdBack(page, API));
    const page = await stage.visit(withFallback({ feed: publish(), ...attributes }), { prepare });
    await eventually(() => page.apiCalls()).toHaveLength(1);
    await settle(page);
    expect([await page.link('Our news').isVisible(), await page.part('panel').isVisible()]).toEqual([true, false]);
    release();
    await eventually(page.titles).toHaveLength(10);
    expect(await page.link('Our news').isVisible()).toBe(false);
  });

  test('stays beside an error', async () => {
    const page = await stage.visit(withFallback({ feed: 'nameless' }));
    await page.getByRole('alert').waitFor();
    expect(await page.link('Our news').isVisible()).toBe(true);
  });
});

describe('the box that / puts into the element', () => {
  const snippetsFor = (changes) =>
    [tagFor, listTagFor]
      .map((write) => write(`${stage.worker.origin}/`, { ...BLANK, ...changes }, { height: 2000 }))
      .join('');
  const heights = (page) =>
    page.locator('feed-wren, feed-list').evaluateAll((all) => all.map((each) => each.offsetHeight >= innerHeight));
  const head = '<style>feed-wren, feed-list { display: block }</style>';

  test.each([
    ['an error', () => ({ feed: 'nameless' }), 'The news service refused the request.'],
    ['a question', () => ({ feed: publish(), network: 'ask' }), 'Connecting is turned off, by you or by this site.'],
  ])('holds the room until %s', async (_name, choices, sentence) => {
    let release;
    const prepare = async (page) => (release = await holdBack(page, API));
    const page = await stage.visit(snippetsFor(choices()), { prepare, head });
    await eventually(() => page.apiCalls()).toHaveLength(2);
    expect(await heights(page)).toEqual([true, true]);
    release();
    await eventually(() => heights(page)).toEqual([false, false]);
    expect(await page.locator('feed-list p').textContent()).toBe(sentence);
  });

  test('holds none without scripts', async () => {
    const content = (head + snippetsFor({ feed: 'demo' })).replaceAll('"', '&quot;');
    const page = await stage.visit(`<iframe sandbox srcdoc="${content}"></iframe>`);
    await eventually(() => heights(page.frameLocator('iframe'))).toEqual([false, false]);
  });
});

test.each([PHONE, DESKTOP])(
  'in a flex row beside long text, at $width px, its width is readable and steady',
  async (viewport) => {
    const widths = [];
    for (const title of ['Short', 'A very long title indeed. '.repeat(20)]) {
      for (const beside of [TEXT, 'Little']) {
        const tag = stage.tag({ feed: publish(1, { title }) });
        const page = await stage.visit(`<div style="display: flex"><div>${beside}</div>${tag}</div>`, { viewport });
        await page.part('title').waitFor();
        widths.push((await page.part('panel').boundingBox()).width);
      }
    }
    expect(Math.min(...widths)).toBeGreaterThanOrEqual(260);
    expect(widths.slice(2)).toEqual(widths.slice(0, 2));
  },
);

describe('under a sticky header', () => {
  const header = (style) => `<div style="position: sticky; z-index: 9; background: #ccc; ${style}">Menu</div>`;
  const ONE = header('top: 0; height: 72px');
  const isOnTop = (locator) =>
    locator.evaluate((element) => {
      const { left, top, bottom } = element.getBoundingClientRect();
      return [top + 2, bottom - 2].every((y) => element.getRootNode().elementFromPoint(left + 12, y) === element);
    });

  test.each([
    ['of 72 px', (tag) => ONE + tag],
    ['in two tiers', (tag) => header('top: 0; height: 32px') + header('top: 32px; height: 100px') + tag],
    ['in a box that clips', (tag) => `${ONE}<div style="overflow: hidden">${tag}</div>`],
    ['with a height', (tag) => ONE + tag.replace(' async', ' data-height="900" async')],
  ])('%s, "Back" and the title of an opened post are visible', { tags: 'matrix' }, async (_name, around) => {
    const page = await stage.visit(around(stage.tag({ feed: publish(20, LONG), limit: 20 })) + TEXT);
    await page.link('Post 15').evaluate((title) => title.scrollIntoView({ block: 'center' }));
    await page.link('Post 15').click();
    await settle(page);
    expect([await isOnTop(page.button('Back')), await isOnTop(page.part('article-title'))]).toEqual([true, true]);
  });

  test('"Back" stays clear of it as the reader scrolls on', async () => {
    const page = await stage.visit(ONE + TEXT + stage.tag({ feed: publish(1, LONG) }));
    await page.link('Post 1').click();
    await page.evaluate(() => scrollBy(0, 2000));
    expect(await isOnTop(page.button('Back'))).toBe(true);
  });
});

describe('the badge', () => {
  test.each([
    ['in a sticky header', 'position: sticky; top: 0; text-align: right; backdrop-filter: blur(2px); overflow: hidden'],
    ['in a bottom corner', 'position: fixed; bottom: 4px; left: 4px'],
    ['in the middle', 'position: fixed; top: 45%; left: 40%'],
  ])(
    '%s, scrolled 1,500 px, opens beside its button, and closes on a tap outside',
    { tags: 'matrix' },
    async (_name, style) => {
      const badge = `<div style="${style}">${stage.tag({ feed: publish(), layout: 'badge' })}</div>`;
      const page = await stage.visit(`${badge}<div style="height: 5000px"></div>`, { viewport: PHONE, hasTouch: true });
      await page.part('badge').waitFor();
      await page.evaluate(() => scrollTo(0, 1500));
      await page.part('badge').tap();
      for (const { width, height } of [PHONE, { width: 900, height: 400 }]) {
        await page.setViewportSize({ width, height });
        await settle(page);
        const [button, list] = [await page.part('badge').boundingBox(), await page.getByRole('dialog').boundingBox()];
        expect(Math.max(list.y - button.y - button.height, button.y - list.y - list.height)).toBeCloseTo(8, 0);
        expect(Math.min(list.x, list.y, width - list.x - list.width, height - list.y - list.height)).toBeGreaterThan(7);
        expect(list.x < button.x + button.width && button.x < list.x + list.width).toBe(true);
      }
      await page.touchscreen.tap(style.includes('right') ? 40 : 860, 200);
      await page.getByRole('dialog').waitFor({ state: 'hidden' });
      expect(await page.evaluate(() => scrollY)).toBe(1500);
    },
  );

  test('takes its width from ::part(panel)', async () => {
    const head = '<style>feed-wren::part(panel) { width: 600px }</style>';
    const page = await stage.embed({ feed: publish(1), layout: 'badge' }, { head });
    await page.part('badge').click();
    expect((await page.getByRole('dialog').boundingBox()).width).toBe(600);
  });

  test('keeps its own scroll position for Back, and closes by its button', async () => {
    const page = await stage.embed({ feed: publish(10, LONG), layout: 'badge' });
    await page.part('badge').click();
    await page.link('Post 9').scrollIntoViewIfNeeded();
    const before = await page.link('Post 9').boundingBox();
    await page.link('Post 9').click();
    await page.button('Back').click();
    expect(await page.link('Post 9').boundingBox()).toEqual(before);
    await page.part('badge').click();
    expect(await page.part('panel').isVisible()).toBe(false);
  });
});

test.each([
  ['a native dialog', "document.querySelector('dialog').showModal()"],
  [
    "a script's dialog",
    `const box = document.querySelector('dialog'); box.show();
    addEventListener('keydown', ({ key }) => key === 'Escape' && box.close())`,
  ],
])('in %s, Escape closes the menu, then the list, and only then the dialog', async (_name, script) => {
  const tag = stage.tag({ feed: publish(2), layout: 'badge' });
  const page = await stage.visit(`<dialog id="theirs">${tag}</dialog><script>${script}</script>`);
  await page.part('badge').click();
  await page.button('Post options').first().click();
  const open = [];
  for (let presses = 0; presses < 3; presses++) {
    await page.keyboard.press('Escape');
    const boxes = [page.part('menu'), page.part('panel'), page.locator('#theirs')];
    open.push(await Promise.all(boxes.map((box) => box.isVisible())));
    if (presses === 1) expect(await focused(page)).toBe('News, 2 unread');
  }
  expect(open).toEqual([
    [false, true, true],
    [false, false, true],
    [false, false, false],
  ]);
});

describe('theme="page", the default', () => {
  const [LIGHT, DARK] = ['rgb(255, 255, 255)', 'rgb(24, 28, 34)'];
  const background = (page) => styleOf(page.part('panel'), 'backgroundColor');

  test.each([
    ['a page with no colours, on a dark system', '', 'dark', LIGHT],
    ['a dark page, on a light system', 'body { background: #111 }', 'light', DARK],
    ['a page that follows a dark system', 'html { color-scheme: light dark }', 'dark', DARK],
    [
      'a dark section of a light page',
      'body { background: #fff } main { background: oklch(0.2 0.03 260) }',
      'light',
      DARK,
    ],
    ['a faint tint on a dark page', 'html { background: #111 } main { background: #fff1 }', 'light', DARK],
    ['light text on a gradient', 'body { background: linear-gradient(#000, #224); color: #eee }', 'light', DARK],
  ])('suits %s', { tags: 'matrix' }, async (_name, css, colorScheme, expected) => {
    const page = await stage.embed({ feed: publish(1) }, { head: `<style>${css}</style>`, colorScheme });
    expect(await background(page)).toBe(expected);
  });

  const NIGHT = '{ background: #111; color: #eee }';
  const toggleClass = (page) => page.evaluate(() => document.documentElement.classList.toggle('night'));
  test.each([
    ['a class', '.night body { background: #111 }', toggleClass],
    ['a slow fade', 'body { background: #fff; transition: 0.3s } .night body { background: #111 }', toggleClass],
    ['a checkbox', `body:has(:checked) ${NIGHT}`, (page) => page.getByRole('checkbox').click()],
    [
      "the system's setting",
      '@media (prefers-color-scheme: dark) { body { background: #111 } }',
      (page, isDark) => page.emulateMedia({ colorScheme: isDark ? 'dark' : 'light' }),
    ],
  ])("follows the page's switch by %s", { tags: 'matrix' }, async (_name, css, flip) => {
    const body = `<input type="checkbox">${stage.tag({ feed: publish(1) })}`;
    const page = await stage.visit(body, { head: `<style>${css}</style>` });
    await page.part('title').waitFor();
    for (const isDark of [true, false]) {
      await flip(page, isDark);
      await eventually(() => background(page)).toBe(isDark ? DARK : LIGHT);
    }
  });
});

test('on paper it is black on white and whole, with no buttons', async () => {
  const head = '<style>body { --feedwren-text: #eee; --feedwren-background: #111 }</style>';
  const page = await stage.embed({ feed: publish(12), theme: 'dark', height: 200 }, { head });
  await page.emulateMedia({ media: 'print' });
  expect(await page.locator('button:visible').count()).toBe(0);
  expect(await styleOf(page.part('title'), 'color')).toBe('rgb(0, 0, 0)');
  expect(await styleOf(page.part('panel'), 'backgroundColor')).toBe('rgb(255, 255, 255)');
  expect((await page.part('panel').boundingBox()).height).toBeGreaterThan(800);
});
