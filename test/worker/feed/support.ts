import { readFileSync } from 'node:fs';
import { parseFeed } from '../../../worker/feed/index.ts';

export const ADDRESS = 'https://feeds.example.net/private/s3cret.xml?token=t0ken';

export const parse = (document, source = {}) =>
  parseFeed({
    bytes: typeof document === 'string' ? new TextEncoder().encode(document) : document,
    url: ADDRESS,
    ...source,
  });

export function feedOf(document, source) {
  const result = parse(document, source);
  if (result.kind !== 'feed') throw new Error(result.detail);
  return result.feed;
}

export const rss = (items, head = '<title>Notes</title><link>https://example.com/</link>') =>
  `<rss version="2.0"><channel>${head}${items}</channel></rss>`;

export const atom = (entries, attributes = '') =>
  `<feed xmlns="http://www.w3.org/2005/Atom" ${attributes}><title>Notes</title><link href="https://example.com/"/>${entries}</feed>`;

export const json = (items, head = {}) =>
  JSON.stringify({ version: 'https://jsonfeed.org/version/1.1', title: 'Notes', ...head, items });

export const item = (title, fields = '') => `<item><title>${title}</title>${fields}</item>`;

export const rssPost = (fields) => feedOf(rss(`<item>${fields}</item>`)).items[0];

export const atomPost = (fields) => feedOf(atom(`<entry>${fields}</entry>`)).items[0];

export const postWithBody = (html) =>
  feedOf(
    json([{ id: '1', url: 'https://example.com/post', content_html: html }], { home_page_url: 'https://example.com/' }),
  ).items[0];

export const titlesOf = (document, source) => feedOf(document, source).items.map((post) => post.title);

/** The same two posts in each format. */
export const SAMPLES = ['blog.rss', 'blog.atom', 'blog.json'].map((name) => ({
  name,
  text: readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8'),
}));
