import { expect, test } from 'vitest';
import { withServedPictures } from '../../../worker/http/picture-route.ts';
import { ownHostsOf } from '../../../worker/pictures/own-hosts.ts';
import { pictureOfPage } from '../../../worker/pictures/page.ts';
import { rasterTypeOf, resizingOf } from '../../../worker/pictures/raster.ts';
import { rewritePost } from '../../../worker/pictures/rewrite.ts';
import { ANY_PUBLIC_HOST, mayFetch } from '../../../worker/publisher/hosts.ts';

test.each([
  ['https://example.com/feed', 'http://www.example.com/post', true],
  ['https://feeds.example.com/', 'https://example.com/post', true],
  ['https://rss.example.com/', 'https://www.example.com/post', true],
  ['https://feed.example.com:8443/', 'https://example.com:8443/post', true],
  ['https://example.com/', 'https://example.com:8443/post', false],
  ['https://example.com/', 'https://blog.example.com/post', false],
  ['https://blog.example.com/', 'https://example.com/post', false],
  ['https://example.com/', 'https://www.example.com.example.org/', false],
  ['https://rss.com/', 'https://feed.com/post', false],
  ['https://feeds.example.lan/', 'https://example.lan/post', false],
])('the feed at %s may have the page %s read: %s', (feed, page, allowed) => {
  expect(mayFetch(new URL(page), ownHostsOf(feed, [ANY_PUBLIC_HOST]))).toBe(allowed);
});

test.each([
  ['/news/v1/feed?feed=https://example.com/v1/feed', '/news'],
  ['/embed/embed?feed=blog', '/embed'],
  ['/v1/feedr/?q=blog', '/v1'],
])('under a path, the pictures of %s are at %s', (path, base) => {
  const origin = 'https://worker.example';
  const { post } = withServedPictures('blog', { url: origin + path, origin });
  expect(new URL(post({ id: '1', image: 'https://example.com/a.jpg' }).image).pathname).toBe(`${base}/v1/picture`);
});

const meta = (name, content) => `<meta property="${name}" content="${content}">`;

test.each([
  [meta('twitter:image', '/t.jpg') + meta('og:image', '/o.jpg?a=1&amp;b=2'), '/o.jpg?a=1&b=2'],
  ['<META CONTENT=t.jpg NAME="Twitter:Image:src">', '/post/t.jpg'],
  [meta('og:image', '/1.jpg') + meta('og:image', '/2.jpg') + meta('og:image:secure_url', '/2s.jpg'), '/1.jpg'],
  [meta('og:image', '/1.jpg') + meta('og:image:secure_url', '/1s.jpg'), '/1s.jpg'],
  [meta('og:image', 'http://example.com/o.jpg'), '/o.jpg'],
  [`${meta('og:image', 'o.jpg')}<base href="/b/">`, '/b/o.jpg'],
  [meta('og:image', 'javascript:go()') + meta('twitter:image', '/t.jpg'), '/t.jpg'],
  [meta('og:image', '') + meta('og:image:alt', 'A wren') + meta('og:image:width', '600'), undefined],
  [meta('og:image', '/blank.gif'), undefined],
  [`<!-- ${meta('og:image', '/o.jpg')} --><script>'${meta('og:image', '/o.jpg')}'</script>`, undefined],
])('%s offers %s', (html, path) => {
  expect(pictureOfPage(html, new URL('https://example.com/post/'))).toBe(path && `https://example.com${path}`);
});

test.each([
  ['<img src="a?b&amp;c" srcset="x 2x" sizes="9px" alt="A">', '<img src="[a?b&amp;c]" alt="A">'],
  ['<picture><source srcset="x" type="image/webp"><img src="a"></picture>', '<picture><img src="[a]"></picture>'],
  ['<video src="v" poster="p"><source src="w"></video>', '<video src="v" poster="[p]"><source src="w"></video>'],
  ['<img src="a" alt="my src=" title="t">', '<img src="[a]" alt="my src=" title="t">'],
  ['<a href="a">&lt;img src="a"&gt;</a>', '<a href="a">&lt;img src="a"&gt;</a>'],
])('the body %s becomes %s', (content_html, expected) => {
  expect(rewritePost({ id: '1', content_html }, (url) => `[${url}]`).content_html).toBe(expected);
});

test.each([
  ['\xff\xd8\xff\xe0', 'image/jpeg'],
  ['GIF89a', 'image/gif'],
  ['RIFF\n\0\0\0WEBPVP8 ', 'image/webp'],
  ['\0\0\0\x1cftypmif1\0\0\0\0avif', 'image/avif'],
  ['\0\0\x01\0\x01\0', 'image/x-icon'],
  ['\0\0\0\x1cftypmp42\0\0\0\0isom', undefined],
  ['RIFF\0\0\0\0WAVEfmt ', undefined],
  ['BMW news, as text', undefined],
  ['<svg>', undefined],
  ['', undefined],
])('%j is %s', (opening, type) => {
  expect(rasterTypeOf(Buffer.from(opening, 'latin1'))).toBe(type);
});

test.each([
  ['image/jpeg', 'image/avif,image/webp,*/*', 'webp'],
  ['image/jpeg', 'image/avif, image/webp;q=0', 'avif'],
  ['image/jpeg', 'image/webp;q=0.5', 'webp'],
  ['image/webp', '*/*', 'jpeg'],
  ['image/png', '*/*', undefined],
])('%s for a client that accepts %s becomes %s', (type, accept, format) => {
  expect(resizingOf(type, 320, accept)).toMatchObject({ width: 320, format });
});
