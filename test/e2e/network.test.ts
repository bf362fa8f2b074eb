import { describe, expect, test } from 'vitest';
import { makePosts } from '../support/stage.ts';
import { API, answerWith, copySaved, documentOf, eventually, focused, settle, useStage } from '../support/use-stage.ts';

const stage = useStage({ TTL_SECONDS: 1 });
const THREE = ['Post 1', 'Post 2', 'Post 3'];
const noticeOf = (page) => page.part('notice').textContent();
const warm = (feed) => fetch(`${stage.worker.origin}/v1/feed?feed=${feed.url}`);
const outlastTtl = () => new Promise((resolve) => setTimeout(resolve, 1100));

describe('connecting allowed', () => {
  test('a first view takes one script and one request, with no preflight and no cookie', async () => {
    const feed = stage.publish(makePosts(3));
    const methods = [];
    const context = await stage.browser.newContext();
    await context.addCookies([{ name: 'session', value: 'x', url: stage.worker.origin }]);
    const page = await stage.embed(
      { feed: feed.url },
      {
        context,
        // Playwright's own request events leave preflights out.
        async prepare(page) {
          const session = await context.newCDPSession(page);
          session.on(
            'Network.requestWillBeSent',
            ({ request }) => request.url.includes('/v1/') && methods.push(request.method),
          );
          await session.send('Network.enable');
        },
      },
    );
    await settle(page);
    expect(await page.titles()).toEqual(THREE);
    expect(page.requested.slice(1).map((request) => new URL(request.url()).pathname)).toEqual([
      '/widget.js',
      '/v1/feed',
    ]);
    expect(methods).toEqual(['GET']);
    expect(await page.apiCalls()[0].headerValue('cookie')).toBeNull();
    expect(await context.cookies()).toHaveLength(1);
    expect(await page.heard('outcome')).toEqual([{ name: 'outcome', outcome: 'fresh' }]);
    expect(await page.part('notice').count()).toBe(0);
  });

  test('Refresh brings new posts; marks outlast it, and a post that leaves and returns', async () => {
    const posts = makePosts(3);
    const feed = stage.publish(posts.slice(1));
    const page = await stage.embed({ feed: feed.url });
    await page.button('Mark all as read').click();
    for (const items of [posts.slice(0, 1), posts]) {
      feed.items = items;
      await outlastTtl();
      await page.button('Refresh').click();
      await eventually(page.titles).toEqual(items.map((post) => post.title));
    }
    expect(await page.part('unread').locator('[part=title]').allTextContents()).toEqual(['Post 1']);
    expect(page.apiCalls()[0].url()).not.toContain('refresh');
    expect(page.apiCalls()[1].url()).toContain('refresh=1');
  });

  test.each([
    ['the tab returns', () => document.dispatchEvent(new Event('visibilitychange'))],
    ['the connection comes back', () => dispatchEvent(new Event('online'))],
  ])('it updates when %s, without moving what is being read', async (_name, signal) => {
    const posts = makePosts(20);
    const feed = stage.publish(posts.slice(2));
    const page = await stage.embed({ feed: feed.url, limit: 20 });
    await page.link('Post 12').evaluate((title) => title.scrollIntoView());
    await settle(page);
    const before = await page.link('Post 12').boundingBox();
    feed.items = posts;
    await outlastTtl();
    await page.evaluate(signal);
    await eventually(page.titles).toHaveLength(20);
    await settle(page);
    expect(Math.abs((await page.link('Post 12').boundingBox()).y - before.y)).toBeLessThan(1.5);
  });

  test('an update leaves an open post alone, even one that has left the feed', async () => {
    const page = await stage.embed({ feed: stage.publish(makePosts(1)).url });
    await page.link('Post 1').click();
    const paragraph = await page.getByText('The full text').elementHandle();
    await answerWith(documentOf(makePosts(2, 'Other')))(page);
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await eventually(() => page.heard('outcome')).toHaveLength(2);
    expect(await paragraph.isVisible()).toBe(true);
    await page.button('Back').click();
    expect(await page.titles()).toEqual(['Other 1', 'Other 2', 'Post 1']);
  });
});

describe('connecting not allowed', () => {
  test("the worker's copy comes with a warning, and nothing is fetched, not even on coming back", async () => {
    const feed = stage.publish(makePosts(3));
    await warm(feed);
    await outlastTtl();
    const page = await stage.embed({ feed: feed.url, network: 'ask' });
    await page.evaluate(() => dispatchEvent(new Event('online')));
    await settle(page);
    expect(await page.titles()).toEqual(THREE);
    expect(await noticeOf(page)).toMatch(/turned off.*copy saved \d+ seconds? ago/);
    expect([feed.hits, page.apiCalls().length]).toEqual([1, 1]);
  });

  test('with no copy the reader is asked, by host, and the page keeps its focus', async () => {
    const feed = stage.publish(makePosts(3));
    const page = await stage.visit(`<input aria-label="Search"><script>document.querySelector('input').focus()</script>
      ${stage.tag({ feed: feed.url, network: 'ask' })}`);
    expect(await page.part('question').textContent()).toContain(stage.publisher.host);
    expect([feed.hits, await focused(page)]).toEqual([0, 'Search']);
    await page.button('Download').click();
    await eventually(page.titles).toEqual(THREE);
    expect(page.apiCalls().map((request) => request.method())).toEqual(['GET', 'POST']);
    expect([feed.hits, await page.getByRole('switch').isChecked()]).toEqual([1, false]);
  });

  test('Cancel ends the interaction, and leaves one button to start again', async () => {
    const feed = stage.publish(makePosts(3));
    const page = await stage.embed({ feed: feed.url, network: 'ask' });
    await page.button('Cancel').click();
    expect(await page.heard('finish')).toHaveLength(1);
    expect(await page.locator('button').allTextContents()).toEqual(['Show news']);
    await page.keyboard.press('Enter');
    await page.button('Download').waitFor();
    expect(feed.hits).toBe(0);
  });

  test('a confirmation that is no longer valid asks again', async () => {
    const feed = stage.publish(makePosts(3));
    const page = await stage.embed({ feed: feed.url, network: 'ask' });
    await page.route(API, (route) => route.continue({ postData: '{"token":"stale"}' }), { times: 1 });
    await page.button('Download').click();
    await eventually(() => page.heard('outcome')).toMatchObject([{ outcome: 'confirm' }, { outcome: 'confirm' }]);
    await page.button('Download').press('Enter');
    await eventually(page.titles).toEqual(THREE);
  });

  test('the switch is remembered, and outranks the attribute', async () => {
    const page = await stage.embed({ feed: stage.publish(makePosts(3)).url, network: 'ask' });
    await page.getByRole('switch', { name: 'Allow connecting' }).click();
    await eventually(page.titles).toEqual(THREE);
    await page.reload();
    expect(await page.getByRole('switch').isChecked()).toBe(true);
    await page.getByRole('switch').click();
    await eventually(() => noticeOf(page)).toContain('turned off');
  });

  test.each([
    [{}, 'confirm'],
    [{ network: 'allow' }, 'fresh'],
  ])('with Save-Data, %j gives %s', async (attributes, outcome) => {
    const prepare = (page) =>
      page.addInitScript(() => Object.defineProperty(navigator.connection, 'saveData', { value: true }));
    const page = await stage.embed({ feed: stage.publish([]).url, ...attributes }, { prepare });
    expect(await page.heard('outcome')).toMatchObject([{ outcome }]);
  });
});

test.each([
  ['Refresh', 'allow', ['Refresh']],
  ['a confirmed download', 'ask', ['Refresh', 'Download']],
])("%s shows a slow publisher's new posts when they arrive", async (_name, network, buttons) => {
  const posts = makePosts(3);
  let items = Promise.resolve(posts.slice(1));
  const url = stage.publisher.serve(async (_request, response) =>
    response.end(JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'Slow', items: await items })),
  );
  await warm({ url });
  const page = await stage.embed({ feed: url, network });
  await outlastTtl();
  const download = Promise.withResolvers();
  items = download.promise;
  for (const name of buttons) await page.button(name).click();

  // The publisher outlasts both the first answer and a recheck.
  const stillChecking = async () => (await page.heard('outcome')).filter(({ reason }) => reason === 'refreshing');
  await eventually(stillChecking).toHaveLength(2);
  expect([await page.titles(), await noticeOf(page)]).toEqual([
    THREE.slice(1),
    expect.stringMatching(/Still checking/),
  ]);
  download.resolve(posts);
  await eventually(page.titles).toEqual(THREE);
  expect(await page.getByText('Still checking').count()).toBe(0);
});

describe('the offline copy', () => {
  test('paints before any answer, and gets a warning with its age when the worker cannot be reached', async () => {
    const page = await stage.embed({ feed: stage.publish(makePosts(3)).url });
    await copySaved(page);
    const release = Promise.withResolvers();
    await page.route(API, (route) => release.promise.then(() => route.abort()));
    await page.clock.setFixedTime(Date.now() + 3.5 * 3_600_000);
    await page.reload();
    await eventually(page.titles).toEqual(THREE);
    expect(await page.heard('outcome')).toEqual([]);

    release.resolve();
    expect(await noticeOf(page)).toMatch(/could not be reached.*copy saved 3 hours ago/);
    await page.link('Post 2').click();
    expect(await page.part('article').textContent()).toContain('The full text, number 2.');
    expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain('full text');
  });

  test('stands in when the worker has none and connecting is off; Refresh then asks', async () => {
    const feed = stage.publish(makePosts(3));
    const attributes = { feed: feed.url, network: 'ask' };
    const page = await stage.embed(attributes, { prepare: answerWith(documentOf(makePosts(1, 'Saved'))) });
    await copySaved(page);
    await page.unrouteAll();
    await page.reload();
    expect(await noticeOf(page)).toMatch(/turned off.*copy saved/);
    expect([await page.titles(), await page.part('question').count()]).toEqual([['Saved 1'], 0]);

    await page.button('Refresh').click();
    await page.button('Cancel').click();
    expect([await page.titles(), feed.hits]).toEqual([['Saved 1'], 0]);
    await page.button('Refresh').click();
    await page.button('Download').click();
    await eventually(page.titles).toEqual(THREE);
  });
});

describe('failures name their cause', () => {
  const failing = (status, body) => () => ({
    feed: stage.publisher.serve((_request, response) => response.writeHead(status).end(body)),
  });
  test.each([
    [/publisher refused access/, failing(401)],
    [/could not find the feed/, failing(404)],
    [/publisher had a server error/, failing(500)],
    [/not a feed/, failing(200, '<html><body>Hello</body></html>')],
    [/refused the request.*FEEDS/, () => ({ feed: 'nameless' })],
    [/refused the request.*limit/, () => ({ feed: 'demo', limit: 'ten' })],
    [/refused the request.*feed/, () => ({ feed: ' ' })],
  ])('%s', async (words, attributes) => {
    const page = await stage.embed(attributes());
    expect(await page.getByRole('alert').textContent()).toMatch(words);
  });

  test('Try again recovers', async () => {
    const page = await stage.embed({ feed: stage.publish(makePosts(3)).url }, { prepare: answerWith({}, 502) });
    expect(await noticeOf(page)).toContain('news service had a server error');
    await page.unrouteAll();
    await page.button('Try again').click();
    await eventually(page.titles).toEqual(THREE);
    expect(await page.part('notice').count()).toBe(0);
  });
});

describe('merged feeds', () => {
  test('come in date order with their sources, share marks with the single feed, and name one that fails', async () => {
    const [first, second, third] = makePosts(3);
    const alpha = stage.publish([first, third], { title: 'Alpha' });
    const beta = stage.publish([{ ...second, id: first.id }], { title: 'Beta' });
    const broken = Object.assign(stage.publish([]), { status: 404 });
    const single = await stage.embed({ feed: beta.url });
    await single.button('Mark all as read').click();

    const page = await stage.embed({ feed: `${alpha.url} ${beta.url} ${broken.url}` }, { context: single.context() });
    expect(await page.titles()).toEqual(THREE);
    expect(await page.part('source').allTextContents()).toEqual(['Alpha', 'Beta', 'Alpha']);
    await eventually(() => page.part('unread').locator('[part=title]').allTextContents()).toEqual(['Post 1', 'Post 3']);
    expect(await noticeOf(page)).toContain(`${broken.url}: The publisher could not find the feed`);
  });

  test('need one confirmation for all', async () => {
    const feeds = ['A', 'B'].map((name) => stage.publish(makePosts(1, name)).url);
    const page = await stage.embed({ feed: feeds.join(' '), network: 'ask' });
    await page.button('Download').click();
    await eventually(page.titles).toHaveLength(2);
  });
});

test('"Show more" after the feed has changed lists the newest posts, in order', async () => {
  const posts = makePosts(8);
  const feed = stage.publish(posts.slice(3));
  const page = await stage.embed({ feed: feed.url, limit: 2 });
  feed.items = posts;
  await outlastTtl();
  await page.button('Show more').click();
  await eventually(page.titles).toEqual([...THREE, 'Post 4']);
});

test('the unread count is announced when a new feed fails', async () => {
  const page = await stage.embed({ feed: stage.publish(makePosts(2)).url });
  await page.locator('feed-wren').evaluate((widget) => widget.setAttribute('feed', 'nothing'));
  await eventually(async () => (await page.heard('unread')).map(({ count }) => count)).toEqual([2, 0]);
});

test('untranslated texts are marked as English, with their ages in English too', async () => {
  const feed = stage.publish(makePosts(1));
  await warm(feed);
  const page = await stage.embed({ feed: feed.url, network: 'ask' }, { lang: 'nl' });
  expect(await noticeOf(page)).toMatch(/seconds? ago/);
  expect(await page.part('notice').evaluate((notice) => notice.closest('[lang]').lang)).toBe('en');
});
