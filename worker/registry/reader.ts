import type { Awaitable } from '../common/awaitable.ts';
import { SharedWork } from '../common/shared-work.ts';
import { withTimeout } from '../common/timeout.ts';
import type { Env, WorkerContext } from '../settings/env.ts';
import { callRegistry, changeRegistry, storageUnavailable } from './calls.ts';
import type { Change } from './changes.ts';
import { EMPTY, KV_KEY, readRevision, readSnapshot } from './format.ts';
import { RegistrySnapshot } from './snapshot.ts';

const REFRESH_AFTER_MS = 60_000;
/** With KV's own lag, that makes the two minutes in which a change shows everywhere. */
const MAX_AGE_MS = 90_000;
const KV_CACHE_SECONDS = 30;
/** KV may have refused a change, so the registry itself is asked this often. */
const VALIDATE_AFTER_MS = 600_000;
const JOIN_TIMEOUT_MS = 1000;
const READ_TIMEOUT_MS = 2000;
const LAST_READ_TIMEOUT_MS = 8000;

const NOTHING_SAVED = /* @__PURE__ */ new RegistrySnapshot(EMPTY);

/** What one isolate knows of the registry. It never goes back to an older snapshot, and a miss in KV is no snapshot. */
export class RegistryReader {
  readonly #reads = new SharedWork<RegistrySnapshot>(JOIN_TIMEOUT_MS);
  #snapshot?: RegistrySnapshot;
  #offered?: string;
  #readAt = Number.NEGATIVE_INFINITY;
  #validatedAt = Number.NEGATIVE_INFINITY;

  /** Refuses only if this isolate has never had a snapshot, and neither the registry nor KV gives one. */
  current({ env, waitUntil }: WorkerContext): Awaitable<RegistrySnapshot> {
    if (!env.REGISTRY) return NOTHING_SAVED;
    if (this.#offered) this.#take(this.#offered);
    this.#offered = undefined;
    const age = Date.now() - this.#readAt;
    if (this.#snapshot && age < REFRESH_AFTER_MS) return this.#snapshot;
    const next = this.#reads.run(KV_KEY, () => this.#read(env), waitUntil);
    waitUntil(next.catch(() => {}));
    return this.#snapshot && age < MAX_AGE_MS ? this.#snapshot : next;
  }

  /** Once this returns, the isolate's readers see the change. */
  async change(change: Change, env: Env): Promise<void> {
    this.#take((await changeRegistry(change, env)).edition);
  }

  /** The next reader parses it, so that the owner's request need not. */
  offer(text: string): void {
    try {
      if (readRevision(text) > (this.#offered ? readRevision(this.#offered) : -1)) this.#offered = text;
    } catch {
      // It has a later release's format, so readers keep the snapshot that they have.
    }
  }

  #take(text: string): true {
    const data = readSnapshot(text, this.#snapshot?.revision);
    if (data) this.#snapshot = new RegistrySnapshot(data);
    return true;
  }

  /** A new isolate cannot tell whether KV lags, so it asks the registry first. Each is the other's fallback. */
  async #read(env: Env): Promise<RegistrySnapshot> {
    const startedAt = Date.now();
    let asked: Promise<boolean> | undefined;
    const fromRegistry = (): Promise<boolean> => {
      asked ??= callRegistry(env, (registry) => registry.edition()).then((text) => {
        this.#validatedAt = startedAt;
        return this.#take(text);
      });
      return asked;
    };
    const fromKv = (): Promise<boolean> =>
      env.COPIES.get(KV_KEY, { cacheTtl: KV_CACHE_SECONDS }).then((text) => !!text && this.#take(text));

    const isValidated = startedAt - this.#validatedAt < VALIDATE_AFTER_MS;
    for (const read of isValidated ? [fromKv, fromRegistry] : [fromRegistry, fromKv]) {
      if (await withTimeout(READ_TIMEOUT_MS, read()).catch(() => false)) break;
    }
    if (!this.#snapshot) await withTimeout(LAST_READ_TIMEOUT_MS, fromRegistry()).catch(() => false);
    if (!this.#snapshot) throw storageUnavailable();
    this.#readAt = startedAt;
    return this.#snapshot;
  }
}
