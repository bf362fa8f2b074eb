import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildList, buildWidget, libraryOptions } from '../../widget/build.ts';
import { TRANSLATED } from '../../widget/element/language.ts';
import { ENGLISH } from '../../widget/view/texts.ts';

const folder = mkdtempSync(join(tmpdir(), 'feedwren-'));
afterAll(() => rmSync(folder, { recursive: true }));

beforeAll(() => Promise.all([buildWidget(folder), buildList(folder)]));

test.each([
  ['widget.js', 30_000],
  ['list.js', 5500],
])('%s is at most %i bytes gzipped', (name, budget) => {
  expect(gzipSync(readFileSync(join(folder, name))).length).toBeLessThanOrEqual(budget);
});

test("widget.js starts with Chromium's compile hint", () => {
  expect(readFileSync(join(folder, 'widget.js'), 'utf8')).toMatch(/^\/\/# allFunctionsCalledOnLoad\n/);
});

test('the build has a file of texts for each language', () => {
  expect(readdirSync(join(folder, 'lang'))).toEqual([...TRANSLATED, 'en'].sort().map((language) => `${language}.json`));
});

test.each(TRANSLATED)('%s has every text with its placeholder, and is marked model-translated', (language) => {
  const { _note, ...texts } = JSON.parse(readFileSync(`widget/lang/${language}.json`, 'utf8'));
  const outline = (table) => Object.entries(table).map(([name, text]) => [name, text.includes('{}')]);
  expect(outline(texts)).toEqual(outline(ENGLISH));
  expect(_note).toMatch(/model-translated/i);
});

test('the manual lists every text', () => {
  const manual = readFileSync('docs/embedding.md', 'utf8');
  expect(Object.keys(ENGLISH).filter((name) => !manual.includes(`\`${name}\``))).toEqual([]);
});

test.each(['element', 'list', 'client', 'controller'])(
  'the %s entry loads without a DOM, and adds no global',
  async (entry) => {
    const entryPoints = [`widget/${entry}/index.ts`];
    const { outputFiles } = await build({ ...libraryOptions, entryPoints, format: 'iife', write: false });
    const server = { EventTarget };
    runInNewContext(outputFiles[0].text, server);
    expect(Object.keys(server)).toEqual(['EventTarget']);
  },
);
