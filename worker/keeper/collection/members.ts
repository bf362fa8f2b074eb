import { withTimeout } from '../../common/timeout.ts';
import { INCLUDE_ADVICE } from '../../discovery/parse.ts';
import { type Failure, failure } from '../../publisher/failure.ts';
import { mayFetch } from '../../publisher/hosts.ts';
import { callRegistry } from '../../registry/calls.ts';
import { withSavedFeeds } from '../../registry/sources.ts';
import type { Env } from '../../settings/env.ts';
import { findNamed } from '../../settings/feeds.ts';
import { loadSettings } from '../../settings/settings.ts';
import { ASSET_ORIGIN, type Source } from '../../settings/source.ts';
import { hashAddress } from '../../store/sources.ts';
import { READER_TIMEOUT_MS, recordFailure } from '../freshness.ts';
import type { CollectionStorage, MemberRecord } from './storage.ts';

export interface Member {
  /** A hash of the address. */
  id: string;
  /** What its posts give as their source, and so what read marks are filed under. */
  name: string;
  source: Source;
  /** As an OPML file gives it. */
  title?: string;
  /** Why it is not fetched. */
  refusal?: Failure;
}

type Parts = { env: Env; collection: CollectionStorage };

export const NOT_A_COLLECTION: Failure = {
  kind: 'failure',
  code: 'not-a-feed',
  detail:
    'This is an OPML list, not a feed. Only FEEDS can name one: it cannot be asked for by URL, nor stand in an OPML file, where it could make a cycle.',
  isRefusal: true,
};

export const MISSING = 'is missing: no feed has that name any more.';
const NOT_FOLLOWED = /* @__PURE__ */ failure('not-a-feed', `This is an include. ${INCLUDE_ADVICE}`);

/** The members of a list or an OPML file. An address that has a name is that feed, with its name and title. */
export function listMembers(owner: Source, { env, collection }: Parts, roster = collection.roster): Promise<Member[]> {
  const { feeds } = withSavedFeeds(loadSettings(env), collection.savedFeeds);
  const bare = (address: string): Source => ({
    address,
    hosts: owner.hosts,
    isAsset: address.startsWith(`${ASSET_ORIGIN}/`),
  });
  const listed: Omit<Member, 'id' | 'name'>[] = [
    ...(owner.members ?? []).map((source) => ({
      source: source.name ? source : { ...(findNamed(source.address, feeds) ?? source), hosts: source.hosts },
    })),
    ...(owner.missing ?? []).map((name) => ({
      source: { ...bare(`missing:${name}`), name },
      refusal: failure('not-a-feed', `The member ${name} ${MISSING}`),
    })),
    ...(roster?.members ?? []).map(({ address, title }) => {
      // An OPML file's members have the address rules of a named feed's redirects.
      const url = new URL(address);
      if (mayFetch(url, owner.hosts))
        return { title, source: { ...(findNamed(address, feeds) ?? bare(address)), mayBeCollection: false } };
      const refusal = failure('network-error', `The OPML file lists ${url.host}. Add that host to ALLOWED_HOSTS.`);
      return { title, source: bare(address), refusal };
    }),
    ...(roster?.includes ?? []).map(({ address, title }) => ({ title, source: bare(address), refusal: NOT_FOLLOWED })),
  ];
  return Promise.all(
    listed.map(async (member) => {
      const id = await hashAddress(member.source.address);
      return { ...member, id, name: member.source.name ?? `~${id}` };
    }),
  );
}

/** Asks which members are saved feeds. A saved list comes with that, and without an answer the last one holds. */
export async function refreshSavedFeeds({ members, version }: Source, { env, collection }: Parts): Promise<void> {
  const unnamed = members?.filter(({ name }) => !name && version === undefined) ?? collection.roster?.members ?? [];
  if (!env.REGISTRY || unnamed.length === 0) return;
  const asked = callRegistry(env, (registry) => registry.findFeeds(unnamed.map(({ address }) => address)));
  const found = await withTimeout(READER_TIMEOUT_MS, asked).catch(() => undefined);
  if (found) collection.writeSavedFeeds(found);
}

export function readRecord({ id, name, source, title, refusal }: Member, collection: CollectionStorage): MemberRecord {
  const stored = collection.member(id);
  // The last copy of a name that had moved here belongs to that name, and not to the address.
  const isOwn = stored?.name === name || !stored?.record?.copy?.isOutdated;
  const known = refusal ? { record: recordFailure(refusal, Date.now()), title } : isOwn ? stored : undefined;
  // Until a member's own feed has given it a title, it has the one that the OPML file gives now.
  const shown = known?.record?.copy ? (known.title ?? title) : title;
  return { joinedAt: Date.now(), ...known, name, host: new URL(source.address).host, title: shown };
}

/** With the owner's titles. `undefined` for a feed. */
export async function listMemberRecords(source: Source, parts: Parts): Promise<MemberRecord[] | undefined> {
  if (!parts.collection.isFor(source)) return undefined;
  return (await listMembers(source, parts)).map((member) => {
    const record = readRecord(member, parts.collection);
    return { ...record, title: member.source.title ?? record.title };
  });
}
