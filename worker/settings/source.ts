import type { HostPattern } from '../publisher/hosts.ts';

/**
 * Stands for the worker's own origin in feeds that are static assets. A worker can have several origins,
 * and the cron trigger knows none, so the real one is filled in as each answer is written.
 */
export const ASSET_ORIGIN = 'https://assets.feedwren.invalid';

/** A feed or a collection that this deployment may read. */
export interface Source {
  /** Its name, in FEEDS or saved. A feed asked by URL has none. */
  name?: string;
  /** The identity of that name, which no edit changes. */
  id?: string;
  /** Of a saved name: grows with each edit, so that a keeper can tell an isolate that has not heard of one. */
  version?: number;
  /** The owner's, in place of the publisher's. */
  title?: string;
  /** May hold a secret, so it never goes into an answer or a log. */
  address: string;
  /** Where its redirects may lead. */
  hosts: readonly HostPattern[];
  /** It is a static asset, or lists one. */
  isAsset: boolean;
  /** Its keeper may look for pictures on its posts' pages. */
  findsPictures?: boolean;
  /** The owner wrote this address, so it may be an OPML file. */
  mayBeCollection?: boolean;
  /** Of a list. Its address spells them out, and has no host. */
  members?: readonly Source[];
  /** The names in a saved list that no feed has any more. */
  missing?: readonly string[];
  /** See `registry/released.ts`. */
  releasedAt?: readonly string[];
}

/** Whether it comes from an isolate that has not heard of the edit that `known` is from. */
export function isBehind({ version }: Source, known: { version?: number }): boolean {
  return version !== undefined && version < (known.version ?? 0);
}

/** Where its pictures may be. A list has no address rules but its members'. */
export function listPictureHosts({ hosts, members = [] }: Source): HostPattern[] {
  return [...hosts, ...members.flatMap((member) => member.hosts)];
}

/** A host as answers name it. Assets and lists are the worker's own. */
export function shownHost(host: string, ownOrigin: string): string {
  return host === '' || ASSET_ORIGIN.endsWith(`//${host}`) ? new URL(ownOrigin).host : host;
}

export function showSourceHost(source: Source, ownOrigin: string): string {
  return shownHost(new URL(source.address).host, ownOrigin);
}
