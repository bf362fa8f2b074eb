import { LIMITS } from '../../worker/registry/limits.ts';
import { startServer } from '../support/server.ts';
import { startWorkerd } from '../support/workerd.ts';
import { blogFeed } from './feeds.ts';
import { canReadCpuTime, read, workerdCpuMs } from './load.ts';
import { report, sideBySide } from './measure.ts';
import { fullBackup, OWNER_KEY } from './registry.ts';

export async function benchAdmin() {
  if (!canReadCpuTime) return console.log('CPU time can be read only on Linux.');
  const publisher = await startServer((_, response) => response.end(blogFeed(30)));
  const vars = { OWNER_KEY, FEEDS: {}, ALLOWED_HOSTS: publisher.host, FIND_PICTURES: false };
  const { origin, close } = await startWorkerd('test/bench/admin-worker.ts', { vars });
  const signedIn = await fetch(`${origin}/v1/admin/session`, {
    method: 'POST',
    body: JSON.stringify({ key: OWNER_KEY }),
  });
  const headers = { origin, cookie: signedIn.headers.get('set-cookie').split(';')[0] };

  async function measure(method, path, body) {
    const send = () => read(`${origin}/v1/admin/${path}`, { method, headers, body });
    const answer = await send();
    const { ms } = await sideBySide({ ms: () => workerdCpuMs(send) });
    const what = `The worker's CPU for ${method} ${path.split('?')[0]}, with ${LIMITS.names} names`;
    report(what, ms, { atMost: 10, unit: ' ms' }, `${body?.length ?? 0} bytes in, ${answer.length} out`);
    return JSON.parse(answer);
  }

  const full = fullBackup(publisher.origin);
  const backup = JSON.stringify({ ...full, hidden: full.hidden.slice(0, 1000) });
  const outlines = Object.entries(full.feeds).map(([name, { url }]) => `<outline text="${name}" xmlUrl="${url}"/>`);
  await measure('PUT', 'backup', backup);
  await measure('POST', 'preview', JSON.stringify({ url: publisher.origin }));
  await measure('POST', 'preview/opml', `<opml><body>${outlines.slice(0, 300).join('')}</body></opml>`);
  await measure('POST', 'feeds/saved0/check');
  const { posts } = await measure('GET', 'feeds/saved0/posts');
  for (const mark of ['hidden', 'pinned'])
    await measure('PUT', `feeds/saved0/${mark}?id=${encodeURIComponent(posts[0].id)}`);
  for (const path of ['feeds', 'names', 'feeds/saved0', 'backup']) await measure('GET', path);
  await measure('PUT', 'feeds/saved1', JSON.stringify({ members: Object.keys(full.feeds).slice(2, 302) }));
  await measure('DELETE', 'feeds/saved2');
  await close();
  publisher.close();
}
