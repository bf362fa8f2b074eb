import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../../worker/feed/limits.ts';
import { podcastFeed } from '../../bench/feeds.ts';
import { makeDocument } from '../../bench/growth-cases.ts';
import { feedOf, item, json, parse, postWithBody, rss, rssPost, titlesOf } from './support.ts';

const nested = (depth, open, close) => `${open.repeat(depth)}x${close.repeat(depth)}`;
const tooLarge = (words) => ({ kind: 'error', code: 'too-large', detail: expect.stringContaining(words) });

describe('nesting', () => {
  test('XML that is too deep is refused', () => {
    expect(parse(rss(nested(200, '<a>', '</a>'))).kind).toBe('feed');
    expect(parse(rss(nested(50_000, '<a>', '</a>')))).toEqual(tooLarge('XML that is nested'));
  });

  test('a post that is too deep costs only itself', () => {
    const deep = item('Deep', `<description>${nested(50_000, '<div>', '</div>')}</description>`);
    expect(titlesOf(rss(deep + item('B')))).toEqual(['B']);
    expect(parse(rss(deep))).toEqual(tooLarge('XML that is nested'));
  });

  test('end tags that HTML lets an author leave out are no depth', () => {
    expect(rssPost(`<description>${'<p>a<br>'.repeat(500)}</description>`).content_html).toBe(
      '<p>a<br></p>'.repeat(500),
    );
  });

  test('JSON that is too deep is refused', () => {
    expect(parse(json([0]).replace('[0]', nested(50_000, '[', ']')))).toEqual(tooLarge('JSON that is nested'));
  });

  test('HTML that is too deep is flattened, and a script in it stays out', () => {
    const html = nested(50_000, '<b>', '</b>').replace('x', 'x<script>go()</script>');
    expect(postWithBody(html).content_html).toBe(nested(LIMITS.htmlDepth, '<b>', '</b>'));
  });
});

describe('entity expansion', () => {
  test('entities that multiply are refused', () => {
    const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`);
    expect(parse(`<!DOCTYPE rss [<!ENTITY e0 "ha">${levels.join('')}]>${rss(item('&e9;'))}`)).toEqual(
      tooLarge('entities'),
    );
  });

  test('one entity used too often is refused', () => {
    const doctype = `<!DOCTYPE rss [<!ENTITY e "${'a'.repeat(5_000)}">]>`;
    expect(parse(doctype + rss(item('&e;'.repeat(1_000))))).toEqual(tooLarge('entities'));
  });

  test('ordinary escapes do not count', () => {
    expect(rssPost(`<description>${'&lt;br&gt;'.repeat(50_000)}</description>`).content_html).toBe(
      '<br>'.repeat(50_000),
    );
  });
});

test('too many posts or JSON values are refused', () => {
  expect(parse(rss('<item></item>'.repeat(LIMITS.listedPosts + 1)))).toEqual(tooLarge('posts'));
  expect(parse(json([{ tags: Array(LIMITS.jsonValues).fill([]) }]))).toEqual(tooLarge('parts'));
});

test('elements beyond the limit are ignored, however they are grouped', () => {
  const groups = (count) => `<media:group>${'<x/>'.repeat(99)}</media:group>`.repeat(count);
  const titleAfter = (count) => rssPost(`<guid>1</guid>${groups(count)}<title>Late</title>`).title;
  expect([titleAfter(LIMITS.xmlElements / 100 - 1), titleAfter(LIMITS.xmlElements / 100)]).toEqual(['Late', undefined]);
});

test('the small fields are bounded', () => {
  const long = 'x'.repeat(5_000);
  const many = Array.from({ length: 50 }, (_, n) => `${n}${long}`);
  const attachments = many.map((_, n) => ({ url: `/${n}` }));
  const [post] = feedOf(
    json([{ id: long, url: `/${long}`, title: long, summary: long, tags: many, authors: many, attachments }]),
  ).items;
  expect(post.url).toBeUndefined();
  expect([post.id, post.title, post.summary, post.tags[0], post.authors[0].name].map((text) => text.length)).toEqual([
    16, 500, 300, 100, 100,
  ]);
  expect([post.tags, post.authors, post.attachments].map((list) => list.length)).toEqual([20, 10, 20]);
});

test('a body is cut at its limit, and posts beyond the limit for all bodies are dropped', () => {
  const { items } = feedOf(
    json(Array.from({ length: 10 }, (_, id) => ({ id, content_text: 'x'.repeat(LIMITS.body + 9) }))),
  );
  expect(items.map((post) => post.content_text.length)).toEqual(Array(8).fill(LIMITS.body));
});

// Any of these would take hours if a scan or a regular expression were quadratic.
describe.each([
  '<',
  '<a "',
  "<a b='",
  '<a>',
  '</a>',
  '<![CDATA[',
  '<!--',
  '<?',
  '&#',
  ' ',
  '\\',
  '<group><image><x/></group>',
  '<a><b/><![CDATA[</a>',
])('a megabyte of %j', (unit) => {
  const run = unit.repeat(1e6 / unit.length);

  test('in an XML post costs at most that post', () => {
    expect(titlesOf(rss(item('A') + item('Bad', `${run}</image>`) + item('B')))).toEqual(
      expect.arrayContaining(['A', 'B']),
    );
  });

  test('in a body or a title is read', () => {
    const post = feedOf(json([{ id: 'a', title: run, content_html: `<p>Start</p>${run}` }])).items[0];
    expect(post.summary).toMatch(/^Start/);
  });
});

test.each(['[a ', '[vc_a]', '. ', '<a href="/p">x</a>', '<a b="<a c=\'', '<!', 'Ã©', 'T '])(
  'a summary is made of half a megabyte of %j',
  (unit) => {
    const run = unit.repeat(5e5 / unit.length);
    // The long tag at the start has the summary read as far as it ever does.
    const html = `<p>[vc_row a="${'x'.repeat(3_000)}"]Start</p>${run}`;
    expect(feedOf(json([{ url: 'https://example.com/p', title: 'T', content_html: html }])).items[0].summary).toMatch(
      /^Start/,
    );
  },
);

test('a 19 MB podcast feed is read within a heap of 24 MB', () => {
  const bytes = Buffer.from(podcastFeed(9_400));
  expect(bytes.length).toBeGreaterThan(19e6);
  const script = `
    import { readFileSync } from 'node:fs';
    import { parseFeed } from ${JSON.stringify(new URL('../../../worker/feed/index.ts', import.meta.url).href)};
    const { feed } = parseFeed({ bytes: readFileSync(0), url: 'https://example.com/feed' });
    const { heapUsed, external } = process.memoryUsage();
    console.log(JSON.stringify({ posts: feed.items.length, memory: heapUsed + external }));`;
  const flags = ['--max-old-space-size=24', '--max-semi-space-size=4', '--input-type=module'];
  const { posts, memory } = JSON.parse(execFileSync(process.execPath, [...flags, '--eval', script], { input: bytes }));
  expect(posts).toBe(100);
  // The download, and a text that Node may keep outside the heap, count too.
  expect(memory).toBeLessThan(128e6);
});

test.each([
  ['a description', ']]>', 5e6, 'feed'],
  ['an attribute', '&amp;', 19e6, 'feed'],
  ["a JSON Feed's text", '\n', 19e6, 'feed'],
  ['nested channels', 'x ', 19e6, 'feed'],
  ["Bluesky's link card", '&', 19e6, 'too-large'],
  ["Bluesky's records", '{},', 19e6, 'too-large'],
  ["Bluesky's records", '{},', 3.9e6, 'feed'],
])('%s full of %j, %d bytes, gives %s within a heap of 128 MB', (place, unit, size, outcome) => {
  const script = `
    import { readFileSync } from 'node:fs';
    import { parseFeed } from ${JSON.stringify(new URL('../../../worker/feed/index.ts', import.meta.url).href)};
    const { kind, code } = parseFeed({ bytes: readFileSync(0), url: 'https://example.com/feed' });
    process.stdout.write(code ?? kind);`;
  const flags = ['--max-old-space-size=128', '--input-type=module', '--eval', script];
  expect(String(execFileSync(process.execPath, flags, { input: makeDocument(place, unit, size) }))).toBe(outcome);
});
