import { afterAll, afterEach, beforeAll, beforeEach } from 'vitest';
import { startServer } from './server.ts';
import { startWorkerd } from './workerd.ts';

export const SECOND = 1000;
export const TTL = 600 * SECOND;
export const DAY = 86_400 * SECOND;

/** An RSS document. A post is a title, or fields; each is a day older than the one before it. */
export function rss(posts, channel = '<title>Test feed</title>') {
  const items = posts.map((post, index) => {
    const { title, day = 28 - index, extra = '', ...rest } = typeof post === 'string' ? { title: post } : post;
    const { id = title, link = `https://example.com/${encodeURIComponent(id)}`, body = `<p>About ${id}</p>` } = rest;
    const date = new Date(Date.UTC(2024, 2, day)).toUTCString();
    return `<item><title>${title}</title><guid isPermaLink="false">${id}</guid><link>${link}</link>
      <pubDate>${date}</pubDate><description><![CDATA[${body}]]></description>${extra}</item>`;
  });
  return `<?xml version="1.0"?><rss version="2.0"><channel>${channel}${items.join('')}</channel></rss>`;
}

export const serving =
  (body, headers = {}, status = 200) =>
  (_, response) =>
    response.writeHead(status, headers).end(body);
export const failing = (status, headers) => serving('No.', headers, status);
export const titles = ({ body }) => body.items.map(({ title }) => title);
export const standing = ({ status, body }) =>
  status === 200
    ? [body._feedwren.outcome, body._feedwren.reason].filter(Boolean).join(' ')
    : [status, body.code ?? body.outcome].join(' ');

export async function call(url, init) {
  const response = await fetch(url, init);
  const text = await response.text();
  const isJson = text && response.headers.get('content-type')?.includes('json');
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined };
}

/**
 * One instrumented worker and one publisher for a test file. Every test gets default settings and its own client,
 * and unless the file `sharesNames`, names with no past.
 */
export function useLab({ entry = 'test/support/lab-worker.ts', folder, outbound, assets = true, sharesNames } = {}) {
  const feeds = new Map();
  let clients = 0;
  let deployment = 0;
  let silence;
  const start = () => startWorkerd(entry, { folder, outbound, assets });
  const control = async (name, argument = null) =>
    (await call(`${lab.worker.origin}/lab/${name}`, { method: 'POST', body: JSON.stringify(argument) })).body;

  const lab = {
    /** Publishes a new feed, at an address of its own. Assign to `answer` to change what the publisher does. */
    publish(answer, suffix = '') {
      const path = `/feed-${feeds.size}`;
      const feed = { url: lab.publisher.origin + path + suffix, answer, requests: [] };
      feeds.set(path, feed);
      return feed;
    },
    client: () => ({ 'cf-connecting-ip': `203.0.113.${clients}` }),
    request: (path, init = {}) =>
      call(lab.worker.origin + path, { ...init, headers: { ...lab.client(), ...init.headers } }),
    /** `feeds` is one feed or several: published ones, names or URLs. */
    path: (feeds, query = '') =>
      `/v1/feed?${[feeds]
        .flat()
        .map((feed) => `feed=${encodeURIComponent(feed.url ?? feed)}&`)
        .join('')}${query}`,
    get: (feeds, query, headers) => lab.request(lab.path(feeds, query), { headers }),
    post: (feeds, token, query = 'network=ask') =>
      lab.request(lab.path(feeds, query), { method: 'POST', body: JSON.stringify({ token }) }),
    configure: (vars) => control('configure', { ALLOWED_HOSTS: [lab.publisher.host], ...vars }),
    /** Moves the date, and leaves running timers as they are. */
    advance: (ms) => control('advance', ms),
    /**
     * Lets time pass, from each timer to the next, so that they fire in order. It does not wait for downloads:
     * first see that the publisher has been asked, and that whatever should be in time has arrived.
     */
    elapse: (ms) => control('elapse', ms),
    /** Runs the date and the timers so many times as fast, until the test ends. Real work seems that much slower. */
    speed: (times) => control('speed', times),
    /** A publisher's answer that never comes. Once it is asked for, `ms` elapse. */
    silentFor: (ms) => () => {
      silence = lab.elapse(ms);
    },
    forgetNames: () => control('setDeployment', `#${++deployment}`),
    newIsolate: () => control('newIsolate'),
    routes: () => control('routes'),
    breakParts: (faults) => control('breakParts', faults),
    /** KV gives the value that a key had so many writes ago, or its oldest. It knows those since the first call. */
    lagKv: (writes) => control('lagKv', writes),
    takeCounts: () => control('takeCounts'),
    /** Calls to the registry, and the reads and writes of its key in KV, which `takeCounts` leaves out. */
    takeRegistryCounts: () => control('takeRegistryCounts'),
    ringRegistry: () => control('ringRegistry'),
    killRegistry: () => control('killRegistry'),
    /** The worker's time, and how many calls to keepers have not been answered. */
    look: () => control('look'),
    /** The rows that all objects have written. */
    takeRows: () => control('takeRows'),
    takeCompressions: () => control('takeCompressions'),
    cron: (time = 0) => control('cron', time),
    kvKeys: () => control('kvKeys'),
    keeper: (feed, { ring } = {}) => control('inspectKeeper', { address: feed.url, ring }),
    killKeeper: (feed) => control('killKeeper', feed.url),
    /** Puts values into KV, and into the keeper of `address`. Bytes are `{ base64 }`, and a Map is `{ map }`. */
    seed: ({ address, kv = {}, keeper = {} }) => control('seed', { address, kv, keeper }),
    seedRegistry: (stored) => control('seedRegistry', stored),
    async restart() {
      await lab.worker.close();
      lab.worker = await start();
      await Promise.all([lab.configure({}), control('setDeployment', `#${deployment}`)]);
    },
  };

  beforeAll(async () => {
    lab.publisher = await startServer((request, response) => {
      const feed = feeds.get(request.url.split('?')[0]);
      feed?.requests.push(request.headers);
      // workerd silently repeats a request that fails on a reused connection, which would blur the counts.
      response.shouldKeepAlive = false;
      const answer = feed?.answer ?? failing(404);
      (typeof answer === 'function' ? answer : serving(answer))(request, response);
    });
    lab.worker = await start();
  });
  beforeEach(async () => {
    clients++;
    if (!sharesNames) await lab.forgetNames();
    await Promise.all([lab.configure({}), lab.breakParts({}), lab.speed(1), lab.takeCounts()]);
  });
  afterEach(() => silence);
  afterAll(async () => {
    lab.publisher.close();
    await lab.worker.close();
  });
  return lab;
}
