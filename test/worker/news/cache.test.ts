import { expect, test } from 'vitest';
import { MemoryCache } from '../../../worker/news/cache.ts';
import { Copy } from '../../../worker/store/copy.ts';

const copyAt = (changedAt, body = '') =>
  Copy.of({ title: `${changedAt}`, items: [{ id: '1', content_html: body }] }, changedAt);
const entryAt = ({ address }, copy, record = {}) => ({ address, copy, record });
const [a, b, c] = [...'abc'].map((end) => ({ address: `https://example.com/${'x'.repeat(2000)}${end}` }));

test('it misses an address that it was never given, and keeps the last entry of each, however long', async () => {
  const cache = new MemoryCache(1e6);
  expect(cache.get(a)).toBeUndefined();
  const [old, other, latest] = await Promise.all([a, b, a].map(async (feed, at) => entryAt(feed, await copyAt(at))));
  cache.put(a, old);
  cache.put(b, other);
  cache.put(a, latest, old);
  expect([cache.get(a), cache.get(b)]).toEqual([latest, other]);
});

test("a name's entry does not outlast an edit, nor come back with an edit back", async () => {
  const cache = new MemoryCache(1e6);
  const [before, after] = [a, b].map((feed) => ({ ...feed, id: 'blog' }));
  cache.put(before, entryAt(a, await copyAt(2)));
  expect(cache.get(after)).toBeUndefined();
  const edited = cache.put(after, entryAt(b, await copyAt(1)));
  expect([cache.get(before), cache.get(after)]).toEqual([undefined, edited]);
});

test('it is bounded in bytes, and keeps what was used last', async () => {
  const cache = new MemoryCache(250_000);
  const large = await copyAt(1, 'x'.repeat(100_000));
  cache.put(a, entryAt(a, large));
  cache.put(b, entryAt(b, large));
  cache.get(a);
  cache.put(c, entryAt(c, large));
  expect([a, b, c].map((feed) => cache.get(feed)?.copy)).toEqual([large, undefined, large]);
});

test('a lookup that was overtaken replaces neither a newer copy nor the news of a check', async () => {
  const [old, latest] = [await copyAt(1), await copyAt(2)];
  const slow = { ...entryAt(a, old, { attemptedAt: 5 }), heardAt: 9 };
  for (const quick of [entryAt(a, latest), entryAt(a, old, { attemptedAt: 5, running: { since: 6 } })]) {
    const cache = new MemoryCache(1e6);
    cache.put(a, quick, undefined);
    expect(cache.put(a, slow, undefined)).toBe(quick);
    // A lookup that began afterwards has the keeper's last word.
    expect(cache.put(a, slow, quick)).toBe(slow);
  }
});
