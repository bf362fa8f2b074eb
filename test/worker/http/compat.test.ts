import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { failing, rss, useLab } from '../../support/lab.ts';

const lab = useLab();
const EPISODE = {
  title: 'Vec&lt;T&gt; &amp; "co"',
  id: 'ep',
  day: 5,
  body: '<p>Talk about 1 &lt; 2</p><img src="https://example.com/a.jpg">',
  extra: `<author>Desk</author><category>R&amp;D</category><itunes:duration>1:05</itunes:duration>
    <enclosure url="https://example.com/a.mp3" type="audio/mpeg" length="7"/>`,
};
const CHANNEL = '<title>Show</title><link>https://example.com/</link><description>Talks</description>';
const BARE = '<rss><channel><title>Bare</title><item><description>Hi</description></item></channel></rss>';
const numbered = (name, count) => rss(Array.from({ length: count }, (_, n) => name + n));
const encoded = (feed) => encodeURIComponent(feed.url ?? feed);

describe('as rss2json', () => {
  const get = async (feed, query = '') => (await lab.request(`/v1/api.json?rss_url=${encoded(feed)}&${query}`)).body;

  test('a feed has the documented shape', async () => {
    const feed = lab.publish(rss([EPISODE], CHANNEL));
    expect(await get(feed, 'api_key=anything')).toEqual({
      status: 'ok',
      feed: { url: feed.url, title: 'Show', link: 'https://example.com/', author: '', description: 'Talks', image: '' },
      items: [
        {
          title: 'Vec<T> & "co"',
          pubDate: '2024-03-05 00:00:00',
          link: 'https://example.com/ep',
          guid: 'ep',
          author: 'Desk',
          thumbnail: 'https://example.com/a.jpg',
          description: 'Talk about 1 &lt; 2',
          content: expect.stringContaining('<p>Talk about 1 &lt; 2</p>'),
          enclosure: { link: 'https://example.com/a.mp3', type: 'audio/mpeg', length: 7, duration: 65 },
          categories: ['R&D'],
        },
      ],
    });
  });

  test('what is missing is empty', async () => {
    const [item] = (await get(lab.publish(BARE))).items;
    expect(item).toMatchObject({ title: '', pubDate: '', link: '', author: '', thumbnail: '', categories: [] });
    expect(item.enclosure).toEqual({});
  });

  test('the whole feed is sorted before count cuts it', async () => {
    const feed = lab.publish(rss(['b', 'C', 'a', ...'klmnopqrs']));
    const titles = async (query) => (await get(feed, query)).items.map(({ title }) => title).join('');
    expect(await titles()).toBe('bCaklmnopq');
    expect(await titles('count=3&order_by=title&order_dir=asc')).toBe('abC');
    expect(await titles('count=2&order_by=pubDate&order_dir=asc')).toBe('sr');
  });
});

describe('as Feedr', () => {
  const get = async (query, path = '/feedr') => (await lab.request(`${path}?${query}`)).body;
  const titles = async (...args) => (await get(...args)).responseData.feed.entries.map(({ title }) => title).join();

  test('a feed has the documented shape, with its text escaped', async () => {
    const feed = lab.publish(rss([EPISODE], CHANNEL));
    const entry = {
      title: 'Vec&lt;T&gt; &amp; &quot;co&quot;',
      link: 'https://example.com/ep',
      content: expect.stringContaining('<p>Talk about 1 &lt; 2</p>'),
      contentSnippet: 'Talk about 1 &lt; 2',
      publishedDate: '2024-03-05T00:00:00.000Z',
      categories: [{ name: 'R&amp;D' }],
      author: 'Desk',
      thumbnail: 'https://example.com/a.jpg',
      enclosure: { url: 'https://example.com/a.mp3', type: 'audio/mpeg', length: '7' },
    };
    const head = { feedUrl: feed.url, title: 'Show', link: 'https://example.com/', description: 'Talks', author: '' };
    expect(await get(`support=true&version=1.4.0&q=${encoded(feed)}`)).toEqual({
      responseStatus: 200,
      responseDetails: null,
      responseData: { feed: { ...head, entries: [entry] } },
    });
  });

  test('q is split on literal commas, num counts per feed, and a failing feed leaves the others', async () => {
    const feeds = [
      lab.publish(numbered('A', 5), '?tags=x,y'),
      lab.publish(failing(404)),
      lab.publish(numbered('B', 5)),
    ];
    const q = `q=${feeds.map(encoded).join()}`;
    expect(await titles(q, '/feedr/')).toBe('A0,A1,A2,A3,B0,B1,B2,B3');
    expect(await titles(`${q}&num=2&order=-publishedDate`)).toBe('A0,B0,A1,B1');
    expect(await titles(`${q}&num=2&order=-title`)).toBe('B1,B0,A1,A0');
  });
});

describe.each([
  ['/v1/api.json?rss_url=', (message) => ({ status: 'error', message })],
  ['/feedr?q=', (message) => ({ responseStatus: 400, responseDetails: { message }, responseData: { feed: null } })],
])('%s', (route, errorOf) => {
  const expectError = (answer, words) =>
    expect([answer.status, answer.body]).toEqual([200, errorOf(expect.stringContaining(words))]);

  test('has its own error shape for bad input and failed downloads', async () => {
    expectError(await lab.request(route), 'required');
    expectError(await lab.request(`${route}demo&num=x&count=x`), 'whole number');
    expectError(await lab.request(`${route}demo&order=x&order_by=x`), 'one of');
    expectError(await lab.request(route + encoded(lab.publish(failing(404)))), '404');
  });

  test.each([
    [{ ALLOWED_HOSTS: [] }, 'ALLOWED_HOSTS'],
    [{ NETWORK: 'ask' }, 'confirmed'],
    [{ NETWORK: 'never' }, 'NETWORK'],
  ])('downloads nothing with %j', async (vars, words) => {
    const feed = lab.publish(BARE);
    await lab.configure(vars);
    expectError(await lab.request(route + encoded(feed)), words);
    expect(feed.requests).toEqual([]);
  });

  test('JSONP calls back with the same value, for errors too', async () => {
    for (const feed of [encoded(lab.publish(rss([EPISODE]))), 'nothing']) {
      const script = await lab.request(`${route}${feed}&callback=jQuery_1$`);
      expect(script.headers.get('content-type')).toContain('text/javascript');
      expect(runInNewContext(script.text, { jQuery_1$: JSON.stringify })).toBe((await lab.request(route + feed)).text);
    }
  });

  test.each(['alert(1)//', 'a.b', '1a', 'a%0A', '<b>'])('the callback %s is refused', async (callback) => {
    expectError(await lab.request(`${route}demo&callback=${callback}`), 'identifier');
  });

  test('JSONP does not get round ALLOWED_ORIGINS', async () => {
    await lab.configure({ ALLOWED_ORIGINS: 'https://example.com' });
    const from = (headers) => lab.request(`${route}demo&callback=show`, { headers });
    expectError(await from({}), 'ALLOWED_ORIGINS');
    expectError(await from({ referer: 'https://example.com.example.org/' }), 'ALLOWED_ORIGINS');
    expect((await from({ referer: 'https://example.com/blog' })).text).toMatch(/^show\(.*Hedgerow/);
  });
});
