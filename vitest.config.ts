import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/chromium.ts',
    // Many tests start workerd or Chromium, and some wait out a real 10 s download budget.
    testTimeout: 30_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    // Keeps wrangler and Miniflare from calling home, and shows up code that leans on the machine's zone.
    env: { CLOUDFLARE_CF_FETCH_ENABLED: 'false', WRANGLER_SEND_METRICS: 'false', TZ: 'Pacific/Chatham' },
  },
});
