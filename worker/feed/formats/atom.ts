import type { DraftAuthor, DraftFeed, DraftHead, DraftPost } from '../draft.ts';
import { LIMITS } from '../limits.ts';
import type { XmlDocument } from '../xml/document.ts';
import type { Element } from '../xml/element.ts';
import { atomCategories, atomEnclosures, atomLinks, atomProse } from './atom-constructs.ts';
import { authorsOf, dateOf, MODIFIED, PUBLISHED, permalink, textsOf, untypedProse } from './fields.ts';
import { itunesImages, withItunesDuration } from './itunes.ts';
import { readMedia } from './media-rss.ts';

const AUTHORS = ['atom:author', 'dc:creator', 'itunes:author'];
const ENTRY_PUBLISHED = [...PUBLISHED, 'atom:pubdate'];

/** Atom 0.3 and 1.0. */
export function readAtom({ root, entries, complete }: XmlDocument): DraftFeed {
  const head = readHead(root);
  const dateFields = [...ENTRY_PUBLISHED, ...MODIFIED];
  return {
    head,
    entries: entries(root, dateFields, (entry) => readEntry(entry, head.authors.slice(0, LIMITS.authors))),
    complete,
  };
}

function readHead(feed: Element): DraftHead {
  const linksIn = (name: string) => feed.all(name).flatMap((field) => field.link(field.text));
  return {
    title: feed.find(['atom:title'], atomProse),
    description: feed.find(['atom:subtitle', 'atom:tagline'], atomProse),
    links: atomLinks(feed, 'alternate'),
    selfLinks: atomLinks(feed, 'self'),
    icons: [...linksIn('atom:logo'), ...itunesImages(feed), ...linksIn('atom:icon')],
    favicon: linksIn('atom:icon')[0],
    language: feed.scope.language ?? feed.textOf('dc:language'),
    authors: authorsOf(feed, AUTHORS),
  };
}

function readEntry(entry: Element, feedAuthors: DraftAuthor[]): DraftPost {
  const media = readMedia(entry);
  const guid = entry.textOf('atom:id');
  const related = atomLinks(entry, 'related');
  // RFC 4287, section 4.2.1: an entry without an author has its source's, or else the feed's.
  const authors = [entry, ...entry.all('atom:source')].map((parent) => authorsOf(parent, AUTHORS));
  return {
    guid,
    links: [
      ...atomLinks(entry, 'alternate'),
      ...entry.all('atom:content').flatMap((content) => content.link(content.attribute('src'))),
      ...permalink(guid),
      ...related,
    ],
    externalLink: related[0],
    title: entry.find(['atom:title'], atomProse) ?? entry.find(['dc:title'], untypedProse) ?? media.title,
    summary: entry.find(['atom:summary'], atomProse) ?? media.description,
    body: entry.find(['atom:content'], atomProse) ?? entry.find(['content:encoded'], untypedProse),
    images: [...media.images, ...itunesImages(entry)],
    published: entry.find(ENTRY_PUBLISHED, dateOf),
    modified: entry.find(MODIFIED, dateOf),
    authors: authors.find((some) => some.length > 0) ?? feedAuthors,
    tags: [...atomCategories(entry), ...textsOf(entry, 'dc:subject')],
    language: entry.find(['atom:content'], (content) => content.scope.language) ?? entry.scope.language,
    attachments: withItunesDuration([...atomEnclosures(entry), ...media.attachments], entry),
  };
}
