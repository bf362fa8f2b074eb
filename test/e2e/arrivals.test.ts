// Posts that come while the reader is there, or since they last looked.
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { silence } from '../support/sound.ts';
import { makePosts } from '../support/stage.ts';
import { API, documentOf, eventually, focused, useStage } from '../support/use-stage.ts';

const stage = useStage();
const POSTS = makePosts(12);

/** A page whose worker has `feed.posts`, and honours `limit`. */
async function embed(posts, attributes, body = '') {
  const feed = { posts };
  async function prepare(page) {
    await page.route(/sound\.example/, (route) => route.fulfill({ contentType: 'audio/wav', body: silence(90) }));
    await page.route(API, (route) => {
      const items = feed.posts.slice(0, new URL(route.request().url()).searchParams.get('limit'));
      return route.fulfill({
        json: { ...documentOf(feed.posts), items },
        headers: { 'access-control-allow-origin': '*' },
      });
    });
  }
  const page = await stage.visit(body + stage.tag({ feed: 'any', limit: 3, ...attributes }), { prepare });
  const answered = (count) => eventually(async () => (await page.heard('outcome')).length).toBeGreaterThan(count);
  await answered(0);
  async function change(posts, act) {
    feed.posts = posts;
    const { length } = await page.heard('outcome');
    await page.locator('feed-wren').evaluate(act);
    await answered(length);
  }
  return Object.assign(page, {
    refreshTo: (posts) => change(posts, (element) => element.refresh()),
    returnTo: (posts) => change(posts, () => dispatchEvent(new Event('online'))),
    set: (name, value) => change(feed.posts, new Function('element', `element.setAttribute('${name}', '${value}')`)),
    labelled: () => page.locator('[part~=post]:has([part=new]) [part=title]').allTextContents(),
  });
}

test('an arrival is said, labelled and told as an event; an older post that comes into the list is none', async () => {
  const page = await embed(POSTS.slice(2));
  await page.refreshTo(POSTS.slice(1));
  expect(await page.getByRole('status').textContent()).toMatch(/^1 new · 3 unread/);
  await page.returnTo(POSTS);
  expect(await page.getByRole('status').textContent()).toMatch(/^2 new · 4 unread/);
  await page.button('Show more').click();
  await page.link('Post 7').waitFor();
  await page.returnTo([{ ...POSTS[11], _pinned: true }, ...POSTS.slice(0, 3), ...POSTS.slice(5, 11)]);
  expect(await page.labelled()).toEqual(['Post 1', 'Post 2']);
  expect((await page.heard('new')).map(({ count, posts }) => [count, posts[0].title])).toEqual([
    [1, 'Post 2'],
    [1, 'Post 1'],
  ]);
  await page.evaluate(axe.source);
  expect((await page.evaluate('axe.run()')).violations).toEqual([]);
});

describe('no post is new', () => {
  const pin = (post) => ({ ...post, _pinned: true });
  const told = async (page) => (await page.heard('new')).flatMap(({ posts }) => posts.map(({ title }) => title));

  test('that "Show more" brings back above one that was kept', async () => {
    const posts = POSTS.with(5, { ...POSTS[5], content_html: '<p>A line.</p>'.repeat(60) });
    const page = await embed(posts.slice(3), { layout: 'timeline' });
    await page.part('unfold').click();
    await page.refreshTo(posts);
    await page.button('Show more').click();
    await page.link('Post 7').waitFor();
    expect(await told(page)).toEqual(['Post 1', 'Post 2', 'Post 3']);
  });

  test('that "Show more" brings after a page of pins', async () => {
    const page = await embed([...POSTS.slice(9).map(pin), ...POSTS.slice(0, 9)]);
    await page.button('Show more').click();
    await page.link('Post 3').waitFor();
    expect(await told(page)).toEqual([]);
  });

  test('because a pin was taken off, nor does the list grow to reach that post', async () => {
    const page = await embed([pin(POSTS[5]), ...POSTS.toSpliced(5, 1)]);
    await page.returnTo(POSTS);
    expect(await page.titles()).toEqual(['Post 1', 'Post 2', 'Post 3']);
    await page.button('Show more').click();
    await page.link('Post 6').waitFor();
    expect(await told(page)).toEqual([]);
  });

  test('that moves up when all the listed ones are hidden', async () => {
    const dated = POSTS.map((post, index) => ({ ...post, date_published: `${2025 - index}-01-01T00:00:00Z` }));
    const page = await embed(dated.slice(1), { limit: 1 });
    await page.refreshTo(dated.slice(2));
    await page.refreshTo(dated);
    expect(await told(page)).toEqual(['Post 1']);
  });
});

test('a kept post that the owner has hidden is not searched for at each return to the tab', async () => {
  const page = await embed(POSTS);
  await page.link('Post 1').click();
  await page.returnTo(POSTS.slice(1));
  const { length } = page.requested;
  await page.returnTo(POSTS.slice(1));
  expect(page.requested.length - length).toBe(1);
});

describe('a post is not pushed off the list', () => {
  test('while it is open', async () => {
    const page = await embed(POSTS.slice(1));
    await page.link('Post 4').click();
    await page.refreshTo(POSTS);
    await page.button('Back').click();
    expect([await page.titles(), await focused(page)]).toEqual([['Post 1', 'Post 2', 'Post 3', 'Post 4'], 'Post 4']);
    await page.refreshTo(POSTS);
    expect(await page.titles()).toHaveLength(3);
  });

  test('while it is unfolded, nor folded again', async () => {
    const long = { id: 'long', title: 'Long', content_html: '<p>A line.</p>'.repeat(60) };
    const page = await embed([...POSTS.slice(0, 9), long], { layout: 'timeline', limit: 10 });
    await page.part('unfold').click();
    await page.refreshTo(POSTS);
    await eventually(async () => (await page.titles()).slice(-2)).toEqual(['Post 10', 'Long']);
    expect(await page.locator('[part~=post]:last-child .folded').count()).toBe(0);
  });

  test('while it plays', async () => {
    const episode = { ...POSTS[5], attachments: [{ url: 'https://sound.example/1.wav', mime_type: 'audio/wav' }] };
    const page = await embed([episode], { layout: 'cards' });
    await page.button('Play').click();
    await page.refreshTo(POSTS.slice(0, 3));
    expect(await page.titles()).toEqual(['Post 1', 'Post 2', 'Post 3', 'Post 6']);
  });
});

describe('the badge', () => {
  const NEW = { layout: 'badge', count: 'new' };
  const label = (page) => page.part('badge').getAttribute('aria-label');
  async function look(page) {
    await page.part('badge').click();
    await page.part('count').waitFor({ state: 'detached' });
    const labelled = await page.labelled();
    await page.keyboard.press('Escape');
    return labelled;
  }

  test('says that there may be more, counts only what came, and shows which those are', async () => {
    const page = await embed(POSTS.slice(1), NEW);
    expect(await page.part('count').textContent()).toBe('3+');
    await look(page);
    await page.refreshTo(POSTS.slice(2));
    expect(await label(page)).toBe('News, 0 new');
    await page.refreshTo(POSTS);
    expect([await label(page), await page.locator('.spoken').textContent()]).toEqual([
      'News, 1 new',
      expect.stringContaining('new'),
    ]);
    expect([await look(page), await look(page)]).toEqual([['Post 1'], []]);
  });

  test('remembers what was seen where `limit` or `open` is another', async () => {
    const page = await embed(POSTS, NEW);
    await look(page);
    for (const [name, value] of [
      ['limit', 8],
      ['open', 'link'],
      ['limit', 2],
    ]) {
      await page.set(name, value);
      expect(await label(page)).toBe('News, 0 new');
    }
  });

  test('counts nothing above a post that it saw as a pin', async () => {
    const page = await embed([{ ...POSTS[5], _pinned: true }, ...POSTS.toSpliced(5, 1)], NEW);
    await look(page);
    await page.refreshTo(POSTS);
    await page.set('limit', 8);
    expect(await label(page)).toBe('News, 0 new');
  });

  test('has each button that `trigger` matches', async () => {
    const buttons =
      '<button id="phone" hidden>News</button><button class="bell">A</button><p>Or</p><button class="bell">B</button>';
    const page = await embed(POSTS, { layout: 'badge', trigger: '#phone, .bell' }, buttons);
    expect(await page.locator('[data-count="3+"]').count()).toBe(3);
    await page.button('B').click();
    const [bell, list] = [await page.button('B').boundingBox(), await page.getByRole('dialog').boundingBox()];
    expect(list.y - bell.y - bell.height).toBeCloseTo(8, 0);
  });

  test('tells the console of a `trigger` that matches nothing', async () => {
    const logged = [];
    const prepare = (page) => page.on('console', (message) => logged.push(message.text()));
    await stage.embed({ feed: 'demo', layout: 'badge', trigger: '#bel' }, { prepare });
    await eventually(() => logged.join()).toContain('"trigger" matches nothing yet: #bel');
  });
});
