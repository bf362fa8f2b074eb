import { expect, test } from 'vitest';
import { item, parse, rss } from './support.ts';

const page = (head, body = '') => `<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`;
const link = (type, href, more = '') => `<link rel="alternate" type="${type}" href="${href}" ${more}>`;
const feedUrls = (html) => parse(html, { url: 'https://example.com/blog/' }).feedUrls;

test("a page gives its feeds, with the posts' before the comments'", () => {
  const head = [
    link('application/json', '/wp-json/wp/v2/pages/2'),
    link('application/json+oembed', '/embed'),
    link('text/html', '/fr/', 'hreflang="fr"'),
    link('application/rss+xml', '/talk', 'title="Blog &raquo; Comments Feed"'),
    link('application/json', '/feed.json'),
    '<LINK HREF=feed?a=1&amp;b=2 TYPE="Application/Atom+XML" REL="home Alternate">',
    link('application/rss+xml', 'feed://example.org/rss'),
    link('application/rss+xml', 'javascript:go()'),
    `<!-- ${link('application/rss+xml', '/old')} -->`,
  ];
  expect(feedUrls(page(head.join('')))).toEqual([
    'https://example.com/blog/feed?a=1&b=2',
    'https://example.org/rss',
    'https://example.com/feed.json',
    'https://example.com/talk',
  ]);
});

test('<base> applies, wherever it stands', () => {
  expect(feedUrls(page(`${link('application/rss+xml', 'rss')}<base href="/news/">`))).toEqual([
    'https://example.com/news/rss',
  ]);
});

test('a page that shows a feed is still a page', () => {
  expect(parse(page('', `<textarea>${rss(item('A'))}</textarea>`))).toMatchObject({ kind: 'page', feedUrls: [] });
});

test.each([
  [page('<title>Just a moment...</title>'), 'checks for bots'],
  [page('<title>s3cret</title>'), 'links to no feed'],
  [' \n', 'an empty document'],
  ['s3cret', 'plain text'],
  ['{"error": "s3cret"}', 'JSON of another kind'],
  ['{"items": [{"id": 1}]}', 'JSON of another kind'],
  ['<?xml version="1.0"?><opml><head/><body/></opml>', 'OPML'],
  ['<urlset><url/></urlset>', 'a sitemap'],
  ['<Error><feed>s3cret</feed></Error>', 'XML of another kind'],
  ['<svg><rdf:RDF><cc:Work/></rdf:RDF></svg>', 'XML of another kind'],
  [Uint8Array.of(0x1f, 0x8b, 8, 0, 0), 'a gzip file'],
  ['%PDF-1.7', 'a PDF file'],
])('says what arrived instead of a feed, without quoting it (%#)', (document, kind) => {
  const { detail } = parse(document);
  expect(detail).toContain(kind);
  expect(detail).not.toContain('s3cret');
});
