import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startDevServer } from '../../support/dev-server.ts';
import { call, DAY, rss, SECOND, standing, titles, useLab } from '../../support/lab.ts';
import { asOwner, NOTHING_SAVED, OWNER_KEY, useOwner } from '../../support/lab-owner.ts';
import { startWorkerd } from '../../support/workerd.ts';

const lab = useLab();
const owner = useOwner(lab);

const SESSION = '/v1/admin/session';
const bearer = (key) => ({ authorization: `Bearer ${key}` });
const signIn = (key = OWNER_KEY, headers = {}) =>
  lab.request(SESSION, { method: 'POST', body: JSON.stringify({ key }), headers });
const cookieOf = ({ headers }) => headers.get('set-cookie').split(';')[0];
const statusWith = async (headers) => (await lab.request('/v1/admin/backup', { headers })).status;
const corsOf = ({ headers }) => [...headers.keys()].filter((name) => name.startsWith('access-control-'));

/** What each route of the router under /v1/admin answers, but the session's. A route for any method is sent OPTIONS. */
async function walk(headers, isWanted = () => true) {
  const routes = (await lab.routes()).filter(({ path }) => path.startsWith('/v1/admin') && path !== SESSION);
  expect(routes.length).toBeGreaterThan(20);
  const answers = [];
  for (const { method, path } of routes.filter(isWanted)) {
    const target = `${path.replace(':name', 'demo').replace('*', 'unknown')}?id=demo-wren`;
    answers.push(await lab.request(target, { method: method === 'ALL' ? 'OPTIONS' : method, headers }));
  }
  return answers;
}
const standings = (answers) => [...new Set(answers.map(({ status, body }) => `${status} ${body.code}`))];

describe('every route', () => {
  test.each([
    ['no key', {}],
    ['a wrong key', bearer(`${OWNER_KEY}x`)],
    ['the key in another scheme', { authorization: `Basic ${OWNER_KEY}` }],
    ['the key as a cookie', { cookie: `feedwren-owner=${OWNER_KEY}` }],
  ])('refuses %s, and touches no storage', async (_, headers) => {
    await lab.takeRegistryCounts();
    const answers = await walk(headers);
    expect(standings(answers)).toEqual(['401 unauthenticated']);
    expect(answers[0].headers.get('www-authenticate')).toBe('Bearer');
    expect([await lab.takeCounts(), await lab.takeRegistryCounts()]).toEqual([{}, {}]);
  });

  test.each([[undefined], [''], ['x'.repeat(23)], [' '.repeat(30)]])('is closed with the key %j', async (key) => {
    await owner.save('blog', lab.publish(rss(['A'])));
    await Promise.all([owner.configure({ OWNER_KEY: key }), lab.newIsolate()]);
    expect(standings([...(await walk(bearer(key))), await signIn(key ?? '')])).toEqual(['403 admin-closed']);
    expect((await lab.request(SESSION)).body).toMatchObject({ state: 'closed', min_length: 24 });
    expect(titles(await lab.get('blog'))).toEqual(['A']);
  });

  test.each([['*'], ['https://blog.example']])('sends no CORS header with ALLOWED_ORIGINS = %s', async (allowed) => {
    await owner.configure({ ALLOWED_ORIGINS: allowed });
    const headers = { origin: 'https://blog.example', 'access-control-request-method': 'PUT' };
    expect(corsOf(await lab.get('demo', '', headers))).not.toEqual([]);
    const answers = [...(await walk(headers)), ...(await walk({ ...headers, ...bearer(OWNER_KEY) }))];
    for (const method of ['GET', 'POST', 'DELETE', 'OPTIONS'])
      answers.push(await lab.request(SESSION, { method, headers }));
    expect(answers.flatMap(corsOf)).toEqual([]);
    expect([...new Set(answers.map(({ headers }) => headers.get('cache-control')))]).toEqual(['no-store']);
  });

  test("that writes takes a cookie only with the worker's own Origin", async () => {
    const cookie = cookieOf(await signIn());
    for (const origin of [{}, { origin: 'null' }, { origin: lab.publisher.origin }]) {
      const answers = await walk({ cookie, ...origin }, ({ method }) => method !== 'GET');
      expect(standings(answers)).toEqual(['403 origin-not-allowed']);
    }
    const init = { method: 'PUT', body: JSON.stringify(NOTHING_SAVED), headers: { cookie, origin: lab.worker.origin } };
    expect((await lab.request('/v1/admin/backup', init)).status).toBe(200);
  });

  test("that reads takes no cookie from another page, which an app's own CORS middleware could let see it", async () => {
    const headers = { cookie: cookieOf(await signIn()), origin: lab.publisher.origin };
    expect(standings(await walk(headers, ({ method }) => method === 'GET'))).toEqual(['403 origin-not-allowed']);
  });

  test('is closed however its path is spelled', async () => {
    const paths = ['backup/', '%62ackup', 'session/../backup', 'session%2F..%2Fbackup', 'session/', '/backup', ''];
    for (const path of [...paths.map((each) => `/v1/admin/${each}`), '/v1/%61dmin/backup', '/v1/admin']) {
      for (const method of ['GET', 'HEAD', 'PUT', 'PATCH', 'OPTIONS']) {
        expect((await lab.request(path, { method })).status, `${method} ${path}`).toBe(401);
      }
    }
  });

  test('gives the lines to add where wrangler.toml has no registry, and readers are served', async () => {
    await owner.configure({ REGISTRY: null });
    const answers = await walk(bearer(OWNER_KEY));
    expect(standings(answers)).toEqual(['501 not-implemented']);
    expect(answers[0].body.detail).toContain('class_name = "Registry"');
    await lab.takeRegistryCounts();
    await lab.cron();
    expect([standing(await lab.get('demo')), await lab.takeRegistryCounts()]).toEqual(['fresh', {}]);
  });
});

describe('the cookie', () => {
  test('is HttpOnly and SameSite=Strict, holds no key, and lasts a day', async () => {
    const answer = await signIn(` ${OWNER_KEY}\n`);
    expect(answer.headers.get('set-cookie')).toMatch(
      /^feedwren-owner=\S+; Max-Age=86400; Path=\/; HttpOnly; SameSite=Strict$/,
    );
    const cookie = cookieOf(answer);
    expect(cookie).not.toContain(OWNER_KEY);
    await lab.advance(DAY - 60 * SECOND);
    expect(await statusWith({ cookie })).toBe(200);
    await lab.advance(60 * SECOND);
    expect(await statusWith({ cookie })).toBe(401);
    expect(await statusWith({ cookie: cookie.replace(/=\d/, '=9') })).toBe(401);
  });

  test('is __Host- and Secure over HTTPS, and good for that origin alone', async () => {
    // Miniflare hands these to the local worker, as if they had come to that address.
    const send = (url, init) => lab.worker.miniflare.dispatchFetch(url, init);
    const answer = await send(`https://news.example${SESSION}`, {
      method: 'POST',
      body: JSON.stringify({ key: OWNER_KEY }),
    });
    expect(answer.headers.get('set-cookie')).toMatch(/^__Host-feedwren-owner=.*; Secure/);
    const stateAt = async (origin, cookie) =>
      (await (await send(origin + SESSION, { headers: { cookie } })).json()).state;
    const cookie = cookieOf(answer);
    expect(await stateAt('https://news.example', cookie)).toBe('signed-in');
    expect(await stateAt('https://news.example', cookie.replace('__Host-', ''))).toBe('open');
    expect(await stateAt('https://other.example', cookie)).toBe('open');
  });

  test('goes on signing out, and a new key ends it', async () => {
    const cookie = cookieOf(await signIn());
    const { headers } = await lab.request(SESSION, {
      method: 'DELETE',
      headers: { cookie, origin: lab.worker.origin },
    });
    expect(headers.get('set-cookie')).toMatch(/^feedwren-owner=; Max-Age=0/);
    await owner.configure({ OWNER_KEY: `${OWNER_KEY}-2` });
    expect(await statusWith({ cookie })).toBe(401);
  });

  test('is not given for a wrong key, nor to another page', async () => {
    const answers = [await signIn('wrong'), await signIn(7), await signIn(OWNER_KEY, { origin: lab.publisher.origin })];
    expect(answers.map(({ status, headers }) => [status, headers.get('set-cookie')])).toEqual([
      [401, null],
      [400, null],
      [403, null],
    ]);
  });
});

test('wrong keys lock their client out in every isolate, and neither readers nor other clients', async () => {
  const cookie = cookieOf(await signIn());
  for (let n = 0; n < 70; n++) expect(await statusWith(bearer(OWNER_KEY))).toBe(200);
  const guess = (n) => (n % 2 ? signIn('wrong') : lab.request('/v1/admin/feeds', { headers: bearer('wrong') }));
  let answer;
  let statuses;
  let tries = 0;
  // The limiter's minute may turn on the way, and then a wrong key is 401 again.
  do {
    do answer = await guess(tries);
    while (answer.status === 401 && ++tries < 200);
    statuses = await Promise.all(['a', 'b'].map((id) => statusWith({ ...bearer(OWNER_KEY), 'x-isolate': id + tries })));
    statuses.push(await statusWith(bearer(OWNER_KEY)));
  } while ((await guess(0)).status === 401 && tries < 200);
  expect([standing(answer), answer.headers.get('retry-after'), tries >= 59]).toEqual(['429 rate-limited', '60', true]);
  expect(statuses).toEqual([429, 429, 429]);
  expect(await statusWith({ ...bearer(OWNER_KEY), 'cf-connecting-ip': '198.51.100.1' })).toBe(200);
  expect([await statusWith({ cookie }), (await lab.get('demo', 'refresh=1')).status]).toEqual([200, 200]);
});

test.each(['/admin', '/admin/', '/feedwren-admin/'])(
  'the page at %s has a strict CSP, and cannot be framed',
  async (path) => {
    const { text, headers } = await lab.request(path);
    expect(text).toContain('admin.js');
    expect(headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';.* frame-ancestors 'none'$/,
    );
    expect([headers.get('x-frame-options'), corsOf({ headers })]).toEqual(['DENY', []]);
  },
);

test("in a mounted app the gate, the page and hiding work, and the app's own /admin is not taken", async () => {
  const worker = await startWorkerd('test/support/mounted-worker.ts', { vars: { OWNER_KEY }, assets: true });
  onTestFinished(worker.close);
  const base = `${worker.origin}/news`;
  expect(standing(await call(`${base}/v1/admin/feeds`))).toBe('401 unauthenticated');
  expect((await call(`${worker.origin}/admin/`)).status).toBe(404);
  for (const file of ['', '/admin.js', '/admin.css', '/icon.svg']) {
    const { status, headers } = await call(`${base}/admin${file}`);
    expect([status, headers.get('x-frame-options')]).toEqual([200, 'DENY']);
  }
  expect((await asOwner(base, 'PUT', 'feeds/all', { members: ['demo'] })).status).toBe(201);
  const ids = async () => (await call(`${base}/v1/feed?feed=all`)).body.items.map(({ id }) => id);
  const [first, ...rest] = await ids();
  await asOwner(base, 'PUT', `feeds/all/hidden?id=${encodeURIComponent(first)}`);
  expect(await ids()).toEqual(rest);
});

test('npm start prints a key beside the address, and it opens the gate', { timeout: 60_000 }, async () => {
  const state = mkdtempSync(join(tmpdir(), 'feedwren-'));
  const { origin, printed, close } = await startDevServer(['worker/cli/start.ts', '--persist-to', state]);
  onTestFinished(async () => {
    await close();
    rmSync(state, { recursive: true, maxRetries: 5 });
  });
  await expect.poll(printed, { timeout: 20_000 }).toContain(`${origin}/admin with the key `);
  const [, key] = /with the key (\w{24,})/.exec(printed());
  expect((await call(`${origin}/v1/admin/backup`, { headers: bearer(key) })).body).toEqual(NOTHING_SAVED);
});
