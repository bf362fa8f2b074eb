import { withTimeout } from '../common/timeout.ts';
import type { Caller } from '../news/caller.ts';
import type { Env } from '../settings/env.ts';
import { callRegistry, storageUnavailable } from './calls.ts';
import { EMPTY, KV_KEY, readEdition } from './format.ts';
import { View } from './view.ts';

const LOOK_AGAIN_MS = 60_000;
/** With KV's own lag, that makes the two minutes in which a change shows everywhere. */
const LONGEST_UNCHECKED_MS = 90_000;
const KV_CACHE_SECONDS = 30;
/** KV may have refused a change. */
const LONGEST_UNVOUCHED_MS = 600_000;
const PATIENCE_MS = 2000;
const LAST_PATIENCE_MS = 8000;
const LONGEST_CHECK_MS = 15_000;

const NOTHING_SAVED = /* @__PURE__ */ new View(EMPTY);

/** What one isolate knows of the registry. It never goes back to an older edition, and never takes a miss for none. */
export class RegistryReader {
  #view?: View;
  #checkedAt = Number.NEGATIVE_INFINITY;
  #vouchedAt = Number.NEGATIVE_INFINITY;
  #check?: { startedAt: number; view: Promise<View> };

  /** Refuses only if this isolate has never had an edition, and neither the registry nor KV gives one. */
  current({ env, waitUntil }: Pick<Caller, 'env' | 'waitUntil'>): View | Promise<View> {
    if (!env.REGISTRY) return NOTHING_SAVED;
    const age = Date.now() - this.#checkedAt;
    if (this.#view && age < LOOK_AGAIN_MS) return this.#view;
    // A check never ends if the request that began it is cut short.
    if (!this.#check || Date.now() - this.#check.startedAt > LONGEST_CHECK_MS) {
      const view = this.#read(env).finally(() => {
        this.#check = undefined;
      });
      this.#check = { startedAt: Date.now(), view };
      waitUntil(view.catch(() => {}));
    }
    return this.#view && age < LONGEST_UNCHECKED_MS ? this.#view : this.#check.view;
  }

  /** Takes an edition's text, unless a later one is known. */
  take(text: string): View {
    const edition = readEdition(text, this.#view?.edition);
    if (edition !== this.#view?.edition) this.#view = new View(edition);
    return this.#view;
  }

  /** A new isolate cannot tell whether KV lags, so it asks the registry first. Each stands in for the other. */
  async #read(env: Env): Promise<View> {
    const startedAt = Date.now();
    let asked: Promise<View> | undefined;
    const fromRegistry = (): Promise<View> => {
      asked ??= callRegistry(env, (registry) => registry.edition()).then((text) => {
        this.#vouchedAt = startedAt;
        return this.take(text);
      });
      return asked;
    };
    const fromKv = async (): Promise<View | undefined> => {
      const text = await env.COPIES.get(KV_KEY, { cacheTtl: KV_CACHE_SECONDS });
      return text ? this.take(text) : undefined;
    };
    const tryFor = (ms: number, read: () => Promise<View | undefined>): Promise<View | undefined> =>
      withTimeout(ms, read()).catch(() => undefined);

    const isVouched = startedAt - this.#vouchedAt < LONGEST_UNVOUCHED_MS;
    for (const read of isVouched ? [fromKv, fromRegistry] : [fromRegistry, fromKv]) {
      if (await tryFor(PATIENCE_MS, read)) break;
    }
    if (!this.#view) await tryFor(LAST_PATIENCE_MS, fromRegistry);
    if (!this.#view) throw storageUnavailable();
    this.#checkedAt = startedAt;
    return this.#view;
  }
}
