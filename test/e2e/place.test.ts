// The reader keeps their place, and is told the truth where they are looking.
import { describe, expect, test } from 'vitest';
import { getPlayerUrl } from '../../widget/view/post-media.ts';
import { silence } from '../support/sound.ts';
import { makePosts } from '../support/stage.ts';
import {
  API,
  answerWith,
  copySaved,
  documentOf,
  eventually,
  focused,
  servePictures,
  settle,
  styleOf,
  useStage,
} from '../support/use-stage.ts';

const stage = useStage();
const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true, reducedMotion: 'reduce' };
const LONG = '<p>A line.</p>'.repeat(60);
const embed = (posts, attributes, options) => stage.embed({ feed: stage.publish(posts).url, ...attributes }, options);
const middleOf = async (locator) => {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
};

describe('"Unread only"', () => {
  test('keeps a post that is unfolded, until the reader leaves that view', async () => {
    const [first, second] = makePosts(2);
    const page = await embed([{ ...first, content_html: LONG }, second], { layout: 'timeline' });
    await page.button('Unread only').click();
    await page.part('unfold').click();
    await eventually(() => page.part('unread').count()).toBe(1);
    expect([await page.titles(), await focused(page)]).toEqual([
      ['Post 1', 'Post 2'],
      expect.stringContaining('A line.'),
    ]);
    await page.button('Unread only').click();
    await page.button('Unread only').click();
    expect(await page.titles()).toEqual(['Post 2']);
  });

  test('returns to the card that was opened', async () => {
    const page = await embed(makePosts(6), { layout: 'carousel' }, PHONE);
    await page.button('Unread only').tap();
    await page.link('Post 5').tap();
    await page.button('Back').tap();
    await settle(page);
    const [x] = await middleOf(page.link('Post 5'));
    expect([await focused(page), x > 0 && x < 390]).toEqual(['Post 5', true]);
  });

  test('does not deny the posts behind "Show more"', async () => {
    const page = await embed(makePosts(3), { limit: 2 });
    await page.button('Mark all as read').click();
    await page.button('Unread only').click();
    expect(await page.part('empty').textContent()).toBe('No unread posts among those loaded.');
  });
});

describe('by touch', () => {
  test('the menu closes from its button, and from a tap on another post, which stays closed', async () => {
    const page = await embed(makePosts(4), {}, PHONE);
    for (const target of [page.part('options').first(), page.link('Post 4')]) {
      await page.part('options').first().tap();
      await page.part('menu').waitFor();
      await page.touchscreen.tap(...(await middleOf(target)));
      await settle(page);
      expect([await page.part('menu').count(), await page.heard('open')]).toEqual([0, []]);
    }
    await page.link('Post 4').tap();
    await page.part('article').waitFor();
  });

  test('a double tap on Back opens nothing', async () => {
    const page = await embed(
      makePosts(4),
      { show: '' },
      { ...PHONE, head: '<style>feed-wren::part(toolbar), feed-wren::part(header) { display: none }</style>' },
    );
    await page.link('Post 3').tap();
    const point = await middleOf(page.button('Back'));
    await Promise.all([page.touchscreen.tap(...point), page.touchscreen.tap(...point)]);
    await settle(page);
    expect([await page.part('article').count(), (await page.heard('open')).length]).toEqual([0, 1]);
  });

  test.each([
    ['a title', {}, (page) => page.link('Post 2'), 1],
    ['"Show the whole post"', { layout: 'timeline' }, (page) => page.part('unfold').first(), 1],
    ['"Show more"', { limit: 2 }, (page) => page.part('more'), 0],
  ])('a double tap on %s presses nothing that takes its place', async (_, attributes, find, opened) => {
    const posts = makePosts(4).map((post) => ({ ...post, content_html: LONG }));
    const page = await embed(posts, attributes, PHONE);
    await find(page).scrollIntoViewIfNeeded();
    const point = await middleOf(find(page));
    await page.evaluate(() => document.addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1)));
    await page.mouse.dblclick(...point);
    await settle(page);
    expect([await page.evaluate(() => window.clicks), (await page.heard('open')).length]).toEqual([1, opened]);
  });

  test('a double tap on Download reaches nothing else', async () => {
    const page = await embed(makePosts(4), { network: 'ask' }, PHONE);
    await page.evaluate(() => document.addEventListener('click', () => (window.clicks = (window.clicks ?? 0) + 1)));
    await page.mouse.dblclick(...(await middleOf(page.button('Download'))));
    await page.link('Post 1').waitFor();
    expect(await page.evaluate(() => window.clicks)).toBe(1);
  });
});

test('in the timeline the menu opens at the pointer, the page stays, and "Open the original" marks the post', async () => {
  const url = stage.site.serve((_request, response) => response.end('The original'));
  const page = await embed(
    [{ ...makePosts(1)[0], url, content_html: LONG }],
    { layout: 'timeline', target: '_blank' },
    PHONE,
  );
  await page.part('unfold').click();
  await page.part('options').click();
  await page.getByRole('menuitem', { name: 'Mark as unread' }).click();
  await page.evaluate(() => scrollTo(0, 0));
  const [x, y] = await middleOf(page.link('Post 1'));
  await page.mouse.click(x, y, { button: 'right' });
  expect(Math.abs((await page.part('menu').boundingBox()).y - y)).toBeLessThan(2);
  expect([await page.evaluate(() => scrollY), await page.part('unread').count()]).toEqual([0, 1]);
  const [tab] = await Promise.all([page.context().waitForEvent('page'), page.getByRole('menuitem').last().click()]);
  await tab.close();
  await eventually(() => page.part('unread').count()).toBe(0);
});

test.each(['reader', 'plain'])(
  'an episode resumes after another, a failure and perhaps a reload (%s)',
  async (mode) => {
    const sound = silence(90);
    const posts = makePosts(2).map((post) => ({
      ...post,
      attachments: [{ url: `https://sound.example/${post.id}.wav`, mime_type: 'audio/wav' }],
    }));
    const prepare = (page) =>
      page.route(/sound\.example/, (route) => {
        const start = Number(/\d+/.exec(route.request().headers().range ?? '0'));
        const headers = {
          'accept-ranges': 'bytes',
          'content-range': `bytes ${start}-${sound.length - 1}/${sound.length}`,
        };
        return route.fulfill({ status: 206, headers, contentType: 'audio/wav', body: sound.subarray(start) });
      });
    const page = await embed(posts, { mode }, { prepare });
    const audio = page.locator('audio');
    async function play(index) {
      await page.part('play').nth(index).click();
      await eventually(() => audio.evaluate(({ src, played }) => played.length && src)).toContain(`Post-${index + 1}`);
      return audio.evaluate(({ currentTime }) => currentTime >= 40);
    }
    await play(0);
    await audio.evaluate(
      (element) => new Promise((resolve) => Object.assign(element, { onseeked: () => resolve(), currentTime: 40 })),
    );
    expect([await play(1), await play(0)]).toEqual([false, true]);
    await audio.dispatchEvent('error');
    await page.getByRole('alert').waitFor();
    expect(await play(0)).toBe(true);
    await page.reload();
    expect(await play(0)).toBe(mode === 'reader');
  },
);

describe('messages', () => {
  const NOT_ALLOWED = 'network-not-allowed';
  const checked = (fields) => ({ ...documentOf(makePosts(1)), _feedwren: { ...documentOf([1])._feedwren, ...fields } });

  test('Refresh says when the feed was last checked, also after a 304', async () => {
    const feed = stage.publish(makePosts(1));
    const page = await stage.embed({ feed: feed.url });
    expect(await page.getByRole('status').textContent()).toBe('1 unread');
    await page.clock.setFixedTime(Date.now() + 15_000);
    for (const count of [2, 3]) {
      await page.button('Refresh').click();
      await eventually(() => page.heard('outcome')).toHaveLength(count);
      expect(await page.getByRole('status').textContent()).toMatch(/^1 unread · Checked [12]\d seconds ago$/);
    }
    expect(feed.hits).toBe(1);
  });

  test('offline, a copy is as old as its check', async () => {
    const prepare = answerWith(checked({ checked_at: new Date(Date.now() - 7 * 60_000).toJSON() }));
    const page = await stage.embed({ feed: 'any' }, { prepare });
    await copySaved(page);
    await page.route(API, (route) => route.abort());
    await page.reload();
    expect(await page.part('notice').textContent()).toContain('saved 7 minutes ago');
  });

  test('a failure of "Show more" is beside it, and one of Refresh at the top', async () => {
    const page = await embed(makePosts(12), {}, PHONE);
    await answerWith({}, 502)(page);
    const distanceTo = async (name) =>
      Math.abs((await middleOf(page.part('notice')))[1] - (await middleOf(page.button(name)))[1]);
    for (const name of ['Show more', 'Refresh']) {
      await page.button(name).tap();
      await eventually(() => distanceTo(name)).toBeLessThan(120);
    }
  });

  test("the site's policy is not blamed on the switch, and is not offered again", async () => {
    const page = await stage.embed(
      { feed: 'any' },
      { prepare: answerWith(checked({ outcome: 'cached', reason: NOT_ALLOWED })) },
    );
    expect(await page.part('notice').textContent()).toContain('This site does not download new posts automatically.');
    const never = await stage.embed(
      { feed: 'any' },
      { prepare: answerWith({ outcome: 'unavailable', code: NOT_ALLOWED }, 503) },
    );
    expect([await never.part('error').count(), await never.button('Try again').count()]).toEqual([1, 0]);
  });

  test('the site is not blamed while the answer to switching on is awaited', async () => {
    const prepare = answerWith(checked({ outcome: 'cached', reason: NOT_ALLOWED }));
    const page = await stage.embed({ feed: 'any', network: 'ask' }, { prepare });
    expect(await page.part('notice').textContent()).toContain('Connecting is turned off');
    await page.route(API, () => {});
    await page.getByRole('switch').click();
    await page.getByText('Loading…').waitFor();
    expect(await page.part('notice').allTextContents()).toEqual([]);
  });

  test('an empty result of a filter says so', async () => {
    expect(await (await embed(makePosts(1), { q: 'heron' })).part('empty').textContent()).toBe('No posts match.');
    expect(await (await embed([], { order: 'oldest' })).part('empty').textContent()).toBe('No posts yet.');
  });
});

describe('in a post', () => {
  const show = (posts, attributes) =>
    stage.embed(
      { feed: 'any', ...attributes },
      { ...PHONE, prepare: (page) => Promise.all([servePictures(page), answerWith(documentOf(posts))(page)]) },
    );

  test('a right-to-left language sets the direction, and otherwise the words do', async () => {
    const posts = [
      ['iPhone 17 يصل', 'ar'],
      ['وصل iPhone', 'en'],
      ['iPhone 17 يصل', 'en'],
    ];
    const page = await show(posts.map(([title, language], id) => ({ id: `${id}`, title, language })));
    const directions = await Promise.all([0, 1, 2].map((index) => styleOf(page.part('title').nth(index), 'direction')));
    expect(directions).toEqual(['rtl', 'rtl', 'ltr']);
  });

  test.each(['list', 'timeline'])('a content warning is labelled in the %s', async (layout) => {
    const page = await show([{ id: '1', summary: 'Spiders', _warning: 'Spiders' }, ...makePosts(1)], { layout });
    expect(await page.part('content-warning').allTextContents()).toEqual(['Content warning']);
  });

  test("a picture's description is written out, and a missing one is not made up", async () => {
    const picture = (alt) =>
      `<a href="https://pictures.example/1"><img alt="${alt}" src="https://pictures.example/1"></a>`;
    const content_html = `<figure>${picture('A wren')}</figure><figure>${picture('')}${picture('')}</figure>`;
    const page = await show([{ id: '1', content_html }], { layout: 'timeline' });
    await page.link('Picture').first().tap();
    const captions = await page
      .locator('figure > a')
      .evaluateAll((all) => all.map((each) => getComputedStyle(each, '::after').content));
    expect(captions).toEqual(['"A wren"', 'none', 'none']);
  });

  test.each(['list', 'timeline'])("a broken picture's description is given once (%s)", async (layout) => {
    const url = stage.site.serve((_request, response) => response.writeHead(404).end());
    const content_html = `<figure><a href="${url}"><img alt="A wren" src="${url}"></a></figure>`;
    const page = await show([{ id: '1', title: 'Seen', content_html }], { layout });
    if (layout === 'list') await page.part('title').click();
    await eventually(() => page.link('A wren').textContent()).toBe('A wren');
    expect(await page.link('A wren').evaluate((link) => getComputedStyle(link, '::after').content)).toBe('none');
  });

  test("a Vimeo hash is taken from the post's external address, if that is the same video", () => {
    const hashFrom = (id) =>
      getPlayerUrl({
        url: 'https://vimeo.com/76',
        external_url: `https://player.vimeo.com/video/${id}?h=0a1b2c`,
      }).searchParams.get('h');
    expect([hashFrom(76), hashFrom(77)]).toEqual(['0a1b2c', null]);
  });

  test('a player has 200 by 200 px in a sidebar', async () => {
    const page = await show([{ id: '1', title: 'Film', url: 'https://youtu.be/aB3_-6789xY' }], { layout: 'timeline' });
    await page.addStyleTag({ content: 'main { width: 260px }' });
    const { width, height } = await page.locator('.screen').boundingBox();
    expect([width >= 200 && width < 260, height]).toEqual([true, 200]);
  });

  test("an unlisted Vimeo video's hash comes through the worker to the player", async () => {
    const urls = [
      'https://vimeo.com/76/0a1b2c',
      'https://vimeo.com/76?share=copy&h=0a1b2c',
      'https://player.vimeo.com/video/76?h=0a1b2c',
    ];
    const feed = stage.publish(makePosts(3).map((post, index) => ({ ...post, url: urls[index] })));
    const { items } = await (await fetch(`${stage.worker.origin}/v1/feed?feed=${feed.url}`)).json();
    expect(items.map((post) => getPlayerUrl(post).href)).toEqual(
      urls.map(() => 'https://player.vimeo.com/video/76?autoplay=1&dnt=1&h=0a1b2c'),
    );
  });
});
