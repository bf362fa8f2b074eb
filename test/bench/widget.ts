import { readFileSync } from 'node:fs';
import { makePosts, startStage } from '../support/stage.ts';
import { report, sideBySide } from './measure.ts';

const CPU_SLOWDOWN = 4;
const PAGE_SIZE = 10;

const realisticPosts = (count) =>
  makePosts(count).map((post) => ({
    ...post,
    title: `${post.title}: what the wrens did in the hedge this week`,
    summary: undefined,
    content_html: `<p>${'The wren is small, brown and remarkably loud for its size. '.repeat(8)}</p>`.repeat(4),
  }));

/**
 * Runs in the page. The clock runs from the script's arrival, so that compiling it counts, to the end of the first
 * frame with all the posts.
 */
async function runScript({ src, attributes, count, markup = '' }) {
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' });
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const main = document.querySelector('main');
  const shown = () => (main.querySelector('feed-wren')?.shadowRoot ?? main).querySelectorAll('li').length;
  main.insertAdjacentHTML('beforeend', markup);
  const script = Object.assign(document.createElement('script'), { src });
  Object.assign(script.dataset, attributes);

  await pause(50);
  await new Promise((resolve) => main.appendChild(script).addEventListener('load', resolve));
  do await new Promise(requestAnimationFrame);
  while (shown() < count);
  await pause(0);
  const end = performance.now();
  const start = performance.getEntriesByName(src)[0].responseEnd;
  await pause(300);
  const sinceStart = longTasks.filter((task) => task.startTime + task.duration > start);
  return { milliseconds: end - start, longTasks: sinceStart.map((task) => Math.round(task.duration)) };
}

/** One page view, by a new reader unless `context` is given. */
async function view(stage, { source, ...script }, { slowdown = CPU_SLOWDOWN, ...options } = {}) {
  const src = stage.site.serve((_request, response) => response.end(source));
  const page = await stage.visit('', options);
  // Lets the new renderer finish its own start-up.
  await page.waitForTimeout(500);
  const session = await page.context().newCDPSession(page);
  await session.send('Emulation.setCPUThrottlingRate', { rate: slowdown });
  const reading = await page.evaluate(runScript, { src, ...script });
  await (options.context ? page.close() : page.context().close());
  return reading;
}

const verdict = (met, what, readings) => console.log(`${met ? 'met   ' : 'MISSED'} ${what}\n         ${readings}`);

export async function benchWidget() {
  const stage = await startStage();
  try {
    const feed = stage.publish(realisticPosts(100)).url;
    const endpoint = stage.worker.origin;
    const source = await (await fetch(`${endpoint}/widget.js`)).text();
    const feedwren = (count) => ({ source, attributes: { feed, endpoint, limit: count }, count });
    const list = {
      source: await (await fetch(`${endpoint}/list.js`)).text(),
      markup: `<feed-list feed="${feed}" endpoint="${endpoint}" limit="${PAGE_SIZE}"></feed-list>`,
      count: PAGE_SIZE,
    };
    const vanilla = (count) => ({
      source: `${readFileSync('node_modules/vanilla-rss/dist/rss.global.min.js', 'utf8')};
        new RSS(document.querySelector('main'), ${JSON.stringify(feed)},
          ${JSON.stringify({ host: `${new URL(endpoint).host}/feedr`, ssl: false, limit: count })}).render();`,
      count,
    });

    const paint = await sideBySide(
      {
        ours: async () => (await view(stage, feedwren(PAGE_SIZE))).milliseconds,
        list: async () => (await view(stage, list)).milliseconds,
        peer: async () => (await view(stage, vanilla(PAGE_SIZE))).milliseconds,
      },
      { rounds: 17 },
    );
    report(
      `Widget: script's arrival to ${PAGE_SIZE} posts painted, CPU slowed ${CPU_SLOWDOWN}x, against vanilla-rss`,
      paint.ours / paint.peer,
      { atMost: 1.5 },
      `${paint.ours.toFixed(0)} ms against ${paint.peer.toFixed(0)} ms`,
    );
    report(
      `list.js: script's arrival to ${PAGE_SIZE} posts painted, CPU slowed ${CPU_SLOWDOWN}x, against vanilla-rss`,
      paint.list / paint.peer,
      { atMost: 1 },
      `${paint.list.toFixed(0)} ms against ${paint.peer.toFixed(0)} ms`,
    );

    const spell = (duration) => (duration ? `${duration} ms` : 'none');
    for (const slowdown of [CPU_SLOWDOWN, 1]) {
      const longestTask = (script) => async () => Math.max(0, ...(await view(stage, script, { slowdown })).longTasks);
      const longest = await sideBySide(
        { ours: longestTask(feedwren(100)), peer: longestTask(vanilla(100)) },
        { rounds: 5, warmUps: 0 },
      );
      const what = `Widget: longest task with 100 posts, CPU ${slowdown > 1 ? `slowed ${slowdown}x` : 'at full speed'}`;
      const readings = `longest task of 50 ms or more: ${spell(longest.ours)}; vanilla-rss: ${spell(longest.peer)}`;
      // The browser reports no task under 50 ms, so none counts as that much.
      if (slowdown > 1)
        report(`${what}, against vanilla-rss`, (longest.ours || 50) / longest.peer, { atMost: 0.25 }, readings);
      else verdict(!longest.ours, `${what}, under 50 ms`, readings);
    }

    const context = await stage.browser.newContext();
    await view(stage, feedwren(PAGE_SIZE), { context });
    const neverAnswer = (page) => page.route('**/v1/feed?*', () => {});
    const returning = await Promise.race([
      view(stage, feedwren(PAGE_SIZE), { context, prepare: neverAnswer }).catch(() => {}),
      new Promise((resolve) => setTimeout(resolve, 10_000).unref()),
    ]);
    verdict(
      returning,
      'Widget: on a return visit, posts before any API answer',
      returning ? `painted after ${returning.milliseconds.toFixed(0)} ms, with the API held back` : 'no posts in 10 s',
    );
  } finally {
    await Promise.all([stage.browser.close(), stage.close()]);
  }
}
