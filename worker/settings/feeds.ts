import { unquoted } from '../common/typing.ts';
import { MAX_ADDRESS_LENGTH, parseAddress } from '../publisher/address.ts';
import { ANY_PUBLIC_HOST, type HostPattern, patternOf } from '../publisher/hosts.ts';
import { type Entry, readEntry } from './entry.ts';
import { MAX_MEMBERS } from './members.ts';
import { refuseMisplaced } from './names.ts';
import { ASSET_ORIGIN, type Source } from './source.ts';
import { isTable, parseJson, wrong } from './values.ts';

export const NAME = /^[\p{L}\p{M}\p{N}_.-]{1,64}$/u;
const AN_ADDRESS = `an http(s) URL of up to ${MAX_ADDRESS_LENGTH} characters, or start with "/"`;

/**
 * Reads FEEDS. A value is the address of a feed or an OPML file, another entry's name, a list of those,
 * or a table that adds a title.
 */
export function readFeeds(
  value: unknown,
  allowedHosts: readonly HostPattern[],
  findsPictures = false,
): Map<string, Source> {
  const table = readTable(value);
  const aliasedBy = (name: string): string | undefined => {
    const text = readText(table.get(name)?.written);
    return text !== name && table.has(text) ? text : undefined;
  };
  const singles = new Map<string, Source>();
  for (const [name, { written, title }] of table) {
    if (Array.isArray(written) || aliasedBy(name)) continue;
    const source = sourceAt(written, allowedHosts);
    if (!source) throw wrong(`FEEDS.${name}`, `must be another name in FEEDS, or ${AN_ADDRESS}`);
    singles.set(name, { name, id: name, title, ...source, findsPictures: findsPictures && !source.isAsset });
  }

  const lists = new Map<string, Source[]>();
  /** `path` holds the lists that are being read, outermost first. */
  function readMembers(name: string, path: readonly string[]): Source[] {
    const known = lists.get(name);
    if (known) return known;
    const setting = `FEEDS.${name}`;
    if (path.includes(name)) throw wrong(setting, `includes itself, in a cycle: ${[...path, name].join(' > ')}`);
    const { written: entries, title } = table.get(name) as Entry;
    const listed = [entries].flat().flatMap((written, index) => {
      const text = readText(written);
      const single = singles.get(text);
      if (single) return title && aliasedBy(name) ? { ...single, title } : single;
      if (table.has(text)) return readMembers(text, [...path, name]);
      const source = sourceAt(text, allowedHosts);
      if (!source) throw wrong(setting, `entry ${index + 1} must be another name in FEEDS, or ${AN_ADDRESS}`);
      return findNamed(source.address, singles) ?? source;
    });
    const members = listed.filter((member, at) => listed.findIndex(({ address }) => address === member.address) === at);
    if (members.length === 0) throw wrong(setting, 'is an empty list. Add feeds to it, or remove it');
    if (members.length > MAX_MEMBERS) {
      throw wrong(setting, `has ${members.length} members, and a collection can have ${MAX_MEMBERS} at most`);
    }
    lists.set(name, members);
    return members;
  }

  function sourceNamed(name: string): Source {
    const single = singles.get(name);
    if (single) return single;
    // First, since it refuses a cycle.
    const members = readMembers(name, []);
    const other = aliasedBy(name);
    const original = other === undefined ? undefined : sourceNamed(other);
    const title = table.get(name)?.title ?? original?.title;
    return original && !original.members
      ? { ...original, name, id: name, title }
      : { ...makeList(name, members), title };
  }

  return new Map([...table.keys()].map((name) => [name, sourceNamed(name)]));
}

/** The first name that has this address. A request or a list that gives the address is treated as giving that name. */
export function findNamed(address: string, feeds: ReadonlyMap<string, Source>): Source | undefined {
  return [...feeds.values()].find((source) => source.address === address);
}

function readTable(value: unknown): Map<string, Entry> {
  const table = typeof value === 'string' ? parseJson(value) : value;
  if (!isTable(table)) {
    throw wrong('FEEDS', 'must be a table of names and URLs, such as {"blog": "https://example.com/feed.xml"}');
  }
  const index = Object.keys(table).findIndex((name) => !NAME.test(name));
  if (index >= 0) throw wrong('FEEDS', `entry ${index + 1} needs a name of up to 64 letters, digits, "_", "." or "-"`);
  for (const name of Object.keys(table)) refuseMisplaced(name, table);
  return new Map(Object.entries(table).map(([name, entry]) => [name, readEntry(name, entry)]));
}

function readText(written: unknown): string {
  return typeof written === 'string' ? unquoted(written) : '';
}

function sourceAt(written: unknown, allowedHosts: readonly HostPattern[]): Source | undefined {
  const text = readText(written);
  // A bare word is a mistyped name far more often than a host.
  if (!/\..|[:/]/.test(text)) return undefined;
  const url = parseAddress(/^\/(?!\/)/.test(text) ? ASSET_ORIGIN + text : text);
  if (!url || url.href.length > MAX_ADDRESS_LENGTH) return undefined;
  const hosts = [ANY_PUBLIC_HOST, patternOf(url), ...allowedHosts];
  return { address: url.href, hosts, isAsset: url.origin === ASSET_ORIGIN, mayBeCollection: true };
}

/** A list's address spells out its members, so an edit is noticed, and voids the confirmations that were issued. */
export function makeList(name: string, members: Source[]): Source {
  const address = `list:${JSON.stringify([name, ...members.map((member) => [member.name, member.address])])}`;
  const isAsset = members.some((member) => member.isAsset);
  return { name, id: name, address, hosts: [], isAsset, mayBeCollection: true, members };
}
