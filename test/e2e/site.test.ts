import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { startDevServer } from '../support/dev-server.ts';
import { call, rss, serving, titles } from '../support/lab.ts';
import { startServer } from '../support/server.ts';
import { startWorker } from '../support/worker.ts';

const DEMO_POST = 'The smallest bird has the loudest song';
const eventually = (read) => expect.poll(read, { timeout: 10_000 });
const firstPost = (page) => page.locator('[part~="post"]').first().textContent();

let browser;
let publisher;
let worker;
beforeAll(async () => {
  browser = await launchBrowser();
  publisher = await startServer(serving(rss(['Pasted post', 'Another'])));
  const FEEDS = { demo: '/demo/feed.xml', blog: `${publisher.origin}/blog` };
  worker = await startWorker({ FEEDS, ALLOWED_HOSTS: [publisher.host] });
});
afterAll(async () => {
  publisher.close();
  await Promise.all([browser.close(), worker.close()]);
});

async function visit(origin = worker.origin, options = {}) {
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  onTestFinished(() => page.close());
  await page.goto(origin);
  await firstPost(page);
  return page;
}

async function copied(page, button) {
  await page.getByRole('button', { name: button }).click();
  await page.locator(`p:has(> button:text("${button}"))`).getByText('Copied.').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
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
  await page.getByLabel('Layout').selectOption('cards');
  await page.getByLabel('Heading').fill(heading);
  await page.getByLabel('Only with the words').fill('another');
  await eventually(() => firstPost(page)).toContain('Another');
  expect(titles(await call(await copied(page, 'Copy the JSON URL')))).toEqual(['Another']);

  const tag = await copied(page, 'Copy the tag');
  const blog = await startServer(serving(`<!doctype html><body>${tag}`, { 'content-type': 'text/html' }));
  onTestFinished(blog.close);
  const embedded = await visit(blog.origin);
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
  expect(await page.locator('#tag').textContent()).toContain('data-feed="demo blog"');
});

test('it says which host must be added to ALLOWED_HOSTS', async () => {
  const other = await startServer(serving(rss(['No'])));
  onTestFinished(other.close);
  const page = await visit();
  await page.getByLabel('paste the URL').fill(`${other.origin}/feed`);
  await eventually(() => page.locator('#advice').textContent()).toContain(`Add ${other.host} to ALLOWED_HOSTS`);
  expect(other.requests).toEqual([]);
  await page.getByLabel('paste the URL').clear();
  await eventually(() => page.locator('#tag').textContent()).toContain('data-feed="blog"');
});

test('a visitor can try the warning and the question', async () => {
  const page = await visit();
  await page.getByRole('button', { name: 'Try the saved-copy warning' }).click();
  await eventually(() => page.locator('[part~="notice"]').allTextContents()).toEqual([expect.stringMatching(/copy/)]);
  await eventually(() => firstPost(page)).toContain(DEMO_POST);
  await page.getByRole('button', { name: DEMO_POST }).click();
  await page.getByRole('button', { name: 'Try the question' }).click();
  await page.getByRole('button', { name: 'Download' }).click();
  await eventually(() => page.locator('[part~="notice"]').count()).toBe(0);
});

test('the preview follows the Connecting option, also after the switch was used', async () => {
  const page = await visit();
  await page.getByRole('switch').click();
  await page.getByRole('switch').click();
  await page.locator('select[name=network]').selectOption('ask');
  await eventually(() => page.getByRole('switch').isChecked()).toBe(false);
});

test.each(['light', 'dark'])('axe finds no violation in the %s page, which fits a phone', async (colorScheme) => {
  const page = await visit(worker.origin, {
    colorScheme,
    reducedMotion: 'reduce',
    viewport: { width: 320, height: 700 },
  });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});
