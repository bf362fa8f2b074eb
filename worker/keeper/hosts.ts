import { listAddressHosts } from '../discovery/hosts.ts';
import { patternOf } from '../publisher/hosts.ts';
import type { Env } from '../settings/env.ts';
import { findOpmlFault } from '../settings/members.ts';
import type { Source } from '../settings/source.ts';
import { callKeeper } from './calls.ts';
import { checkPublisher, makeFetch } from './check.ts';
import type { KeeperParts } from './checker.ts';
import { listMembers, readRecord } from './collection/members.ts';
import type { MemberRecord, Roster } from './collection/storage.ts';

/** Every host that a check would contact, as far as the keeper knows without the network. */
export async function listHosts(source: Source, parts: KeeperParts): Promise<string[]> {
  const { env, storage, collection } = parts;
  const discovered = storage.state?.origin?.discovered;
  const own = [
    ...listSourceHosts(source),
    ...(storage.record.hosts ?? []),
    ...(discovered ? listAddressHosts(discovered, source.hosts) : []),
  ];
  if (!source.mayBeCollection) return [...new Set(own)];
  const members = await listMembers(source, parts, await readAssetRoster(source, env));
  const theirs = members.map(async (member) => {
    if (member.refusal) return [];
    const known = readRecord(member, collection);
    // Its own keeper may know more. Only feeds that the owner wrote out are asked, as an OPML file lists hundreds.
    const mayKnowMore = member.source.isAsset || (!known.record && (source.members || member.source.name));
    const more = mayKnowMore
      ? await callKeeper(env.KEEPER, member.source, (its) => its.memberHosts(member.source))
      : [];
    return [...listSourceHosts(member.source), ...listMemberHosts(known), ...(more ?? [])];
  });
  return [...new Set([own, ...(await Promise.all(theirs))].flat())];
}

const listSourceHosts = ({ address, hosts }: Source): string[] => listAddressHosts(address, hosts);

function listMemberHosts({ host, record, members = [] }: MemberRecord): string[] {
  return [host, ...(record?.hosts ?? []), ...members.flatMap(listMemberHosts)];
}

/** A static asset is the worker's own, so it can be read before anyone has agreed to a download. */
async function readAssetRoster(source: Source, env: Env): Promise<Roster | undefined> {
  if (!source.isAsset || source.members) return undefined;
  const ownHostOnly = { ...source, hosts: [patternOf(new URL(source.address))] };
  const result = await checkPublisher(ownHostOnly, undefined, makeFetch(env));
  return result.kind === 'list' && !findOpmlFault(result.opml) ? result.opml : undefined;
}
