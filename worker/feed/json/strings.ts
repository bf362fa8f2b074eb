const AFTER_STRING = /\s*(?:[:}\]]|,\s*["{[\]}\d-]|,\s*(?:true|false|null|\/[/*]|$)|\/[/*]\s|$)/y;

/**
 * The index after the string that opens at `start`, or -1 if it never closes.
 * A quote closes it only where JSON could go on, so one that a template left unescaped does not.
 */
export function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let backslashes = 0;
    while (text[quote - 1 - backslashes] === '\\') backslashes++;
    AFTER_STRING.lastIndex = quote + 1;
    if (backslashes % 2 === 0 && AFTER_STRING.test(text)) return quote + 1;
  }
  return -1;
}
