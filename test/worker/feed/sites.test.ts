import { describe, expect, test } from 'vitest';
import { atom, feedOf, json, rss, rssPost } from './support.ts';

const POST = 'https://example.com/post/5';
const described = (html, more = '', title = 'Wrens are back') =>
  rssPost(`<title>${title}</title><link>${POST}</link><description><![CDATA[${html}]]></description>${more}`);
const a = (href, label = href) => `<a href="${href}">${label}</a>`;

const LEMMY = `submitted by ${a('/u/ann', 'ann')} to ${a('/c/birds', 'birds')}<br>22 points | ${a(POST, '2 comments')}`;
const SHARED = 'https://example.org/a';
const ACAST = a('https://acast.com/privacy', 'acast.com/privacy');

test.each(
  [
    [`<p class="quote-inline">RE: ${a(SHARED)}</p><p>Well said.</p>`, 'Well said.'],
    [`<p>RE: ${a(SHARED)}</p><p>Well said.</p>`, `RE: ${SHARED} Well said.`],
    ['<p>She said <span class="quote-inline">go on</span>, so we did.</p>', 'She said go on, so we did.'],
    [LEMMY, undefined],
    [`${LEMMY}<br>${a(SHARED)}<p>Good.</p>`, 'Good.', `<enclosure url="${SHARED}" type="text/html"/>`],
    [`${LEMMY}<p>${a(SHARED)}</p><p>Good.</p>`, `${SHARED} Good.`],
    ['arXiv:2603.1v2 Announce Type: replace-cross \nAbstract: We count.', 'We count.'],
    ['Abstract: We count.', 'Abstract: We count.'],
    ['<p>No content.</p>', undefined, '<guid>tag:github.com,2008:Repository/1/v2</guid>'],
    ['No content.', 'No content.'],
    [`<p>A mill.</p><p>Gehostet auf Acast. Weitere Informationen unter ${ACAST}.</p>`, 'A mill.'],
    ['With Ann Hosted on Acast. See acast.com/privacy for more information.', 'With Ann'],
    [
      `<p>A mill. We left Acast. Read ${ACAST} to see why.</p>`,
      'A mill. We left Acast. Read acast.com/privacy to see why.',
    ],
    [
      `<p>A mill.</p><p>Learn more about your ad choices. Visit ${a('https://megaphone.fm/adchoices', 'megaphone.fm/adchoices')}</p>`,
      'A mill.',
    ],
    ['A mill. Learn more about your ad choices.', 'A mill. Learn more about your ad choices.'],
    ['<pre>Wrens are back\nand so is spring</pre>', 'Wrens are back and so is spring'],
  ].map(([html, summary, more]) => [html, summary, more]),
)('%j is summarised as %j', (html, summary, more) => {
  expect(described(html, more).summary).toBe(summary);
});

test("Google News's closing link goes in any language, and another link stays", () => {
  const summary = (href) =>
    described(
      `${a(POST, 'Ferry')}&nbsp;<font>Daily</font><b>${a(href, 'Mehr zum Thema')}</b>`,
      '<source>Daily</source>',
      'Ferry - Daily',
    ).summary;
  expect([summary('https://example.com/stories/C'), summary(SHARED)]).toEqual([
    undefined,
    expect.stringContaining('Mehr'),
  ]);
});

test("a member's page names its member, and another address stays", () => {
  const authorOf = (url) => rssPost(`<guid>1</guid><dc:creator>${url}</dc:creator>`).authors[0];
  expect(authorOf('https://example.com/u/ann')).toEqual({ name: 'ann', url: 'https://example.com/u/ann' });
  expect(authorOf(SHARED)).toEqual({ name: SHARED });
});

test("Pixelfed's caption is unescaped, and nobody else's", () => {
  const body = (id) =>
    described(
      `<img id="${id}" src="/1.jpg"><p style="padding:10px;">&lt;a href=&quot;/t&quot;&gt;#t&lt;/a&gt; &amp;lt;3</p>`,
    ).content_html;
  expect(body('rss_item_1')).toContain('<a href="https://example.com/t">#t</a> &lt;3');
  expect(body('photo')).toContain('&lt;a href');
});

test.each([
  ['https://www.google.com/url?sa=t&url=https://example.org/a%3Fb%3Dc+d&ct=ga', 'https://example.org/a?b=c+d'],
  ['https://www.google.com/url?url=javascript:go()', undefined],
  ['https://example.net/url?url=https://example.org/a', undefined],
])('the link %s leads to %s, and stays the id', (link, target) => {
  expect(rssPost(`<link>${link.replaceAll('&', '&amp;')}</link>`)).toMatchObject({ id: link, url: target ?? link });
});

test("a counter's link is the same id however it is escaped", () => {
  const { id } = rssPost('<link>https://www.google.com/url?sa=a b&amp;amp;url=https://example.org/é</link>');
  expect(id).toBe('https://www.google.com/url?sa=a%20b&url=https://example.org/%C3%A9');
});

test.each([
  ['9a', 'spiders', 'spiders'],
  ['tea', 'Text', undefined],
])('a note at /notes/%s with the text %j has the warning %s', (id, content_html, warning) => {
  const note = { url: `https://example.com/notes/${id}`, title: 'New note by Ann', summary: 'spiders', content_html };
  expect(feedOf(json([note])).items[0]._warning).toBe(warning);
});

test.each([
  ['medium="image"', POST],
  ['type="image/png"', POST],
  ['', undefined],
])("a media:content with %j at the post's address gives the picture %s", (type, image) => {
  expect(described('Hi', `<media:content url="${POST}" ${type}/>`).image).toBe(image);
});

test.each([
  ['e.mp4', ['hi.mp4', 'lo.mp4'], ['e.mp4']],
  ['lo.mp4', ['hi.mp4', 'lo.mp4'], ['lo.mp4']],
  ['e.m4a', ['s.m4a', 'hi.mp4'], ['hi.mp4']],
  ['0.mp4', ['0.mp4', 'hi.mp4'], ['hi.mp4']],
  ['e.pdf', ['s.m4a', 'hi.mp4'], ['e.pdf', 'hi.mp4']],
  ['e.mp3', ['trailer.mp4'], ['e.mp3', 'trailer.mp4']],
])('the enclosure %s and the group %j give %j', (enclosure, group, files) => {
  const contents = group.map((name) => `<media:content url="/${name}" ${name === '0.mp4' ? 'height="0"' : ''}/>`);
  const { attachments } = described(
    'Hi',
    `<enclosure url="/${enclosure}"/><media:group>${contents.join('')}</media:group>`,
  );
  expect(attachments.map(({ url }) => url.split('/').at(-1))).toEqual(files);
});

describe('a warning', () => {
  const LONG = 'The pond froze. '.repeat(20);

  test.each([
    ['spiders', 'posted [2] attachments: "spiders in the bath"', 'spiders'],
    ['so...', 'made a new post: "so I saw one"', 'so...'],
    ['eyes', 'posted 1 attachment', 'eyes'],
    ['A "B"\nC', 'made a new post: "A "B"\nC"', undefined],
    [`${LONG.slice(0, 125)}...`, `made a new post: "${LONG.slice(0, 220)}...`, undefined],
    ['Bees', 'made a new post about bees', undefined],
  ])("of GoToSocial's, titled %j", (title, words, warning) => {
    const description = `@ann@example.com ${words}`;
    const inRss = described(description, '<content:encoded>Text</content:encoded><enclosure url="/a.jpg"/>', title);
    const entry = `<entry><title>${title}</title><summary type="html">${description}</summary><content>Text</content></entry>`;
    expect([inRss._warning, feedOf(atom(entry)).items[0]._warning, !inRss.image]).toEqual([
      warning,
      warning,
      !!warning,
    ]);
  });

  test.each([
    ['Misskey', 'New note by Ann', 'spiders'],
    ['Hugo', 'Notes', undefined],
  ])('is the description where the generator is %s', (name, title, warning) => {
    const generator = `<generator>${name}</generator>`;
    const feeds = [
      rss('<item><description>spiders</description><content:encoded>Text</content:encoded></item>', generator),
      atom(`${generator}<entry><summary>spiders</summary><content>Text</content></entry>`),
      json([{ url: 'https://example.com/notes/9a', title, summary: 'spiders', content_html: 'Text' }]),
    ];
    expect(feeds.map((feed) => feedOf(feed).items[0]._warning)).toEqual(Array(3).fill(warning));
  });
});
