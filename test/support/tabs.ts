// A new context with its renderer costs more CPU than most tests do, so a tab is wiped and used again.
import { sharedBrowser } from './browser.ts';

/** What a wipe does not undo. A tab on which one of these was used is closed. */
const LASTING = [
  'addInitScript',
  'addLocatorHandler',
  'clock',
  'exposeBinding',
  'exposeFunction',
  'grantPermissions',
  'newCDPSession',
  'routeFromHAR',
  'routeWebSocket',
  'setDefaultNavigationTimeout',
  'setDefaultTimeout',
  'setExtraHTTPHeaders',
  'setGeolocation',
  'setOffline',
];
const EVENTS = ['console', 'dialog', 'pageerror', 'popup', 'request', 'requestfailed', 'requestfinished', 'response'];
const VIEWPORT = { width: 1280, height: 720 };
const MEDIA = {
  media: null,
  colorScheme: 'light',
  reducedMotion: 'no-preference',
  forcedColors: 'none',
  contrast: 'no-preference',
};

/** By context, the tabs that can be used again. */
const tabs = new Map();

/** Runs before a page's own scripts. Keeps the widget's events, and what the CSP reports. */
function recordEvents() {
  window.heard = [];
  window.violations = [];
  for (const name of ['outcome', 'unread', 'new', 'open', 'finish']) {
    addEventListener(`feedwren:${name}`, ({ detail }) => window.heard.push({ name, ...detail }));
  }
  addEventListener('securitypolicyviolation', (event) => window.violations.push(event.violatedDirective));
}

export async function newTab(context) {
  const page = await context.newPage();
  page.setDefaultTimeout(20_000);
  await page.addInitScript(recordEvents);
  return page;
}

async function reusableTab() {
  const context = await (await sharedBrowser()).newContext();
  const page = await newTab(context);
  const tab = { page, session: await context.newCDPSession(page), origins: new Set() };
  for (const owner of [page, context]) {
    for (const name of LASTING.filter((name) => name in owner)) {
      const value = owner[name];
      Object.defineProperty(owner, name, {
        get() {
          tabs.delete(context);
          return value;
        },
      });
    }
  }
  context.on('close', () => tabs.delete(context));
  context.on('page', () => tabs.delete(context));
  page.on('framenavigated', (frame) => frame.url().startsWith('http') && tab.origins.add(new URL(frame.url()).origin));
  tabs.set(context, tab);
  return tab;
}

/** The tab of a reader who has seen nothing yet. `options` are those of Playwright's `newContext`. */
export async function openTab(options = {}) {
  const { viewport = VIEWPORT, ...media } = options;
  if (Object.keys(media).some((name) => !(name in MEDIA))) {
    return newTab(await (await sharedBrowser()).newContext(options));
  }
  const tab = [...tabs.values()].find(({ isFree }) => isFree) ?? (await reusableTab());
  tab.isFree = false;
  await Promise.all([tab.page.setViewportSize(viewport), tab.page.emulateMedia({ ...MEDIA, ...media })]);
  return tab.page;
}

async function wipe({ page, session, origins }) {
  for (const event of EVENTS) page.removeAllListeners(event);
  await page.goto('about:blank');
  await Promise.all([
    ...[page, page.context()].map((owner) => owner.unrouteAll({ behavior: 'ignoreErrors' })),
    ...[...origins].map((origin) => session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' })),
    session.send('Network.clearBrowserCache'),
    session.send('Network.clearBrowserCookies'),
    page.mouse.move(-1, -1),
  ]);
  origins.clear();
}

/** Wipes or closes each tab that is in use. After a failure, nothing is used again. */
export async function leaveTabs(hasFailed = false) {
  async function leave(context) {
    const tab = tabs.get(context);
    if (tab?.isFree) return;
    // What a frame of another site has stored is filed under both sites, where the wipe does not reach.
    const isOneSite = () => [...tab.origins].every((origin) => origin.startsWith('http://127.0.0.1:'));
    if (!tab || hasFailed || tab.page.isClosed() || !isOneSite()) return context.close();
    await wipe(tab);
    tab.isFree = true;
  }
  await Promise.all((await sharedBrowser()).contexts().map(leave));
}
