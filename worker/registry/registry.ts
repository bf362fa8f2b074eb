import { DurableObject } from 'cloudflare:workers';
import { createQueue, mapConcurrently } from '../common/concurrency.ts';
import { isEqual } from '../common/equal.ts';
import { hash } from '../common/hash.ts';
import { log } from '../common/log.ts';
import { Refusal } from '../common/refusal.ts';
import { withTimeout } from '../common/timeout.ts';
import type { Env } from '../settings/env.ts';
import { findNamed } from '../settings/feeds.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import { toBytes, toText } from '../store/bytes.ts';
import { readBytes, writeBytes } from '../store/pieces.ts';
import type { RegistryCalls } from './calls.ts';
import { applyChange, type Change, dropDepartedPins } from './changes.ts';
import { type Contents, EMPTY, KV_KEY, readContents, type SavedFeed, writeSnapshot } from './format.ts';
import { requireWithinLimits } from './limits.ts';
import { noteReleasedAddresses } from './released.ts';
import { withSavedFeeds } from './sources.ts';

const RETRY_MS = 30_000;
/** KV takes one write a second for a key. */
const WRITE_GAP_MS = 1100;
const PUBLISH_TIMEOUT_MS = 3000;
/** Until every isolate has heard that a name has gone, one may still ask its keeper by that name. */
const RELEASE_AFTER_MS = 15 * 60_000;
const RELEASES_PER_ALARM = 200;
const AT_ONCE = 6;

/** An address that has lost its name, and when its keeper is to be released. */
interface Retired {
  address: string;
  at: number;
}

/** The one Durable Object that holds what the owner has saved. It alone writes that, and publishes it to KV. */
export class Registry extends DurableObject<Env> implements RegistryCalls {
  readonly #kv = this.ctx.storage.kv;
  readonly #changes = createQueue();
  readonly #writes = createQueue();
  #loaded?: { contents: Contents; snapshot: string };

  async edition(): Promise<string> {
    // Even an empty snapshot is published, so that a miss in KV never has to be taken for one.
    if (!this.#isPublished && (await this.ctx.storage.getAlarm()) === null) this.ctx.waitUntil(this.#publish());
    return this.#state.snapshot;
  }

  async contents(): Promise<Contents> {
    return this.#state.contents;
  }

  async findFeeds(addresses: string[]): Promise<SavedFeed[]> {
    return this.#state.contents.feeds.filter(
      ({ definition }) => 'url' in definition && addresses.includes(definition.url),
    );
  }

  async change(change: Change, settings: Settings): ReturnType<RegistryCalls['change']> {
    try {
      const { revision, isNew } = await this.#changes(() => this.#apply(change, settings));
      const { contents, snapshot: edition } = this.#state;
      if (!this.#isPublished) await withTimeout(PUBLISH_TIMEOUT_MS, this.#publish());
      const isPublished = (this.#kv.get<number>('published') ?? -1) >= contents.revision;
      return { edition, revision, isNew, isPublished };
    } catch (error) {
      if (error instanceof Refusal) return { refusal: { code: error.code, detail: error.message } };
      throw error;
    }
  }

  override async alarm(): Promise<void> {
    await this.#publish();
    const due = this.#retired.filter(([, { at }]) => at <= Date.now()).slice(0, RELEASES_PER_ALARM);
    await mapConcurrently(AT_ONCE, due, async ([key, { address }]) => {
      const { KEEPER } = this.env;
      const keeper = KEEPER.get(KEEPER.idFromName(address)) as DurableObjectStub & { release(source: Source): unknown };
      try {
        if ((await this.findFeeds([address])).length === 0)
          await keeper.release({ address, hosts: [], isAsset: false });
        this.#kv.delete(key);
      } catch {
        log({ event: 'keeper-error', host: new URL(address).host });
      }
    });
    this.#setAlarm();
  }

  /** For a save, `revision` is the feed's version, which a save that changes nothing leaves as it is. */
  async #apply(change: Change, settings: Settings): Promise<{ revision: number; isNew: boolean }> {
    const before = this.#state.contents;
    const next = { ...before, revision: Math.max(before.revision + 1, Date.now()) };
    const parts = applyChange(change, next, settings);
    const contents = { ...next, ...parts };
    const saved = change.kind === 'save' ? contents.feeds.find(({ name }) => name === change.name) : undefined;
    const result = { revision: saved?.version ?? next.revision, isNew: contents.feeds.length > before.feeds.length };
    if (Object.entries(parts).every(([part, value]) => isEqual(value, before[part as keyof Contents]))) return result;

    const retired: string[] = [];
    if (parts.feeds) {
      const [was, is] = [withSavedFeeds(settings, before.feeds), withSavedFeeds(settings, parts.feeds)];
      contents.feeds = noteReleasedAddresses(parts.feeds, was, is);
      if (change.kind !== 'restore') contents.pinned = await dropDepartedPins(contents.pinned, was, is);
      for (const { definition } of before.feeds.filter((feed) => !parts.feeds?.includes(feed))) {
        if ('url' in definition && !findNamed(definition.url, is.feeds)) retired.push(definition.url);
      }
    }
    const [snapshot, stored] = [writeSnapshot(contents), toBytes(JSON.stringify(contents))];
    requireWithinLimits(contents, snapshot, stored);

    // No `await` from here on, so these writes commit together.
    writeBytes(this.#kv, 'contents:', stored);
    for (const address of retired)
      this.#kv.put(`retired:${hash(address)}`, { address, at: Date.now() + RELEASE_AFTER_MS });
    this.#loaded = { contents, snapshot };
    this.#setAlarm();
    return result;
  }

  /** Each write takes the latest snapshot. The alarm is set first, in case one never returns. */
  #publish(): Promise<void> {
    this.#setAlarm();
    return this.#writes(async () => {
      if (await this.#write()) return;
      await scheduler.wait(WRITE_GAP_MS);
      if (!(await this.#write())) log({ event: 'registry-write-refused' });
    });
  }

  async #write(): Promise<boolean> {
    if (this.#isPublished) return true;
    const { contents, snapshot } = this.#state;
    const written = this.env.COPIES.put(KV_KEY, snapshot).then(() => true);
    if (!(await withTimeout(RETRY_MS, written).catch(() => false))) return false;
    this.#kv.put('published', contents.revision);
    this.#setAlarm();
    return true;
  }

  #setAlarm(): void {
    const next = this.#isPublished ? Math.min(...this.#retired.map(([, { at }]) => at)) : 0;
    if (Number.isFinite(next)) this.ctx.storage.setAlarm(Math.max(next, Date.now() + RETRY_MS));
    else this.ctx.storage.deleteAlarm();
  }

  get #state(): { contents: Contents; snapshot: string } {
    if (!this.#loaded) {
      const json = toText(readBytes(this.#kv, 'contents:'));
      const contents = json ? readContents(json) : EMPTY;
      this.#loaded = { contents, snapshot: writeSnapshot(contents) };
    }
    return this.#loaded;
  }

  get #isPublished(): boolean {
    return this.#kv.get('published') === this.#state.contents.revision;
  }

  get #retired(): [key: string, retired: Retired][] {
    return [...this.#kv.list<Retired>({ prefix: 'retired:' })];
  }
}
