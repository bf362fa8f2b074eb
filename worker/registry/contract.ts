// What the registry holds, as the owner's API and a backup give it.
import type { Post } from '../contract.ts';

/** Members are names or URLs. `member_titles`, by URL, are what the owner's page calls those that give no title. */
export type Definition =
  { url: string; title?: string } | { members: string[]; title?: string; member_titles?: Record<string, string> };

export interface PostSummary {
  id: string;
  /** Plain text: its title, or else the start of its summary. */
  title: string;
  url?: string;
  date?: string;
  /** In a collection: the member's title. */
  source?: string;
}

/** What identifies a post after its id or its link has changed. The strings are hashes. */
export interface PostMatch {
  /** The id of the feed that published it. */
  feed: string;
  /** That feed's other ids. Commit 9bcd20f did not write this. */
  aliases?: string[];
  /** That feed's name. */
  name?: string;
  /** Its id, with its feed's. */
  own: string;
  /** Its id, as a merge compares it between feeds. */
  identity: string;
  /** Its time, title and summary, if no other post of its feed has those. */
  content?: string;
  /** The same with its feed's id, for commit 9bcd20f's rules. */
  text?: string;
  link?: string;
  /** Other posts have this link too. */
  shared?: true;
  /** Its title, or else its summary. */
  words: string;
  summary: string;
  time: number;
}

export interface HiddenPost extends PostSummary {
  /** The name under which it was hidden. */
  name: string;
  marks: PostMatch;
  /** The post after its feed moved. A backup holds no restored ids, so another deployment goes by these. */
  later?: PostMatch[];
}

export interface PinnedPost {
  name: string;
  post: Post;
  marks: PostMatch;
  /** The `changedAt` of the copy that `post` is from. */
  seenAt?: number;
  /** Each correction moves this on by some hours, which limits how often they are stored. */
  busyUntil?: number;
}
