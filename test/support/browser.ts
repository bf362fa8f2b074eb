import { chromium } from 'playwright-core';
import { chromiumPath } from './chromium.ts';

const DISABLED_FEATURES = [
  // Otherwise every new context loads the address bar's own web pages, at over a second of CPU.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // The flag replaces Playwright's own list, of which these matter here.
  'AimEnabled',
  'AvoidCorsURLLoaderRestartOnRedirect',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsFirstBalancedModeAutoEnable',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** Headless Chromium that can reach loopback and nothing else. */
export async function launchBrowser() {
  return chromium.launch({
    executablePath: chromiumPath(),
    args: [
      `--disable-features=${DISABLED_FEATURES}`,
      '--disable-gpu',
      '--disable-quic',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ],
  });
}
