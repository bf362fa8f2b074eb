// What a change of the saved feeds means for their keepers.

import { mapConcurrently } from '../common/concurrency.ts';
import { withTimeout } from '../common/timeout.ts';
import { callKeeper } from '../keeper/calls.ts';
import { PATIENCE_MS } from '../keeper/freshness.ts';
import type { Settings } from '../settings/settings.ts';
import type { SavedFeed } from './format.ts';
import { withSavedFeeds } from './sources.ts';

const AT_ONCE = 6;

/** A list whose members change gets a new keeper. This notes the last one that had a copy, to be served meanwhile. */
export function withFormerAddresses(
  before: readonly SavedFeed[],
  after: readonly SavedFeed[],
  settings: Settings,
  keepers: DurableObjectNamespace,
): Promise<SavedFeed[]> {
  const [old, current] = [withSavedFeeds(settings, before).feeds, withSavedFeeds(settings, after).feeds];
  return mapConcurrently(AT_ONCE, after, async (feed) => {
    const [was, is] = [old.get(feed.name), current.get(feed.name)];
    if (!was?.members || !is?.members) return feed;
    if (was.address === is.address) return { ...feed, formerAddress: was.formerAddress };
    const status = await withTimeout(
      PATIENCE_MS,
      callKeeper(keepers, was, (keeper) => keeper.status(was)),
    );
    return { ...feed, formerAddress: status?.record.copy ? was.address : (was.formerAddress ?? was.address) };
  });
}

/** The addresses whose keepers are kept for good by these names. A list's keeper expires by itself. */
export function addressesKeptBy(feeds: readonly SavedFeed[]): Set<string> {
  return new Set(feeds.flatMap(({ definition }) => ('url' in definition ? definition.url : [])));
}

/** Lets keepers expire like those of feeds that are asked by URL. Gives the addresses that were reached. */
export async function release(addresses: readonly string[], keepers: DurableObjectNamespace): Promise<string[]> {
  const reached = await mapConcurrently(AT_ONCE, addresses, (address) => {
    const source = { address, hosts: [], isAsset: false };
    return callKeeper(keepers, source, (keeper) => keeper.release(source).then(() => address));
  });
  return reached.filter((address) => address !== undefined);
}
