const READ_BYTES = 65_536;
const GROWTH = 4;

export interface Body {
  bytes: Uint8Array;
  /** The stream broke, so `bytes` is only the beginning. */
  interrupted: boolean;
}

/**
 * Reads a body, or stops as soon as it passes `maxBytes`. One buffer serves every read: a chunk apiece would
 * leave more garbage than the document is large.
 */
export async function readBody({ body, headers }: Response, maxBytes: number): Promise<Body | undefined> {
  if (!body) return { bytes: new Uint8Array(), interrupted: false };
  const reader = body.getReader({ mode: 'byob' });
  const announced = Number(headers.get('content-length')) || 0;
  let bytes = new Uint8Array(Math.max(0, Math.min(announced, maxBytes)));
  let size = 0;
  try {
    for (let spare = new ArrayBuffer(READ_BYTES); announced <= maxBytes; ) {
      const { done, value } = await reader.read(new Uint8Array(spare));
      if (done) return { bytes: bytes.subarray(0, size), interrupted: false };
      if (size + value.length > maxBytes) break;
      if (size + value.length > bytes.length) {
        const larger = new Uint8Array(Math.min(GROWTH * (size + value.length), maxBytes));
        larger.set(bytes);
        bytes = larger;
      }
      bytes.set(value, size);
      size += value.length;
      spare = value.buffer;
    }
  } catch {
    return { bytes: bytes.subarray(0, size), interrupted: true };
  }
  await reader.cancel().catch(() => {});
  return undefined;
}
