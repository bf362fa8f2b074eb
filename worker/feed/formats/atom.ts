import type { DraftAuthor, DraftFeed, DraftHead, DraftPost } from '../draft.ts';
import { LIMITS } from '../limits.ts';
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
import { namedPictures } from './named-pictures.ts';
import { listFiles } from './renditions.ts';

const AUTHORS = ['atom:author', 'dc:creator', 'dc:author', 'itunes:author'];
const ENTRY_PUBLISHED = [...PUBLISHED, 'atom:pubdate'];

/** Atom 0.3 and 1.0. */
export function readAtom({ root, entries, complete }: XmlDocument): DraftFeed {
  const head = readHead(root);
  const isAdult = isRatedAdult(root);
  const isByMisskey = isMisskey(root.textOf('atom:generator'));
  return {
    head,
    entries: entries(root, [...ENTRY_PUBLISHED, ...MODIFIED], (entry) => {
      const draft = withOriginalLink(readEntry(entry, head.authors, isAdult), entry);
      return isByMisskey ? asMisskeyPost(draft) : draft;
    }),
    complete,
  };
}

function readHead(feed: Element): DraftHead {
  return {
    title: feed.find(['atom:title'], atomProse),
    description: feed.find(['atom:subtitle', 'atom:tagline'], atomProse),
    links: atomLinks(feed, 'alternate'),
    selfLinks: atomLinks(feed, 'self'),
    icons: [...feed.collect('atom:logo', asLink), ...itunesImages(feed), ...feed.collect('atom:icon', asLink)],
    favicon: feed.find(['atom:icon'], asLink),
    language: feed.scope.language ?? feed.textOf('dc:language'),
    authors: authorsOf(feed, AUTHORS)?.slice(0, LIMITS.authors) ?? [],
  };
}

function readEntry(entry: Element, feedAuthors: DraftAuthor[], isFeedAdult: boolean): DraftPost {
  const media = readMedia(entry, isFeedAdult);
  const guid = entry.textOf('atom:id');
  const related = atomLinks(entry, 'related');
  return {
    guid,
    links: [
      ...atomLinks(entry, 'alternate'),
      ...entry.collect('atom:content', (content) => content.link(content.attribute('src'))),
      ...permalinks(guid),
      ...related,
    ],
    externalLink: related[0],
    commentLinks: commentLinksOf(entry),
    sourceName: entry.find(['atom:source'], (source) => source.find(['atom:title'], asText)),
    title: entry.find(['atom:title'], atomProse) ?? entry.find(['dc:title'], asProse) ?? media.title,
    summary: entry.find(['atom:summary'], atomProse) ?? media.description,
    body: entry.find(['atom:content'], atomProse) ?? entry.find(['content:encoded'], asProse),
    images: [...media.images, ...itunesImages(entry), ...namedPictures(entry)],
    isAdult: media.isAdult,
    adultPictures: media.adultPictures,
    players: media.players,
    published: entry.find(ENTRY_PUBLISHED, asDate),
    modified: entry.find(MODIFIED, asDate),
    // RFC 4287, section 4.2.1: an entry without an author has its source's, or else the feed's.
    authors:
      authorsOf(entry, AUTHORS) ?? entry.find(['atom:source'], (source) => authorsOf(source, AUTHORS)) ?? feedAuthors,
    tags: [...atomCategories(entry), ...entry.collect('dc:subject', asText)],
    language: entry.find(['atom:content'], (content) => content.scope.language) ?? entry.scope.language,
    attachments: withItunesDuration(listFiles(atomEnclosures(entry), media.attachments, media.groups), entry),
  };
}
