/** Each unit, with how many of it make the next. */
const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['second', 60],
  ['minute', 60],
  ['hour', 24],
  ['day', 30.44],
  ['month', 12],
  ['year', Infinity],
];

const formats = new Map<string, Intl.RelativeTimeFormat>();

function spell(count: number, unit: Intl.RelativeTimeFormatUnit, locale: string): string {
  // Intl's first use on a page loads locale data, which English can do without.
  if (count < 0 && /^en\b/.test(locale)) return `${-count} ${unit}${count < -1 ? 's' : ''} ago`;
  const format = formats.get(locale) ?? new Intl.RelativeTimeFormat(locale);
  formats.set(locale, format);
  return format.format(count, unit);
}

/** "3 hours ago", or undefined if `time` is no date. */
export function relativeTime(time: string | undefined, locale = 'en', now = Date.now()): string | undefined {
  let amount = (Date.parse(time as string) - now) / 1000;
  // A clock that runs a little behind must not put a new copy in the future.
  if (amount > -1 && amount < 300) amount = -1;
  for (const [unit, size] of UNITS) {
    if (Math.abs(amount) < size) return spell(Math.trunc(amount), unit, locale);
    amount /= size;
  }
}
