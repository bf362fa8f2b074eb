import type { DayOrder } from '../dates/order.ts';
import { parseDate } from '../dates/parse.ts';
import type { DraftAuthor, DraftFeed, DraftHead, DraftPost } from '../draft.ts';
import { type JsonObject, parseObject } from '../json/object.ts';
import { outlineJson } from '../json/outline.ts';
import { pointerTo, renderMedia, renderQuote } from '../social/bluesky/embeds.ts';
import { avatarOf, isForSignedInOnly, verdictOn, warningIn } from '../social/bluesky/labels.ts';
import { handleOf, pageOfActor, pageOfPost } from '../social/bluesky/pages.ts';
import { readTags, renderText } from '../social/bluesky/rich-text.ts';
import { objectOf, stringOf, stringsOf } from '../social/bluesky/values.ts';
import { UnreadableDocument } from '../unreadable.ts';

const OPENING = /\{\s*(?:"cursor"\s*:\s*"[^"]*"\s*,\s*)?"feed"\s*:\s*\[/y;
const SIGNED_IN_ONLY =
  'This Bluesky account asks not to be shown to people who are signed out (!no-unauthenticated). Its owner can change that in Bluesky, under Settings, Privacy and security, Logged-out visibility.';

/** The answer of `app.bsky.feed.getAuthorFeed`. Its counts are never read, so a new like changes no copy. */
export function readBluesky(text: string, start: number, dayOrder: DayOrder): DraftFeed | undefined {
  OPENING.lastIndex = start;
  if (!OPENING.test(text)) return undefined;
  const { posts, complete } = outlineJson(text, start, 'feed');
  const items = posts
    .map((span) => objectOf(parseObject(text.slice(span.start, span.end))))
    .filter(({ post }) => stringOf(objectOf(post).uri).startsWith('at://'));
  if (items.length === 0 && posts.length > 0) return undefined;

  const accounts = items.map(({ post, reason }) => objectOf(objectOf(reason).by ?? objectOf(post).author));
  const account = accounts.find((one) => !isForSignedInOnly(one));
  if (!account && accounts.length > 0) throw new UnreadableDocument('withheld', SIGNED_IN_ONLY);
  const entries = items.filter(isOwnPost).map((item) => ({
    peekTime: () => readTime(objectOf(item.post), dayOrder),
    read: () => readPost(objectOf(item.post), dayOrder),
  }));
  return { head: readHead(account), entries, withdrawn: listWithdrawn(items, account), complete };
}

function listWithdrawn(items: JsonObject[], account: JsonObject | undefined): DraftFeed['withdrawn'] {
  if (account && verdictOn({ author: account }, {}).isHidden) return 'all';
  const posts = items.filter(isOwnPost).map(({ post }) => objectOf(post));
  return posts.filter((post) => verdictOn(post, objectOf(post.record)).isHidden).map(({ uri }) => stringOf(uri));
}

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
