import type { DraftAttachment, DraftFeed, DraftHead, DraftPost, Link, Prose } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import { asMastodonPost, isByMastodon, isFromMastodon } from '../social/mastodon.ts';
import { asMisskeyPost, isMisskey } from '../social/warnings.ts';
import type { XmlDocument } from '../xml/document.ts';
import type { Element } from '../xml/element.ts';
import { atomCategories, atomEnclosures, atomLinks, atomProse } from './atom-constructs.ts';
import {
  asDate,
  asLink,
  asProse,
  asText,
  authorsOf,
  commentLinksOf,
  itunesImages,
  MODIFIED,
  PUBLISHED,
  permalinks,
  withItunesDuration,
  withOriginalLink,
} from './fields.ts';
import { isRatedAdult, readMedia } from './media-rss.ts';
import { asImage, namedPictures } from './named-pictures.ts';
import { listFiles } from './renditions.ts';

const ITEM_PUBLISHED = ['pubdate', ...PUBLISHED, 'published', 'date'];
const ITEM_MODIFIED = [...MODIFIED, 'updated'];
const CHANNEL_DATES = ['pubdate', 'lastbuilddate'];
const BODIES = ['content:encoded', 'xhtml:body', 'fulltext', 'full-text', 'content', 'fullitem', 'body'];

/** RSS 0.9x, 1.0 and 2.0. RDF without a channel is some other vocabulary. */
export function readRss({ root, entries, complete }: XmlDocument): DraftFeed | undefined {
  const channel = root.all('channel')[0] ?? root;
  const isAdult = isRatedAdult(channel);
  const isMastodon = isByMastodon(channel);
  const isByMisskey = isMisskey(channel.textOf('generator'));
  const items = entries(channel, [...ITEM_PUBLISHED, ...ITEM_MODIFIED], (item) => {
    const draft = withOriginalLink(readItem(item, isAdult), item);
    if (isByMisskey) return asMisskeyPost(draft);
    return isMastodon || isFromMastodon(item) ? asMastodonPost(draft, item) : draft;
  });
  if (complete && items.length === 0 && channel.name !== 'channel' && channel.name !== 'rss') return undefined;
  // The channel's dates are not kept, but they may show the order of day and month.
  for (const name of CHANNEL_DATES) channel.find([name], asDate);
  return { head: readChannel(channel, root), entries: items, complete };
}

function readChannel(channel: Element, root: Element): DraftHead {
  return {
    title: titleOf(channel),
    description: channel.find(['description', 'dc:description', 'itunes:summary', 'itunes:subtitle'], asProse),
    links: linksOf(channel),
    selfLinks: [...atomLinks(channel, 'self'), ...channel.collect('itunes:new-feed-url', asLink)],
    icons: [...itunesImages(channel), ...channel.collect('image', asImage), ...root.collect('image', asImage)],
    favicon: channel.find(['atom:icon'], asLink),
    language: channel.textOf('language', 'dc:language') ?? channel.scope.language,
    authors:
      authorsOf(channel, ['dc:creator', 'dc:author', 'itunes:author', 'atom:author', 'author', 'managingeditor']) ?? [],
  };
}

function readItem(item: Element, isFeedAdult: boolean): DraftPost {
  const media = readMedia(item, isFeedAdult);
  const guid = item.textOf('guid', 'atom:id') ?? item.attribute('about');
  return {
    guid,
    links: [...linksOf(item), ...guidLinks(item, guid)],
    commentLinks: commentLinksOf(item),
    sourceName: item.find(['source', 'foreign:source'], asText),
    title: titleOf(item) ?? media.title,
    summary:
      item.find(['description', 'dc:description'], asProse) ??
      item.find(['atom:summary'], atomProse) ??
      item.find(['itunes:summary', 'itunes:subtitle', 'summary'], asProse) ??
      media.description,
    body: item.find(BODIES, asProse) ?? item.find(['atom:content'], atomProse),
    images: [...media.images, ...itunesImages(item), ...namedPictures(item)],
    isAdult: media.isAdult,
    adultPictures: media.adultPictures,
    players: media.players,
    published: item.find(ITEM_PUBLISHED, asDate),
    modified: item.find(ITEM_MODIFIED, asDate),
    authors: authorsOf(item, ['dc:creator', 'atom:author', 'author', 'dc:author', 'itunes:author']) ?? [],
    tags: [
      ...item.collect('category', asText),
      ...(item.find(['categories'], (list) => list.collect('category', asText)) ?? []),
      ...item.collect('dc:subject', asText),
      ...atomCategories(item),
      ...(item.find(['tags'], asTagList) ?? []),
    ],
    language: item.textOf('dc:language') ?? item.scope.language,
    attachments: withItunesDuration(
      listFiles(
        [
          ...item.collect('enclosure', asEnclosure),
          ...item.collect('enc:enclosure', asEnclosure),
          ...atomEnclosures(item),
        ],
        media.attachments,
        media.groups,
      ),
      item,
    ),
  };
}

function titleOf(parent: Element): Prose | undefined {
  return (
    parent.find(['title', 'dc:title'], asProse) ??
    parent.find(['atom:title'], atomProse) ??
    parent.find(['itunes:title'], asProse)
  );
}

function linksOf(parent: Element): Link[] {
  const own = parent.collect('link', (link) =>
    (link.attribute('rel') ?? 'alternate') === 'alternate' ? link.link(link.text ?? link.attribute('href')) : undefined,
  );
  return [...own, ...atomLinks(parent, 'alternate')];
}

/** Many guids are mere numbers. One that says it is no permalink is still better than no link, unless it is the file. */
function guidLinks(item: Element, guid: string | undefined): Link[] {
  const claim = item.find(['guid'], (field) => field.attribute('ispermalink'))?.toLowerCase();
  if (claim === 'false' && item.all('enclosure').some((file) => file.attribute('url') === guid)) return [];
  return claim === 'true' && guid?.startsWith('/') ? [{ href: guid, bases: item.scope.bases }] : permalinks(guid);
}

/** Names between commas, or each in an element of its own. */
function asTagList(tags: Element): string[] | undefined {
  return tags.wording?.split(/,|<[^<>]*>/, LIMITS.xmlElements);
}

function asEnclosure(enclosure: Element): DraftAttachment | undefined {
  const href = enclosure.attribute('url') ?? enclosure.attribute('resource') ?? enclosure.attribute('href');
  const link = enclosure.link(href) ?? permalinks(enclosure.text)[0];
  return link && { link, type: enclosure.attribute('type'), size: enclosure.attribute('length') };
}
