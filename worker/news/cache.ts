import { LRUCache } from 'lru-cache';
import type { CheckRecord } from '../keeper/freshness.ts';
import type { Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';

const ENTRY_OVERHEAD = 3072;

/** What an isolate knows of a feed. */
export interface CacheEntry {
  address: string;
  copy?: Copy;
  /** It names `copy`'s revision only if the keeper has validated that. */
  record: CheckRecord;
  /** When the keeper gave this record. Absent if it may be outdated already, so that the keeper must be asked again. */
  heardAt?: number;
  /** The keeper did not answer, so the record is the isolate's own note of that. */
  isKeeperSilent?: boolean;
}

/** Keeps the most recently used feeds that fit in `maxBytes`. A name has one entry, which an edit voids. */
export class MemoryCache {
  readonly #entries: LRUCache<string, CacheEntry>;

  constructor(maxBytes: number) {
    this.#entries = new LRUCache({ maxSize: maxBytes, sizeCalculation: measure });
  }

  get({ id, address }: Pick<Source, 'id' | 'address'>): CacheEntry | undefined {
    const entry = this.#entries.get(id ?? address);
    return entry?.address === address ? entry : undefined;
  }

  /** Lookups end in any order, so if another has replaced what was there `before` this one, the newer stays. */
  put(source: Pick<Source, 'id' | 'address'>, found: CacheEntry, before?: CacheEntry): CacheEntry {
    const known = this.get(source);
    if (known && known !== before && isNewer(known, found)) return known;
    this.#entries.set(source.id ?? source.address, found);
    return found;
  }
}

function isNewer(one: CacheEntry, other: CacheEntry): boolean {
  const changedAt = ({ copy }: CacheEntry): number => copy?.changedAt ?? 0;
  const activeAt = ({ record }: CacheEntry): number => record.running?.since ?? record.attemptedAt ?? 0;
  return (changedAt(one) - changedAt(other) || activeAt(one) - activeAt(other)) > 0;
}

/** Filtering parses the brief posts, and what it builds lives as long as the copy does. */
function measure({ copy, address }: CacheEntry): number {
  const posts = copy ? copy.bytes.length + 4 * copy.slice('brief', 0, copy.count).length : 0;
  return posts + 2 * address.length + ENTRY_OVERHEAD;
}
