import { isEqual } from '../common/equal.ts';
import { hash } from '../common/hash.ts';
import type { Post } from '../contract.ts';
import type { CatalogueEntry } from '../store/catalogue.ts';
import { Copy } from '../store/copy.ts';
import { SELF, type SourceInfo } from '../store/sources.ts';
import type { PinnedPost, PostMatch } from './contract.ts';
import { haveSameFeed, isSamePost, ownId, type PostIndex } from './match.ts';
import { isWithdrawnByReleasedRule } from './released.ts';

/** A longer pin is stored without its body, which shows for as long as the feed has the post. */
const MAX_PIN_LENGTH = 100_000;

/** A pin is corrected six times a day at most, unless its title, warning or rating changes. KV's writes are few. */
const MS_PER_CORRECTION = 4 * 3_600_000;
const DAY_MS = 86_400_000;

export interface Moderated {
  /** The pins first, and no hidden post. It has another revision only if it differs. */
  copy: Copy;
  /** For the registry: pins whose posts have changed, and hidden posts whose links a move has changed. */
  corrections: { pins: PinnedPost[]; hidden: PostMatch[] };
}

export async function moderate(
  index: PostIndex,
  hidden: readonly PostMatch[],
  pins: readonly PinnedPost[],
): Promise<Moderated> {
  const { copy } = index;
  const gone = index.find(hidden);
  const rest = new Set(copy.catalogue);
  const top: Post[] = [];
  const moved = [...gone].map((entry) => index.getMatch(entry)).filter((match) => hasNewLink(match, hidden));
  const corrections: Moderated['corrections'] = { pins: [], hidden: moved };
  for (const pin of pins) {
    const { post, marks } = pin;
    const live = [...index.find([marks])].find((entry) => rest.has(entry));
    if (live) {
      rest.delete(live);
      corrections.pins.push(...findCorrection(pin, makePin(pin.name, index, live)));
    }
    if ((live ? gone.has(live) : !mayOutlastFeed(pin, index)) || hidden.some((one) => isSamePost(marks, one))) continue;
    const [shown = withId(post, index.findFreeId(post.id, marks))] = live
      ? copy.read('whole', live.position, live.position + 1)
      : [];
    // Pins of two members can have come with one id.
    let { id } = shown;
    while (top.some((other) => other.id === id)) id = `kept ${id}`;
    top.push({ ...withId(shown, id), _pinned: true });
  }
  const kept = [...rest].filter((entry) => !gone.has(entry));
  if (top.length === 0 && kept.length === copy.count) return { copy, corrections };

  const pinned = await Copy.of({ title: '', items: top }, 0);
  const revision = hash(`${copy.revision} ${pinned.revision} ${kept.map(({ position }) => position)}`);
  const posts = [
    ...pinned.catalogue.map((entry) => ({ copy: pinned, entry: { ...entry, isOnTop: true as const } })),
    ...kept.map((entry) => ({ copy, entry })),
  ];
  return { copy: copy.withPosts(revision, posts), corrections };
}

export function makePin(name: string, index: PostIndex, entry: CatalogueEntry): PinnedPost {
  const { copy } = index;
  const read = (form: 'whole' | 'brief'): Post => copy.read(form, entry.position, entry.position + 1)[0] as Post;
  const post = read('whole');
  const stored = JSON.stringify(post).length > MAX_PIN_LENGTH ? read('brief') : post;
  return { name, post: stored, marks: index.getMatch(entry), seenAt: copy.changedAt };
}

function findCorrection({ post, marks, seenAt = 0, busyUntil = 0 }: PinnedPost, now: PinnedPost): PinnedPost[] {
  const isOwn = haveSameFeed(marks, now.marks) || post._feedwren?.feed === now.post._feedwren?.feed;
  if (!isOwn || (now.seenAt ?? 0) <= seenAt || isEqual(post, now.post)) return [];
  const isUrgent = (['title', '_warning', '_rating'] as const).some((key) => !isEqual(post[key], now.post[key]));
  const until = Math.max(busyUntil, Date.now()) + MS_PER_CORRECTION;
  return isUrgent || until - Date.now() <= DAY_MS ? [{ ...now, busyUntil: Math.min(until, Date.now() + DAY_MS) }] : [];
}

/** True once for each move. */
function hasNewLink({ own, link, aliases }: PostMatch, hidden: readonly PostMatch[]): boolean {
  const known = aliases?.length ? hidden.filter((match) => match.own === own) : [];
  return known.length > 0 && !known.some((match) => match.link === link || isEqual(match.aliases, aliases));
}

/** The pin's feed among a copy's sources. It has none once its member is taken out, or its name leads to another site. */
export function findPinSource({ post, marks }: PinnedPost, sources: Copy['sources']): SourceInfo | undefined {
  if (sources.size === 0) return {};
  const isAmong = (ids: (string | undefined)[] = []): boolean =>
    [marks.feed, ...(marks.aliases ?? [])].some((id) => ids.includes(id));
  const byName = sources.get(post._feedwren?.feed ?? SELF);
  const byId = [...sources.values()].find(({ id, aliases = [] }) => isAmong([id, ...aliases]));
  return byId ?? (isAmong(byName?.replaced) ? undefined : byName);
}

function mayOutlastFeed(pin: PinnedPost, { copy, sources }: PostIndex): boolean {
  const source = findPinSource(pin, sources);
  if (!source || source.isClosed) return false;
  const id = ownId(pin.post);
  return source.withdrawn ? !source.withdrawn.includes(hash(id)) : !isWithdrawnByReleasedRule(id, copy);
}

function withId(post: Post, id: string): Post {
  const source = post._feedwren;
  return id === post.id ? post : { ...post, id, _feedwren: source && { id: post.id, ...source } };
}
