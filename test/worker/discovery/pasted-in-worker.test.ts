import { expect, test } from 'vitest';
import { rss, titles, useLab } from '../../support/lab.ts';
import { useOwner } from '../../support/lab-owner.ts';

const asked = [];
const lab = useLab({
  outbound({ url }) {
    const { host, pathname } = new URL(url);
    asked.push(host);
    if (host === 'itunes.apple.com') return Response.json({ results: [{ feedUrl: 'https://example.com/show.rss' }] });
    return pathname.endsWith('rss') ? new Response(rss(['Found'])) : new Response(null, { status: 404 });
  },
});
const owner = useOwner(lab);

const PASTED = [
  '@ann@example.com',
  'ann.bsky.social',
  'pcast://example.com/a.rss',
  'https://podcasts.apple.com/us/podcast/a/id12',
];

test.each(PASTED)('%s works in FEEDS, by URL, in a preview, and saved as a feed or a member', async (pasted) => {
  await owner.configure({ FEEDS: { set: pasted }, ALLOWED_HOSTS: '*' });
  expect((await owner.must('POST', 'preview', { url: pasted })).posts).toMatchObject([{ title: 'Found' }]);
  await owner.save('one', { url: pasted });
  await owner.save('list', [pasted]);
  for (const feed of ['set', pasted, 'one', 'list']) expect(titles(await lab.get(feed))).toEqual(['Found']);
});

test("the question names an account's host, and nothing is asked before the answer", async () => {
  await owner.configure({ FEEDS: { bo: 'https://example.org/@bo@example.net' } });
  asked.length = 0;
  const { confirmation } = (await lab.get('bo', 'network=ask')).body;
  expect([confirmation.hosts, asked]).toEqual([['example.org', 'example.net'], []]);
  expect([titles(await lab.post('bo', confirmation.token)), asked]).toEqual([
    ['Found'],
    ['example.net', 'example.net'],
  ]);
});
