import { type HostPattern, mayFetch } from '../publisher/hosts.ts';
import { apiOfProfile } from './bluesky/addresses.ts';
import { lookupFor } from './directories.ts';
import { feedOfProfile } from './profiles.ts';

/** The hosts that the search for a feed would contact, as far as the address tells. A list's address has none. */
export function listAddressHosts(address: string, allowed: readonly HostPattern[]): string[] {
  const others = [feedOfProfile(address), apiOfProfile(address), lookupFor(address)?.url]
    .flatMap((url) => (url ? new URL(url) : []))
    .filter((url) => mayFetch(url, allowed));
  return [new URL(address), ...others].flatMap(({ host }) => host || []);
}
