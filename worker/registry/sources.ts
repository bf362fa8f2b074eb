import { ANY_PUBLIC_HOST } from '../publisher/hosts.ts';
import { makeList } from '../settings/feeds.ts';
import type { Settings } from '../settings/settings.ts';
import type { Source } from '../settings/source.ts';
import type { Definition } from './contract.ts';
import type { SavedFeed } from './format.ts';
import { listReleasedAddresses } from './released.ts';

export const isAddress = (member: string): boolean => member.includes('/');
export const membersIn = (definition: Definition): string[] => ('members' in definition ? definition.members : []);

/** Unlike an address in FEEDS, a saved one does not allow its own host. */
export function makeSavedSource(address: string, { allowedHosts }: Settings): Source {
  return { address, hosts: [ANY_PUBLIC_HOST, ...allowedHosts], isAsset: false, mayBeCollection: true };
}

/**
 * The settings with the saved feeds among their own. A deploy may have changed those since, and that must not stop
 * readers: a name in FEEDS shadows a saved one, and a member whose name has gone is `missing`.
 */
export function withSavedFeeds(settings: Settings, savedFeeds: readonly SavedFeed[], revision?: number): Settings {
  const feeds = new Map(settings.feeds);
  const lists = new Map<string, SavedFeed>();
  const add = (feed: SavedFeed, source: Source): void => {
    const { name, id = name, definition } = feed;
    feeds.set(name, { ...source, name, id, title: definition.title, releasedAt: listReleasedAddresses(feed) });
  };
  for (const feed of savedFeeds.filter(({ name }) => !feeds.has(name))) {
    const { definition, version } = feed;
    const { findsPictures } = settings;
    if ('url' in definition) add(feed, { ...makeSavedSource(definition.url, settings), version, findsPictures });
    else lists.set(feed.name, feed);
  }
  const named = new Map([...feeds.values()].reverse().map((source) => [source.address, source]));

  function resolve(name: string): Source | undefined {
    const list = lists.get(name);
    if (!list) return feeds.get(name);
    // Each is read once, which also ends a cycle.
    lists.delete(name);
    const members = new Map<string, Source>();
    const missing = new Set<string>();
    for (const member of membersIn(list.definition)) {
      const source = isAddress(member) ? (named.get(member) ?? makeSavedSource(member, settings)) : resolve(member);
      for (const gone of source ? (source.missing ?? []) : [member]) missing.add(gone);
      for (const each of source?.members ?? (source ? [source] : [])) {
        if (!members.has(each.address)) members.set(each.address, each);
      }
    }
    // An edit of any name may change a list's members, so its version is the registry's.
    add(list, { ...makeList(name, [...members.values()]), missing: [...missing], version: revision });
    return feeds.get(name);
  }
  for (const { name } of savedFeeds) resolve(name);
  return { ...settings, feeds };
}
