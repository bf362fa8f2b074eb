import type { Awaitable } from '../common/awaitable.ts';
import { withTimeout } from '../common/timeout.ts';
import type { PinnedPost } from '../registry/contract.ts';
import { PostIndex } from '../registry/match.ts';
import { moderate } from '../registry/moderation.ts';
import type { RegistryReader } from '../registry/reader.ts';
import type { RegistrySnapshot } from '../registry/snapshot.ts';
import type { AvailableFeed } from '../selection/result.ts';
import { findTitles } from '../selection/titles.ts';
import type { WorkerContext } from '../settings/env.ts';
import type { Settings } from '../settings/settings.ts';
import { ASSET_ORIGIN, type Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';

const CORRECTION_TIMEOUT_MS = 500;
const NO_PINS: PinnedPost[] = [];

type Shown = Pick<AvailableFeed, 'copy' | 'titles'> & { isAsset?: true };

/** What a request is moderated by. `settings` have the snapshot's saved feeds among them. */
export interface Rules {
  snapshot: RegistrySnapshot;
  settings: Settings;
}

/** Gives a copy as readers get it: with the owner's titles and pins, and no hidden post. One per isolate. */
export class Moderator {
  readonly #registry: RegistryReader;
  /** A copy belongs to one source. Settings are new with each snapshot. */
  readonly #cache = new WeakMap<Copy, { settings: Settings; byPins: Map<PinnedPost[], Shown> }>();

  constructor(registry: RegistryReader) {
    this.#registry = registry;
  }

  apply(copy: Copy, source: Source, withPins: boolean, rules: Rules, context: WorkerContext): Awaitable<Shown> {
    const { snapshot, settings } = rules;
    let cached = this.#cache.get(copy);
    if (cached?.settings !== settings) {
      cached = { settings, byPins: new Map() };
      this.#cache.set(copy, cached);
    }
    const pins = (withPins && snapshot.pins.get(source.name ?? '')) || NO_PINS;
    const keep = (shown: Shown): Shown => cached.byPins.set(pins, shown) && shown;
    return cached.byPins.get(pins) ?? this.#moderate(copy, source, pins, rules, context).then(keep);
  }

  async #moderate(
    copy: Copy,
    source: Source,
    pins: PinnedPost[],
    rules: Rules,
    context: WorkerContext,
  ): Promise<Shown> {
    const { snapshot, settings } = rules;
    const titles = findTitles(source, copy, settings.feeds);
    if (snapshot.hidden.length + pins.length === 0) return { copy, titles };
    const moderated = await moderate(await PostIndex.of(copy, source, settings), snapshot.hidden, pins);
    const { corrections } = moderated;
    if (corrections.pins.length + corrections.hidden.length > 0) {
      // A pin that outlasts its post must be the version that readers last saw. If this fails, another isolate does it.
      const saved = this.#registry.change({ kind: 'correct', ...corrections }, context.env).catch(() => {});
      context.waitUntil(saved);
      await withTimeout(CORRECTION_TIMEOUT_MS, saved);
    }
    // A pin may be from a time when the name was a static asset.
    const isAsset = JSON.stringify(pins).includes(ASSET_ORIGIN);
    return { copy: moderated.copy, titles, ...(isAsset && { isAsset }) };
  }
}
