// A new isolate's first read, against that of an earlier commit.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { startServer } from '../support/server.ts';
import { startWorkerd } from '../support/workerd.ts';
import { blogFeed } from './feeds.ts';
import { canReadCpuTime, PLAIN, read, workerdCpuMs } from './load.ts';
import { report, sideBySide } from './measure.ts';

export async function benchFirstRead(commit) {
  if (!commit) return console.log('Name a commit to compare with: --against COMMIT');
  if (!canReadCpuTime) return console.log('CPU time can be read only on Linux.');
  const earlier = mkdtempSync(join(tmpdir(), 'feedwren-bench-'));
  execFileSync('tar', ['-xC', earlier], { input: execFileSync('git', ['archive', commit], { maxBuffer: 2 ** 28 }) });
  symlinkSync(resolve('node_modules'), join(earlier, 'node_modules'));
  const publisher = await startServer((_, response) => response.end(blogFeed(30)));
  const vars = { FEEDS: { blog: publisher.origin }, FIND_PICTURES: false, TTL_SECONDS: 86_400 };

  // Each has its own storage, which the warm-up fills.
  const firstRead = (root, storage) => async () => {
    const worker = await startWorkerd(join(root, 'worker/index.ts'), { vars, folder: join(earlier, storage) });
    return workerdCpuMs(() => read(`${worker.origin}/v1/feed?feed=blog`, { headers: PLAIN })).finally(worker.close);
  };
  const contestants = { now: firstRead('.', 'stored-now'), before: firstRead(earlier, 'stored-before') };
  const { now, before } = await sideBySide(contestants, { rounds: 31 });
  const readings = `${now.toFixed(1)} ms against ${before.toFixed(1)} ms`;
  report(`CPU for the first read of a new process, against ${commit}`, now / before, { atMost: 1.1 }, readings);
  publisher.close();
  rmSync(earlier, { recursive: true });
}
