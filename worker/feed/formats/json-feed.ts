import { decodeHTMLStrict } from 'entities/decode';
import type { DayOrder } from '../dates/order.ts';
import { parseDate } from '../dates/parse.ts';
import type { DraftAuthor, DraftFeed, DraftHead, DraftPost, Link, Prose } from '../draft.ts';
import { isObject, type JsonObject, parseObject } from '../json/object.ts';
import { outlineJson } from '../json/outline.ts';
import { LIMITS } from '../limits.ts';
import { asMisskeyPost, looksLikeMisskey } from '../social/warnings.ts';

/** JSON Feed 1 and 1.1. A value of the wrong type costs that value only. */
export function readJsonFeed(text: string, start: number, dayOrder: DayOrder): DraftFeed | undefined {
  const { head, posts, complete } = outlineJson(text, start);
  const feed = parseObject(head);
  if (!feed) return undefined;
  const isLabelled = /jsonfeed\.org/i.test(textOf(feed.version) ?? '');
  // An API's error may have a title and an empty list too.
  if (!isLabelled && !(posts.length > 0 && textOf(feed.title))) return undefined;

  const draftHead = readHead(feed);
  const entries = posts.map((span) => {
    const parse = (): JsonObject | undefined => parseObject(text.slice(span.start, span.end));
    return {
      peekTime() {
        const item = parse();
        return dateOf(item?.date_published, dayOrder) ?? dateOf(item?.date_modified, dayOrder);
      },
      read() {
        const item = parse();
        const draft = item && readItem(item, draftHead.authors, dayOrder);
        return draft && looksLikeMisskey(draft) ? asMisskeyPost(draft) : draft;
      },
    };
  });
  return { head: draftHead, entries, complete };
}

function readHead(feed: JsonObject): DraftHead {
  return {
    title: plainProse(feed.title),
    description: plainProse(feed.description),
    links: linksOf(feed.home_page_url),
    selfLinks: linksOf(feed.feed_url),
    icons: linksOf(feed.icon),
    favicon: linksOf(feed.favicon)[0],
    language: textOf(feed.language),
    authors: authorsOf(feed) ?? [],
  };
}

function readItem(item: JsonObject, feedAuthors: DraftAuthor[], dayOrder: DayOrder): DraftPost {
  const guid = textOf(item.id);
  const html = textOf(item.content_html);
  const text = textOf(item.content_text);
  const body: Prose | undefined = html
    ? { type: 'html', value: html }
    : text
      ? { type: 'text', value: text }
      : undefined;
  return {
    guid,
    links: linksOf(item.url, /^https?:\/\//i.test(guid ?? '') && guid, item.external_url),
    externalLink: linksOf(item.external_url)[0],
    title: plainProse(item.title),
    summary: summaryOf(item.summary),
    body,
    bodyText: text,
    images: linksOf(item.image, item.banner_image),
    published: dateOf(item.date_published, dayOrder),
    modified: dateOf(item.date_modified, dayOrder),
    authors: authorsOf(item) ?? feedAuthors,
    tags: listOf(item.tags).flatMap((tag) => textOf(tag) ?? []),
    language: textOf(item.language),
    attachments: listOf(item.attachments)
      .filter(isObject)
      .flatMap((file) =>
        linksOf(file.url).map((link) => ({
          link,
          type: textOf(file.mime_type),
          title: textOf(file.title),
          size: textOf(file.size_in_bytes),
          duration: textOf(file.duration_in_seconds),
        })),
      ),
  };
}

function authorsOf({ authors, author }: JsonObject): DraftAuthor[] | undefined {
  const drafts = [...listOf(authors), ...listOf(author)].slice(0, LIMITS.authors).map((one) => {
    if (!isObject(one)) return { name: textOf(one) };
    return { name: textOf(one.name), url: linksOf(one.url)[0], avatar: linksOf(one.avatar)[0] };
  });
  return drafts.length > 0 ? drafts : undefined;
}

/** Plain text by the specification, but generators built on HTML templates leave numeric references in it. */
function plainProse(value: unknown): Prose | undefined {
  const text = textOf(value)?.slice(0, LIMITS.body);
  if (!text) return undefined;
  return { type: 'text', value: text.replace(/&#(?:\d+|x[\da-f]+);/gi, (reference) => decodeHTMLStrict(reference)) };
}

function summaryOf(value: unknown): Prose | undefined {
  const text = textOf(value);
  return text?.startsWith('<p>') ? { type: 'html', value: text } : plainProse(text);
}

function textOf(value: unknown): string | undefined {
  const isScalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return (isScalar && String(value).trim().toWellFormed()) || undefined;
}

function dateOf(value: unknown, dayOrder: DayOrder): number | undefined {
  return parseDate(textOf(value), dayOrder);
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value ? [value] : [];
}

function linksOf(...values: unknown[]): Link[] {
  return values.flatMap((href) => (typeof href === 'string' && href.trim() ? { href } : []));
}
