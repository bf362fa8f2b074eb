import { expect, test } from 'vitest';
import { directionOf, nameOf } from '../../worker/common/post-text.ts';

test.each([
  [{ title: 'Title', summary: 'Words' }, false, 'Title'],
  [{ title: '', summary: 'Words' }, false, 'Words'],
  [{ summary: 'Words' }, true, 'Feed'],
  [{}, false, 'Feed'],
])('%j, with its words shown apart: %s, is named %s', (post, areWordsShown, name) => {
  expect(nameOf(post, 'Feed', areWordsShown)).toBe(name);
});

test('only a right-to-left language or script sets the direction', () => {
  for (const tag of ['ar', 'AR_eg', 'he-IL', 'fa', 'az-Arab-IR']) expect(directionOf(tag), tag).toBe('rtl');
  for (const tag of [undefined, 'en', 'arn', 'ur-Latn', 'az', '?']) expect(directionOf(tag), tag).toBe('auto');
});
