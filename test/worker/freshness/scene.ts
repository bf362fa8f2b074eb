import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'vitest';
import { SECOND, serving, standing, titles } from '../../support/lab.ts';

export const COOL_DOWN = 31 * SECOND;
export const HOUR = 3600 * SECOND;
/** A clock this slow keeps a busy machine from running into timeouts. Tests let time pass with `elapse`. */
export const SLOW = 0.2;

export const shown = (answer) => [standing(answer), ...(answer.body.items ? titles(answer) : [])];
export const urls = (feeds) => feeds.map(({ url }) => url);
export const eventually = (read) => expect.poll(read, { timeout: 10_000, interval: 20 });
export const isRefreshing = (answer) => standing(answer) === 'cached refreshing';
export const opml = (addresses) =>
  `<opml><body>${addresses.map((address) => `<outline xmlUrl="${address}"/>`).join('')}</body></opml>`;

/** Makes a publisher hold its answers. `asked` resolves at its next request. */
export function holdBack(feed, body) {
  const [asked, released] = [Promise.withResolvers(), Promise.withResolvers()];
  feed.answer = (request, response) => {
    asked.resolve();
    released.promise.then(() => serving(body)(request, response));
  };
  return { asked: asked.promise, release: released.resolve };
}

/** As the widget does: asks again for as long as the answer is `refreshing`, and gives the first that is not. */
export async function follow(first, askAgain) {
  let answer = await first;
  while (isRefreshing(answer)) {
    await pause(30);
    answer = await askAgain();
  }
  return answer;
}
