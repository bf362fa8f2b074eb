import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { makePosts } from '../support/stage.ts';
import { eventually, useStage } from '../support/use-stage.ts';

const stage = useStage();

test("the manual's plain-DOM reader goes through all four outcomes", async () => {
  const [, example] = /## Controller.*?```js\n(.*?)```/s.exec(readFileSync('docs/client.md', 'utf8'));
  const { outputFiles } = await build({
    stdin: { contents: example, resolveDir: '.' },
    alias: { 'feedwren/client': './widget/client/index.ts', 'feedwren/controller': './widget/controller/index.ts' },
    bundle: true,
    globalName: 'example',
    write: false,
  });
  async function mount(feed, networkAllowed) {
    const page = await stage.visit('<div></div>');
    await page.addScriptTag({ content: outputFiles[0].text });
    await page.evaluate(
      (options) => window.example.mountReader(document.querySelector('div'), ...options),
      [stage.worker.origin, feed.url, networkAllowed],
    );
    return page;
  }
  const shown = (page) => eventually(() => page.locator('p, li').allTextContents());
  const feed = stage.publish(makePosts(1));

  const declining = await mount(feed, false);
  await declining.button('No').click();
  expect([await declining.locator('div').count(), feed.hits]).toEqual([0, 0]);

  const agreeing = await mount(feed, false);
  await agreeing.button('Yes').click();
  await shown(agreeing).toEqual(['', '• Post 1']);
  await agreeing.locator('li').click();
  await shown(agreeing).toEqual(['', 'Post 1']);

  await shown(await mount(feed, false)).toEqual(['Connecting is turned off, by you or by this site.', '• Post 1']);
  await shown(await mount(Object.assign(stage.publish([]), { status: 403 }), true)).toEqual([
    'The publisher refused access.',
  ]);
});
