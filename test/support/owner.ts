// The owner at /admin, in Chromium.
import { OWNER_KEY } from './lab-owner.ts';
import { openTab } from './tabs.ts';

export { asOwner, OWNER_KEY } from './lab-owner.ts';

/** Opens /admin under `base`. The page's errors and CSP reports fail the test. */
export async function openAdmin(base, options) {
  const page = await openTab(options);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
  await page.goto(`${base}/admin`);
  return Object.assign(page, {
    errors,
    button: (name) => page.getByRole('button', { name, exact: true }),
    link: (name) => page.getByRole('link', { name, exact: true }),
    field: (name) => page.getByLabel(name, { exact: true }),
    heading: (name) => page.getByRole('heading', { name, exact: true }),
    said: (text) => page.locator('.toast').getByText(text).waitFor(),
    answer: (name) => page.getByRole('dialog').getByRole('button', { name }).click(),
    upload: (label, name, text) =>
      page.getByLabel(label).setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(text) }),
    async signIn(key = OWNER_KEY) {
      await page.field('Key').fill(key);
      await page.keyboard.press('Enter');
    },
    async find(address) {
      await page.getByLabel('The address of a site').fill(address);
      await page.keyboard.press('Enter');
    },
  });
}

export async function openSignedIn(base, options) {
  const page = await openAdmin(base, options);
  await page.signIn();
  await page.heading('Your feeds').waitFor();
  return page;
}
