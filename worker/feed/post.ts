import type { FeedHead, Post } from '../contract.ts';
import type { Addresses } from './addresses.ts';
import { toAttachments } from './attachments.ts';
import { toAuthors } from './authors.ts';
import { toTimestamp } from './dates/timestamp.ts';
import type { DraftPost, Prose } from './draft.ts';
import { withLinks } from './html/bare-links.ts';
import { Excerpt } from './html/excerpt.ts';
import { type Sanitised, sanitise } from './html/sanitise.ts';
import { LIMITS } from './limits.ts';
import { choosePicture } from './pictures/choose.ts';
import { isPlainText, toHtml, toTitle } from './prose.ts';
import { behindWarning, withMediaCovered } from './social/cover.ts';
import { summarise } from './summary/index.ts';
import { Subject } from './summary/subject.ts';
import { cut, toLanguage, toName, toWording } from './text.ts';
import { findUnlistedPlayer } from './vimeo.ts';

/** Its id depends on the other posts. */
export interface NamelessPost {
  guid?: string;
  /** Those of the repeats that it stands for. */
  otherGuids?: string[];
  /** The links that were passed over, such as a click counter's or `N/A`. An older release may have named it by one. */
  otherUrls?: () => string[];
  /** With '' for an id. */
  fields: Post;
}

export function toPost(draft: DraftPost, addresses: Addresses, head: FeedHead): NamelessPost {
  const url = addresses.first(draft.links);
  const externalUrl = addresses.resolve(draft.externalLink ?? findUnlistedPlayer(draft, url));
  const attachments = toAttachments(draft.attachments, addresses);
  const title = toTitle(draft.title);
  const authors = toAuthors(draft.authors, addresses);
  const subject = new Subject({ url, title, authors }, draft, head, addresses);
  const clean = (prose: Prose, excerpt?: Excerpt): Sanitised => {
    const base = addresses.baseOfBody(prose.bases, url);
    const resolve = (href: string): string | undefined => addresses.absolute(href, base);
    const sanitised = sanitise(toHtml(prose), { postUrl: url, resolve }, excerpt);
    return isPlainText(prose) ? { ...sanitised, html: withLinks(sanitised.html, resolve) } : sanitised;
  };

  const source = draft.body ?? draft.summary;
  const teaser = source === draft.summary ? undefined : draft.summary;
  const text = draft.bodyText ?? (source?.type === 'text' ? source.value : undefined);
  const markup = source?.type === 'text' && source.value === draft.bodyText ? undefined : source;

  let summary = teaser ? summarise(teaser, subject) : '';
  // The body's first words are gathered while it is sanitised, if they are wanted.
  const excerpt = summary ? undefined : new Excerpt(LIMITS.summary);
  const full = markup && clean(markup, excerpt);
  if (!summary && markup && full?.hasText) summary = summarise(markup, subject, excerpt);
  else if (!summary && text) summary = summarise({ type: 'text', value: text }, subject);
  const isHollow = full?.hasText === false && !/ (?:src|srcset|href)="/.test(full.html);
  const body = isHollow && teaser ? clean(teaser) : full;

  const cleanTeaser = (): Sanitised | undefined =>
    teaser && /<(?:img|video|iframe)/.test(teaser.value) ? clean(teaser) : undefined;
  const image = choosePicture({ draft, url, attachments, body, teaser: cleanTeaser }, addresses);
  const language = toLanguage(draft.language);

  const plain = text && toWording(cut(text, LIMITS.body)).replace(/\r\n?/g, '\n').trim();
  const tags = toTags(draft.tags);
  const modified = toTimestamp(draft.modified);

  // Every post has the same keys, which makes it much quicker to copy and to write. JSON leaves out the undefined.
  const fields: Post = {
    id: '',
    url,
    external_url: externalUrl === url ? undefined : externalUrl,
    title: title || undefined,
    summary: summary || undefined,
    content_html: body?.html || undefined,
    image,
    date_published: (draft.published ?? draft.modified) === draft.modified ? modified : toTimestamp(draft.published),
    date_modified: modified,
    authors: unlessEmpty(authors),
    tags: unlessEmpty(tags),
    language: language === head.language ? undefined : language,
    attachments: unlessEmpty(attachments),
    _rating: draft.isAdult || draft.adultPictures?.length ? { adult: true } : undefined,
  };
  // Only where it has a value: an empty place would change the key order of the brief form, and so the revision.
  if (plain || !fields.content_html) fields.content_text = plain ?? '';
  const otherUrls = (): string[] => draft.links.flatMap((link) => addresses.asWritten(link) ?? []);
  return { guid: draft.guid, otherUrls, fields: withCovers(fields, draft, addresses) };
}

function withCovers(post: Post, { warning, adultPictures = [], images }: DraftPost, addresses: Addresses): Post {
  if (warning) return behindWarning(post, warning);
  return post._rating ? withMediaCovered(post, addresses.first([...adultPictures, ...images])) : post;
}

const unlessEmpty = <Item>(list: Item[]): Item[] | undefined => (list.length > 0 ? list : undefined);

function toTags(names: string[]): string[] {
  if (names.length === 0) return [];
  const tags = new Map<string, string>();
  for (const name of names) {
    const tag = toName(name);
    if (tag && !tags.has(tag.toLowerCase())) tags.set(tag.toLowerCase(), tag);
    if (tags.size === LIMITS.tags) break;
  }
  return [...tags.values()];
}
