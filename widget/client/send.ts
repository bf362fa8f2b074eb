import type { Connection } from './types.ts';

/** An answer, whose `body` is undefined unless it was JSON; or why none came. */
export type Reply = { status: number; body: unknown; checkedAt?: string | null } | 'network-error' | 'timeout';

/** GETs `url`, or POSTs `token` to it. Never rejects. */
export async function send(
  url: string,
  { fetch = globalThis.fetch, timeout = 15_000, retries = 2, retryDelay = 400 }: Connection,
  signal?: AbortSignal,
  token?: string,
): Promise<Reply> {
  for (let attempt = 0; !signal?.aborted; attempt++) {
    // `AbortSignal.any` would join the two reasons to give up, but Safari has it only from 17.4.
    const request = new AbortController();
    const abort = (): void => request.abort();
    const deadline = setTimeout(abort, timeout);
    signal?.addEventListener('abort', abort);
    try {
      // A string body goes as text/plain, which needs no preflight.
      const response = await fetch(url, {
        ...(token && { method: 'POST', body: JSON.stringify({ token }) }),
        credentials: 'omit',
        signal: request.signal,
      });
      return {
        status: response.status,
        body: parseJson(await response.text()),
        checkedAt: response.headers?.get('checked-at'),
      };
    } catch {
      if (request.signal.aborted) return 'timeout';
      // A token may have been spent although its answer was lost, so it is never sent again.
      if (token || attempt >= retries) break;
    } finally {
      clearTimeout(deadline);
      signal?.removeEventListener('abort', abort);
    }
    await new Promise((resolve) => setTimeout(resolve, (retryDelay * 2 ** attempt * (1 + Math.random())) / 2));
  }
  return 'network-error';
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {}
}
