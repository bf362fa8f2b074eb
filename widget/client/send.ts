import type { Connection } from './types.ts';

/** An answer, whose `body` is undefined unless it was JSON; or why none came. */
export type Reply = { status: number; body: unknown } | 'network-error' | 'timeout';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {}
}

/** GETs `url`, or POSTs `token` to it. Never rejects. */
export async function send(
  url: string,
  { timeout = 15_000, retries = 2, retryDelay = 400 }: Connection,
  signal?: AbortSignal,
  token?: string,
): Promise<Reply> {
  for (let attempt = 0; ; attempt++) {
    const deadline = AbortSignal.timeout(timeout);
    try {
      // A string body goes as text/plain, which needs no preflight.
      const response = await fetch(url, {
        ...(token && { method: 'POST', body: JSON.stringify({ token }) }),
        credentials: 'omit',
        signal: signal ? AbortSignal.any([signal, deadline]) : deadline,
      });
      return { status: response.status, body: parseJson(await response.text()) };
    } catch {
      if (deadline.aborted) return 'timeout';
      // A token may have been spent although its answer was lost, so it is never sent again.
      if (token || signal?.aborted || attempt >= retries) return 'network-error';
      await new Promise((resolve) => setTimeout(resolve, (retryDelay * 2 ** attempt * (1 + Math.random())) / 2));
    }
  }
}
