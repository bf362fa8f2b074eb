import { monthNamed } from './months.ts';

const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];

/** Midnight UTC of the day that the lower-case text names, once the time and zone are taken out of it. */
export function readDay(text: string): number | undefined {
  const numbers = text.match(/\d+/g) ?? [];
  const words = text.match(/\p{L}+/gu) ?? [];
  const [first = '', second = '', third = ''] = numbers;

  if (numbers.length === 2) {
    // The last, because "mar" is also Tuesday in French, Italian and Spanish.
    const month = words.map(monthNamed).findLast(Boolean);
    if (!month) return undefined;
    return first.length === 4 ? midnight(first, month, second) : midnight(second, month, first);
  }
  if (numbers.length !== 3) return undefined;
  if (first.length === 4) return midnight(first, Number(second), third);

  const dayFirst = midnight(third, Number(second), first);
  if (/\d\. ?\d+\. ?\d/.test(text) && dayFirst !== undefined) return dayFirst;
  // 24-03-05 could as well begin with its year.
  if (third.length !== 4 && !text.includes('/')) return undefined;
  // 03/05/2024 is two different days, unless only one of them exists or falls on the weekday given.
  const weekday = WEEKDAYS.indexOf(words[0]?.slice(0, 3) ?? '');
  const readings = [...new Set([dayFirst, midnight(third, Number(first), second)])].filter(
    (day) => day !== undefined && (weekday < 0 || new Date(day).getUTCDay() === weekday),
  );
  return readings.length === 1 ? readings[0] : undefined;
}

export function midnight(writtenYear: string, month: number, writtenDay: string): number | undefined {
  const day = Number(writtenDay);
  // RFC 2822, section 4.3, gives the century of a two-digit year.
  const year = Number(writtenYear) + (writtenYear.length === 2 ? (writtenYear < '50' ? 2000 : 1900) : 0);
  if (year < 1000 || year > 9998 || month < 1 || month > 12 || day < 1) return undefined;
  const time = Date.UTC(year, month - 1, day);
  return day <= 28 || time < Date.UTC(year, month) ? time : undefined;
}
