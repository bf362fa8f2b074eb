import { expect, test } from 'vitest';
import { atomPost, feedOf, postWithBody, rss, rssPost } from './support.ts';

const BODY = '<description>&lt;img src="/body.jpg"&gt;</description>';

test.each([
  '<media:content url="/s.jpg" width="140"/><media:content url="/best" width="1200"/><media:thumbnail url="/t.jpg" width="300"/>',
  '<media:group><media:content url="/v.mp4"/><media:thumbnail url="/best"/></media:group>',
  '<media:content url="/v" medium="video"><media:thumbnail url="/best"/></media:content>',
  '<media:content url="https://0.gravatar.com/avatar/1" medium="image"/><itunes:image href="/best"/>',
  '<enclosure url="/a.mp3" type="audio/mpeg"/><enclosure url="/best" type="image/jpeg"/>',
  '<image><url>/best</url></image>',
])('the image of %s', (fields) => expect(rssPost(fields + BODY).image).toBe('https://example.com/best'));

test("a tiny thumbnail yields to the body's picture, and serves when there is none", () => {
  const thumbnail = '<title>A</title><media:thumbnail url="/tiny.jpg" width="72"/>';
  expect(rssPost(thumbnail + BODY).image).toBe('https://example.com/body.jpg');
  expect(rssPost(thumbnail).image).toBe('https://example.com/tiny.jpg');
});

test("the description's picture serves when the body has none", () => {
  expect(rssPost(`${BODY}<content:encoded>Text</content:encoded>`).image).toBe('https://example.com/body.jpg');
});

test.each([
  '<img src="/t" width="1" height="1">',
  '<img src="/t" style="display:none">',
  '<img src="https://feeds.feedburner.com/~r/blog/~4/abc">',
  '<img src="https://s.w.org/images/core/emoji/15/72x72/1f426.png">',
  '<img src="/smile.png" class="wp-smiley" alt=":)">',
  '<img src="/icon.png" width="16" height="16">',
  '<img src="/img/placeholder.gif">',
  '<img src="data:image/gif;base64,R0lGOD">',
])("%s is not a post's image", (html) => {
  expect(postWithBody(html).image).toBeUndefined();
  expect(postWithBody(`${html}<img src="/real.jpg">`).image).toBe('https://example.com/real.jpg');
});

test.each([
  ['1875', 1875],
  ['1:02:03', 3723],
  ['62:03.4', 3723],
  ['1h 2m 3s', 3723],
  ['PT1H3S', 3603],
  ['45 min', 2700],
  ['0', undefined],
  ['soon', undefined],
])('the duration %s', (written, seconds) => {
  const post = rssPost(`<enclosure url="/a.mp3"/><itunes:duration>${written}</itunes:duration>`);
  expect(post.attachments[0].duration_in_seconds).toBe(seconds);
});

test('attachments are listed once each, with all that is known of them', () => {
  const post =
    rssPost(`<enclosure url="/a.mp3" length="0" type=""/><enclosure url="/b" length="1,200" type="Video/MP4; x=1"/>
    <enclosure url="ftp://example.com/c"/><media:content url="/a.mp3" fileSize="9" duration="60"/>
    <media:group><media:content url="/low.webm"/><media:content url="/high.webm" isDefault="true"/></media:group>`);
  expect(post.attachments).toEqual([
    { url: 'https://example.com/a.mp3', mime_type: 'audio/mpeg', size_in_bytes: 9, duration_in_seconds: 60 },
    { url: 'https://example.com/b', mime_type: 'video/mp4', size_in_bytes: 1200 },
    { url: 'https://example.com/high.webm', mime_type: 'video/webm' },
  ]);
});

test.each([
  '<img src="https://example.org/images/tracking/site-rss-pixel.png?story=1">',
  '<img src="/pixel?id=3">',
  '<img src="https://www.facebook.com/tr?id=1">',
  '<img src="/a.gif" style="DISPLAY:NONE">',
  '<img src="undefined">',
  '<img src="data:," data-src="/count.gif" width="1" height="1">',
])('%s is neither shown nor chosen', (html) => {
  const post = postWithBody(`<p>Text</p>${html}`);
  expect([post.image, post.content_html]).toEqual([undefined, '<p>Text</p>']);
});

test.each([
  ['<img src="data:," width="1" height="1" data-src="/real.jpg">', '/real.jpg'],
  ['<img src="data:," data-actualsrc="/real.png">', '/real.png'],
  ['<img src="/google-pixel.png">', '/google-pixel.png'],
  ['<img src="/img/pixel.png" width="800" height="600">', '/img/pixel.png'],
  ['<img src="/emoji/chart.png" alt="Chart" width="800" height="600">', '/emoji/chart.png'],
])('%s is a real picture', (html, path) => {
  const post = postWithBody(html);
  expect(post.image).toBe(`https://example.com${path}`);
  expect(post.content_html).not.toContain('width="1"');
});

test.each(['', ' medium="video" duration="30"'])('a Vimeo feed with <media:content%s> gives a still', (attributes) => {
  const film = `<item><title>Wrens</title><link>https://vimeo.com/7654321</link><description>At the nest</description>
    <enclosure url="https://vimeo.com/moogaloop.swf?clip_id=7654321" length="1" type="application/x-shockwave-flash"/>
    <media:content${attributes}><media:player url="https://player.vimeo.com/video/7654321?h=abc"/>
      <media:credit role="author" scheme="https://vimeo.com/ann">Ann</media:credit>
      <media:thumbnail height="540" width="960" url="https://i.vimeocdn.com/video/1_960"/>
      <media:title>Wrens</media:title></media:content></item>`;
  expect(feedOf(rss(film, '<title>Vimeo / Ann</title><link>https://vimeo.com/ann/videos</link>')).items).toMatchObject([
    { url: 'https://vimeo.com/7654321', summary: 'At the nest', image: 'https://i.vimeocdn.com/video/1_960' },
  ]);
});

test.each([
  ['https://vimeo.com/76', 'https://player.vimeo.com/video/76?h=abc', true],
  ['https://vimeo.com/76', 'https://player.vimeo.com/video/76', false],
  ['https://vimeo.com/76', 'https://player.vimeo.com/video/77?h=abc', false],
  ['https://vimeo.com/76/abc', 'https://player.vimeo.com/video/76?h=abc', false],
  ['https://example.com/76', 'https://player.vimeo.com/video/76?h=abc', false],
])('beside %s, the player %s is kept for its hash: %s', (link, player, isKept) => {
  const post = rssPost(`<link>${link}</link><media:content><media:player url="${player}"/></media:content>`);
  expect([post.url, post.external_url]).toEqual([link, isKept ? player : undefined]);
});

test("a player in place of an address gives its video's still", () => {
  const player = '<media:content><media:player url="https://www.youtube.com/watch?v=abcdefghijk"/></media:content>';
  expect(rssPost(`<title>A</title>${player}`).image).toBe('https://i.ytimg.com/vi/abcdefghijk/hqdefault.jpg');
});

test.each([
  '<media:content url="/v.mp4"><media:rating>adult</media:rating></media:content>',
  '<media:group><media:rating>adult</media:rating><media:content url="/v.mp4"/></media:group>',
])('%s is covered', (fields) => {
  expect(rssPost(`<title>A</title>${fields}`)).toMatchObject({
    _rating: { adult: true },
    content_html: expect.stringMatching(/^<details>.*v\.mp4.*<\/details>$/),
  });
});

test.each([
  [
    '',
    'Use <div>hi</div>\nCode: https://example.com/a',
    '<p>Use &lt;div&gt;hi&lt;/div&gt;<br>Code: <a href="https://example.com/a">https://example.com/a</a></p>',
  ],
  ['', '<b>bold</b> is\nold', '<p>&lt;b&gt;bold&lt;/b&gt; is<br>old</p>'],
  ['', 'Use <div>hi</div> here', 'Use &lt;div&gt;hi&lt;/div&gt; here'],
  [' type="plain"', '<p>Tags</p>', '&lt;p&gt;Tags&lt;/p&gt;'],
  [' type="html"', 'Use <div>hi</div> here', 'Use <div>hi</div> here'],
  ['', '<p>One</p>\n<p>Two</p>', '<p>One</p>\n<p>Two</p>'],
  ['', 'Photo by <em>Ann</em>.', 'Photo by <em>Ann</em>.'],
])('<media:description%s> with %j', (type, text, html) => {
  const description = `<media:description${type}>${text.replaceAll('<', '&lt;')}</media:description>`;
  expect(atomPost(`<title>A</title><media:group>${description}</media:group>`).content_html).toBe(html);
});

test("a YouTube video's description is text, however much it looks like HTML", () => {
  const post = atomPost(`<title>A</title><media:group>
    <media:content url="https://www.youtube.com/v/abcdefghijk?version=3" type="application/x-shockwave-flash"/>
    <media:description>&lt;div&gt;https://example.com/a\nB&lt;/div&gt;</media:description></media:group>`);
  expect(post.content_html).toBe(
    '<p>&lt;div&gt;<a href="https://example.com/a">https://example.com/a</a><br>B&lt;/div&gt;</p>',
  );
});
