// What each change does to the contents. Pure: a change that is refused throws, and so changes nothing.
import { isEqual } from '../common/equal.ts';
import { findNearName } from '../common/names.ts';
import { Refusal } from '../common/refusal.ts';
import type { Settings } from '../settings/settings.ts';
import { makeFeedId } from '../store/sources.ts';
import type { Definition, HiddenPost, PinnedPost, PostMatch } from './contract.ts';
import { readDefinition, requireName, requireSoundCollections } from './definitions.ts';
import { type Contents, listMatches, type SavedFeed } from './format.ts';
import { requireRoomForNames } from './limits.ts';
import { isSamePost } from './match.ts';
import { isAddress, membersIn } from './sources.ts';

/** Of one hidden post. */
const MAX_MATCHES = 5;

/** The If-Match and If-None-Match of a request. */
export interface Conditions {
  match?: string;
  noneMatch?: string;
}

export type Change =
  | { kind: 'save'; name: string; definition: unknown; conditions: Conditions }
  | { kind: 'remove'; name: string; conditions: Conditions }
  | { kind: 'hide'; post: HiddenPost }
  /** `stale` are the name's pins that no longer show, and give up their places. */
  | { kind: 'pin'; post: PinnedPost; stale?: PostMatch[] }
  | { kind: 'correct'; pins: PinnedPost[]; hidden: PostMatch[] }
  | { kind: 'unhide' | 'unpin'; name: string; marks: PostMatch }
  | { kind: 'restore'; feeds: [name: string, definition: unknown][]; hidden: HiddenPost[]; pinned: PinnedPost[] };

/** Gives the parts that may have changed. `contents` has its new revision already. */
export function applyChange(change: Change, contents: Contents, settings: Settings): Partial<Contents> {
  const { feeds, hidden, pinned, revision } = contents;
  const find = (name: string): SavedFeed | undefined => feeds.find((feed) => feed.name === name);
  const define = (name: string, definition: Definition): SavedFeed => {
    const before = find(name);
    if (!before) return { name, id: `${name} ${revision}`, definition, version: revision };
    return isEqual(before.definition, definition) ? before : { ...before, definition, version: revision };
  };
  const isPin = (pin: PinnedPost, { name, marks }: Pick<PinnedPost, 'name' | 'marks'>): boolean =>
    pin.name === name && isSamePost(pin.marks, marks);

  switch (change.kind) {
    case 'save': {
      const { name } = change;
      requireName(name, settings);
      const before = find(name);
      requireConditions(name, change.conditions, before);
      if (!before) requireRoomForNames(feeds.length + 1);
      // A missing member that the list has already stays a name.
      const listed = before ? membersIn(before.definition).filter((member) => !isAddress(member)) : [];
      const names = new Set([name, ...listed, ...feeds.map((feed) => feed.name)]);
      const feed = define(name, readDefinition(name, change.definition, names, settings, before?.definition));
      const after = before ? feeds.with(feeds.indexOf(before), feed) : [...feeds, feed];
      requireSoundCollections(after, settings);
      return { feeds: after };
    }
    case 'remove': {
      const { name } = change;
      const before = find(name);
      if (!before) requireName(name, settings);
      requireConditions(name, change.conditions, before);
      if (!before) throw unknownFeed(name, [...settings.feeds.keys(), ...feeds.map((feed) => feed.name)]);
      // A shadowed name goes on working, so collections keep it.
      const after = settings.feeds.has(name) ? feeds.filter((feed) => feed !== before) : without(name, feeds, revision);
      const isLeft = (pin: PinnedPost): boolean =>
        settings.feeds.has(pin.name) || after.some((feed) => feed.name === pin.name);
      // Its hidden posts stay hidden, since a collection or a URL may still lead to them.
      return { feeds: after, pinned: pinned.filter(isLeft) };
    }
    case 'hide': {
      const { post } = change;
      const isRepeat = ({ name, marks }: HiddenPost): boolean => name === post.name && marks.own === post.marks.own;
      return hidden.some(isRepeat) ? {} : { hidden: [post, ...hidden] };
    }
    case 'unhide':
      return { hidden: hidden.filter((post) => !listMatches(post).some((match) => isSamePost(match, change.marks))) };
    case 'pin': {
      const { post, stale = [] } = change;
      const { name } = post;
      if (!settings.feeds.has(name) && !find(name)) throw unknownFeed(name);
      const isReplaced = (pin: PinnedPost): boolean =>
        [post.marks, ...stale].some((marks) => isPin(pin, { name, marks }));
      return { pinned: [post, ...pinned.filter((pin) => !isReplaced(pin))] };
    }
    case 'correct': {
      const isNewer = (next: PinnedPost, pin: PinnedPost): boolean =>
        isPin(pin, next) && (next.seenAt ?? 0) > (pin.seenAt ?? 0);
      const extend = (post: HiddenPost): HiddenPost => {
        const known = listMatches(post);
        const next = change.hidden.find(
          ({ own, link }) => own === post.marks.own && !known.some((one) => one.link === link),
        );
        return next && known.length < MAX_MATCHES ? { ...post, later: [...known.slice(1), next] } : post;
      };
      return {
        hidden: hidden.map(extend),
        pinned: pinned.map((pin) => change.pins.find((next) => isNewer(next, pin)) ?? pin),
      };
    }
    case 'unpin':
      return { pinned: pinned.filter((pin) => !isPin(pin, change)) };
    case 'restore': {
      requireRoomForNames(change.feeds.length);
      const after = change.feeds.map(([name, given]) => {
        // A deploy may have taken its name or its host since it was saved, which must not spoil a backup.
        const before = find(name);
        if (before && isEqual(before.definition, given)) return before;
        requireName(name, settings);
        return define(name, readDefinition(name, given, 'any', settings));
      });
      requireSoundCollections(after, settings);
      return { feeds: after, hidden: change.hidden, pinned: change.pinned };
    }
  }
}

/** Drops a list's pins of the members that an edit took out. */
export async function dropDepartedPins(pins: PinnedPost[], before: Settings, after: Settings): Promise<PinnedPost[]> {
  const departed = new Set<string>();
  for (const list of new Set(pins.map(({ name }) => name))) {
    const staying = after.feeds.get(list)?.members ?? [];
    for (const { name, address } of before.feeds.get(list)?.members ?? []) {
      if (staying.some((member) => member.address === address || (name && member.name === name))) continue;
      departed.add(`${list} ${name}`).add(`${list} ${await makeFeedId(address)}`);
    }
  }
  return pins.filter(({ name, post }) => !post._feedwren || !departed.has(`${name} ${post._feedwren.feed}`));
}

export function unknownFeed(name: string, names: Iterable<string> = []): Refusal {
  const near = findNearName(name, names);
  return new Refusal(
    'unknown-feed',
    `No feed is named "${name.slice(0, 64)}".${near ? ` Did you mean "${near}"?` : ''}`,
  );
}

function requireConditions(name: string, { match, noneMatch }: Conditions, feed: SavedFeed | undefined): void {
  const isNamedBy = (tags: string): boolean =>
    feed !== undefined && (tags === '*' || tags.split(/\D+/).includes(String(feed.version)));
  if (noneMatch && isNamedBy(noneMatch)) {
    throw new Refusal('changed-meanwhile', `A feed is named ${name} already. Choose another name.`);
  }
  if (match && !isNamedBy(match)) {
    throw new Refusal('changed-meanwhile', `${name} was changed or removed meanwhile. Look at it again first.`);
  }
}

/** A collection that loses its last member goes too. */
function without(name: string, feeds: readonly SavedFeed[], version: number): SavedFeed[] {
  const rest = feeds
    .filter((feed) => feed.name !== name)
    .map((feed) => {
      const members = membersIn(feed.definition);
      if (!members.includes(name)) return feed;
      return { ...feed, version, definition: { ...feed.definition, members: members.filter((each) => each !== name) } };
    });
  const emptied = rest.filter(({ definition }) => 'members' in definition && definition.members.length === 0);
  return emptied.reduce((left, empty) => without(empty.name, left, version), rest);
}
