import { expect, test } from 'vitest';
import { mayFetch } from '../../../worker/publisher/hosts.ts';
import { warnOfVariables } from '../../../worker/settings/names.ts';
import { loadAllowedOrigins, loadSettings } from '../../../worker/settings/settings.ts';

const env = (vars) => ({ COPIES: {}, KEEPER: {}, ...vars });

test.each([{}, { FEEDS: '', ALLOWED_HOSTS: '', ALLOWED_ORIGINS: ' ', NETWORK: '', TTL_SECONDS: '' }])(
  'the defaults are the demo feed and no open proxy',
  (vars) => {
    const settings = loadSettings(env(vars));
    expect(settings).toMatchObject({ allowedHosts: [], network: 'allow', ttlMs: 600_000 });
    expect([[...settings.feeds.keys()], [...loadAllowedOrigins(env(vars))]]).toEqual([['demo'], ['*']]);
  },
);

test('strings from the dashboard mean what lists and tables do', () => {
  const FEEDS = { blog: 'https://example.com/feed' };
  const typed = loadSettings(env({ FEEDS, ALLOWED_HOSTS: ['example.com', '*.example.org'], TTL_SECONDS: 5 }));
  for (const ALLOWED_HOSTS of ['example.com, *.example.org,', '["example.com", "*.example.org"]']) {
    expect(loadSettings(env({ FEEDS: JSON.stringify(FEEDS), ALLOWED_HOSTS, TTL_SECONDS: '5' }))).toEqual(typed);
  }
  const origins = loadAllowedOrigins(env({ ALLOWED_ORIGINS: 'https://Example.com/, http://localhost:4000' }));
  expect([...origins]).toEqual(['https://example.com', 'http://localhost:4000']);
});

test('a named feed may lead to any public host, and to no private one but its own', () => {
  const { hosts } = loadSettings(env({ FEEDS: { blog: 'http://localhost:4000/feed' } })).feeds.get('blog');
  const hops = ['https://example.org/', 'http://localhost:4000/moved', 'http://localhost:4001/'];
  expect(hops.map((hop) => mayFetch(new URL(hop), hosts))).toEqual([true, true, false]);
});

test.each([
  ['NETWORK', 's3cret'],
  ['TTL_SECONDS', 0],
  ['TTL_SECONDS', 's3cret'],
  ['TTL_SECONDS', true],
  ['FEEDS', '{"blog": "https://example.com/s3cret'],
  ['FEEDS', ['https://example.com/s3cret']],
  ['FEEDS', { blog: 'ftp://example.com/s3cret' }],
  ['FEEDS', { blog: 7 }],
  ['FEEDS', { 'https://example.com/s3cret': 'blog' }],
  ['ALLOWED_HOSTS', 'https://example.com/s3cret'],
  ['ALLOWED_HOSTS', [1]],
  ['ALLOWED_ORIGINS', 'example.com'],
  ['ALLOWED_ORIGINS', 'https://*.example.com'],
  ['ALLOWED_ORIGINS', 'https://example.com/s3cret'],
  ['COPIES', undefined],
])('a wrong %s (%j) is named, and not quoted', (name, value) => {
  const read = () => (name === 'ALLOWED_ORIGINS' ? loadAllowedOrigins : loadSettings)(env({ [name]: value }));
  expect(read).toThrow(new RegExp(`^${name}(?!.*s3cret)`));
});

const addresses = (count) => Array.from({ length: count }, (_, n) => `https://example.com/${n}`);

test('a list takes in the lists that it names, each address once, and by its name where it has one', () => {
  const [one, two] = addresses(2);
  const { feeds } = loadSettings(
    env({ FEEDS: { all: [one, ' inner ', '/own.xml'], inner: [two, one], 'my.blog': two } }),
  );
  expect(feeds.get('all').members.map(({ name, isAsset }) => [name, isAsset])).toEqual([
    [undefined, false],
    ['my.blog', false],
    [undefined, true],
  ]);
  expect(loadSettings(env({ FEEDS: { all: [...addresses(300), one] } })).feeds.get('all').members).toHaveLength(300);
});

test.each([
  ['FEEDS.a is an empty list', { a: [] }],
  ['FEEDS.a includes itself, in a cycle: a > a', { a: ['a'] }],
  ['FEEDS.a includes itself, in a cycle: a > b > a', { a: ['b'], b: ['/own.xml', 'a'] }],
  ['FEEDS.a has 301 members', { a: ['b', '/own.xml'], b: addresses(300) }],
  ['FEEDS.a entry 2 must be another name in FEEDS', { a: ['/own.xml', 'blgo'] }],
  ['FEEDS.a entry 1 must be another name in FEEDS', { a: [['/own.xml']] }],
])('%s', (message, FEEDS) => {
  expect(() => loadSettings(env({ FEEDS }))).toThrow(message);
});

test('a table adds a title, and changes nothing else', () => {
  const read = (FEEDS) => [...loadSettings(env({ FEEDS })).feeds.values()];
  const titled = read({ a: { url: '/a.xml', title: ' An\n A ' }, all: { members: ['a'], title: '' } });
  expect(titled.map(({ title }) => title)).toEqual(['An A', undefined]);
  expect(titled.map(({ address }) => address)).toEqual(read({ a: '/a.xml', all: ['a'] }).map(({ address }) => address));
});

test.each([
  ['FEEDS.a needs exactly one of url and members', { title: 'A' }],
  ['FEEDS.a needs exactly one of url and members', { url: '/a.xml', members: ['/b.xml'] }],
  ['FEEDS.a is a table, and can hold only', { url: '/a.xml', titel: 'A' }],
  ['A name with a dot needs quotes', { example: 'https://a.example/' }],
  ['FEEDS.a.url must be one address', { url: ['/a.xml'] }],
  ['FEEDS.a.members must be a list', { members: '/a.xml' }],
  ['FEEDS.a.title must be text', { url: '/a.xml', title: 2024 }],
  ['FEEDS.a.title must be text', { url: '/a.xml', title: 'x'.repeat(201) }],
  ['FEEDS.a is an empty list', { members: [] }],
])('%s: %j', (message, a) => {
  expect(() => loadSettings(env({ FEEDS: { a } }))).toThrow(message);
});

const feedsOf = (FEEDS) => loadSettings(env({ FEEDS: { demo: '/demo/feed.xml', ...FEEDS } })).feeds;

test.each([
  ['PICTURES', 'worker'],
  ['network', 'never'],
  ['TTL_SECONDS', 60],
  ['FIND_PICTURES', false],
  ['ALLOWED_HOSTS', []],
  ['ALLOWED_HOSTS', 'example.com'],
  ['ALLOWED_ORIGINS', ['https://example.com/']],
  ['FEEDS', { blog: 'https://example.com/feed' }],
])('%s = %j among the feeds belongs under [vars]', (name, value) => {
  expect(() => feedsOf({ [name]: value })).toThrow(/belongs under \[vars\]/);
});

test("a setting's value is not taken for the feed that has that name", () => {
  expect(() => feedsOf({ ask: '/ask.xml', NETWORK: 'ask' })).toThrow(/belongs under \[vars\]/);
  expect(feedsOf({ ask: '/ask.xml', questions: 'ask' }).has('questions')).toBe(true);
});

test('a feed that is named nearly like a setting is reported, unless that is a plain word', () => {
  const FEEDS = { ALLOWED_HOST: ['a.example'], allowed_origins: 'https://a.example/blog', picture: '/a', feed: '/b' };
  expect(warnOfVariables(env({ FEEDS }))).toEqual([
    'FEEDS.ALLOWED_HOST is read as a feed. If you meant ALLOWED_HOSTS, it belongs under [vars], above [vars.FEEDS].',
    expect.stringContaining('If you meant ALLOWED_ORIGINS'),
  ]);
});

test.each(['example.com', '/own.xml', 'demo', ['demo'], { url: '/own.xml' }].map((value) => [value]))(
  'pictures = %j is a feed',
  (pictures) => {
    expect(feedsOf({ pictures }).has('pictures')).toBe(true);
  },
);

test("another feed's name stands for that feed", () => {
  const feeds = feedsOf({ news: 'old', old: { url: 'demo', title: 'Old' }, all: ['news', 'demo'], same: 'all' });
  expect(feeds.get('news')).toEqual({ ...feeds.get('demo'), name: 'news', id: 'news', title: 'Old' });
  expect(feeds.get('same').members).toEqual([{ ...feeds.get('demo'), title: 'Old' }]);
  expect(feedsOf({ 'example.com': 'example.com' }).get('example.com').address).toBe('https://example.com/');
  expect(() => feedsOf({ a: 'b', b: 'a' })).toThrow('cycle');
});

test.each([
  ['“https://a.example/feed”', 'https://a.example/feed'],
  ['„a.example“', 'https://a.example/'],
  ['https://a.example”', 'https://a.example/'],
  ["'a.example/feed'", 'https://a.example/feed'],
  ['\u200b<https://a.example/feed>', 'https://a.example/feed'],
  ['“/own.xml”', 'https://assets.feedwren.invalid/own.xml'],
  ['a.example/?a=1&amp;b=2&amp;amp;c=3&#038;d=4&amp;#38;e=5', 'https://a.example/?a=1&b=2&c=3&d=4&e=5'],
  ["a.example/r&amp;d?amp=1&ample;q=%26amp;&of=kids'", 'https://a.example/r&amp;d?amp=1&ample;q=%26amp;&of=kids%27'],
  ['a.example/?q=“cat”', 'https://a.example/?q=%E2%80%9Ccat%E2%80%9D'],
  ['a.example/「a」', 'https://a.example/%E3%80%8Ca%E3%80%8D'],
  ['bücher.example/“a”/', 'https://xn--bcher-kva.example/%E2%80%9Ca%E2%80%9D/'],
])('the address %s', (a, address) => {
  expect(feedsOf({ a }).get('a').address).toBe(address);
});

test.each([
  'dmeo',
  'demo.',
  'https://“a.example”/',
  'a.example;b.example',
  'https//a.example',
  'https://a.example/1 https://b.example/',
])('%s is no address', (a) => {
  expect(() => feedsOf({ a })).toThrow('FEEDS.a must be another name in FEEDS, or an http(s) URL');
});

test.each([
  ['a.example;b.example'],
  ['a.example b.example'],
  ['"a.example", \'b.example\''],
  ['“a.example”、b.example'],
  [['a.example, b.example']],
])('ALLOWED_HOSTS = %j is two hosts', (ALLOWED_HOSTS) => {
  expect(loadSettings(env({ ALLOWED_HOSTS })).allowedHosts).toEqual([{ name: 'a.example' }, { name: 'b.example' }]);
});

test.each([
  ['.a.example', 'begins with a dot. Write *.example.com'],
  ['*..a.example', 'must look like'],
  ['a.example+b.example', 'must look like'],
  ['a.example: 8080', 'entry 2 must look like'],
  ['a“b.example', 'must look like'],
])('ALLOWED_HOSTS = %s is refused', (ALLOWED_HOSTS, message) => {
  expect(() => loadSettings(env({ ALLOWED_HOSTS }))).toThrow(message);
});

test('a variable that is nearly a setting is reported, without its value', () => {
  const meant = {
    network: 'NETWORK',
    NETWROK: 'NETWORK',
    FEED: 'FEEDS',
    'allowed-host': 'ALLOWED_HOSTS',
    ALLOW_ORIGINS: 'ALLOWED_ORIGINS',
    TTL: 'TTL_SECONDS',
  };
  for (const [name, setting] of Object.entries(meant)) {
    expect(warnOfVariables(env({ [name]: 's3cret' }))).toEqual([
      `The variable ${name} is ignored. Did you mean ${setting}?`,
    ]);
  }
  expect(
    warnOfVariables(env({ NETWORK: 'ask', NETWORK_ID: '1', CACHE_TTL: 1, API_KEY: 'k', PICTURE: new Map() })),
  ).toEqual([]);
});
