import { LIMITS } from '../limits.ts';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Undefined if the source is no object, or is beyond repair. */
export function parseObject(source: string): JsonObject | undefined {
  const object = tryParse(source);
  if (object && typeof object.id !== 'number' && typeof object.title !== 'number') return object;
  return tryParse(repair(source)) ?? object;
}

function tryParse(source: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(source);
    return isObject(value) ? withLowerCaseKeys(value) : undefined;
  } catch {
    return undefined;
  }
}

function withLowerCaseKeys(object: JsonObject): JsonObject {
  for (const key in object) if (/[A-Z]/.test(key)) object[key.toLowerCase()] ??= object[key];
  return object;
}

/** Mends what string templates get wrong, and quotes numbers, so that a 64-bit id keeps every digit. */
function repair(source: string): string {
  let json = '';
  let from = 0;
  for (let start = source.indexOf('"'); start >= 0; start = source.indexOf('"', from)) {
    const end = stringEnd(source, start);
    if (end < 0) break;
    json += `${repairSyntax(source.slice(from, start))}"${repairString(source.slice(start + 1, end - 1))}"`;
    from = end;
  }
  return json + repairSyntax(source.slice(from));
}

function repairSyntax(between: string): string {
  return between
    .replace(/\/\/.*/g, '')
    .replace(/-?Infinity|NaN|undefined/g, 'null')
    .replace(/,(?=\s*[\]},])/g, '')
    .replace(/-?\d[\d.eE+-]*/g, '"$&"');
}

/** Whole escapes only. A `replace` holds all its matches at once, so a long string is repaired in pieces. */
const PIECE = /(?:[^\\]|\\u[\da-fA-F]{4}|\\.?){1,10000}/gs;

function repairString(content: string): string {
  return content.slice(0, LIMITS.escapedBody).replace(PIECE, repairPiece);
}

function repairPiece(content: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in a string
  return content.replace(/\\(?:["\\/bfnrt']|u[\da-fA-F]{4})|["\\\0-\x1f]/g, (match) => {
    if (match.length === 1) return JSON.stringify(match).slice(1, -1);
    return match === "\\'" ? "'" : match;
  });
}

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
