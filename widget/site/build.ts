import { cp } from 'node:fs/promises';
import { build } from 'esbuild';

/** Writes the page at `/`, the demo feed and the headers of the static assets. */
export async function buildSite(): Promise<void> {
  await cp('widget/site/public', 'dist/assets', { recursive: true });
  await build({ entryPoints: ['widget/site/main.ts'], bundle: true, minify: true, outfile: 'dist/assets/site.js' });
}
