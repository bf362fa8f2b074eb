import type { Definition, HiddenPost, PinnedPost, PostMatch } from './contract.ts';

const FORMAT = 1;
/** Beside the copies, in COPIES. */
export const KV_KEY = 'registry';

export interface SavedFeed {
  name: string;
  /** Its name and the revision that added it, so a name that is added again starts anew. Without it, the name. */
  id?: string;
  /** Its addresses are whole URLs, so a member is a name exactly if it has no "/". */
  definition: Definition;
  /** The revision that last changed it. */
  version: number;
  /** For these two, see released.ts. */
  formerAddress?: string;
  releasedAt?: string[];
}

/** All that the owner has saved. Hidden and pinned posts are in the order of the latest first. */
export interface Contents {
  format: typeof FORMAT;
  /** Grows with each change. */
  revision: number;
  feeds: SavedFeed[];
  hidden: HiddenPost[];
  pinned: PinnedPost[];
}

/** What readers need of the contents. */
export interface SnapshotData extends Pick<Contents, 'revision' | 'feeds' | 'pinned'> {
  hidden: PostMatch[];
}

export const EMPTY: Contents & SnapshotData = { format: FORMAT, revision: 0, feeds: [], hidden: [], pinned: [] };

export function readContents(json: string): Contents {
  const contents: Contents = JSON.parse(json);
  if (contents.format !== FORMAT) throw new Error('The registry has a format that this release does not know.');
  return contents;
}

export const listMatches = ({ marks, later = [] }: HiddenPost): PostMatch[] => [marks, ...later];

/** Two lines of JSON. The first is enough to tell that nothing has changed. */
export function writeSnapshot({ format, revision, feeds, hidden, pinned }: Contents): string {
  const body = { feeds, hidden: hidden.flatMap(listMatches), pinned };
  return `${JSON.stringify({ format, revision })}\n${JSON.stringify(body)}`;
}

export const readRevision = (snapshot: string): number =>
  readContents(snapshot.slice(0, snapshot.indexOf('\n'))).revision;

/** `undefined` unless it is later than `known`. Damaged text, or a format that this release does not know, throws. */
export function readSnapshot(text: string, known = -1): SnapshotData | undefined {
  const revision = readRevision(text);
  return revision > known ? { revision, ...JSON.parse(text.slice(text.indexOf('\n'))) } : undefined;
}
