// /v1/feed.html, /embed and /v1/oembed, as text. test/e2e/without-script.test.ts has them in a browser.
import { DomUtils, parseDocument } from 'htmlparser2';
import { describe, expect, onTestFinished, test } from 'vitest';
import { call, failing, rss, useLab } from '../../support/lab.ts';
import { startServer } from '../../support/server.ts';
import { startWorkerd } from '../../support/workerd.ts';

const lab = useLab();

const PICTURED = { title: 'Pictured', extra: '<enclosure url="https://pictures.example/a.png" type="image/png"/>' };
const elementsOf = ({ text }, isWanted) => DomUtils.findAll(isWanted, parseDocument(text).children);
const withClass = (answer, name) => elementsOf(answer, ({ attribs }) => attribs.class?.split(' ').includes(name));
const withName = (answer, name) => elementsOf(answer, (element) => element.name === name);
const textsOf = (answer, name) => withClass(answer, name).map(DomUtils.textContent);
const get = (route, feeds, query, headers) =>
  lab.request(lab.path(feeds, query).replace('/v1/feed', route), { headers });

describe.each(['/v1/feed.html', '/embed'])('%s', (route) => {
  test('is an h-feed, and takes the filters of /v1/feed', async () => {
    const feed = lab.publish(rss(['One', 'Two', 'Three', 'Four']));
    const answer = await get(route, feed, 'exclude=three&order=oldest&limit=2');
    expect(answer.headers.get('content-type')).toBe('text/html; charset=utf-8');
    expect(withClass(answer, 'h-feed')).toHaveLength(1);
    expect(textsOf(answer, 'p-name')).toEqual(['Test feed', 'Four', 'Two']);
    expect(textsOf(answer, 'p-summary')).toEqual(['About Four', 'About Two']);
    expect(withClass(answer, 'u-url')[0].attribs.href).toBe('https://example.com/Four');
    expect(withClass(answer, 'dt-published')[0].attribs.datetime).toMatch(/^2024-03-25T00:00:00/);
    expect(textsOf(answer, 'dt-published')[0]).toBe('Mar 25, 2024');
  });

  test('show, heading and lang choose what it says', async () => {
    const extra = `<author>Ada</author><enclosure url="https://example.com/a.mp3" type="audio/mpeg"/>
      <itunes:duration xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd">42:00</itunes:duration>`;
    const feed = lab.publish(rss([{ title: 'Show', extra }]));
    const all = await get(route, feed, 'show=heading,date+author+duration&heading=Mine&lang=de');
    expect(textsOf(all, 'p-name')).toEqual(['Mine', 'Show']);
    expect(textsOf(all, 'feedwren-meta')).toEqual(['Ada · 28.03.2024 · 42 Min.']);
    expect(textsOf(await get(route, feed, 'show='), 'h-feed')[0].trim()).toBe('Show');
  });

  test("its words are the widget's, and a post's language sets its direction", async () => {
    const arabic = lab.publish(rss(['iPhone 17 يصل'], '<language>ar</language><link>https://example.com/</link>'));
    const answer = await get(route, arabic, 'show=link&lang=de');
    expect(textsOf(answer, 'feedwren-all-posts')).toEqual(['Alle Beiträge']);
    expect(withClass(answer, 'u-url')[0].attribs.dir).toBe('rtl');
    const english = await get(route, lab.publish(rss(['One'])), 'lang=ar');
    expect(['h-feed', 'u-url'].map((name) => withClass(english, name)[0].attribs.dir)).toEqual(['rtl', 'auto']);
    const asked = await get(route, lab.publish(rss(['One'])), 'network=ask&lang=de');
    expect(textsOf(asked, 'feedwren-notice')[0]).toMatch(/^Verbindungen sind ausgeschaltet/);
  });

  test('a merge names each source, and three feeds are headed "News"', async () => {
    const feeds = ['A', 'B', 'C'].map((name) => lab.publish(rss([`Of ${name}`], `<title>${name}</title>`)));
    const answer = await get(route, feeds);
    expect([textsOf(answer, 'p-name')[0], ...textsOf(answer, 'feedwren-source')]).toEqual(['News', 'A', 'B', 'C']);
  });

  test.each([
    ['the request', {}, 'network=ask'],
    ['the worker', { NETWORK: 'ask' }, ''],
  ])('where %s would ask, it says so, and a copy comes without its pictures', async (_, vars, query) => {
    const feed = lab.publish(rss([PICTURED]));
    await lab.configure(vars);
    const asked = await get(route, feed, query);
    expect([asked.status, asked.headers.get('cache-control'), feed.requests]).toEqual([428, 'no-store', []]);
    expect(textsOf(asked, 'feedwren-notice')).toEqual([expect.stringContaining(`${lab.publisher.host} needs consent`)]);

    await lab.configure({});
    expect(withName(await get(route, feed, 'show=picture'), 'img')).toHaveLength(1);
    await lab.configure(vars);
    const copy = await get(route, feed, `show=picture&${query}`);
    expect([textsOf(copy, 'p-name'), feed.requests.length]).toEqual([['Pictured'], 1]);
    expect(copy.text).not.toContain('pictures.example');
  });

  test.each([
    ['feed=nothing', 404, 'FEEDS'],
    ['feed=https://elsewhere.example/feed', 403, 'ALLOWED_HOSTS'],
    ['', 400, 'Say which feed'],
    ['feed=demo&days=0', 400, 'days must be'],
    ['feed=demo&show=body', 400, 'show must be'],
    ['feed=demo&lang=no+such', 400, 'lang must be'],
    ['feed=demo&q=zzzz', 200, 'No posts match'],
    ['feed=demo&q=zzzz&lang=it-CH', 200, 'Nessun articolo corrispondente'],
  ])('?%s is a %d with a sentence', async (query, status, words) => {
    const answer = await lab.request(`${route}?${query}`);
    expect([answer.status, textsOf(answer, 'feedwren-notice')]).toEqual([status, [expect.stringContaining(words)]]);
    expect(answer.headers.get('content-security-policy')).toContain("default-src 'none'");
  });

  test('pictures that the worker serves have its address', async () => {
    const FEEDS = { blog: lab.publish(rss([PICTURED])).url };
    await lab.configure({ FEEDS, PICTURES: 'worker' });
    const [picture] = withName(await get(route, 'blog', 'show=picture'), 'img');
    expect(picture.attribs.src.split('?')[0]).toBe(`${lab.worker.origin}/v1/picture`);
    expect(withName(await get(route, 'blog', 'show=picture&network=ask'), 'img')).toEqual([]);
  });

  test('a failure names its cause', async () => {
    const answer = await get(route, lab.publish(failing(404)));
    expect([answer.status, textsOf(answer, 'feedwren-notice')]).toEqual([503, [expect.stringContaining('404')]]);
  });

  test('a warm request touches no storage, and a held page gets a 304', async () => {
    const feed = lab.publish(rss(['One']));
    const first = await get(route, feed);
    await lab.takeCounts();
    expect((await get(route, feed)).text).toBe(first.text);
    expect((await get(route, feed, '', { 'if-none-match': first.headers.get('etag') })).status).toBe(304);
    expect(await lab.takeCounts()).toEqual({});
  });
});

test('the question stays short, however many hosts it is about', async () => {
  const publishers = await Promise.all(Array.from({ length: 8 }, () => startServer(failing(404))));
  for (const { close } of publishers) onTestFinished(close);
  const all = publishers.map(({ origin }) => origin);
  await lab.configure({ FEEDS: { all }, NETWORK: 'ask' });
  expect(textsOf(await get('/v1/feed.html', 'all'), 'feedwren-notice')[0]).toMatch(/ and 5 other hosts needs/);
});

test('the fragment has no styles, no scripts, no bodies and no braces', async () => {
  const feed = lab.publish(rss([{ title: '{% include secret %}', id: 'a', body: '<p>Short</p><table></table>' }]));
  const answer = await get('/v1/feed.html', feed, 'content=full');
  expect(answer.text).not.toMatch(/style|script|table|target|\{/);
  expect(textsOf(answer, 'p-name')[1]).toBe('{% include secret %}');
});

describe('/embed', () => {
  const widgetOf = async (query) => withName(await lab.request(`/embed?${query}`), 'feed-wren')[0]?.attribs;

  test('gives the widget its attributes in either spelling, but no other endpoint', async () => {
    const other = lab.publish(rss(['One'])).url;
    const usual = {
      endpoint: './',
      mode: 'plain',
      layout: 'list',
      open: 'inline',
      dates: 'absolute',
      loading: 'eager',
      theme: 'light',
      frame: 'box',
      count: 'unread',
    };
    expect(await widgetOf('feed=demo&endpoint=https://elsewhere.example&onclick=1')).toEqual({
      ...usual,
      feed: 'demo',
      limit: '10',
    });
    const chosen = { feed: `demo ${other}`, 'per-feed': '1', limit: '3', mode: 'reader', show: '', height: '20em' };
    expect(await widgetOf(new URLSearchParams(chosen))).toEqual({ ...usual, ...chosen });
    expect(await widgetOf(`feed=demo&feed=${other}&per_feed=1`)).toMatchObject({ feed: chosen.feed, 'per-feed': '1' });
    expect(withClass(await lab.request(`/embed?${new URLSearchParams(chosen)}`), 'h-entry')).toHaveLength(2);
  });

  test('tells the widget to ask if the worker would, and leaves it out of a later page', async () => {
    expect(await widgetOf('feed=demo&offset=2')).toBeUndefined();
    await lab.configure({ NETWORK: 'ask' });
    expect(await widgetOf('feed=demo&network=allow')).toMatchObject({ network: 'ask' });
  });

  test.each(['layout=grid', 'theme=blue', 'accent=red;x:y', 'radius=1px}a{', 'height=calc(1px)', 'font-size=-1'])(
    '%s is refused by name',
    async (query) => {
      const answer = await lab.request(`/embed?feed=demo&${query}`);
      expect([answer.status, textsOf(answer, 'feedwren-notice')[0].split(' ')[0]]).toEqual([400, query.split('=')[0]]);
    },
  );

  test('frame-ancestors follows ALLOWED_ORIGINS, and a page held from before is not kept', async () => {
    const open = await lab.request('/embed?feed=demo');
    expect(open.headers.get('content-security-policy')).not.toMatch(/frame-ancestors|unsafe/);
    await lab.configure({ ALLOWED_ORIGINS: ['https://a.example', 'https://b.example:8443'] });
    const closed = await lab.request('/embed?feed=demo', { headers: { 'if-none-match': open.headers.get('etag') } });
    expect(closed.status).toBe(200);
    expect(closed.headers.get('content-security-policy').split('; ')).toContain(
      "frame-ancestors 'self' https://a.example https://b.example:8443",
    );
  });
});

describe('a typed query', () => {
  test.each(['&amp;', '&amp;amp;', '&AMP;', '&amp%3B', '&%23038%3B', '&network=allow&'])(
    'network=ask holds after %s',
    async (gap) => {
      const { url, requests } = lab.publish(rss(['A']));
      for (const route of ['/embed', '/v1/feed', '/v1/feed.atom', '/v1/feed.html']) {
        expect((await lab.request(`${route}?feed=${url}${gap}network=ask`)).status, route).toBe(428);
      }
      expect(requests).toEqual([]);
    },
  );

  test('&amp; is mended in a URL and on the compatible routes, and stays in other values', async () => {
    const feed = lab.publish(
      (request, response) => response.end(rss([request.url.endsWith('?a=1&b=2') ? 'Right' : 'Wrong', 'B'])),
      '?a=1&amp;b=2',
    );
    expect(textsOf(await get('/embed', feed, 'limit=1&heading=a%26amp%3Bb'), 'p-name')).toEqual(['a&amp;b', 'Right']);
    expect((await lab.request('/v1/api.json?rss_url=demo&amp;count=2')).body.items).toHaveLength(2);
  });

  test.each([
    ['per-feed=1', ['A']],
    ['per_feed=1', ['A']],
    ['perFeed=1&Order=oldest', ['A']],
    ['exclude=a&exclude=b', ['C']],
    ['tag=A tag&tag=C tag', ['A', 'C']],
    ['q=about&q=b&limit=1&limit=1', ['A']],
    ['q=about&q=c', ['C']],
    ['limit=1&limit=2', ['A']],
    ['Limit=2&limit=1&Content=full', ['A']],
    ['per_feed=1&per_feed=2', ['A']],
    [`q=c&q=${'x'.repeat(200)}`, ['C']],
  ])('%s', async (query, names) => {
    const feed = lab.publish(
      rss(['A', 'B', 'C'].map((title) => ({ title, extra: `<category>${title} tag</category>` }))),
    );
    expect((await lab.get(feed, query)).body.items.map(({ title }) => title)).toEqual(names);
    const page = await get('/embed', feed, `${query}&show=`);
    expect(textsOf(page, 'p-name')).toEqual(names);
    // The widget asks again, with what it was passed.
    const { attribs } = withName(page, 'feed-wren')[0];
    expect((await lab.request(`/v1/feed?${new URLSearchParams(attribs)}`)).body.items).toHaveLength(names.length);
  });

  test.each(['per_feed=1&per-feed=2', 'per-feed=2&per_feed=1'])('%s is 2 in a frame', async (query) => {
    const page = await get('/embed', 'demo', `${query}&show=`);
    expect(textsOf(page, 'p-name')).toHaveLength(2);
    expect(withName(page, 'feed-wren')[0].attribs['per-feed']).toBe('2');
  });
});

describe('/v1/oembed', () => {
  const describeAt = (url, more = '') => lab.request(`/v1/oembed?url=${encodeURIComponent(url)}&${more}`);

  test('is advertised by /embed, and gives its iframe within the size asked for', async () => {
    const path = '/embed?feed=demo&heading=%22%3E%3Cb%3E&height=300';
    const { attribs } = withName(await lab.request(path), 'link')[0];
    expect(attribs).toMatchObject({ rel: 'alternate', type: 'application/json+oembed' });
    const { body } = await call(`${attribs.href}&maxwidth=320&maxheight=999`);
    expect(body).toMatchObject({ version: '1.0', type: 'rich', title: '"><b>', width: 320, height: 300 });
    expect(elementsOf({ text: body.html }, () => true).map(({ name, attribs }) => [name, attribs])).toEqual([
      [
        'iframe',
        expect.objectContaining({ src: lab.worker.origin + path, title: '"><b>', width: '320', height: '300' }),
      ],
    ]);
  });

  test('gives a link to a WordPress that would sandbox the frame', async () => {
    const { href } = withName(await lab.request('/embed?feed=demo'), 'link')[0].attribs;
    const headers = { 'user-agent': 'WordPress/6.1; https://example.com' };
    const listed = href.replace('&discovered=1', '&dnt=1');
    const answers = await Promise.all([call(href, { headers }), call(`${href}&dnt=1`), call(listed, { headers })]);
    expect(answers.map(({ body }) => [body.type, 'html' in body])).toEqual([
      ['link', false],
      ['link', false],
      ['rich', true],
    ]);
  });

  test("answers for this worker's /embed only", async () => {
    const { origin, host } = new URL(lab.worker.origin);
    const others = [
      'https://elsewhere.example/embed?feed=demo',
      `${origin}@elsewhere.example/embed?feed=demo`,
      `http://user@${host}/embed?feed=demo`,
      `${origin}/embed/../v1/feed?feed=demo`,
      `${origin}/embedded?feed=demo`,
      'javascript:alert(1)',
      '/embed?feed=demo',
    ];
    for (const url of others) expect((await describeAt(url)).status, url).toBe(404);
    expect((await describeAt('')).status).toBe(400);
    expect((await describeAt(`${origin}/embed?feed=demo`, 'maxwidth=wide')).status).toBe(400);
    expect((await describeAt(`${origin}/embed?feed=demo`, 'format=xml')).status).toBe(501);
  });
});

test('all three work under a path of another app', async () => {
  const { origin, close } = await startWorkerd('test/support/mounted-worker.ts', { assets: true });
  onTestFinished(close);
  expect(withClass(await call(`${origin}/news/v1/feed.html?feed=demo&limit=2`), 'h-entry')).toHaveLength(2);
  const address = `${origin}/news/embed?feed=demo`;
  const page = await call(address);
  expect((await call(withName(page, 'link')[0].attribs.href)).body.html).toContain(`src="${address}"`);
  expect((await call(`${origin}/news/v1/oembed?url=${origin}/embed`)).status).toBe(404);
});
