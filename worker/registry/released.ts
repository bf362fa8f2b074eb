// What commit 9bcd20f and those before it stored, and how today's code opens it.
import { hash } from '../common/hash.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import { UNDATED } from '../store/catalogue.ts';
import type { Copy } from '../store/copy.ts';
import type { PostMatch } from './contract.ts';
import type { SavedFeed } from './format.ts';

/** The rules for a match that 9bcd20f stored. It holds only hashes, so it cannot be converted. */
export function isSameByReleasedRules(one: PostMatch, other: PostMatch): boolean {
  const same = (key: keyof PostMatch): boolean => one[key] !== undefined && one[key] === other[key];
  if (same('own') || same('text')) return true;
  const sameDate = same('time') && one.time !== UNDATED;
  if (same('identity') && (same('link') || same('words') || sameDate)) return true;
  if (!same('link')) return false;
  if (same('words') && same('summary') && same('time')) return true;
  if (one.shared || other.shared) return same('words') && sameDate;
  return sameDate || (same('words') && !same('feed'));
}

/** Its copies do not say what was withdrawn. It took a Bluesky account with no post in the copy for a closed one. */
export function isWithdrawnByReleasedRule(id: string, copy: Copy): boolean {
  const account = /^at:\/\/[^/]+\//.exec(id)?.[0];
  return account !== undefined && !copy.briefs.some((post) => (post._feedwren?.id ?? post.id).startsWith(account));
}

export const makeReleasedText = (feed: string, content: unknown[]): string => hash(JSON.stringify([feed, ...content]));

/**
 * Those releases found every keeper by its address, a list's too. These are the addresses, besides its present one,
 * at which a saved name's copy may still be. 9bcd20f noted one of them as `formerAddress`.
 */
export function listReleasedAddresses({ releasedAt, formerAddress }: SavedFeed): string[] | undefined {
  return releasedAt ?? (formerAddress ? [formerAddress] : undefined);
}

/** A name from before the upgrade may be edited before it is next read, so its first edit notes where it was. */
export function noteReleasedAddresses(feeds: readonly SavedFeed[], before: Settings, after: Settings): SavedFeed[] {
  return feeds.map((feed) => {
    const was = before.feeds.get(feed.name);
    if (feed.id || feed.releasedAt || !was || was.address === after.feeds.get(feed.name)?.address) return feed;
    return { ...feed, releasedAt: [was.address, ...(was.releasedAt ?? [])], formerAddress: undefined };
  });
}

type Row = [key: string, value: unknown];

/** What a list's keeper asks of the one that was found by its address. */
export interface ReleasedKeeperCalls {
  exportRows(after?: string): Promise<Row[]>;
  discard(): Promise<void>;
}

/** The message of the error after which a caller goes to the list's old keeper, which may still run old code. */
export const NOT_IMPORTED = 'The list has not been imported yet.';
/** A call can carry 32 MB, and a row has 1 MB at most. */
const ROWS_PER_CALL = 20;

export function exportRows(kv: SyncKvStorage, after?: string): Row[] {
  return [...kv.list({ startAfter: after, limit: ROWS_PER_CALL })];
}

/** Moves a list's rows to the keeper of its id, which has none yet. `state` sorts last, and so marks the end. */
export async function importList(
  source: Source,
  { id, storage: { kv } }: DurableObjectState,
  keepers: DurableObjectNamespace,
): Promise<void> {
  if (id.equals(keepers.idFromName(source.address))) return;
  for (const address of [source.address, ...(source.releasedAt ?? [])]) {
    if (!address.startsWith('list:') || kv.get('state')) continue;
    const old = keepers.get(keepers.idFromName(address)) as DurableObjectStub & ReleasedKeeperCalls;
    const read = (after?: string): Promise<Row[]> =>
      old.exportRows(after).catch(() => Promise.reject(new Error(NOT_IMPORTED)));
    let last: string | undefined;
    for (let rows = await read(); rows.length > 0; rows = await read(last)) {
      for (const [key, value] of rows) importRow(kv, key, value);
      last = rows.at(-1)?.[0];
    }
    if (last) await old.discard().catch(() => {});
  }
}

function importRow(kv: SyncKvStorage, key: string, value: unknown): void {
  // Only the tokens of the list's present address are valid, and its keeper is imported first.
  if (key === 'signing-key' && kv.get(key)) return;
  if (key !== 'state') kv.put(key, value);
  else importState(kv, value as { record: { copy?: object } });
}

/** A state with no copy is left out, so that the next address is tried. A running check ends with its keeper. */
function importState(kv: SyncKvStorage, { record, ...state }: { record: { copy?: object } }): void {
  if (record.copy) kv.put('state', { ...state, checkStartedAt: undefined, record: { ...record, running: undefined } });
}
