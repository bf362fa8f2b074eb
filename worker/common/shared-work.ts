import { withTimeout } from './timeout.ts';

/**
 * Lets the requests of one isolate share a piece of work. The promises of a request that is killed never settle, so a
 * request joins another's work only until that is `timeoutMs` old, and then does the work itself.
 */
export class SharedWork<Result extends object> {
  readonly #timeoutMs: number;
  readonly #running = new Map<string, { startedAt: number; result: Promise<Result> }>();

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  async run(key: string, work: () => Promise<Result>, waitUntil: (work: Promise<unknown>) => void): Promise<Result> {
    const other = this.#running.get(key);
    const msLeft = other ? other.startedAt + this.#timeoutMs - Date.now() : 0;
    // An error may be the other request's own, such as its rate limit.
    const shared = other && msLeft > 0 && (await withTimeout(msLeft, other.result).catch(() => undefined));
    if (shared) return shared;
    const result = work().finally(() => {
      if (this.#running.get(key)?.result === result) this.#running.delete(key);
    });
    this.#running.set(key, { startedAt: Date.now(), result });
    waitUntil(result.catch(() => {}));
    return result;
  }
}
