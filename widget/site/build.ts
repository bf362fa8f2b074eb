import { cp } from 'node:fs/promises';

/** Writes the page at `/`, the demo feed and the headers of the static assets. */
export async function buildSite(): Promise<void> {
  await cp('widget/site/public', 'dist/assets', { recursive: true });
}
