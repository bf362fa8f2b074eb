import { guessLegacyEncoding } from './guess.ts';
import { declaredEncodings } from './labels.ts';
import { decodeUtf32, sniffWideEncoding } from './wide.ts';

const SAMPLE = 65_536;
const WESTERN = 'windows-1252';
const MOST_STRAY_BYTES = 10_000;

/** The bytes outrank the labels, which are often a server's or a template's default. */
export function decodeDocument(bytes: Uint8Array, contentType = ''): string {
  const wide = sniffWideEncoding(bytes);
  if (wide?.startsWith('utf-32')) return decodeUtf32(bytes, wide === 'utf-32le');
  if (wide) return decode(bytes, wide);

  const labels = (): string[] => declaredEncodings(decode(bytes.subarray(0, 2_048), WESTERN), contentType);
  // Legacy text is next to never valid UTF-8 by accident, but for ISO-2022-JP, whose bytes are all ASCII.
  const text = decodeIfUtf8(bytes);
  if (text === undefined) return decodeLegacy(bytes, labels());
  return text.includes('\x1b$') && labels().includes('iso-2022-jp') ? decode(bytes, 'iso-2022-jp') : text;
}

function decodeIfUtf8(bytes: Uint8Array): string | undefined {
  const text = decode(bytes, 'utf-8');
  return text.includes('\ufffd') ? decodeIfValid(bytes, 'utf-8') : text;
}

function decodeLegacy(bytes: Uint8Array, labels: string[]): string {
  const firstHighByte = bytes.findIndex((byte) => byte > 0x7f);
  const sample = bytes.subarray(Math.max(0, firstHighByte - 2_048), firstHighByte + SAMPLE);
  if (isMostlyUtf8(sample)) return decodeDamagedUtf8(bytes);

  // Every byte is valid in the Western code page and servers name it by default, so it proves nothing.
  const specific = labels.filter((label) => label !== WESTERN && !label.startsWith('utf-'));
  const encoding =
    specific.find((label) => decodeIfValid(sample, label) !== undefined) ??
    guessLegacyEncoding(sample, labels.includes(WESTERN) ? '' : decode(bytes.subarray(0, SAMPLE), WESTERN)) ??
    specific[0] ??
    WESTERN;
  return decode(bytes, encoding);
}

function decode(bytes: Uint8Array, encoding: string): string {
  return new TextDecoder(encoding).decode(bytes);
}

function decodeIfValid(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // A sample or a cut-off document may end inside a character, which streaming forgives.
    const stream = (bytes.at(-1) ?? 0) > 0x7f;
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: false }).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

function isMostlyUtf8(sample: Uint8Array): boolean {
  const text = decode(sample, 'utf-8');
  const invalid = text.match(/\ufffd/g)?.length ?? 0;
  const valid = text.match(/[\x80-\ufffc]/g)?.length ?? 0;
  // In East Asian code pages, up to a third of the characters look like UTF-8 by chance, but in dense runs.
  return valid >= invalid || (valid > 0 && !/[\x80-\uffff]{5}/.test(text.replace(/[\x80-\ufffc]{2,}/g, 'é')));
}

/** A UTF-8 feed with legacy text pasted in: the stray bytes are read as Western letters. */
function decodeDamagedUtf8(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder(), new TextDecoder(WESTERN)];
  let text = '';
  let start = 0;
  for (let at = 0, strays = 0; at < bytes.length && strays < MOST_STRAY_BYTES; ) {
    const length = sequenceLength(bytes, at);
    if (length === 0) {
      text += utf8.decode(bytes.subarray(start, at)) + western.decode(bytes.subarray(at, at + 1));
      start = at + 1;
      strays++;
    }
    at += length || 1;
  }
  return text + utf8.decode(bytes.subarray(start));
}

/** 0 where no UTF-8 sequence starts. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at] ?? 0;
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  for (let next = 1; next < length; next++) if (((bytes[at + next] ?? 0) & 0xc0) !== 0x80) return 0;
  return length;
}
