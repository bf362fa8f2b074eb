import type { Post } from '../contract.ts';
import type { Copy } from '../store/copy.ts';
import { ROOM_FOR_POSTS, roomFor } from '../store/layout.ts';
import { SELF, type SourceInfo, type StoredFeed } from '../store/sources.ts';
import { Merger, sourceOf, withSource } from './merge.ts';

const NEWEST_POSTS = 100;
/** Of all members together, so that the copy's header stays small. */
const MAX_WITHDRAWN = 3000;

export interface MemberCopy {
  /** What its posts give as their source. */
  feed: string;
  /** The id of its address. */
  id: string;
  /** Hundreds of copies do not fit in memory together, so each is loaded when it is needed. */
  load(): Copy | undefined;
}

interface Contender {
  member: MemberCopy;
  /** Differs from the member's name when the member is a collection itself. */
  source: string;
  position: number;
  time: number;
  renamed?: string;
  wholeBytes: number;
  briefBytes: number;
}

/** Merges a collection's members: the newest 100 posts and, besides, each source's newest. */
export function mergeMembers(title: string, members: readonly MemberCopy[]): StoredFeed {
  const merger = new Merger();
  const infos = new Map<string, SourceInfo>();
  const sources = new Set<string>();
  const kept = members
    .flatMap((member) => {
      const copy = member.load();
      for (const [name, info] of listSources(member, copy)) if (!infos.has(name)) infos.set(name, info);
      return copy ? listContenders(member, copy, merger) : [];
    })
    .sort((a, b) => b.time - a.time)
    .filter(({ source }, rank) => {
      const isItsNewest = !sources.has(source);
      sources.add(source);
      return isItsNewest || rank < NEWEST_POSTS;
    });
  const bodiless = toLeaveBodiless(kept);

  const posts = new Map<Contender, Post>();
  for (const [member, contenders] of Map.groupBy(kept, ({ member }) => member)) {
    const copy = member.load();
    if (!copy) continue;
    for (const contender of contenders) {
      const { position, renamed } = contender;
      const [post] = copy.read(bodiless.has(contender) ? 'brief' : 'whole', position, position + 1);
      if (post) posts.set(contender, withSource(post, sourceOf(member.feed, copy.head), renamed));
    }
  }
  return { title, sources: limitWithdrawn(infos), items: kept.flatMap((contender) => posts.get(contender) ?? []) };
}

/** The member itself, and the feeds that it lists if it is an OPML file. */
function listSources({ feed, id }: MemberCopy, copy: Copy | undefined): [string, SourceInfo][] {
  const listed = copy?.sources.size ? [...copy.sources] : (copy?.catalogue ?? []).map(toBareSource);
  return [[feed, { id, ...copy?.sources.get(SELF) }], ...listed.filter(([name]) => name !== SELF)];
}

const toBareSource = ({ source = SELF }: { source?: string }): [string, SourceInfo] => [source, {}];

/** Each member that has withdrawn posts keeps an equal number of its latest. */
function limitWithdrawn(infos: ReadonlyMap<string, SourceInfo>): [string, SourceInfo][] {
  const share = MAX_WITHDRAWN / [...infos.values()].filter(({ withdrawn }) => withdrawn?.length).length;
  return [...infos].map(([name, { withdrawn, ...info }]) => [name, { ...info, withdrawn: withdrawn?.slice(0, share) }]);
}

function listContenders(member: MemberCopy, copy: Copy, merger: Merger): Contender[] {
  const sourceBytes = JSON.stringify(sourceOf(member.feed, copy.head)).length;
  return merger.add({ feed: member.feed, copy }, copy.catalogue).map(({ entry, renamed }) => {
    const { source = member.feed, position, time } = entry;
    const [wholeBytes = 0, briefBytes = 0] = (['whole', 'brief'] as const).map(
      (form) => copy.slice(form, position, position + 1).length + sourceBytes + (renamed?.length ?? 0),
    );
    return { member, source, position, time, renamed, wholeBytes, briefBytes };
  });
}

/** A copy that is too large loses its oldest posts, which are the quiet members' only ones. So the longest bodies go. */
function toLeaveBodiless(kept: readonly Contender[]): Set<Contender> {
  let excess = kept.reduce((sum, { wholeBytes, briefBytes }) => sum + roomFor(wholeBytes, briefBytes), -ROOM_FOR_POSTS);
  const bodiless = new Set<Contender>();
  for (const contender of kept.toSorted((a, b) => b.wholeBytes - a.wholeBytes)) {
    if (excess <= 0) break;
    bodiless.add(contender);
    excess -= contender.wholeBytes - contender.briefBytes;
  }
  return bodiless;
}
