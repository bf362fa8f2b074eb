import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { escapeHtml } from '../../worker/feed/html/escape.ts';

const WORDS = `the wren builds a domed nest of moss and leaves in early spring while its song carries across
  hedges café gardens naïve fledglings don’t wander far before dusk`.split(/\s+/);

const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const words = (count, seed) => times(count, (n) => WORDS[(seed * 7 + n * n + n) % WORDS.length]).join(' ');
const dateOf = (n) => new Date(Date.UTC(2024, 5, 1) - n * 86_400_000);
const urlOf = (n) => `https://example.com/posts/${n}/`;

function article(seed, paragraphs) {
  const figure = `<figure class="wide"><img src="/img/${seed}.jpg" width="800" height="600" alt="${words(4, seed)}"
    srcset="/img/${seed}-400.jpg 400w, /img/${seed}.jpg 800w"><figcaption>${words(8, seed)}</figcaption></figure>`;
  const paragraph = (n) => `<p>${words(30, seed + n)} <a href="https://example.org/${seed}/${n}">${words(3, n)}</a>
    &amp; <em>${words(2, n)}</em> ${words(30, seed * n)}.</p>`;
  return `<h2>${words(5, seed)}</h2>${figure}${times(paragraphs, paragraph).join('\n')}`;
}

const rss = (items) => `<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:dc="http://purl.org/dc/elements/1.1/"
  xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd">
<channel><title>Hedgerow</title><link>https://example.com/</link><description>${words(12, 1)}</description>
${items.join('\n')}
</channel></rss>`;

const item = (n, fields) => `<item>
  <title>${words(7, n)}</title>
  <link>${urlOf(n)}</link>
  <guid isPermaLink="false">post-${n}</guid>
  <pubDate>${dateOf(n).toUTCString()}</pubDate>
  <description>${words(45, n)}</description>
  ${fields}
</item>`;

export function blogFeed(posts, paragraphs = 12) {
  const fields = (n) => `<dc:creator>Editors</dc:creator><category>${words(1, n)}</category>
  <content:encoded><![CDATA[${article(n, paragraphs)}]]></content:encoded>`;
  return rss(times(posts, (n) => item(n, fields(n))));
}

/** About 2 kB an episode. */
export function podcastFeed(episodes) {
  const fields = (
    n,
  ) => `<enclosure url="https://example.com/audio/${n}.mp3" length="${50_000_000 + n}" type="audio/mpeg"/>
  <itunes:subtitle>${words(20, n)}</itunes:subtitle>
  <itunes:summary>${words(45, n)}</itunes:summary>
  <itunes:author>Editors</itunes:author>
  <itunes:duration>1:02:03</itunes:duration>
  <itunes:explicit>no</itunes:explicit>
  <itunes:image href="https://example.com/covers/${n}.jpg"/>
  <content:encoded><![CDATA[${article(n, 1)}]]></content:encoded>`;
  return rss(times(episodes, (n) => item(n, fields(n))));
}

function atomFeed(posts) {
  const entry = (n) => `<entry><id>tag:example.com,2024:${n}</id><title>${words(7, n)}</title>
  <link href="${urlOf(n)}"/><updated>${dateOf(n).toISOString()}</updated><author><name>Editors</name></author>
  <content type="html">${escapeHtml(article(n, 8))}</content></entry>`;
  return `<?xml version="1.0" encoding="UTF-8"?><feed xmlns="http://www.w3.org/2005/Atom">
<id>tag:example.com,2024:feed</id><title>Hedgerow</title><link href="https://example.com/"/>
<updated>${dateOf(0).toISOString()}</updated>${times(posts, entry).join('\n')}</feed>`;
}

function jsonFeed(posts) {
  const items = times(posts, (n) => ({
    id: `post-${n}`,
    url: urlOf(n),
    title: words(7, n),
    date_published: dateOf(n).toISOString(),
    content_html: article(n, 6),
  }));
  const version = 'https://jsonfeed.org/version/1.1';
  return JSON.stringify({ version, title: 'Hedgerow', home_page_url: 'https://example.com/', items });
}

export function generatedFeeds() {
  const documents = {
    'blog.rss': blogFeed(20),
    'headlines.rss': rss(times(50, (n) => item(n, ''))),
    'blog.atom': atomFeed(25),
    'blog.json': jsonFeed(20),
    'podcast.rss': podcastFeed(790),
  };
  return Object.entries(documents).map(([name, text]) => ({ name, bytes: new TextEncoder().encode(text) }));
}

export function feedsInFolder(path) {
  return readdirSync(path, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(?:xml|rss|atom|rdf|json)$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .sort()
    .map((file) => ({ name: relative(path, file), bytes: readFileSync(file) }));
}
