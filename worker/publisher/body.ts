export interface Body {
  bytes: Uint8Array<ArrayBuffer>;
  /** The stream broke, so `bytes` is only the beginning. */
  interrupted: boolean;
}

/** Reads a body, or stops as soon as it passes `maxBytes`. */
export async function readBody(stream: ReadableStream<Uint8Array> | null, maxBytes: number): Promise<Body | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let interrupted = false;
  try {
    for await (const chunk of stream ?? []) {
      size += chunk.length;
      if (size > maxBytes) return undefined;
      chunks.push(chunk);
    }
  } catch {
    interrupted = true;
  }
  const bytes = new Uint8Array(size);
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return { bytes, interrupted };
}
