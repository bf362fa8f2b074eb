import type { MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { Refusal } from '../common/refusal.ts';
import { over } from '../registry/limits.ts';
import { isTable, parseJson } from '../settings/values.ts';

export const MEGABYTE = 2 ** 20;

export function limitBody(maxSize: number): MiddlewareHandler {
  return bodyLimit({
    maxSize,
    onError() {
      throw over(`The body can have ${maxSize} bytes at most.`);
    },
  });
}

/** Reads JSON under any Content-Type. No body is an empty object. `what` begins the sentence that refuses it. */
export function readObject(body: ArrayBuffer, what = 'The body'): Record<string, unknown> {
  const text = decode(new Uint8Array(body), what);
  const value = parseJson(text || '{}');
  if (isTable(value)) return value;
  const fault = value === undefined ? 'is not valid JSON' : 'must be a JSON object';
  throw new Refusal('bad-request', `${what} ${isCutOff(text) ? 'is cut off in the middle of its JSON' : fault}.`);
}

/** PowerShell writes UTF-16. An older code page is refused, since its bytes do not tell which one it is. */
function decode(bytes: Uint8Array, what: string): string {
  const [first, second] = bytes;
  const isBigEndian = first === 0xfe || first === 0;
  const encoding = isBigEndian ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  try {
    // As a stream, so that a file that ends inside a character counts as cut off.
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes, { stream: true });
  } catch {
    throw new Refusal('bad-request', `${what} is neither UTF-8 nor UTF-16. Save it as UTF-8, and try again.`);
  }
}

function isCutOff(json: string): boolean {
  const outsideStrings = json.replace(/\\./g, '').replace(/"[^"]*"?/g, '');
  return /^\s*\{/.test(json) && outsideStrings.split('{').length > outsideStrings.split('}').length;
}
