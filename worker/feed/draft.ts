// What every format adapts to: values as the publisher gave them, not yet resolved, cleaned or bounded.

export interface Link {
  href: string;
  /** The xml:base values in force, outermost first. */
  bases?: readonly string[];
}

export interface DraftPicture extends Link {
  /** As declared, or as the element's name suggests. */
  width?: number;
  /** The feed gives it a picture's type, so it may be what the post links to. */
  isTyped?: boolean;
}

export interface Prose {
  /** `unknown` is for fields that hold text in some feeds and HTML in others. */
  type: 'text' | 'html' | 'unknown';
  value: string;
  bases?: readonly string[];
}

export interface DraftAuthor {
  name?: string;
  url?: Link;
  avatar?: Link;
}

export interface DraftAttachment {
  link: Link;
  type?: string;
  title?: string;
  size?: string;
  duration?: string;
}

/** Lists of links hold candidates, best first. */
export interface DraftPost {
  guid?: string;
  links: Link[];
  externalLink?: Link;
  commentLinks?: Link[];
  /** The publication that an aggregator took it from. */
  sourceName?: string;
  title?: Prose;
  summary?: Prose;
  body?: Prose;
  /** The body again, where the publisher gave it both as HTML and as text. */
  bodyText?: string;
  /** What its author warns of, as plain text. */
  warning?: string;
  images: DraftPicture[];
  /** Whether the whole post is rated adult, and which of its pictures are. */
  isAdult?: boolean;
  adultPictures?: Link[];
  /** The pages that play its videos. */
  players?: Link[];
  published?: number;
  modified?: number;
  authors: DraftAuthor[];
  tags: string[];
  language?: string;
  attachments: DraftAttachment[];
}

export interface DraftHead {
  title?: Prose;
  description?: Prose;
  links: Link[];
  selfLinks: Link[];
  icons: Link[];
  favicon?: Link;
  language?: string;
  authors: DraftAuthor[];
}

/** A post that has been found but not read, so that those too old to keep cost next to nothing. */
export interface ListedPost {
  peekTime(): number | undefined;
  read(): DraftPost | undefined;
}

export interface DraftFeed {
  head: DraftHead;
  entries: ListedPost[];
  /** The guids of posts that the publisher has taken down. `all` includes those that it no longer lists. */
  withdrawn?: string[] | 'all';
  complete: boolean;
}

export interface Span {
  start: number;
  end: number;
}
