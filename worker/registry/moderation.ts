import { hash } from '../common/hash.ts';
import type { Post } from '../contract.ts';
import type { CatalogueEntry } from '../store/catalogue.ts';
import { Copy } from '../store/copy.ts';
import { SELF, type SourceInfo } from '../store/sources.ts';
import type { PinnedPost, PostMatch } from './contract.ts';
import { isSamePost, ownId, type PostIndex } from './match.ts';

/** A longer pin is stored without its body, which shows for as long as the feed has the post. */
const MAX_PIN_LENGTH = 100_000;

export interface Moderated {
  /** The pins first, and no hidden post. It has another revision only if it differs. */
  copy: Copy;
  /** Pins whose posts have changed since they were stored. */
  corrections: PinnedPost[];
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
  const corrections: PinnedPost[] = [];
  for (const pin of pins) {
    const { name, post, marks, seenAt = 0 } = pin;
    const live = [...index.find([marks])].find((entry) => rest.has(entry));
    if (live) {
      rest.delete(live);
      const now = makePin(name, index, live);
      if (copy.changedAt > seenAt && JSON.stringify(now.post) !== JSON.stringify(post)) corrections.push(now);
    }
    if ((live ? gone.has(live) : !mayOutlastFeed(pin, copy)) || hidden.some((one) => isSamePost(marks, one))) continue;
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

/** The pin's feed among a copy's sources. It has none once its member is taken out, or its name leads to another site. */
export function findPinSource({ post, marks }: PinnedPost, sources: Copy['sources']): SourceInfo | undefined {
  if (sources.size === 0) return {};
  const byName = sources.get(post._feedwren?.feed ?? SELF);
  return [...sources.values()].find(({ id }) => id === marks.feed) ?? (byName?.hasReplaced ? undefined : byName);
}

function mayOutlastFeed(pin: PinnedPost, copy: Copy): boolean {
  const source = findPinSource(pin, copy.sources);
  return !!source && source.withdrawn !== 'all' && !source.withdrawn?.includes(hash(ownId(pin.post)));
}

function withId(post: Post, id: string): Post {
  const source = post._feedwren;
  return id === post.id ? post : { ...post, id, _feedwren: source && { id: post.id, ...source } };
}
