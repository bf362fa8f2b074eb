import { chromium } from 'playwright-core';
import { chromiumPath } from './chromium.ts';

/** Headless Chromium that can reach loopback and nothing else. */
export async function launchBrowser() {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
