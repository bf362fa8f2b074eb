import { expect, test } from 'vitest';
import { relativeTime } from '../../widget/view/time.ts';

const NOW = Date.parse('2026-06-15T12:00:00Z');

test.each([
  ['2026-06-15T12:02:00Z', 'en', '1 second ago'],
  ['2026-06-15T11:58:30Z', 'en', '1 minute ago'],
  ['2026-06-14T12:00:01Z', 'en', '23 hours ago'],
  ['2026-06-12T12:00:00Z', 'de', 'vor 3 Tagen'],
  ['2026-03-01T12:00:00Z', 'en', '3 months ago'],
  ['2020-01-01T12:00:00Z', 'en', '6 years ago'],
  ['2026-06-17T12:00:00Z', 'en', 'in 2 days'],
  ['last Tuesday', 'en', undefined],
  [undefined, 'en', undefined],
])('%s in %s is %s', (time, locale, words) => expect(relativeTime(time, locale, NOW)).toBe(words));
