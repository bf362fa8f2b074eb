// Each release's worker.js.gz was made in a checkout of its commit, and is never regenerated:
//   esbuild worker/index.ts --bundle --format=esm --packages=external --external:cloudflare:* | gzip -9n
// It imports its packages from today's node_modules: one that the worker drops must stay as a devDependency.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll } from 'vitest';

const bothVersions = {
  name: 'both-versions',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /worker\/index\.ts$/ }, ({ importer }) =>
      importer.endsWith('lab-worker.ts') ? { path: resolve('test/worker/released-switch.ts') } : undefined,
    );
    onResolve({ filter: /^released:/ }, ({ path }) => ({
      path: resolve('test/fixtures/released', path.replace('released:', ''), 'worker.js.gz'),
    }));
    onLoad({ filter: /\.js\.gz$/ }, ({ path }) => ({ contents: gunzipSync(readFileSync(path)), loader: 'js' }));
  },
};

/** The entry of a lab in which the setting RELEASED lists the parts that run the code of commit RELEASE. */
export function useBothVersions() {
  const folder = mkdtempSync(join(tmpdir(), 'feedwren-'));
  const entry = join(folder, 'lab.js');
  beforeAll(() =>
    build({
      entryPoints: ['test/support/lab-worker.ts'],
      outfile: entry,
      bundle: true,
      format: 'esm',
      conditions: ['workerd', 'worker', 'browser'],
      external: ['cloudflare:*'],
      plugins: [bothVersions],
    }),
  );
  afterAll(() => rmSync(folder, { recursive: true }));
  return entry;
}
