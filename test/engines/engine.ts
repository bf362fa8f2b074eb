// One way to drive both engines. A driver gives goto, run, resize, clickAt, press, screenshot and close;
// the rest is built on those, and knows the widget by its parts, roles and texts alone.
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { launchFirefox } from './firefox.ts';
import { startDeadEnd } from './loopback.ts';
import { installPrograms } from './programs.ts';
import { launchWebKit } from './webkit.ts';

const LAUNCHERS = { firefox: launchFirefox, webkit: launchWebKit };
const WAIT_TIMEOUT_MS = 15_000;

export const ENGINES = Object.keys(LAUNCHERS);

/** Runs in the page: what is shown and matches `selector` and, if given, has `name` as its label or text. */
function shown(selector, name) {
  const roots = [document, ...[...document.querySelectorAll('feed-wren')].map((widget) => widget.shadowRoot)];
  return roots
    .flatMap((root) => [...(root?.querySelectorAll(selector) ?? [])])
    .filter((element) => element.getClientRects().length > 0)
    .filter((element) => !name || [element.getAttribute('aria-label'), element.textContent.trim()].includes(name));
}

/** Runs in the page: the middle of an element, once a click there would reach it. */
function reach([element]) {
  if (!element) return null;
  const middle = () => {
    const { x, y, width, height } = element.getClientRects()[0];
    const point = [Math.round(x + width / 2), Math.round(y + height / 2)];
    return element.contains(element.getRootNode().elementFromPoint(...point)) ? point : null;
  };
  if (!middle()) element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
  return middle();
}

/** Starts `firefox` or `webkit`, able to reach loopback and nothing else. */
export async function launchEngine(name) {
  installPrograms();
  const deadEnd = await startDeadEnd();
  const driver = await LAUNCHERS[name](deadEnd.port).catch((error) => {
    deadEnd.close();
    throw error;
  });
  const spell = (args) => args.map((value) => JSON.stringify(value ?? null)).join();
  const inspect = (read, ...query) => driver.run(`(${read})((${shown})(${spell(query)}))`);

  async function until(read, ...query) {
    for (const deadline = Date.now() + WAIT_TIMEOUT_MS; Date.now() < deadline; await sleep(50)) {
      const found = await inspect(read, ...query);
      if (found) return found;
    }
    throw new Error(`${name} shows no ${query.join(' named ')} within reach.`);
  }

  return {
    ...driver,
    evaluate: (work, ...args) => driver.run(`(${work})(${spell(args)})`),
    /** Calls `read` in the page with the shown elements that match. */
    inspect,
    texts: (...query) => inspect((found) => found.map((element) => element.textContent.trim()), ...query),
    boxes: (...query) => inspect((found) => found.map((element) => element.getBoundingClientRect().toJSON()), ...query),
    waitFor: (...query) => until((found) => found.length > 0, ...query),
    click: async (...query) => driver.clickAt(...(await until(reach, ...query))),
    async saveScreenshot(path) {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, await driver.screenshot());
    },
    async close() {
      await driver.close();
      deadEnd.close();
    },
  };
}
