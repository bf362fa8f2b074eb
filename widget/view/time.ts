/** Each unit, with how many of it make the next. */
const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['second', 60],
  ['minute', 60],
  ['hour', 24],
  ['day', 30.44],
  ['month', 12],
  ['year', Infinity],
];

const formats = new Map<string | undefined, Intl.RelativeTimeFormat>();

/** "3 hours ago", or undefined if `time` is no date. */
export function relativeTime(time: string | undefined, locale?: string, now = Date.now()): string | undefined {
  const format = formats.get(locale) ?? new Intl.RelativeTimeFormat(locale);
  formats.set(locale, format);
  let amount = (Date.parse(time as string) - now) / 1000;
  // A clock that runs a little behind must not put a new copy in the future.
  if (amount > -1 && amount < 300) amount = -1;
  for (const [unit, size] of UNITS) {
    if (Math.abs(amount) < size) return format.format(Math.trunc(amount), unit);
    amount /= size;
  }
}
