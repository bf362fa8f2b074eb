import { DurableObject } from 'cloudflare:workers';
import { hash } from '../common/hash.ts';
import { log } from '../common/log.ts';
import { Refusal } from '../common/refusal.ts';
import { withTimeout } from '../common/timeout.ts';
import type { Env } from '../settings/env.ts';
import { namedAt } from '../settings/feeds.ts';
import type { Settings } from '../settings/settings.ts';
import { toBytes, toText } from '../store/bytes.ts';
import { readBytes, writeBytes } from '../store/pieces.ts';
import type { ChangeAnswer, RegistryCalls } from './calls.ts';
import { type Change, partsAfter } from './changes.ts';
import { type Contents, EMPTY, KV_KEY, readContents, writeEdition } from './format.ts';
import { addressesKeptBy, release, withFormerAddresses } from './keepers.ts';
import { requireWithinLimits } from './limits.ts';

const CHORES_MS = 30_000;
/** KV takes one write a second for a key. */
const WRITE_GAP_MS = 1100;
const PUBLISH_PATIENCE_MS = 3000;
/** Until every isolate has heard that a name has gone, one may still ask its keeper by that name. */
const RELEASE_AFTER_MS = 15 * 60_000;
const RELEASES_AT_ONCE = 200;

/** An address that has lost its name, and when its keeper is to be released. */
interface Retired {
  address: string;
  at: number;
}

/** The one Durable Object that holds what the owner has saved. It alone writes that, and publishes it to KV. */
export class Registry extends DurableObject<Env> implements RegistryCalls {
  readonly #kv = this.ctx.storage.kv;
  #loaded?: { contents: Contents; edition: string };
  #changing: Promise<unknown> = Promise.resolve();
  #publishing: Promise<void> = Promise.resolve();

  async edition(): Promise<string> {
    // Even an empty edition is published, so that a miss in KV never has to be taken for one.
    if (!this.#isPublished && (await this.ctx.storage.getAlarm()) === null) this.ctx.waitUntil(this.#publish());
    return this.#state.edition;
  }

  async contents(): Promise<Contents> {
    return this.#state.contents;
  }

  async change(change: Change, settings: Settings): Promise<ChangeAnswer> {
    // One at a time, since a change may wait for keepers.
    const applied = this.#changing.then(() => this.#apply(change, settings));
    this.#changing = applied.catch(() => {});
    try {
      const done = await applied;
      await withTimeout(PUBLISH_PATIENCE_MS, this.#publish());
      return { ...done, isPublished: (this.#kv.get<number>('published') ?? -1) >= done.revision };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: { code: error.code, detail: error.message } };
      throw error;
    }
  }

  override async alarm(): Promise<void> {
    await this.#publish();
    const kept = addressesKeptBy(this.#state.contents.feeds);
    const due = this.#retired
      .flatMap(({ address, at }) => (at <= Date.now() ? address : []))
      .slice(0, RELEASES_AT_ONCE);
    const reached = await release(
      due.filter((address) => !kept.has(address)),
      this.env.KEEPER,
    );
    for (const address of due) if (kept.has(address) || reached.includes(address)) this.#kv.delete(keyOf(address));
    this.#setAlarm();
  }

  async #apply(change: Change, settings: Settings): Promise<{ edition: string; revision: number; isNew: boolean }> {
    const before = this.#state.contents;
    const revision = Math.max(before.revision + 1, Date.now());
    const parts = partsAfter(change, { ...before, revision }, settings);
    parts.feeds &&= await withFormerAddresses(before.feeds, parts.feeds, settings, this.env.KEEPER);
    const contents = { ...before, ...parts, revision };
    const [edition, stored] = [writeEdition(contents), toBytes(JSON.stringify(contents))];
    requireWithinLimits(contents, edition, stored);

    // No `await` from here on, so these writes commit together.
    writeBytes(this.#kv, 'contents:', stored);
    const kept = addressesKeptBy(contents.feeds);
    for (const address of addressesKeptBy(before.feeds)) {
      if (kept.has(address) || namedAt(address, settings.feeds)) continue;
      this.#kv.put(keyOf(address), { address, at: Date.now() + RELEASE_AFTER_MS });
    }
    this.#loaded = { contents, edition };
    this.#setAlarm();
    return { edition, revision, isNew: contents.feeds.length > before.feeds.length };
  }

  /** Writes follow each other, and each takes the latest edition. The alarm is set first, in case one never returns. */
  #publish(): Promise<void> {
    this.#setAlarm();
    this.#publishing = this.#publishing.then(async () => {
      if (await this.#write()) return;
      await scheduler.wait(WRITE_GAP_MS);
      if (!(await this.#write())) log({ event: 'registry-write-refused' });
    });
    return this.#publishing;
  }

  async #write(): Promise<boolean> {
    if (this.#isPublished) return true;
    const { contents, edition } = this.#state;
    const written = this.env.COPIES.put(KV_KEY, edition).then(() => true);
    if (!(await withTimeout(CHORES_MS, written).catch(() => false))) return false;
    this.#kv.put('published', contents.revision);
    this.#setAlarm();
    return true;
  }

  #setAlarm(): void {
    const next = this.#isPublished ? Math.min(...this.#retired.map(({ at }) => at)) : 0;
    if (Number.isFinite(next)) this.ctx.storage.setAlarm(Math.max(next, Date.now() + CHORES_MS));
    else this.ctx.storage.deleteAlarm();
  }

  get #state(): { contents: Contents; edition: string } {
    if (!this.#loaded) {
      const json = toText(readBytes(this.#kv, 'contents:'));
      const contents = json ? readContents(json) : EMPTY;
      this.#loaded = { contents, edition: writeEdition(contents) };
    }
    return this.#loaded;
  }

  get #isPublished(): boolean {
    return this.#kv.get('published') === this.#state.contents.revision;
  }

  get #retired(): Retired[] {
    return Array.from(this.#kv.list<Retired>({ prefix: 'retired:' }), ([, retired]) => retired);
  }
}

const keyOf = (address: string): string => `retired:${hash(address)}`;
