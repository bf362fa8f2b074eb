// The rules for what may be saved, as pure functions: nothing here is fetched.
import { expect, test } from 'vitest';
import { mayFetch } from '../../../worker/publisher/hosts.ts';
import { readAddress, readDefinition } from '../../../worker/registry/definitions.ts';
import { withSavedFeeds } from '../../../worker/registry/sources.ts';
import { loadSettings } from '../../../worker/settings/settings.ts';
import { ASSET_ORIGIN } from '../../../worker/settings/source.ts';

const settingsWith = (vars) => loadSettings({ COPIES: {}, KEEPER: {}, ...vars });
const refusedAs = (code) => expect.objectContaining({ code });

test.each([
  ['example.com', 'https://example.com/'],
  [' "feed://example.com/rss?a=1&amp;b=2#top" ', 'http://example.com/rss?a=1&b=2'],
  ['https://me:pw@example.com:8443/feed', 'https://me:pw@example.com:8443/feed'],
])('%s is public, and needs no ALLOWED_HOSTS', (written, saved) => {
  expect(readAddress(written, settingsWith())).toBe(saved);
});

test.each([
  'http://localhost:8080/',
  'http://127.1/',
  'http://10.0.0.7/',
  'http://[::1]/',
  'http://intranet/',
  'http://nas.local/',
  `${ASSET_ORIGIN}/demo/feed.xml`,
])('%s is private, also under a wildcard, as a member, and when FEEDS has a feed there', (url) => {
  const settings = settingsWith({ ALLOWED_HOSTS: '*', FEEDS: { own: url } });
  for (const given of [{ url }, { members: ['own', url] }]) {
    expect(() => readDefinition('new', given, new Set(), settings)).toThrow(refusedAs('host-not-allowed'));
  }
});

test.each([
  '',
  'blog',
  '/demo/feed.xml',
  'file:///a.xml',
  'javascript:go()',
  `example.com/${'a'.repeat(2048)}`,
  7,
  null,
])('what is no web address is refused (%#)', (written) =>
  expect(() => readAddress(written, settingsWith())).toThrow(refusedAs('bad-request')),
);

test('a private host is allowed for as long as ALLOWED_HOSTS writes it out, with its port', () => {
  const allowing = settingsWith({ ALLOWED_HOSTS: 'nas.local:8080' });
  const url = readAddress('nas.local:8080/feed', allowing);
  expect(() => readAddress('nas.local:8081/feed', allowing)).toThrow(refusedAs('host-not-allowed'));
  const saved = [
    { name: 'one', definition: { url } },
    { name: 'list', definition: { members: [`${url}2`] } },
  ];
  function verdicts(settings) {
    const { feeds } = withSavedFeeds(settings, saved);
    return [feeds.get('one'), ...feeds.get('list').members].map(({ address, hosts }) =>
      mayFetch(new URL(address), hosts),
    );
  }
  expect([verdicts(allowing), verdicts(settingsWith())]).toEqual([
    [true, true],
    [false, false],
  ]);
});
