import { hash } from '../../worker/common/hash.ts';
import { LIMITS } from '../../worker/registry/limits.ts';
import { startServer } from '../support/server.ts';
import { startWorkerd } from '../support/workerd.ts';
import { blogFeed } from './feeds.ts';
import { canReadCpuTime, read, requestsPerSecond, workerdCpuMs } from './load.ts';
import { MANY_ROUNDS, report, sideBySide } from './measure.ts';

export const OWNER_KEY = 'a-key-for-the-benchmark-alone';
const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

/** As many names and hidden posts as there can be. */
export function fullBackup(url) {
  const marksOf = (n) => ({
    ...Object.fromEntries(
      ['feed', 'own', 'identity', 'text', 'link', 'words', 'summary'].map((mark) => [mark, hash(mark + n)]),
    ),
    time: Date.UTC(2020, 0, 1, n),
  });
  return {
    feedwren_backup: 1,
    feeds: Object.fromEntries(many(LIMITS.names, (n) => [`saved${n}`, { url: `${url}/${n}` }])),
    hidden: many(LIMITS.hidden - 1, (n) => ({ name: 'blog', id: `${n}`, title: `Post ${n}`, marks: marksOf(n) })),
    pinned: [],
  };
}

export async function benchRegistry() {
  const publisher = await startServer((_, response) => response.end(blogFeed(30)));
  const vars = { OWNER_KEY, FEEDS: { blog: publisher.origin }, ALLOWED_HOSTS: publisher.host };
  const worker = await startWorkerd('test/bench/registry-worker.ts', {
    vars: { ...vars, TTL_SECONDS: 86_400, FIND_PICTURES: false },
  });
  const put = (path, body) =>
    read(`${worker.origin}/v1/admin/${path}`, {
      method: 'PUT',
      headers: { authorization: `Bearer ${OWNER_KEY}` },
      body,
    });
  const urlOf = (name) => `${worker.origin}/v1/feed?feed=${name}`;

  await put('backup', JSON.stringify(fullBackup(publisher.origin)));
  await read(urlOf('saved0'));
  const { items } = JSON.parse(await read(urlOf('blog')));
  await put(`feeds/blog/hidden?id=${encodeURIComponent(items[1].id)}`);
  for (const name of ['blog', 'saved0']) await put(`feeds/${name}/pinned?id=${encodeURIComponent(items[5].id)}`);

  const load = (name, registry) => () => requestsPerSecond(urlOf(name), { headers: { 'x-registry': registry } });
  const rates = await sideBySide(
    { none: load('blog', 'none'), fixed: load('blog', 'full'), saved: load('saved0', 'full') },
    MANY_ROUNDS,
  );
  for (const [ours, what] of [
    ['fixed', 'a name from wrangler.toml'],
    ['saved', 'a saved name'],
  ]) {
    const readings = `${Math.round(rates[ours])}/s against ${Math.round(rates.none)}/s`;
    report(
      `Warm GET of ${what} with a full registry, against none`,
      rates[ours] / rates.none,
      { atLeast: 0.9 },
      readings,
    );
  }

  if (canReadCpuTime) {
    const first = (registry) => () =>
      workerdCpuMs(() => read(urlOf('blog'), { headers: { 'x-registry': registry, 'x-forget': '1' } }));
    const ms = await sideBySide({ none: first('none'), full: first('full') }, { rounds: 21, warmUps: 5 });
    console.log(
      `CPU for a first read, objects included: ${ms.full.toFixed(1)} ms with a full registry, ${ms.none.toFixed(1)} ms with none`,
    );
  }
  await worker.close();
  publisher.close();
}
