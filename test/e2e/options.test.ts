// Walks the table of options, so that a new row is tested as soon as it is written.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { createClient } from '../../widget/client/index.ts';
import * as table from '../../worker/options.ts';
import { makePosts } from '../support/stage.ts';
import { eventually, useStage } from '../support/use-stage.ts';

const stage = useStage({ FEEDS: { demo: '/demo/feed.xml' } });

const { API_ONLY, ARRANGEMENT, DESCRIPTIONS, ELEMENT_ONLY, FILTERS, LOOKS, REQUEST, VARIABLES, WIDGET } = table;
const SELECTION = { ...FILTERS, ...ARRANGEMENT };
const PARAMETERS = { ...REQUEST, ...API_ONLY, ...SELECTION };
const ATTRIBUTES = { ...REQUEST, ...SELECTION, ...LOOKS, ...WIDGET, ...ELEMENT_ONLY };
const EMBED = { ...PARAMETERS, ...LOOKS, ...WIDGET, ...VARIABLES };
const ROUTES = {
  '/v1/feed': PARAMETERS,
  '/v1/feed.atom': PARAMETERS,
  '/v1/feed.html': { ...PARAMETERS, ...LOOKS },
  '/embed': EMBED,
};

const inApi = (name) => (name in PARAMETERS ? name.replaceAll('-', '_') : name);
const inClient = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
const ask = (path, query) => fetch(`${stage.worker.origin}${path}?${new URLSearchParams(query)}`);

/** A value that the row allows, other than its default. */
const sampleOf = ({ values, min, words, css }) =>
  values?.at(-1) ??
  words?.at(-1) ??
  { colour: '#123456', length: '321px' }[css] ??
  (min === undefined ? 'de' : min + 2);
const samplesOf = (rows, spell = (name) => name) =>
  Object.fromEntries(Object.entries(rows).map(([name, row]) => [spell(name), `${sampleOf(row)}`]));

function mistakesFor({ values, min, max, maxLength, words, css }) {
  if (values || words || css) return ['nonsense'];
  if (min !== undefined) return ['many', min - 1, ...(max ? [max + 1] : [])];
  return maxLength ? ['x'.repeat(maxLength + 1)] : [];
}

test('every group is walked here, and no name stands in two', () => {
  const groups = Object.values(table).filter((value) => typeof value === 'object' && value !== DESCRIPTIONS);
  expect(groups.flatMap(Object.keys).sort()).toEqual(Object.keys({ ...EMBED, ...ATTRIBUTES }).sort());
});

test.each([
  ['api.md', Object.keys(PARAMETERS).map(inApi)],
  ['embedding.md', Object.keys(ATTRIBUTES).filter((name) => !(name in FILTERS))],
  ['without-script.md', Object.keys({ ...LOOKS, ...VARIABLES })],
])('a table of %s has each of its rows', (file, names) => {
  const firstCells = readFileSync(`docs/${file}`, 'utf8')
    .match(/^\|[^|]*/gm)
    .join();
  expect(names.filter((name) => !new RegExp(`\`${name}[\`=]`).test(firstCells))).toEqual([]);
});

test.each(Object.entries(ROUTES))(
  '%s is described with its rows, and refuses what they do not allow',
  async (path, rows) => {
    const described = (await (await ask('/v1/openapi.json')).json()).paths[path];
    const parameters = described.parameters ?? described.get.parameters;
    for (const [name, row] of Object.entries(rows)) {
      const { description, schema } = parameters.find((each) => each.name === inApi(name));
      const usual = (path === '/embed' && row.inFrame) || (row.values?.[0] ?? row.default);
      expect(description).toBe(DESCRIPTIONS[name]);
      expect([schema.enum?.toSorted(), schema.default], name).toEqual([row.values?.toSorted(), usual]);
      expect([schema.minimum, schema.maximum, schema.maxLength], name).toEqual([row.min, row.max, row.maxLength]);
      const isIgnored = name === 'content' && path.match(/html|embed/);
      if (isIgnored) expect((await ask(path, { feed: 'demo', content: 'nonsense' })).status).toBe(200);
      for (const mistake of isIgnored ? [] : mistakesFor(row)) {
        const answer = await ask(path, { feed: 'demo', [inApi(name)]: mistake });
        expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining(`${inApi(name)} `)]);
      }
    }
  },
);

test('each row that chooses the page changes the ETag, and its default does not', async () => {
  const { feed, network, refresh, recheck, ...rows } = PARAMETERS;
  const tagWith = async (query) => (await ask('/v1/feed', { feed: 'demo', ...query })).headers.get('etag');
  const usual = await tagWith({});
  const tags = [usual];
  for (const [name, row] of Object.entries(rows)) {
    tags.push(await tagWith({ [inApi(name)]: sampleOf(row) }));
    expect(await tagWith({ [inApi(name)]: row.values?.[0] ?? row.default ?? '' }), name).toBe(usual);
  }
  expect(tags).not.toContain(null);
  expect(new Set(tags).size).toBe(tags.length);
});

test('the client sends each parameter as the worker spells it', async () => {
  const { url } = stage.publish(makePosts(3));
  const others = { feed: url, network: 'allow' };
  const client = createClient({ endpoint: stage.worker.origin });
  const { feed } = await client.get({ ...samplesOf(PARAMETERS, inClient), ...others, refresh: false });
  const { refresh, recheck, ...expected } = { ...samplesOf(PARAMETERS, inApi), ...others };
  expect(Object.fromEntries(new URL(feed.feed_url).searchParams)).toEqual(expected);
});

const sentBy = (page) => Object.fromEntries(new URL(page.apiCalls().at(-1).url()).searchParams);
const attributesIn = (page) =>
  page.evaluate(() =>
    Object.fromEntries([...document.querySelector('feed-wren').attributes].map((each) => [each.name, each.value])),
  );
const SAMPLES = { ...samplesOf({ ...REQUEST, ...SELECTION, ...LOOKS, ...WIDGET }), feed: 'demo', texts: '{}' };

test('the script tag passes each attribute on, and the element follows each filter to the worker', async () => {
  const page = await stage.embed(SAMPLES);
  expect(await attributesIn(page)).toMatchObject(SAMPLES);
  expect(sentBy(page)).toMatchObject(samplesOf(SELECTION, inApi));
  const observed = await page.evaluate(() => customElements.get('feed-wren').observedAttributes);
  expect(observed.sort()).toEqual([...new Set(Object.keys(ATTRIBUTES).flatMap((name) => [name, inApi(name)]))].sort());
  for (const name of Object.keys(SELECTION)) {
    await page.locator('feed-wren').evaluate((element, name) => element.removeAttribute(name), name);
    await eventually(() => sentBy(page)).not.toHaveProperty(inApi(name));
  }
});

test('<feed-list> sends each filter to the worker', async () => {
  const attributes = Object.entries(samplesOf(SELECTION)).map(([name, value]) => `${name}="${value}"`);
  const script = `<script src="${stage.worker.origin}/list.js"></script>`;
  const page = await stage.visit(`${script}<feed-list feed="demo" ${attributes.join(' ')}></feed-list>`);
  await eventually(() => page.apiCalls()).toHaveLength(1);
  expect(sentBy(page)).toMatchObject(samplesOf(SELECTION, inApi));
});

test('/embed passes each attribute and variable on', async () => {
  const page = await stage.visit('');
  await page.goto(`${stage.worker.origin}/embed?${new URLSearchParams({ ...SAMPLES, ...samplesOf(VARIABLES) })}`);
  const { lang, ...passed } = SAMPLES;
  expect(await attributesIn(page)).toEqual({ ...passed, endpoint: './' });
  expect(await page.getAttribute('html', 'lang')).toBe(lang);
  const styles = await page.locator('head style').textContent();
  for (const [name, value] of Object.entries(samplesOf(VARIABLES)))
    expect(styles).toContain(`--feedwren-${name}:${value}`);
});

test('the page at / offers each value of an attribute, and writes each filter into its results', async () => {
  const page = await stage.visit('');
  await page.goto(`${stage.worker.origin}/?${new URLSearchParams(samplesOf(SELECTION))}`);
  await page.locator('#options:not([inert])').waitFor();
  const json = new URL(await page.locator('#json').textContent());
  expect(Object.fromEntries(json.searchParams)).toMatchObject(samplesOf(SELECTION, inApi));
  expect(await attributesIn(page)).toMatchObject(samplesOf(SELECTION));
  for (const [name, { values, words }] of Object.entries(ATTRIBUTES)) {
    // Only a badge is asked what it counts.
    await page.getByRole('radio', { name: name === 'count' ? 'badge' : 'Latest posts' }).check();
    const offered = await page
      .locator(`select[name="${name}"] option, :is([type=checkbox], [type=radio])[name="${name}"]`)
      .evaluateAll((controls) => controls.map(({ value }) => value));
    if (values) expect(offered.sort(), name).toEqual(['', ...values.slice(1)].sort());
    if (words) expect(offered, name).toEqual(words);
  }
});

test('widget.js holds no description', async () => {
  const script = await (await ask('/widget.js')).text();
  expect(script).toContain('per-feed');
  expect(Object.values(DESCRIPTIONS).filter((description) => script.includes(description))).toEqual([]);
});

test('a bundle that imports one group holds no other', async () => {
  const stdin = { contents: "export { FILTERS } from './worker/options.ts'", resolveDir: '.' };
  const { outputFiles } = await build({ stdin, bundle: true, format: 'esm', write: false });
  expect([...outputFiles[0].text.matchAll(/^(?:var|function) (\w+)/gm)].map(([, name]) => name)).toEqual(['FILTERS']);
});
