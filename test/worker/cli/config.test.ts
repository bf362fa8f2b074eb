import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { expect, test } from 'vitest';
import { identityOf, keepOutOfGit, writeConfig } from '../../../worker/cli/init.ts';
import { nameFeeds } from '../../../worker/cli/names.ts';
import { SETTINGS } from '../../../worker/settings/names.ts';
import { loadSettings } from '../../../worker/settings/settings.ts';

const template = readFileSync('wrangler.toml', 'utf8');

test('feeds are named after their hosts, and no name is used twice', () => {
  const addresses = [
    'https://www.example.com/rss',
    'example.com/atom',
    'example.com/atom',
    'demo.example.org',
    '127.0.0.1:8080',
  ];
  expect([...nameFeeds(addresses).keys()]).toEqual(['example', 'example-2', 'demo-2', 'feed']);
});

test.each(['blog', 'ftp://example.com/feed', '', `https://example.com/${'x'.repeat(2048)}`])(
  'argument %# is refused',
  (address) => {
    expect(() => nameFeeds([address])).toThrow(/URL/);
  },
);

test.each([
  'https://example.com/?a="\n[evil]\nb="c',
  "https://example.com/?q=back\\slash&$&$'$`",
  'https://me:p"w@bücher.example/é\u007f',
])('%j goes into the TOML as one value, and changes nothing else', (address) => {
  const feeds = nameFeeds([address]);
  const config = parse(
    writeConfig(template, '../my "modules"/feedwren', feeds, { name: 'mine', rateLimitNamespace: '42' }),
  );
  const original = parse(template);
  expect(config).toEqual({
    ...original,
    name: 'mine',
    ratelimits: [{ ...original.ratelimits[0], namespace_id: '42' }],
    main: '../my "modules"/feedwren/dist/worker.js',
    assets: { ...original.assets, directory: '../my "modules"/feedwren/dist/assets' },
    vars: { ...original.vars, FEEDS: { [[...feeds.keys()][0]]: new URL(address).href, demo: '/demo/feed.xml' } },
  });
  expect(loadSettings({ ...config.vars, COPIES: {}, KEEPER: {} }).feeds.size).toBe(2);
});

test('each folder gets a worker and a rate limit of its own, even under the same last name', () => {
  const identities = ['/sites/a/news', '/sites/b/news', '/sites/a/blog'].map(identityOf);
  expect(new Set(identities.map(({ name }) => name)).size).toBe(3);
  expect(new Set(identities.map(({ rateLimitNamespace }) => rateLimitNamespace)).size).toBe(3);
  expect(identityOf('/sites/a/news')).toEqual(identities[0]);
});

test.each([
  ['/sites/My Café_2.0', 'feedwren-my-cafe-2-0'],
  ['C:\\Sites\\News\\', 'feedwren-news'],
  ['/sites/blog-feedwren', 'blog-feedwren'],
  ['/sites/ニュース', 'feedwren'],
  ['/', 'feedwren'],
  [`/${'x'.repeat(30)}-and-more`, `feedwren-${'x'.repeat(30)}`],
])('the folder %s gives a name that Cloudflare takes', (folder, stem) => {
  const { name, rateLimitNamespace } = identityOf(folder);
  expect(name).toMatch(new RegExp(`^${stem}-[0-9a-f]{6}$`));
  expect(rateLimitNamespace).toMatch(/^1\d{9}$/);
});

test('the template has every setting under [vars], but for the secret', () => {
  expect([...Object.keys(parse(template).vars), 'OWNER_KEY'].sort()).toEqual(SETTINGS.toSorted());
});

test('a copied address is saved as meant', () => {
  expect(nameFeeds(['“https://example.com/?feed=rss2&amp;cat=5”']).get('example')).toBe(
    'https://example.com/?feed=rss2&cat=5',
  );
});

test('.gitignore is written, or gets the lines that it lacks', ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'feedwren-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, '.gitignore');
  expect([keepOutOfGit(file), keepOutOfGit(file)]).toEqual([['node_modules/', '.wrangler/', '.dev.vars*'], []]);
  writeFileSync(file, '/node_modules\r\nmine');
  keepOutOfGit(file);
  expect(readFileSync(file, 'utf8')).toBe('/node_modules\r\nmine\r\n.wrangler/\r\n.dev.vars*\r\n');
});
