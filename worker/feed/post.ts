import type { Post } from '../contract.ts';
import type { Addresses } from './addresses.ts';
import { toAttachments } from './attachments.ts';
import { toAuthors } from './authors.ts';
import { toTimestamp } from './dates/timestamp.ts';
import type { DraftPost, Link, Prose } from './draft.ts';
import { hash } from './hash.ts';
import { isDecoration } from './html/images.ts';
import { type Sanitised, sanitise } from './html/sanitise.ts';
import { LIMITS } from './limits.ts';
import { toExcerpt, toHtml, toTitle } from './prose.ts';
import { cut, toLanguage, toLine, toName, withoutControls, withoutEmpty } from './text.ts';

/** Its id depends on the other posts. */
export interface NamelessPost {
  guid?: string;
  fields: Omit<Post, 'id'>;
}

export function toPost(draft: DraftPost, addresses: Addresses, feedLanguage?: string): NamelessPost {
  const url = addresses.first(draft.links);
  const externalUrl = addresses.resolve(draft.externalLink);
  const attachments = toAttachments(draft.attachments, addresses);
  const clean = (prose: Prose): Sanitised => {
    const base = addresses.baseOfBody(prose.bases, url);
    return sanitise(toHtml(prose), { postUrl: url, resolve: (href) => addresses.absolute(href, base) });
  };

  const firstPicture = (links: Link[]): string | undefined => {
    for (const link of links) {
      const picture = addresses.resolve(link);
      if (picture && !isDecoration(picture)) return picture;
    }
    return undefined;
  };

  const source = draft.body ?? draft.summary;
  const teaser = source === draft.summary ? undefined : draft.summary;
  const full = source && (source.type !== 'text' || source.value !== draft.bodyText) ? clean(source) : undefined;
  const isHollow = full?.text === '' && !/ (?:src|srcset|href)="/.test(full.html);
  const body = isHollow && teaser ? clean(teaser) : full;
  const text = draft.bodyText ?? (source?.type === 'text' ? source.value : undefined);

  const image =
    firstPicture(draft.images) ??
    attachments.find((one) => one.mime_type.startsWith('image/') && !isDecoration(one.url))?.url ??
    body?.image ??
    (teaser?.value.includes('<img') ? clean(teaser).image : undefined) ??
    firstPicture(draft.thumbnails ?? []);
  const language = toLanguage(draft.language);

  const fields: Omit<Post, 'id'> = withoutEmpty({
    url,
    external_url: externalUrl === url ? undefined : externalUrl,
    title: toTitle(draft.title),
    summary: toExcerpt(teaser, LIMITS.summary) || toLine(body?.text || text || '', LIMITS.summary),
    content_html: body?.html,
    content_text: text && withoutControls(cut(text, LIMITS.body)).replace(/\r\n?/g, '\n').trim(),
    image,
    date_published: toTimestamp(draft.published ?? draft.modified),
    date_modified: toTimestamp(draft.modified),
    authors: toAuthors(draft.authors, addresses),
    tags: toTags(draft.tags),
    language: language === feedLanguage ? undefined : language,
    attachments,
  });
  if (!fields.content_html) fields.content_text ??= '';
  const { guid } = draft;
  return { guid: guid && addresses.isQuotedIn(guid) ? hash(guid) : guid, fields };
}

function toTags(names: string[]): string[] {
  const tags = new Map<string, string>();
  for (const name of names) {
    const tag = toName(name);
    if (tag && !tags.has(tag.toLowerCase())) tags.set(tag.toLowerCase(), tag);
    if (tags.size === LIMITS.tags) break;
  }
  return [...tags.values()];
}
