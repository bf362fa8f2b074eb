import { expect, test } from 'vitest';
import { prepareParents } from '../support/parents.ts';
import { makePosts } from '../support/stage.ts';
import { eventually, useStage } from '../support/use-stage.ts';

const stage = useStage();

for (const layout of ['list', 'cards', 'carousel', 'timeline']) {
  const tags = layout === 'carousel' ? [] : ['matrix'];
  test.each([390, 1366])(`the ${layout} changes no width that the page has set, at %i px`, { tags }, async (width) => {
    const feed = stage.publish(makePosts(4)).url;
    const page = await stage.visit(stage.tag(), { viewport: { width, height: 800 } });
    const run = (work, ...args) => page.evaluate(`(${work})(...${JSON.stringify(args)})`);
    await eventually(await prepareParents(run, stage.element({ feed, layout }))).toEqual([]);
  });
}

test("the page's own width for the element holds, however small", async () => {
  const head = '<style>feed-wren { width: 200px }</style>';
  const page = await stage.embed({ feed: stage.publish(makePosts(1)).url }, { head });
  expect((await page.part('panel').boundingBox()).width).toBe(200);
});
