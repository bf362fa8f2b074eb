// The page at /admin says only what happened, and stands up to a hasty hand.
import { expect, test } from 'vitest';
import { failing, rss, useLab } from '../support/lab.ts';
import { useOwner } from '../support/lab-owner.ts';
import { openSignedIn } from '../support/owner.ts';
import { eventually, useTabs } from '../support/use-stage.ts';

useTabs();
const lab = useLab();
const { save, backup } = useOwner(lab);

const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true };
const saved = async () => (await backup()).feeds;
const hidden = async () => (await backup()).hidden.map(({ title }) => title);
const publish = (title, posts = [`Of ${title}`]) => lab.publish(rss(posts, `<title>${title}</title>`));
const dialogOf = (page) => page.getByRole('dialog').textContent();
const outline = ({ url }, text) => `<outline text="${text}" xmlUrl="${url}"/>`;

async function open(hash, options) {
  const page = await openSignedIn(lab.worker.origin, options);
  await page.goto(`${lab.worker.origin}/admin/#${hash}`);
  return page;
}

async function centreOf(locator) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

test.each([
  [
    'a double click',
    {},
    (page, at, clickCount) =>
      page.mouse
        .move(...at)
        .then(() => page.mouse.down({ clickCount }))
        .then(() => page.mouse.up({ clickCount })),
  ],
  ['a double tap', PHONE, (page, at) => page.touchscreen.tap(...at)],
])('%s marks one post and moves nothing, and the notice undoes it', async (_, options, press) => {
  await save(
    'blog',
    publish(
      'Blog',
      Array.from({ length: 15 }, (_, n) => `Post ${n}`),
    ),
  );
  const page = await open('feed=blog', options);
  await page.button('Hide: Post 1').waitFor();
  const asked = [];
  page.on('request', (request) => asked.push(new URL(request.url()).pathname));
  const measure = () =>
    page.locator('.post button').evaluateAll((all) => all.map((one) => [one.offsetLeft, one.offsetTop]));
  const before = await measure();
  async function pressTwice(name) {
    await page.button(name).evaluate((button) => button.scrollIntoView({ block: 'center' }));
    await page.button(name).click({ trial: true });
    const at = await centreOf(page.button(name));
    await press(page, at, 1);
    await page.waitForTimeout(150);
    await press(page, at, 2);
  }
  await pressTwice('Pin: Post 1');
  await page.said('is pinned');
  await pressTwice('Hide: Post 1');
  await page.said('is hidden');
  expect([await hidden(), (await backup()).pinned.length, await measure()]).toEqual([['Post 1'], 1, before]);
  expect(await page.locator('.post .mark').allTextContents()).toEqual(['Pinned', 'Hidden']);
  expect(asked).not.toContain('/v1/admin/feeds');

  await press(page, await centreOf(page.locator('.toast p')), 1);
  await page.button('Undo').click();
  await page.said('is back');
  await page.button('Dismiss').press('Enter');
  expect([await hidden(), await page.locator('.toast').textContent()]).toEqual([[], '']);

  await page.button('Pinned (1)').click();
  await page.getByRole('list', { name: 'Pinned' }).waitFor();
  await pressTwice('Unpin: Post 1');
  await page.button('Pinned (0)').waitFor();
  expect(await page.locator('.post button').allTextContents()).toEqual(['Pin', 'Hide']);
});

test('"Check now" asks at once, keeps the rows in place, and says when it did not ask', async () => {
  const feed = publish('Blog');
  await save('blog', feed);
  await lab.get('blog');
  const page = await open('');
  const names = () => page.locator('li a.name').allTextContents();
  const before = await names();
  feed.answer = failing(429, { 'retry-after': '600' });
  await page.button('Check now: blog').dblclick();
  await page.said('blog is failing');
  expect(await names()).toEqual(before);
  await page.button('Check now: blog').click();
  await page.said(/did not ask.*in 10 minutes/);
  expect(feed.requests).toHaveLength(2);
});

test('Edit tries an address, asks before saving one that fails, and warns before a reload', async () => {
  const [first, broken, moved] = [publish('First'), lab.publish(failing(404)), publish('Moved')];
  await save('blog', first);
  const page = await open('edit=blog');
  await page.field('Address').click();
  await page.field('Address').fill(moved.url);
  const warned = page.waitForEvent('dialog');
  page.evaluate('location.reload()');
  expect((await warned).type()).toBe('beforeunload');
  await (await warned).dismiss();
  await page.button('Save').click();
  expect(await dialogOf(page)).toContain('Of Moved');
  await page.answer('Cancel');
  await page.field('Address').fill(broken.url);
  await page.button('Save').click();
  expect(await dialogOf(page)).toContain('HTTP 404');
  expect(await saved()).toEqual({ blog: { url: first.url } });
  await page.answer('Save anyway');
  await page.link('← All feeds').click();
  await page.getByText('1 needs a look').waitFor();
});

test.each([
  ['Keep mine', 'Mine'],
  ['Keep theirs', 'Theirs'],
])("another tab's change is shown, and %s does that", async (choice, title) => {
  const { url } = publish('Blog');
  await save('blog', { url });
  const page = await open('edit=blog');
  await page.field('Title (optional)').fill('Mine');
  await save('blog', { url, title: 'Theirs' });
  await page.button('Save').click();
  expect(await dialogOf(page)).toContain('“Theirs”');
  await page.answer(choice);
  await page.heading(title).waitFor();
  expect(await saved()).toEqual({ blog: { url, title } });
});

test("keeping one's own title does not undo another tab's repair of the address", async () => {
  const { url } = publish('Moved');
  await save('blog', lab.publish(failing(404)));
  const page = await open('edit=blog');
  await page.field('Title (optional)').fill('Mine');
  await save('blog', { url });
  await page.button('Save').click();
  expect(await dialogOf(page)).toMatch(/^(?!.*title is now).*address is now/);
  await page.answer('Keep mine');
  await page.heading('Mine').waitFor();
  expect(await saved()).toEqual({ blog: { url, title: 'Mine' } });
});

test('Add offers a near name, and succeeds again if its answer was lost', async () => {
  await save('Garden', publish('Garden'));
  const page = await open('feed=garden');
  await page.getByText('Did you mean Garden?').waitFor();
  await page.find(publish('Other').url);
  await page.field('Name').fill('garden');
  await page.keyboard.press('Enter');
  expect(await dialogOf(page)).toContain('You have Garden already');
  await page.answer('Cancel');
  await page.route('**/feeds/other', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await page.field('Name').fill('other');
  await page.keyboard.press('Enter');
  await page.getByText('could not be reached').waitFor();
  expect(await saved()).toHaveProperty('other');
  await page.keyboard.press('Enter');
  await page.waitForURL('**/?feed=other*');
});

test('a blogroll has whole folders, only the ticks that show, and members that are mended on the spot', async () => {
  const [ann, bob, old, moved, typed] = ['Ann', 'Bob', 'Old', 'Moved', 'Typed'].map((name) => publish(name));
  const [gone, dead] = [lab.publish(failing(404)), lab.publish(failing(404))];
  await save('ann', ann);
  const page = await open('collection');
  const upload = (body) =>
    page.upload(
      'Upload an OPML file',
      'a.opml',
      `<opml><head><title>Reading</title></head><body>${body}</body></opml>`,
    );
  await upload(outline(old, 'Old'));
  await page.getByRole('checkbox', { name: /^Old/ }).check();
  const friends = [outline(bob, 'Bob'), outline(ann, 'Ann'), outline(gone, 'Gone'), outline(dead, 'Dead')];
  await upload(`<outline text="Birds">${friends[0]}</outline><outline text="Friends">${friends.join('')}</outline>`);
  await page.getByRole('checkbox', { name: 'Friends' }).check();
  await page.field('Find a feed').fill('dead');
  await eventually(() => page.locator('.ticks bdi').allTextContents()).toEqual(['Dead']);
  expect(await page.field('Name').inputValue()).toBe('reading');
  await page.field('Name').fill('my blogroll');
  await page.getByText('It will be saved as my-blogroll').waitFor();
  await page.getByLabel('More addresses').fill(`${typed.url},${ann.url},`);
  await page.button('Add it and write the tag').click();
  await page.waitForURL('**/?feed=my-blogroll*');
  const members = async () => (await saved())['my-blogroll'].members;
  expect(await members()).toEqual([bob.url, 'ann', gone.url, dead.url, typed.url]);

  await page.goto(`${lab.worker.origin}/admin/#feed=my-blogroll`);
  await page.getByText(gone.url).waitFor();
  await page.button('Take out: Dead').click();
  await page.answer('Take out');
  await page.said('Dead is taken out');
  await page.button('Change: Gone').click();
  await page.field('Address').fill(moved.url);
  await page.button('Save').click();
  await page.answer('Save');
  await page.said('my-blogroll is saved');
  expect(await members()).toEqual([bob.url, 'ann', moved.url, typed.url]);
  await eventually(() => page.getByText('failing member').count()).toBe(0);
  await page.getByText('Of Moved').waitFor();
});

test('a pin that the feed has dropped goes only after a question, and no Undo is promised', async () => {
  const feed = publish('Blog', ['Old']);
  await save('blog', feed);
  const page = await open('feed=blog');
  await page.button('Pin: Old').click();
  await page.said('is pinned');
  feed.answer = rss([{ title: 'New', day: 29 }]);
  await page.button('Check now: blog').click();
  await page.button('Pin: New').waitFor();
  await page.button('Pinned (1)').click();
  await page.button('Unpin: Old').click();
  await page.answer('Unpin');
  await page.said('is unpinned');
  expect([await page.button('Undo').count(), (await backup()).pinned]).toEqual([0, []]);
});
