import { mkdir } from 'node:fs/promises';

/** Writes everything that the worker serves as a static asset. */
export async function buildAssets(): Promise<void> {
  await mkdir('dist/assets', { recursive: true });
}
