/** `https://www.example.com/rss` gives `example`. */
export function stemOf(url: URL): string {
  return /^(?:(?:www|feeds?|rss)\.(?=.*\.))?([a-z][a-z\d-]{0,40})/.exec(url.hostname)?.[1] ?? 'feed';
}

export function freeName(stem: string, taken: readonly string[]): string {
  let name = stem;
  for (let count = 2; name === 'demo' || taken.includes(name); count++) name = `${stem}-${count}`;
  return name;
}

/** The name that differs from `name` only in letter case or Unicode form. */
export function findNearName(name: string, names: Iterable<string>): string | undefined {
  const fold = (text: string): string => text.normalize('NFKC').toLowerCase();
  const folded = fold(name);
  return [...names].find((other) => other !== name && fold(other) === folded);
}

/** `my blogroll` gives `my-blogroll`. A good name stays as it is. */
export function toName(text: string): string {
  const words = text.replace(/['’]/g, '').match(/[\p{L}\p{M}\p{N}_.-]+/gu) ?? [];
  return words.join('-');
}
