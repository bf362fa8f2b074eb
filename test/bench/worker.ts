import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { startServer } from '../support/server.ts';
import { startWorkerd } from '../support/workerd.ts';
import { benchColdCollection, benchWarmCollection, gatherCollection, pageOfSize } from './collection.ts';
import { blogFeed, podcastFeed } from './feeds.ts';
import { benchDelays, benchFirstWriting, control } from './first-answers.ts';
import { canReadCpuTime, GZIP, read, requestsPerSecond, workerdCpuMs, workerdPeakGrowth } from './load.ts';
import { geometricMean, MANY_ROUNDS, report, sideBySide } from './measure.ts';

/** The compressed row is close to its target, and short rounds are too noisy to tell on which side. */
const LONG_ROUND_MS = 500;

const kB = (bytes) => `${Math.round(bytes / 1000)} kB`;
const perSecond = (rate) => `${Math.round(rate)}/s`;

export async function benchWorker(givenFeeds) {
  const feeds = [...givenFeeds, { name: 'a generated 10-post blog', bytes: blogFeed(10) }];
  const publisher = await startServer((request, response) => response.end(feeds[request.url.slice(1)]?.bytes));
  const FEEDS = Object.fromEntries(feeds.map((_, n) => [n, `${publisher.origin}/${n}`]));
  const vars = {
    FEEDS: { ...FEEDS, all: Object.keys(FEEDS).slice(0, 100) },
    TTL_SECONDS: 86_400,
    FIND_PICTURES: false,
  };
  const folder = mkdtempSync(join(tmpdir(), 'feedwren-'));
  const start = (entry = 'worker/index.ts', peers = []) => startWorkerd(entry, { vars, folder, peers });

  // The peers share the process, since one process can be far faster than the next.
  const worker = await start('worker/index.ts', ['test/bench/bare-worker.ts', 'test/bench/usual-worker.ts']);
  const stored = [];
  for (const [n, { name }] of feeds.entries()) {
    const path = `/v1/feed?feed=${n}`;
    const whole = await read(`${worker.origin}${path}&limit=100`).catch(() => console.log(`Left out: ${name}`));
    if (whole) stored.push({ n, name, path, whole, posts: JSON.parse(whole).items.length });
  }
  const generated = stored.pop();
  stored.sort((a, b) => a.whole.length - b.whole.length);
  const long = stored.filter(({ posts }) => posts >= 20);
  if (long.length < 5) throw new Error('The worker benchmark needs five feeds with 20 posts or more.');
  const at = (...fractions) => fractions.map((fraction) => long[Math.floor(fraction * long.length)]);

  const single = await pageOfSize(worker, (await gatherCollection(worker)).length, stored);

  await benchWarm(worker, at(0.25, 0.5, 0.75));
  await benchMerge(worker, at(0.1, 0.3, 0.5, 0.7, 0.9), stored);
  await benchWarmCollection(worker, single);
  await worker.close();
  const lab = await start('test/support/lab-worker.ts');
  await benchDelays(lab, generated);
  if (canReadCpuTime) await benchColdCollection(lab, single);
  await lab.close();
  if (canReadCpuTime) {
    const tens = stored.filter(({ posts }) => posts === 10);
    await benchFirstRequest(start, stored.at(-1), tens[Math.floor(tens.length / 2)] ?? generated);
    await benchFirstWriting(start, stored.toReversed());
    await benchLargestDocument();
  } else console.log("Not run: the rows on CPU and memory read workerd's use from Linux's /proc.");
  publisher.close();
  rmSync(folder, { recursive: true });
}

async function benchWarm(worker, feeds) {
  const [bare, usual] = worker.peerOrigins;
  const rows = [];
  for (const { name, path, whole } of feeds) {
    const page = await read(worker.origin + path);
    await read(bare, { method: 'PUT', body: page });
    await read(usual, { method: 'PUT', body: whole });
    const load = (origin) => () => requestsPerSecond(origin + path);
    const compressed = (origin) => () => requestsPerSecond(origin + path, { headers: GZIP, ms: LONG_ROUND_MS });
    const contestants = { ours: load(worker.origin), bare: load(bare), usual: load(usual) };
    const rates = await sideBySide(contestants, MANY_ROUNDS);
    const packed = gzipSync(page);
    await read(bare, { method: 'PUT', body: packed });
    const packedRates = await sideBySide(
      { oursGzip: compressed(worker.origin), bareGzip: compressed(bare) },
      { rounds: 41, warmUps: 4 },
    );
    rows.push({ label: `${name} (${kB(page.length)}, ${kB(packed.length)} compressed)`, ...rates, ...packedRates });
  }
  for (const [ours, peer, what, atLeast] of [
    ['ours', 'bare', 'against a bare worker with the same bytes', 0.75],
    ['oursGzip', 'bareGzip', 'compressed, against a bare worker with the compressed bytes', 0.75],
    ['ours', 'usual', 'against KV get as JSON, then c.json', 4],
  ]) {
    const readings = rows.map((row) => `${row.label} ${perSecond(row[ours])} against ${perSecond(row[peer])}`);
    const ratio = geometricMean(rows.map((row) => row[ours] / row[peer]));
    report(`Warm GET, 20 posts, ${what}`, ratio, { atLeast }, readings.join('; '));
  }
}

async function benchMerge(worker, five, all) {
  const merged = `${worker.origin}/v1/feed?${five.map(({ n }) => `feed=${n}`).join('&')}`;
  const size = (await read(merged)).length;
  const single = await pageOfSize(worker, size, all);
  const rates = await sideBySide(
    {
      merged: () => requestsPerSecond(merged),
      single: () => requestsPerSecond(worker.origin + single.path),
    },
    MANY_ROUNDS,
  );
  const readings = `${perSecond(rates.merged)} for ${kB(size)} against ${perSecond(rates.single)} for ${kB(single.size)}`;
  report('Merging 5 warm feeds, against one', rates.merged / rates.single, { atLeast: 0.5 }, readings);
}

/** Locally, KV and the keeper run inside the same workerd process, so their CPU time is in both readings. */
async function benchFirstRequest(start, largest, small) {
  const firstPage = (worker, { path }) => workerdCpuMs(() => read(`${worker.origin}${path}&limit=10`));
  const compare = async (what, measure, options) => {
    const ms = await sideBySide({ largest: () => measure(largest), small: () => measure(small) }, options);
    const reading = (feed, cpu) => `${cpu.toFixed(1)} ms for ${feed.name} (${kB(feed.whole.length)})`;
    const readings = `${reading(largest, ms.largest)} against ${reading(small, ms.small)}`;
    report(`CPU for 10 posts of the largest feed, ${what}`, ms.largest / ms.small, { atMost: 1.5 }, readings);
  };

  await compare('first request in a new process', async (feed) => {
    const worker = await start();
    await worker.miniflare.ready;
    return firstPage(worker, feed).finally(worker.close);
  });

  // Start-up is most of the reading above. This one is stricter: the code is warm, and only memory is empty.
  const lab = await start('test/support/lab-worker.ts');
  const forgetful = async (feed) => {
    await control(lab, 'newIsolate');
    return firstPage(lab, feed);
  };
  await compare('with warm code and empty memory', forgetful, { rounds: 101, warmUps: 30 });
  await lab.close();
}

async function benchLargestDocument() {
  const publisher = await startServer((request, response) => response.end(podcastFeed(Number(request.url.slice(1)))));
  const FEEDS = { usual: `${publisher.origin}/100`, huge: `${publisher.origin}/9400` };
  const worker = await startWorkerd('worker/index.ts', { vars: { FEEDS, FIND_PICTURES: false } });
  await read(`${worker.origin}/v1/feed?feed=usual`);
  const growth = await workerdPeakGrowth(() => read(`${worker.origin}/v1/feed?feed=huge`));
  report(
    "A 19 MB podcast feed's peak memory in workerd, against 128 MB",
    growth / 128,
    { atMost: 1 },
    `${growth.toFixed(0)} MB`,
  );
  await worker.close();
  publisher.close();
}
