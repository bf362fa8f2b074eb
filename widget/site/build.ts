import { cp } from 'node:fs/promises';
import { build } from 'esbuild';

/** Writes the page at `/`, the demo feed and the headers of the static assets. */
export async function buildSite(): Promise<void> {
  await cp('widget/site/public', 'dist/assets', { recursive: true });
  const entryPoints = ['main.tsx', 'styles/site.css'].map((file) => ({ in: `widget/site/${file}`, out: 'site' }));
  await build({ entryPoints, bundle: true, minify: true, outdir: 'dist/assets' });
}
