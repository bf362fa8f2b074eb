import { expect, test } from 'vitest';
import { directionOf, directionOfPost, nameOf } from '../../worker/common/post-text.ts';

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

test.each([
  [{ title: 'iPhone 17 يصل' }, undefined, 'ar', 'rtl'],
  [{ title: 'iPhone 17 is here!' }, undefined, 'ar', 'auto'],
  [{ title: 'The word سلام' }, undefined, 'en', 'auto'],
  [{ title: 'The word سلام' }, 'en', 'ar', 'auto'],
  [{ title: 'iPhone 17 يصل', language: 'ar' }, 'en', 'en', 'rtl'],
])('%j, in a feed in %s, on a page in %s, has dir=%s', (post, feedLanguage, pageLanguage, dir) => {
  expect(directionOfPost(post, feedLanguage, pageLanguage)).toBe(dir);
});
