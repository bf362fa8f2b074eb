import { Refusal } from '../common/refusal.ts';
import { MAX_MEMBERS } from '../settings/members.ts';
import { toBytes } from '../store/bytes.ts';
import type { Contents } from './format.ts';

export const LIMITS = { names: 500, members: MAX_MEMBERS, hidden: 10_000, pinned_per_name: 10 };
/** Every isolate holds a snapshot. */
const SNAPSHOT_MB = 4;
export const CONTENTS_MB = 16;

export function requireRoomForNames(count: number): void {
  if (count > LIMITS.names) throw over(`${LIMITS.names} names can be saved at most. Remove some first.`);
}

/** `snapshot` and `stored` are the contents as readers get them, and as the registry keeps them. */
export function requireWithinLimits({ hidden, pinned }: Contents, snapshot: string, stored: Uint8Array): void {
  if (hidden.length > LIMITS.hidden) {
    throw over(`${LIMITS.hidden} posts can be hidden at most. Bring back some that their feeds have dropped.`);
  }
  for (const [name, pins] of Map.groupBy(pinned, ({ name }) => name)) {
    if (pins.length > LIMITS.pinned_per_name) {
      throw over(`${name} can have ${LIMITS.pinned_per_name} pinned posts at most. Unpin one first.`);
    }
  }
  if (toBytes(snapshot).length > SNAPSHOT_MB * 2 ** 20) {
    throw over(
      `Saved feeds, pins and the marks of hidden posts can take ${SNAPSHOT_MB} MB at most. Remove some first.`,
    );
  }
  if (stored.length > CONTENTS_MB * 2 ** 20) {
    throw over(`All that is saved can take ${CONTENTS_MB} MB at most. Bring back some hidden posts first.`);
  }
}

export const over = (detail: string): Refusal => new Refusal('over-limit', detail);
