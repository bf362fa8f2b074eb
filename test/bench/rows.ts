// A day of the cron, on the lab's clock, with every row that the Durable Objects write counted.
import { LIMITS } from '../../worker/registry/limits.ts';
import { startServer } from '../support/server.ts';
import { startWorkerd } from '../support/workerd.ts';
import { blogFeed } from './feeds.ts';
import { read } from './load.ts';
import { report } from './measure.ts';

const OWNER_KEY = 'a-key-for-the-benchmark-alone';
const RUN_MS = 600_000;
const RUNS_A_DAY = 144;

export async function benchRows() {
  const feed = blogFeed(3);
  const publisher = await startServer((_, response) => response.end(feed));
  const vars = { OWNER_KEY, FEEDS: {}, ALLOWED_HOSTS: publisher.host, FIND_PICTURES: false };
  for (const [names, members] of [
    [5, 3],
    [LIMITS.names - 1, LIMITS.members],
  ]) {
    const worker = await startWorkerd('test/support/lab-worker.ts', { vars });
    const send = async (method, path, body = null) => {
      const init = { method, headers: { authorization: `Bearer ${OWNER_KEY}` }, body: JSON.stringify(body) };
      return JSON.parse(await read(worker.origin + path, init));
    };
    const feeds = Object.fromEntries(
      Array.from({ length: names }, (_, n) => [`f${n}`, { url: `${publisher.origin}/${n}` }]),
    );
    feeds.planet = { members: Object.keys(feeds).slice(0, members) };
    await send('PUT', '/v1/admin/backup', { feedwren_backup: 1, feeds, hidden: [], pinned: [] });

    const days = [];
    const { now: start } = await send('POST', '/lab/look');
    for (let run = 0; run < 2 * RUNS_A_DAY; run++) {
      await send('POST', '/lab/advance', start + run * RUN_MS - (await send('POST', '/lab/look')).now);
      await send('POST', '/lab/cron', run * RUN_MS);
      if ((run + 1) % RUNS_A_DAY > 0) continue;
      days.push({ rows: await send('POST', '/lab/takeRows'), calls: (await send('POST', '/lab/takeCounts')).keeper });
    }
    report(
      `Rows in the first day of ${names} quiet feeds and a collection of ${members} of them`,
      days[0].rows,
      { atMost: 50_000, unit: ' rows' },
      `${days[0].calls} keeper calls; on the second day, ${days[1].rows} rows and ${days[1].calls} calls`,
    );
    await worker.close();
  }
  publisher.close();
}
