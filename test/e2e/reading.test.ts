import { describe, expect, test } from 'vitest';
import { silence } from '../support/sound.ts';
import { makePosts } from '../support/stage.ts';
import { eventually, focused, servePictures, settle, styleOf, useStage } from '../support/use-stage.ts';

const stage = useStage();
const embedPosts = (posts, attributes, options) =>
  stage.embed({ feed: stage.publish(posts).url, ...attributes }, options);
const unreadCount = (page) => page.locator('feed-wren').evaluate((element) => element.unreadCount);
const menuItem = (page, name) => page.getByRole('menu').getByRole('menuitem', { name });

async function openPost(post, options) {
  const page = await embedPosts([{ ...makePosts(1)[0], ...post }], {}, options);
  await page.part('title').click();
  return page;
}

describe('the list', () => {
  test('gives titles and relative times, with the exact local time', async () => {
    const posts = [
      ...makePosts(1),
      { id: 'old', title: 'Old', content_text: 'x', date_published: '2020-01-01T23:30:00Z' },
    ];
    const page = await embedPosts(posts, {}, { timezoneId: 'Asia/Tokyo' });
    const times = page.locator('time');
    expect(await page.getByRole('heading', { name: 'Field notes' }).count()).toBe(1);
    expect(await times.first().textContent()).toBe('1 hour ago');
    expect(Date.parse(await times.last().getAttribute('datetime'))).toBe(Date.parse('2020-01-01T23:30:00Z'));
    await times.last().hover();
    expect(await times.last().getAttribute('title')).toMatch(/1\/2\/2020, 8:30/);
  });

  test('keeps its times true as the page stays open', async () => {
    const page = await embedPosts(makePosts(1), {}, { prepare: (page) => page.clock.install() });
    await page.clock.fastForward('02:00:00');
    await eventually(() => page.locator('time').textContent()).toBe('3 hours ago');
  });

  test('shows a post with nothing but text, as text', async () => {
    const page = await embedPosts([{ id: '1', content_text: 'One <b>line</b>\nand another' }], {
      heading: '<i>Mine</i>',
    });
    expect(await page.part('heading').textContent()).toBe('<i>Mine</i>');
    expect((await page.titles())[0]).toMatch(/^One .*line/);
    expect(await page.locator('time').count()).toBe(0);
    await page.part('post').click();
    expect(await page.part('content').innerText()).toBe('One <b>line</b>\nand another');
    expect(await page.getByRole('link').count()).toBe(0);
  });

  test('Show more pages on to the end, and keeps the place of the keyboard', async () => {
    const posts = makePosts(25);
    const page = await embedPosts(posts);
    for (const count of [10, 20]) {
      await eventually(page.titles).toHaveLength(count);
      // Two clicks at once on one spot would be a double click.
      await page.button('Show more').click({ position: { x: 3 * count - 20, y: 10 } });
    }
    await eventually(page.titles).toEqual(posts.map((post) => post.title));
    expect([await page.button('Show more').count(), await focused(page)]).toEqual([0, 'Post 20']);
  });

  test('Unread only hides what is read', async () => {
    const page = await embedPosts(makePosts(2));
    await page.link('Post 1').click();
    await page.button('Back').click();
    await page.button('Unread only').click();
    expect(await page.titles()).toEqual(['Post 2']);
    await page.button('Mark all as read').click();
    expect(await page.titles()).toEqual(['Post 2']);
    await page.button('Unread only').click();
    await page.button('Unread only').click();
    expect(await page.part('empty').textContent()).toBe('No unread posts.');
    await page.getByRole('button', { name: 'Unread only', pressed: true }).click();
    expect(await page.titles()).toHaveLength(2);
  });

  test('q and tag filter it', async () => {
    const posts = makePosts(3).map((post, index) => ({
      ...post,
      title: index ? `Wren ${index}` : 'Robin',
      tags: [index < 2 ? 'spring' : 'autumn'],
    }));
    expect(await (await embedPosts(posts, { q: 'wren', tag: 'spring' })).titles()).toEqual(['Wren 1']);
  });

  test.each([
    ['a middle click', { button: 'middle' }],
    ['a Ctrl-click', { modifiers: ['ControlOrMeta'] }],
  ])('%s on a title opens the original in a tab, and marks the post read', async (_name, click) => {
    const context = await stage.browser.newContext();
    await servePictures(context);
    const page = await embedPosts(makePosts(2), {}, { context });
    expect(await page.link('Post 1').getAttribute('href')).toBe('https://publisher.example/Post/1');
    await Promise.all([context.waitForEvent('page'), page.link('Post 1').click(click)]);
    expect([await unreadCount(page), await page.part('article').count()]).toEqual([1, 0]);
    await page.link('Post 2').click();
    expect([await page.part('article').count(), context.pages().length]).toEqual([1, 2]);
  });

  test('open="link" fetches no bodies, goes to the publisher and marks the post read', async () => {
    const context = await stage.browser.newContext();
    await servePictures(context);
    const page = await embedPosts(makePosts(2), { open: 'link' }, { context });
    await page.getByRole('link', { name: 'Post 2' }).click({ button: 'right' });
    await page.keyboard.press('Escape');
    const [tab] = await Promise.all([context.waitForEvent('page'), page.getByRole('link', { name: 'Post 1' }).click()]);
    await tab.waitForURL('https://publisher.example/Post/1');
    expect(await tab.evaluate(() => [window.opener, document.referrer])).toEqual([null, '']);
    expect(page.apiCalls()[0].url()).toContain('content=none');
    expect([await unreadCount(page), await page.part('article').count()]).toEqual([1, 0]);
    expect(await page.heard('open')).toHaveLength(1);
  });
});

describe('marking', () => {
  const touch = async (page, type, touchPoints) => {
    page.touchSession ??= await page.context().newCDPSession(page);
    await page.touchSession.send('Input.dispatchTouchEvent', { type, touchPoints });
  };
  const pressOnTitle = (key) => (page) => page.link('Post 2').press(key);

  test.each([
    ['right click', (page) => page.part('summary').last().click({ button: 'right' })],
    ['its button', (page) => page.button('Post options').last().click()],
    ['Shift+F10', pressOnTitle('Shift+F10')],
    ['the menu key', pressOnTitle('ContextMenu')],
    [
      'long press',
      async (page) => {
        const { x, y } = await page.link('Post 2').boundingBox();
        await touch(page, 'touchStart', [{ x: x + 5, y: y + 5 }]);
        await page.getByRole('menu').waitFor();
        await touch(page, 'touchEnd', []);
        await settle(page);
      },
    ],
  ])('the menu opens by %s, and marks read and unread', async (_name, openMenu) => {
    const page = await embedPosts(makePosts(2), {}, { hasTouch: true });
    await openMenu(page);
    await menuItem(page, 'Mark as read').click();
    expect(await page.part('post').last().getAttribute('part')).toBe('post');
    await openMenu(page);
    await menuItem(page, 'Mark as unread').click();
    expect((await page.heard('unread')).map(({ count }) => count)).toEqual([2, 1, 2]);
    expect([await page.getByRole('menu').count(), await page.part('article').count()]).toEqual([0, 0]);
  });

  test('the menu follows arrows, and closes on Escape, its button or a click elsewhere', async () => {
    const page = await embedPosts(makePosts(1));
    const options = page.button('Post options');
    await options.press('Enter');
    expect([await focused(page), await options.getAttribute('aria-expanded')]).toEqual(['Mark as read', 'true']);
    await page.keyboard.press('ArrowDown');
    expect(await focused(page)).toBe('Open the original');
    for (const [key, item] of [
      ['End', 'Open the original'],
      ['Home', 'Mark as read'],
      ['Home', 'Mark as read'],
      ['End', 'Open the original'],
    ]) {
      await page.keyboard.press(key);
      expect(await focused(page)).toBe(item);
    }
    await page.keyboard.press('Escape');
    expect([await focused(page), await page.getByRole('menu').count()]).toEqual(['Post options', 0]);
    for (const elsewhere of [options, page.locator('h1')]) {
      await options.click();
      await page.getByRole('menu').waitFor();
      await elsewhere.click();
      expect(await page.getByRole('menu').count()).toBe(0);
    }
  });

  test('a right click opens the menu at the pointer', async () => {
    const page = await embedPosts(makePosts(1));
    await page.mouse.click(300, (await page.part('summary').boundingBox()).y, { button: 'right' });
    expect((await page.getByRole('menu').boundingBox()).x).toBeCloseTo(300, 0);
  });

  test('unread differs by weight, a dot and a description, not by colour alone', async () => {
    const page = await embedPosts(makePosts(1));
    const looks = () =>
      page
        .part('title')
        .evaluate((title) => [
          getComputedStyle(title).fontWeight,
          getComputedStyle(title.parentElement, '::before').content,
          title.ariaDescription,
        ]);
    expect(await looks()).toEqual(['600', '""', 'Unread']);
    await page.locator('feed-wren').evaluate((element) => element.markAllRead());
    expect(await looks()).toEqual(['400', 'none', null]);
  });

  test('Mark all as read says what it did, is then disabled, and lasts', async () => {
    const page = await embedPosts(makePosts(3));
    expect(await page.getByRole('status').textContent()).toBe('3 unread');
    await page.button('Mark all as read').press('Enter');
    expect(await page.getByRole('status').textContent()).toBe('3 marked as read');
    expect([await page.button('Mark all as read').isDisabled(), await focused(page)]).toEqual([true, 'Field notes']);
    await page.reload();
    await eventually(page.titles).toHaveLength(3);
    expect(await unreadCount(page)).toBe(0);
  });
});

describe('an open post', () => {
  test('is shown in full, links to the original, and is marked read', async () => {
    const page = await openPost({});
    expect(await page.part('content').innerHTML()).toBe('<p>The full text, number 1.</p>');
    expect(await page.getByRole('link', { name: 'Open the original' }).getAttribute('href')).toBe(
      'https://publisher.example/Post/1',
    );
    expect([await unreadCount(page), await focused(page)]).toEqual([0, 'Post 1']);
    expect(await page.heard('open')).toMatchObject([{ post: { title: 'Post 1' } }]);
  });

  test.each([
    ['the page', ''],
    ['a scrolling sidebar', '<style>main { height: 400px; overflow: auto; scroll-behavior: smooth }</style>'],
  ])('starts at its top, and Back restores focus and the scroll position of %s', async (_name, head) => {
    const posts = makePosts(30).map((post) => ({ ...post, content_html: '<p>Long.</p>'.repeat(200) }));
    const page = await embedPosts(posts, { limit: 30 }, { head });
    const title = page.link('Post 20');
    await eventually(page.titles).toHaveLength(30);
    await title.evaluate((element) => element.scrollIntoView({ block: 'center', behavior: 'instant' }));
    const before = await title.boundingBox();
    await title.click();
    await eventually(async () => (await page.part('article-title').boundingBox()).y).toBeGreaterThan(0);
    await page.part('content').locator('p').last().scrollIntoViewIfNeeded();
    await page.button('Back').click();
    await settle(page);
    expect([await focused(page), await title.boundingBox()]).toEqual(['Post 20', before]);
  });

  test('never overflows, whatever its pictures, tables, code and words', async () => {
    const word = 'w'.repeat(300);
    const content_html = `<img src="https://pictures.example/wide.svg" width="2000" height="500" alt="Wide">
      <table><tr>${'<td>cell</td>'.repeat(40)}</tr></table><pre>${word}</pre><p>${word}</p>`;
    const page = await openPost(
      { title: word, content_html },
      { viewport: { width: 240, height: 900 }, prepare: servePictures },
    );
    await eventually(() => page.getByAltText('Wide').evaluate((picture) => picture.naturalWidth)).toBe(2000);
    const { width, height } = await page.getByAltText('Wide').boundingBox();
    expect(width / height).toBeCloseTo(4, 1);
    for (const part of [page.locator('html'), page.part('content')]) {
      expect(await part.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
    }
    expect([
      await styleOf(page.locator('pre'), 'overflowX'),
      await styleOf(page.locator('table'), 'overflowX'),
    ]).toEqual(['auto', 'auto']);
  });

  test('plays a podcast, fetched only on play, and links other attachments', async () => {
    const url = stage.publisher.serve((_request, response) => response.end(silence(1)));
    const attachments = [
      { url, mime_type: 'audio/wav' },
      { url: 'https://publisher.example/notes.pdf', mime_type: 'application/pdf' },
    ];
    const page = await openPost({ attachments });
    await page.getByRole('link', { name: 'notes.pdf' }).waitFor();
    await settle(page);
    expect(stage.publisher.requests.filter((request) => url.endsWith(request.url))).toEqual([]);
    await page.button('Play').click();
    const player = page.locator('audio[controls]');
    await eventually(() => player.evaluate((audio) => audio.currentTime)).toBeGreaterThan(0);
  });

  test("follows footnotes there and back, without touching the page's URL", async () => {
    const content_html = `<p>Claim<a id="ref" href="#note">1</a></p>${'<p>Long.</p>'.repeat(80)}
      <ol><li id="note">Proof <a href="#ref">return</a></li></ol>`;
    const page = await openPost({ content_html });
    const url = page.url();
    await page.getByRole('link', { name: '1', exact: true }).click();
    expect(await focused(page)).toBe('Proof return');
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(1000);
    await page.getByRole('link', { name: 'return' }).click();
    expect([await focused(page), page.url()]).toEqual(['1', url]);
  });
});

test('"Back" in the badge leaves the page where the reader scrolled it', async () => {
  const badge = stage.tag({ feed: stage.publish(makePosts(2)).url, layout: 'badge' });
  const page = await stage.visit(`<div style="position: fixed">${badge}</div><div style="height: 9000px"></div>`);
  await page.part('badge').click();
  await page.link('Post 1').click();
  await page.evaluate(() => scrollTo(0, 3000));
  await page.button('Back').click();
  await page.link('Post 2').waitFor();
  expect(await page.evaluate(() => scrollY)).toBe(3000);
});
