import { oncePer } from '../common/once.ts';
import type { Settings } from '../settings/settings.ts';
import type { PinnedPost, PostMatch } from './contract.ts';
import type { SnapshotData } from './format.ts';
import { withSavedFeeds } from './sources.ts';

/** The registry at one revision, as readers need it. */
export class RegistrySnapshot {
  readonly revision: number;
  readonly hidden: readonly PostMatch[];
  readonly pins: ReadonlyMap<string, PinnedPost[]>;
  /** Gives the settings of wrangler.toml with the saved feeds among them. */
  readonly extend: (own: Settings) => Settings;

  constructor({ revision, feeds, hidden, pinned }: SnapshotData) {
    this.revision = revision;
    this.hidden = hidden;
    this.pins = Map.groupBy(pinned, ({ name }) => name);
    this.extend = oncePer((own: Settings) => withSavedFeeds(own, feeds, revision));
  }
}
