// The fixtures are what the widget of commit 155479c stored in Chromium, on a page with the tags in tags.txt,
// after a reader opened "wren 2" and turned connecting off. They are never written anew.
// Those of 9bcd20f are from a reader who opened a badge, and in it "Peat" and "Sloes", while its list lacked
// "Bluebells" and "Curlews".
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { answerWith, eventually, useStage } from '../support/use-stage.ts';

const stage = useStage();
const fixture = (name, folder = 'browser') => readFileSync(`test/fixtures/released/${folder}/${name}`, 'utf8');
const [singleTag, mergedTag] = fixture('tags.txt').split('\n');

/** Runs in the page. */
async function restore([local, { name, version, store, indexes, records }]) {
  Object.assign(localStorage, local);
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    const copies = request.result.createObjectStore(store);
    for (const index of indexes) copies.createIndex(index.name, index.keyPath);
    for (const { key, value } of records) copies.put(value, key);
  };
  await new Promise((resolve) => request.addEventListener('success', resolve));
  request.result.close();
}

/** That reader comes back to today's script, and the worker is out of reach unless `prepare` answers for it. */
async function returnTo(tag, folder, prepare) {
  const blank = await stage.visit('');
  await blank.evaluate(
    restore,
    ['local-storage.json', 'indexed-db.json'].map((name) => JSON.parse(fixture(name, folder))),
  );
  const context = blank.context();
  await context.route('https://news.example/v1/**', (route) => route.abort());
  await context.route('https://news.example/widget.js', (route) => route.fulfill({ path: 'dist/assets/widget.js' }));
  return stage.visit(tag, { context, prepare });
}

const unreadTitles = (page) => page.part('unread').locator('[part=title]').allTextContents();

test('the copy, the marks and the preference of a simple tag open whole', async () => {
  const page = await returnTo(singleTag);
  await eventually(page.titles).toEqual(['wren 1', 'wren 2', 'wren 3']);
  expect(await unreadTitles(page)).toEqual(['wren 1', 'wren 3']);
  expect(await page.getByRole('switch').isChecked()).toBe(false);
  expect(await page.part('warning').textContent()).toContain('Showing a copy saved');
  await page.part('title').last().click();
  expect(await page.part('content').innerHTML()).toBe('<p>The text of wren 3.</p>');
});

test('so do those of a tag with every attribute that is part of the key', async () => {
  const page = await returnTo(mergedTag);
  await eventually(page.titles).toEqual(['wren 1', 'robin 1', 'wren 2']);
  expect(await unreadTitles(page)).toEqual(['wren 1', 'robin 1']);
  expect(await page.part('source').allTextContents()).toEqual(['wren notes', 'robin notes', 'wren notes']);
});

const BADGE = '9bcd20f/browser';
const badgeTag = fixture('tags.txt', BADGE);

test("a badge counts only what came since it was opened, and its members' posts stay read", async () => {
  const { answers } = JSON.parse(fixture('stored.json', '9bcd20f'));
  const page = await returnTo(badgeTag, BADGE, answerWith(answers['feed=birds']));
  await eventually(() => page.part('badge').getAttribute('aria-label')).toBe('News, 2 new');
  await page.part('badge').click();
  await eventually(() => unreadTitles(page)).toEqual([
    'Woodpeckers',
    'Bluebells',
    'Café robins',
    'Curlews',
    'Forecast',
    'Coppicing',
  ]);
});

test("a badge's copy opens whole, with its pins", async () => {
  const page = await returnTo(badgeTag, BADGE);
  await page.part('badge').click();
  await eventually(page.titles).toEqual(['Peat', 'Woodpeckers', 'Café robins', 'Forecast', 'Coppicing', 'Sloes']);
  expect(await page.part('pinned').count()).toBe(2);
});
