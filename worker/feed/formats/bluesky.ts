import type { DayOrder } from '../dates/order.ts';
import { parseDate } from '../dates/parse.ts';
import type { DraftAuthor, DraftFeed, DraftHead, DraftPost, ListedPost, Span } from '../draft.ts';
import { type JsonObject, parseObject } from '../json/object.ts';
import { type JsonOutline, outlineJson } from '../json/outline.ts';
import { pointerTo, renderMedia, renderQuote } from '../social/bluesky/embeds.ts';
import { avatarOf, isForSignedInOnly, verdictOn, warningIn } from '../social/bluesky/labels.ts';
import { handleOf, pageOfActor, pageOfPost } from '../social/bluesky/pages.ts';
import { readTags, renderText } from '../social/bluesky/rich-text.ts';
import { objectOf, stringOf, stringsOf } from '../social/bluesky/values.ts';
import { UnreadableDocument } from '../unreadable.ts';

const LIST = /"feed"\s*:\s*\[/;
/** Several times what a hundred posts take. Parsed, JSON can need thirty times its length. */
const LONGEST_ANSWER = 4_000_000;
const SIGNED_IN_ONLY =
  'This Bluesky account asks not to be shown to people who are signed out (!no-unauthenticated). Its owner can change that in Bluesky, under Settings, Privacy and security, Logged-out visibility.';

/** One page of an answer. Its entries are JSON, as they were written. */
export interface BlueskyPage {
  entries: string[];
  /** Those that are the account's own posts. */
  own: string[];
  cursor: string;
  /** Nothing of its account may be shown. */
  isClosed: boolean;
}

/** The answer of `app.bsky.feed.getAuthorFeed`. Its counts are never read, so a new like changes no copy. */
export function readBluesky(text: string, start: number, dayOrder: DayOrder): DraftFeed | undefined {
  const outline = outlineAnswer(text, start);
  if (!outline) return undefined;
  if (text.length > LONGEST_ANSWER) {
    throw new UnreadableDocument('too-large', 'The publisher sent a Bluesky answer of more than 4 MB.');
  }
  let account: JsonObject | undefined;
  const entries: ListedPost[] = [];
  const hidden: string[] = [];
  // One entry is held at a time.
  for (const span of outline.posts) {
    const item = parseEntry(text, span);
    if (!isEntry(item)) continue;
    const post = objectOf(item.post);
    const owner = findOwner(item);
    if (!isForSignedInOnly(owner)) account ??= owner;
    if (!isOwnPost(item)) continue;
    if (verdictOn(post, objectOf(post.record)).isHidden) hidden.push(stringOf(post.uri));
    const reread = (): JsonObject => objectOf(parseEntry(text, span).post);
    entries.push({ peekTime: () => readTime(reread(), dayOrder), read: () => readPost(reread(), dayOrder) });
  }
  if (!account && outline.posts.length > 0) throw new UnreadableDocument('withheld', SIGNED_IN_ONLY);
  const withdrawn = account && isHiddenAccount(account) ? 'all' : hidden;
  return { head: readHead(account), entries, withdrawn, complete: outline.complete };
}

/** Undefined for anything but a whole answer. */
export function readBlueskyPage(bytes: Uint8Array): BlueskyPage | undefined {
  const text = bytes.length > LONGEST_ANSWER ? '' : new TextDecoder().decode(bytes).trimStart();
  const outline = outlineAnswer(text, 0);
  if (!outline?.complete) return undefined;
  const sourceOf = ({ start, end }: Span): string => text.slice(start, end);
  return {
    entries: outline.posts.map(sourceOf),
    own: outline.posts.filter((span) => isOwnPost(parseEntry(text, span))).map(sourceOf),
    cursor: stringOf(parseObject(outline.head)?.cursor),
    isClosed:
      outline.posts.length > 0 && outline.posts.every((span) => isHiddenAccount(findOwner(parseEntry(text, span)))),
  };
}

/** An answer is an object whose `feed` lists posts with `at://` addresses, whatever other keys it has. */
function outlineAnswer(text: string, start: number): JsonOutline | undefined {
  if (!LIST.test(text)) return undefined;
  let outline: JsonOutline;
  try {
    outline = outlineJson(text, start, 'feed');
  } catch {
    // It may be a large JSON Feed, whose reader has the same limits, and reports them.
    return undefined;
  }
  if (outline.posts.length > 0)
    return outline.posts.some((span) => isEntry(parseEntry(text, span))) ? outline : undefined;
  const { feed, items, error } = parseObject(outline.head) ?? {};
  return Array.isArray(feed) && !items && !error ? outline : undefined;
}

const parseEntry = (text: string, { start, end }: Span): JsonObject => objectOf(parseObject(text.slice(start, end)));

const isEntry = ({ post }: JsonObject): boolean => stringOf(objectOf(post).uri).startsWith('at://');

const findOwner = ({ post, reason }: JsonObject): JsonObject => objectOf(objectOf(reason).by ?? objectOf(post).author);

const isHiddenAccount = (author: JsonObject): boolean => verdictOn({ author }, {}).isHidden;

/** Neither a repost nor a reply. */
function isOwnPost({ post, reason, reply }: JsonObject): boolean {
  const isPinned = objectOf(reason).$type === 'app.bsky.feed.defs#reasonPin';
  return (!reason || isPinned) && !reply && !objectOf(objectOf(post).record).reply;
}

/** An answer with no posts does not say whose it is. The title is the one that the account's RSS has. */
function readHead(account: JsonObject | undefined): DraftHead {
  const author = account && readAuthor(account);
  const names = account ? [`@${handleOf(account)}`, stringOf(account.displayName).trim()] : ['Bluesky'];
  return {
    title: { type: 'text', value: names.filter(Boolean).join(' - ') },
    links: author?.url ? [author.url] : [],
    selfLinks: [],
    icons: author?.avatar ? [author.avatar] : [],
    authors: author ? [author] : [],
  };
}

function readPost(post: JsonObject, dayOrder: DayOrder): DraftPost | undefined {
  const record = objectOf(post.record);
  const { isHidden, isWarned, isAdult } = verdictOn(post, record);
  if (isHidden) return undefined;
  const page = pageOfPost(post);
  const text = renderText(record);
  const embed = objectOf(post.embed);
  const media = renderMedia(embed, page);
  const quote = renderQuote(embed);
  const isRated = isAdult || quote?.isAdult;
  const description = text || isRated ? undefined : media.description;
  const [language] = stringsOf(record.langs);
  return {
    // As in the account's RSS, so that a post has one id in both.
    guid: stringOf(post.uri),
    links: [{ href: page }],
    summary: description ?? { type: 'html', value: text },
    body: { type: 'html', value: text + media.html + (quote?.html ?? '') || pointerTo(page) },
    warning: isWarned ? warningIn(language) : undefined,
    images: [],
    isAdult: isRated,
    published: readTime(post, dayOrder),
    authors: [readAuthor(objectOf(post.author))],
    tags: readTags(record),
    language,
    attachments: [],
  };
}

/** The author's program chooses `createdAt`, which must not keep a post on top. */
function readTime({ record, indexedAt }: JsonObject, dayOrder: DayOrder): number | undefined {
  const times = [objectOf(record).createdAt, indexedAt].flatMap((date) => parseDate(stringOf(date), dayOrder) ?? []);
  return times.length > 0 ? Math.min(...times) : undefined;
}

function readAuthor(account: JsonObject): DraftAuthor {
  const avatar = avatarOf(account);
  return {
    name: stringOf(account.displayName).trim() || `@${handleOf(account)}`,
    url: { href: pageOfActor(handleOf(account)) },
    avatar: avatar ? { href: avatar } : undefined,
  };
}
