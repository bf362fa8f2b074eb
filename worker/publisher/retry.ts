const MAX_ATTEMPTS = 3;
// Short enough that all attempts at a server that fails at once end before a reader stops waiting.
const FIRST_PAUSE_MS = 300;

/** Exponential, and jittered over the upper half so that keepers of one host do not return together. */
export function pauseBefore(retry: number, random: number): number {
  return (FIRST_PAUSE_MS * 2 ** (retry - 1) * (1 + random)) / 2;
}

export async function withRetries<Result>(
  attempt: () => Promise<Result>,
  isTransient: (result: Result) => boolean,
  msLeft: () => number,
): Promise<Result> {
  for (let attempts = 1; ; attempts++) {
    const result = await attempt();
    const pause = pauseBefore(attempts, Math.random());
    if (attempts === MAX_ATTEMPTS || !isTransient(result) || pause >= msLeft()) return result;
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
