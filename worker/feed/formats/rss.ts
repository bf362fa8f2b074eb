import type { DraftAttachment, DraftFeed, DraftHead, DraftPost, Link, Prose } from '../draft.ts';
import type { XmlDocument } from '../xml/document.ts';
import type { Element } from '../xml/element.ts';
import { atomCategories, atomEnclosures, atomLinks, atomProse } from './atom-constructs.ts';
import { authorsOf, dateOf, MODIFIED, PUBLISHED, permalink, textsOf, untypedProse } from './fields.ts';
import { itunesImages, withItunesDuration } from './itunes.ts';
import { readMedia } from './media-rss.ts';

const ITEM_PUBLISHED = ['pubdate', ...PUBLISHED, 'published', 'date'];
const ITEM_MODIFIED = [...MODIFIED, 'updated'];
const BODIES = ['content:encoded', 'xhtml:body', 'fulltext', 'full-text', 'content'];

/** RSS 0.9x, 1.0 and 2.0. RDF without a channel is some other vocabulary. */
export function readRss({ root, entries, complete }: XmlDocument): DraftFeed | undefined {
  const channel = root.all('channel')[0] ?? root;
  const items = entries(channel, [...ITEM_PUBLISHED, ...ITEM_MODIFIED], readItem);
  if (complete && items.length === 0 && channel.name !== 'channel') return undefined;
  return { head: readChannel(channel, root), entries: items, complete };
}

function readChannel(channel: Element, root: Element): DraftHead {
  return {
    title: titleOf(channel),
    description: channel.find(['description', 'dc:description', 'itunes:summary', 'itunes:subtitle'], untypedProse),
    links: linksOf(channel),
    selfLinks: [
      ...atomLinks(channel, 'self'),
      ...channel.all('itunes:new-feed-url').flatMap((moved) => moved.link(moved.text)),
    ],
    icons: [...itunesImages(channel), ...imagesOf(channel), ...imagesOf(root)],
    favicon: channel.find(['atom:icon'], (icon) => icon.link(icon.text)[0]),
    language: channel.textOf('language', 'dc:language') ?? channel.scope.language,
    authors: authorsOf(channel, ['dc:creator', 'itunes:author', 'atom:author', 'author', 'managingeditor']),
  };
}

function readItem(item: Element): DraftPost {
  const media = readMedia(item);
  const guid = item.textOf('guid', 'atom:id') ?? item.attribute('about');
  return {
    guid,
    links: [...linksOf(item), ...guidLinks(item), ...permalink(item.attribute('about'))],
    title: titleOf(item) ?? media.title,
    summary:
      item.find(['description', 'dc:description'], untypedProse) ??
      item.find(['atom:summary'], atomProse) ??
      item.find(['itunes:summary', 'itunes:subtitle', 'summary'], untypedProse) ??
      media.description,
    body: item.find(BODIES, untypedProse) ?? item.find(['atom:content'], atomProse),
    images: [...media.images, ...itunesImages(item), ...imagesOf(item)],
    published: item.find(ITEM_PUBLISHED, dateOf),
    modified: item.find(ITEM_MODIFIED, dateOf),
    authors: authorsOf(item, ['dc:creator', 'atom:author', 'author', 'itunes:author']),
    tags: [
      ...[item, ...item.all('categories')].flatMap((parent) => textsOf(parent, 'category')),
      ...textsOf(item, 'dc:subject'),
      ...atomCategories(item),
    ],
    language: item.textOf('dc:language') ?? item.scope.language,
    attachments: withItunesDuration([...enclosuresOf(item), ...atomEnclosures(item), ...media.attachments], item),
  };
}

function titleOf(parent: Element): Prose | undefined {
  return (
    parent.find(['title', 'dc:title'], untypedProse) ??
    parent.find(['atom:title'], atomProse) ??
    parent.find(['itunes:title'], untypedProse)
  );
}

function linksOf(parent: Element): Link[] {
  const isAlternate = (link: Element): boolean => (link.attribute('rel') ?? 'alternate') === 'alternate';
  const own = parent.all('link').filter(isAlternate);
  return [...own.flatMap((link) => link.link(link.text ?? link.attribute('href'))), ...atomLinks(parent, 'alternate')];
}

/** A guid is a permalink unless it says otherwise, but many that say nothing are mere numbers. */
function guidLinks(item: Element): Link[] {
  return item.all('guid').flatMap((guid) => {
    const claim = guid.attribute('ispermalink')?.toLowerCase();
    if (claim === 'false') return [];
    const { text } = guid;
    return claim === 'true' && text?.startsWith('/') ? guid.link(text) : permalink(text);
  });
}

/** <image> belongs to the channel, but news sites put it in items too, in every shape. */
function imagesOf(parent: Element): Link[] {
  return [...parent.all('image'), ...parent.all('thumbnail')].flatMap((image) => {
    const href =
      image.textOf('url') ?? image.attribute('url') ?? image.attribute('href') ?? image.attribute('resource');
    return image.link(href ?? /^(?:https?:)?\/\S+$/i.exec(image.text ?? '')?.[0]);
  });
}

function enclosuresOf(item: Element): DraftAttachment[] {
  return [...item.all('enclosure'), ...item.all('enc:enclosure')].flatMap((enclosure) => {
    const href = enclosure.attribute('url') ?? enclosure.attribute('resource') ?? enclosure.attribute('href');
    const links = href ? enclosure.link(href) : permalink(enclosure.text);
    return links.map((link) => ({ link, type: enclosure.attribute('type'), size: enclosure.attribute('length') }));
  });
}
