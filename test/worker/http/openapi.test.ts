import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { expect, test } from 'vitest';
import { failing, rss, useLab } from '../../support/lab.ts';

const lab = useLab();
const description = async () => (await lab.request('/v1/openapi.json')).body;

/** The published schemas leave room for new members; here, a member that they do not name is a fault. */
const closed = (_, value) => (value?.properties ? { ...value, additionalProperties: false } : value);

test('every API route is described', async () => {
  const served = (await lab.routes())
    .filter(({ method }) => method === 'ALL')
    .filter(({ path }) => !path.endsWith('*'))
    .concat({ path: '/v1/admin/session' });
  const { paths, servers } = await description();
  expect(Object.keys(paths).sort()).toEqual(
    [...new Set(served.map(({ path }) => path.replace(/\/$/, '').replace(':name', '{name}')))].sort(),
  );
  expect(servers).toEqual([{ url: lab.worker.origin }]);
});

test('real responses match the description', async () => {
  const api = JSON.parse(JSON.stringify(await description()), closed);
  const ajv = addFormats(new Ajv({ strict: false }));
  const seen = [];
  async function check(target, init = {}) {
    const answer = await lab.request(target, init);
    const { pathname, searchParams } = new URL(target, lab.worker.origin);
    const method = init.method?.toLowerCase() ?? 'get';
    const operation = api.paths[pathname][method];
    const names = (api.paths[pathname].parameters ?? operation.parameters ?? []).map(({ name }) => name);
    expect(names).toEqual(expect.arrayContaining([...searchParams.keys()]));
    const described = operation.responses[answer.status];
    expect(described, `${target} ${answer.status}`).toBeDefined();
    expect(!!described.headers?.['Checked-At'], target).toBe(answer.headers.has('checked-at'));
    if (answer.text) {
      const { schema } = described.content[answer.headers.get('content-type').split(';')[0]];
      ajv.validate({ ...schema, components: api.components }, answer.body ?? answer.text);
      expect(ajv.errors, target).toBeNull();
    }
    seen.push(answer.status);
    return answer;
  }

  const extra = '<author>Desk</author><enclosure url="https://example.com/a.mp3" type="audio/mpeg" length="7"/>';
  const FEEDS = { demo: '/demo/feed.xml', show: lab.publish(rss([{ title: 'A', extra }])).url };
  await lab.configure({ FEEDS: { ...FEEDS, broken: lab.publish(failing(404)).url } });
  const { confirmation } = (await check('/v1/feed?feed=show&network=ask')).body;
  const post = { method: 'POST', body: JSON.stringify({ token: confirmation.token }) };
  await check('/v1/feed?feed=show', post);
  await check('/v1/feed?feed=show', post);
  const { headers } = await check('/v1/feed?feed=demo');
  await check('/v1/feed?feed=demo', { headers: { 'if-none-match': headers.get('etag') } });
  for (const target of [
    '/v1/feed?feed=show&network=ask&content=none',
    '/v1/feed?feed=demo&feed=show&feed=broken&limit=30&offset=1&refresh=1&q=&tag=',
    '/v1/feed?feed=broken',
    '/v1/feed?feed=nothing',
    '/v1/feed',
    '/v1/feed.atom?feed=demo&feed=show&per_feed=1',
    '/v1/feed.atom?feed=show&network=ask&refresh=1',
    '/v1/feed.html?feed=demo&show=picture&heading=A&lang=de',
    '/v1/feed.html?feed=show&network=ask&refresh=1',
    '/embed?feed=demo&per-feed=1&layout=cards&accent=b4232c&height=300&texts={}',
    '/embed?feed=broken',
    '/embed?feed=nothing',
    `/v1/oembed?url=${lab.worker.origin}/embed?feed=demo&maxwidth=300&maxheight=300`,
    '/v1/oembed?url=https://elsewhere.example/embed',
    '/v1/oembed?format=xml',
    '/v1/status',
    '/v1/openapi.json',
    '/v1/api.json?rss_url=show&count=1&order_by=title&order_dir=asc&api_key=k',
    '/v1/api.json?rss_url=broken',
    '/v1/api.json?rss_url=demo&callback=show',
    '/feedr?q=demo,show&num=2&order=title',
    '/feedr?q=broken',
  ]) {
    await check(target);
  }
  await lab.configure({ NETWORK: 'maybe' });
  await check('/v1/status');
  expect([...new Set(seen)].sort()).toEqual([200, 304, 400, 403, 404, 428, 500, 501, 503]);
});
