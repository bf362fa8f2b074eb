// The page at /admin, on the real worker.
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { call, failing, rss, serving, titles, useLab } from '../support/lab.ts';
import { OWNER_KEY, useOwner } from '../support/lab-owner.ts';
import { openAdmin, openSignedIn } from '../support/owner.ts';
import { startServer } from '../support/server.ts';
import { eventually, focused, outsideRequests, useTabs } from '../support/use-stage.ts';
import { startWorker } from '../support/worker.ts';
import { startWorkerd } from '../support/workerd.ts';

useTabs();
const lab = useLab();
const { save, backup: readBackup } = useOwner(lab);

const saved = async () => (await readBackup()).feeds;
const publish = (title, posts = [`Of ${title}`]) => lab.publish(rss(posts, `<title>${title}</title>`));
const alertOf = (page) => page.getByRole('alert').textContent();
const outline = ({ url }, text) => `<outline text="${text}" xmlUrl="${url}"/>`;

test('a new owner goes from the closed page to a working tag, a hidden post and a restored backup', async () => {
  const feed = publish('Garden', ['Frost', 'Spam', 'Seeds']);
  const closed = await startWorker();
  onTestFinished(closed.close);
  const page = await openAdmin(closed.origin);
  await page.heading('This page is closed').waitFor();
  const key = await page.locator('pre').textContent();
  await page.reload();
  expect(await page.locator('pre').textContent()).not.toBe(key);

  const worker = await startWorker({ OWNER_KEY: key, ALLOWED_HOSTS: [lab.publisher.host] });
  onTestFinished(worker.close);
  await page.goto(`${worker.origin}/admin`);
  await page.signIn(`${key}x`);
  expect(await alertOf(page)).toMatch(/key/);
  await page.signIn(key);
  await page.find(feed.url);
  await page.heading('Garden').waitFor();
  expect(await page.locator('.card .post .name').allTextContents()).toEqual(['Frost', 'Spam', 'Seeds']);
  expect(await page.field('Name').inputValue()).not.toBe('');
  await page.field('Name').fill('garden');
  await page.keyboard.press('Enter');

  await page.waitForURL(`${worker.origin}/?feed=garden*`);
  const tag = await page.locator('#tag', { hasText: 'garden' }).textContent();
  const blog = await startServer(serving(`<!doctype html><body>${tag}`, { 'content-type': 'text/html' }));
  onTestFinished(blog.close);
  async function expectOnBlog(posts) {
    await page.goto(blog.origin);
    await eventually(() => page.locator('[part~=post] [part=title]').allTextContents()).toEqual(posts);
  }
  await expectOnBlog(['Frost', 'Spam', 'Seeds']);

  await page.goto(`${worker.origin}/admin`);
  await page.link('Garden').click();
  await page.button('Hide: Spam').click();
  await page.said('“Spam” is hidden');
  await page.button('Pin: Seeds').click();
  await page.said('“Seeds” is pinned');
  await expectOnBlog(['Seeds', 'Frost']);
  expect(await page.locator('[part~=post]:has([part=pinned]:text("Pinned")) [part=title]').textContent()).toBe('Seeds');
  for (const route of ['v1/feed.html', 'embed']) {
    const { text } = await call(`${worker.origin}/${route}?feed=garden`);
    expect(text.match(/>(Seeds|Pinned|Frost|Spam)</g)).toEqual(['>Seeds<', '>Pinned<', '>Frost<']);
  }

  await page.goto(`${worker.origin}/admin`);
  const [download] = await Promise.all([page.waitForEvent('download'), page.button('Download a backup').click()]);
  const backup = readFileSync(await download.path());
  await page.link('Garden').click();
  await page.button('Remove').click();
  await page.answer('Remove');
  await page.said('garden is removed');
  expect((await call(`${worker.origin}/v1/feed?feed=garden`)).status).toBe(404);

  await page.upload('Restore a backup', download.suggestedFilename(), backup);
  expect(await page.getByRole('dialog').textContent()).toContain('1 name, 1 hidden post and 1 pin');
  await page.answer('Restore');
  await page.link('Garden').waitFor();
  await expectOnBlog(['Seeds', 'Frost']);

  await page.goto(`${worker.origin}/admin`);
  await page.button('Sign out').click();
  await page.heading('Sign in').waitFor();
  await page.reload();
  await page.heading('Sign in').waitFor();
}, 90_000);

test('an older wrangler.toml gets its lines, a short key its rule, and a new sign-in loses no edit', async () => {
  await lab.configure({ REGISTRY: null });
  const page = await openAdmin(lab.worker.origin);
  const lines = await page.locator('pre').textContent();
  expect(lines).toContain('new_sqlite_classes');
  for (const line of lines.split('\n')) expect(readFileSync('wrangler.toml', 'utf8')).toContain(line);
  await page.button('I have deployed').click();
  await page.getByText('does not have it yet').waitFor();

  await lab.configure({ OWNER_KEY: 'short' });
  await page.button('I have deployed').click();
  await page.getByText('it needs 24 characters').waitFor();
  await lab.configure({ OWNER_KEY });
  await page.button('I have set the key').click();
  await page.signIn();
  await page.heading('Your feeds').waitFor();

  await page.link('New collection').click();
  await page.getByRole('checkbox', { name: 'Your feeds' }).check();
  await page.field('Name').fill('planet');
  await lab.configure({ OWNER_KEY: `${OWNER_KEY}-2` });
  await page.keyboard.press('Enter');
  await page.heading('Sign in').waitFor();
  expect(await page.field('Name').isVisible()).toBe(false);
  await page.signIn(`${OWNER_KEY}-2`);
  await page.waitForURL('**/?feed=planet*');
  await lab.configure({ OWNER_KEY });
  expect(await saved()).toEqual({ planet: { members: ['demo'] } });
});

test('a collection is made of names and ticked folders, edited, and named when its member is removed', async () => {
  const [ann, bob, cy, dee, eve] = ['Ann', 'Bob', 'Cy', 'Dee', 'Eve'].map((name) => publish(name));
  await save('ann', { url: ann.url, title: 'Ann' });
  const page = await openSignedIn(lab.worker.origin);
  await page.link('New collection').click();
  await page.upload('Upload an OPML file', 'notes.txt', 'Not a list');
  expect(await alertOf(page)).toContain('OPML');
  const body = `<outline text="Birds & bees">${outline(bob, 'Bob')}${outline(cy, 'Cy')}</outline>${outline(dee, 'Dee')}`;
  await page.upload('Upload an OPML file', 'reader.opml', `<opml><body>${body}</body></opml>`);
  for (const name of ['Birds & bees', /^Ann/]) await page.getByRole('checkbox', { name }).check();
  await page.getByLabel('More addresses').fill(eve.url);
  await page.field('Name').fill('planet');
  await page.button('Add it and write the tag').click();
  await page.waitForURL('**/?feed=planet*');
  expect((await saved()).planet.members).toEqual([bob.url, cy.url, 'ann', eve.url]);
  await page.getByText('Of Cy', { exact: true }).waitFor();

  await page.goto(`${lab.worker.origin}/admin/#edit=planet`);
  await page.getByRole('checkbox', { name: /^Cy/ }).uncheck();
  await page.button('Save').click();
  await page.said('planet is saved');
  await eventually(async () => titles(await lab.get('planet')).sort()).toEqual(['Of Ann', 'Of Bob', 'Of Eve']);

  await page.link('← All feeds').click();
  await page.link('Ann').click();
  // As another tab would.
  await save('plain', [ann]);
  await page.button('Remove').press('Enter');
  expect(await page.getByRole('dialog').textContent()).toMatch(/It is a member of planet, and will.*stays in plain/);
  await page.keyboard.press('Escape');
  await eventually(() => focused(page)).toBe('Remove');
  expect(await saved()).toHaveProperty('ann');
});

test('broken feeds come first with advice, "Check now" sees them mended, and wrangler.toml is not edited', async () => {
  const [sound, broken] = [publish('Sound'), lab.publish(failing(404))];
  await save('a-sound', { url: sound.url });
  await save('z-broken', { url: broken.url });
  await Promise.all([lab.get('a-sound'), lab.get('z-broken')]);
  const page = await openSignedIn(lab.worker.origin);
  const first = await page.getByRole('listitem').first().textContent();
  expect(first).toMatch(/^z-broken.*HTTP 404.*address/);
  expect(await page.getByRole('listitem').filter({ hasText: 'Sound' }).textContent()).toMatch(
    /last post .* ago · checked /,
  );

  broken.answer = rss(['Back'], '<title>Mended</title>');
  await lab.advance(60_000);
  await page.button('Check now: z-broken').click();
  await page.said('z-broken is working');
  expect(await page.locator('.problem').count()).toBe(0);
  expect(await focused(page)).toBe('Check now: z-broken');

  await page.getByRole('listitem').filter({ hasText: 'in wrangler.toml' }).getByRole('link').click();
  await page
    .getByRole('button', { name: /^Hide: / })
    .first()
    .waitFor();
  expect([await page.link('Edit').count(), await page.button('Remove').count()]).toEqual([0, 0]);
});

test('a hidden post is found again and brought back, and a feed shows only as text', async () => {
  const markup = '<img src=https://pictures.example/a.png>';
  const items = Array.from({ length: 25 }, (_, n) => ({
    id: `${n}&#?`,
    title: n === 24 ? `Old ${markup}` : `Post ${n}`,
    content_html: markup,
    image: 'https://pictures.example/b.png',
    date_published: new Date(Date.UTC(2024, 0, 28 - n)).toISOString(),
  }));
  const feed = lab.publish(JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'Long', items }));
  await lab.configure({ OWNER_KEY, FIND_PICTURES: false });
  await save('long', { url: feed.url, title: markup });
  const old = titles(await lab.get('long', 'limit=25')).at(-1);
  const page = Object.assign(await openSignedIn(lab.worker.origin), { requested: [] });
  page.on('request', (request) => page.requested.push(request));
  await page.link(markup).click();
  await page.button('Next').click();
  await page.button(`Hide: ${old}`).click();
  await page.said('is hidden');
  expect(titles(await lab.get('long', 'limit=25'))).toHaveLength(24);

  await page.reload();
  await page.field('Find a post').fill('old');
  await page.button('All (1)').waitFor();
  await page.button('Hidden (1)').click();
  await page.getByRole('list', { name: 'Hidden' }).getByRole('button', { name: 'Bring back' }).click();
  await page.said('is back');
  await eventually(() => focused(page)).toBe(`Hide: ${old}`);
  expect(titles(await lab.get('long', 'limit=25'))).toContain(old);
  expect([await page.locator('main img').count(), outsideRequests(page)]).toEqual([0, []]);
});

test('under NETWORK = "ask" nothing is fetched before a yes, and under "never" the page says why not', async () => {
  const feed = publish('Shy');
  await lab.configure({ OWNER_KEY, NETWORK: 'ask' });
  const page = await openSignedIn(lab.worker.origin);
  await page.find(feed.url);
  expect(await page.getByRole('dialog').textContent()).toContain('Download from 127.0.0.1');
  await page.answer('Cancel');
  await page.button('Find the feed').click();
  await page.getByRole('dialog').waitFor();
  expect(feed.requests).toEqual([]);
  await page.answer('Download');
  await page.heading('Shy').waitFor();

  await lab.configure({ OWNER_KEY, NETWORK: 'never' });
  await page.find(publish('Other').url);
  expect(await alertOf(page)).toContain('NETWORK');
});

test('a taken name and a bad backup are refused in words, and nothing is lost', async () => {
  const [first, second] = [publish('First'), publish('Second')];
  await save('blog', { url: first.url });
  const page = await openSignedIn(lab.worker.origin);
  await page.find(second.url);
  await page.field('Name').fill('blog');
  await page.keyboard.press('Enter');
  expect(await alertOf(page)).toContain('blog');

  await page.upload('Restore a backup', 'holiday.json', '{"feeds": {');
  await page.getByText('This file is cut off').waitFor();
  expect(await saved()).toEqual({ blog: { url: first.url } });
});

test('in a mounted app the page works, and gives the tag itself', async () => {
  const vars = { OWNER_KEY, ALLOWED_HOSTS: [lab.publisher.host] };
  const worker = await startWorkerd('test/support/mounted-worker.ts', { vars, assets: true });
  onTestFinished(worker.close);
  const page = await openSignedIn(`${worker.origin}/news`);
  await page.find(publish('Mounted').url);
  await page.field('Name').fill('blog');
  await page.keyboard.press('Enter');
  expect(await page.locator('pre').textContent()).toContain(`"${worker.origin}/news/widget.js" data-feed="blog"`);
  await page.button('Hide: Of Mounted').waitFor();
});

describe.each(['light', 'dark'])('in the %s', (colorScheme) => {
  test('axe finds no violation on any screen, and each fits a phone', { tags: 'matrix' }, async () => {
    const [sound, broken] = [publish('Sound', ['One', 'Two'.repeat(40), 'Three']), lab.publish(failing(500))];
    await save('sound', { url: sound.url });
    await save('planet', { members: ['sound', broken.url] });
    await lab.get('planet');
    await lab.configure({ REGISTRY: null });
    const page = await openAdmin(lab.worker.origin, { colorScheme, viewport: { width: 320, height: 700 } });
    async function audit(awaited) {
      await awaited.waitFor();
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run()');
      expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    }
    await audit(page.button('Copy the lines'));
    await lab.configure({});
    await page.reload();
    await audit(page.button('Copy the key'));
    await lab.configure({ OWNER_KEY });
    await page.reload();
    await audit(page.field('Key'));
    await page.signIn();
    await page.find(sound.url);
    await audit(page.field('Name'));
    await page.link('New collection').click();
    await audit(page.heading('New collection'));
    await page.link('Cancel').click();
    await page.button(`Change: ${broken.url}`).click();
    await audit(page.field('Address'));
    await page.link('Sound').click();
    await page.button('Hide: One').click();
    await page.getByText('Hidden (1)').click();
    await audit(page.getByRole('list', { name: 'Hidden' }));
    await page.button('Remove').click();
    await audit(page.getByRole('dialog'));
    await page.answer('Cancel');
    await page.link('Edit').click();
    await audit(page.field('Address'));
    await page.field('Address').fill(publish('Moved').url);
    await page.button('Save').click();
    await audit(page.getByRole('dialog'));
  });
});

test('a saved feed whose name wrangler.toml has taken is shown as shadowed, and can be removed', async () => {
  const shadowed = publish('Saved');
  await save('blog', shadowed);
  await lab.configure({ OWNER_KEY, FEEDS: { blog: publish('Fixed').url } });
  const page = await openSignedIn(lab.worker.origin);
  await page.getByText(`You also saved ${shadowed.url} under this name`).waitFor();
  await page.button('Remove the saved one').click();
  await page.answer('Remove');
  await page.said('The saved blog is removed.');
  expect([await saved(), await page.getByText('shadowed').count(), await page.link('blog').count()]).toEqual([
    {},
    0,
    1,
  ]);
});
