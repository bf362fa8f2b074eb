import { createTestHarness } from 'wrangler';

/** The worker of wrangler.toml in workerd, with real KV and Durable Objects, and `vars` overridden. */
export async function startWorker(vars = {}) {
  const harness = createTestHarness({ workers: [{ configPath: 'wrangler.toml', vars }] });
  const { url } = await harness.listen();
  return { origin: url.origin, harness, close: () => harness.close() };
}
