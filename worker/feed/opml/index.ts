import { decodeDocument } from '../encoding/decode.ts';
import { LIMITS } from '../limits.ts';
import { OwnAddresses, type Route } from '../privacy/own-addresses.ts';
import { scrubTitle } from '../privacy/scrub.ts';
import { cut, decodeReferences, toName, withoutEmpty } from '../text.ts';
import { textOf } from '../xml/content.ts';
import { parseXml } from '../xml/parse.ts';
import { localName, TagCursor } from '../xml/tags.ts';
import { attributesOf, piecesOf, withoutComments } from './markup.ts';
import { feedIn, includeOf, memberOf, type OpmlMember } from './member.ts';

export type { OpmlMember };

export interface OpmlSource extends Route {
  bytes: Uint8Array;
  contentType?: string;
}

export interface Opml {
  title?: string;
  /** In the document's order, each address once. */
  members: OpmlMember[];
  /** The other lists that it brings in, which are not followed. */
  includes?: OpmlMember[];
  /** False when the document was cut off; it then lists only the members whose tags are whole. */
  complete: boolean;
}

const OPENING_BYTES = 16_384;
const MOST_INCLUDES = 20;
const DEEPEST_FOLDER = 4;
const MOST_FOLDERS = 50;
const OTHER_ROOTS = new Set(['rss', 'rdf', 'feed', 'channel', 'html', 'head', 'body']);

/** Reads a list of subscriptions, or gives undefined for a document of another kind. Pure, and never throws. */
export function readOpml({ bytes, contentType, url, asked }: OpmlSource): Opml | undefined {
  const root = findOpmlRoot(decodeDocument(bytes.subarray(0, OPENING_BYTES), contentType));
  if (!root) return undefined;
  const members = new Map<string, OpmlMember>();
  const includes = new Map<string, OpmlMember>();
  let title: string | undefined;
  let complete = false;
  /** How many open outlines are commented out, which the OPML 2.0 attribute `isComment` does to all inside it. */
  let commented = 0;
  /** The name of each open outline that is a folder. */
  const open: (string | undefined)[] = [];
  /** The last outline, while it is open and names only a site. An outline inside it makes it a folder. */
  let site: OpmlMember | undefined;
  for (const { name, rest } of piecesOf(decodeDocument(bytes, contentType))) {
    if (site && name === 'outline') {
      members.delete(site.address);
      open[open.length - 1] = site.title;
    }
    site = undefined;
    if (name === 'title') title ??= titleOf(rest);
    if (name === '/outline' && commented > 0) commented--;
    else if (name === '/outline') open.pop();
    complete = name === '/body' || name === '/opml' || (name === 'opml' && root === 'empty');
    if (name === '/opml') break;
    const tag = name === 'outline' ? withoutComments(rest).trimEnd() : '';
    if (!tag.includes('>')) continue;
    const attributes = tag.includes('=') ? attributesOf(tag) : new Map<string, string>();
    if (commented > 0 || attributes.get('iscomment')?.toLowerCase() === 'true') {
      if (!tag.endsWith('/>')) commented++;
      continue;
    }
    const include = includeOf(attributes, url);
    if (include && includes.size < MOST_INCLUDES) includes.set(include.address, include);
    const member = include ? undefined : memberOf(attributes, url);
    const folders = open.slice(0, DEEPEST_FOLDER).filter((folder) => folder !== undefined);
    const first = member && members.get(member.address);
    if (first) fileAgain(first, folders);
    else if (member) {
      members.set(member.address, folders.length > 0 ? { ...member, folders } : member);
      if (!feedIn(attributes) && !tag.endsWith('/>')) site = member;
    }
    if (!tag.endsWith('/>'))
      open.push(member ? undefined : toName(attributes.get('text') || attributes.get('title') || '') || undefined);
  }
  const unfollowed = [...includes.values()].filter(({ address }) => !members.has(address));
  return { ...scrubbed({ title, members: [...members.values()], includes: unfollowed }, { url, asked }), complete };
}

function fileAgain(member: OpmlMember, folders: string[]): void {
  const { folders: first = [], alsoIn = [] } = member;
  const isNew = [first, ...alsoIn].every((known) => known.join('\n') !== folders.join('\n'));
  if (isNew && folders.length > 0 && alsoIn.length < MOST_FOLDERS) member.alsoIn = [...alsoIn, folders];
}

/** No title gives away the list's address, and the list's gives away no member's. */
function scrubbed({ title, members, includes = [] }: Omit<Opml, 'complete'>, route: Route): Omit<Opml, 'complete'> {
  const own = new OwnAddresses(route);
  const scrub = (member: OpmlMember): OpmlMember => withoutEmpty({ ...member, title: scrubTitle(member.title, own) });
  let name = scrubTitle(title, own);
  for (const { address } of [...members, ...includes]) {
    if (name && /[/@%]/.test(name)) name = scrubTitle(name, new OwnAddresses({ url: address }));
  }
  return {
    ...withoutEmpty({ title: name && toName(name), includes: includes.map(scrub) }),
    members: members.map(scrub),
  };
}

/** Looks past whatever precedes the list, such as a PHP warning, but not into a feed or page that quotes one. */
function findOpmlRoot(opening: string): TagCursor['kind'] | undefined {
  if (/^\s*(?:[[{]|<!doctype\s+html)/i.test(opening)) return undefined;
  const cursor = new TagCursor(opening);
  while (cursor.nextTag() && !OTHER_ROOTS.has(localName(cursor.name))) {
    if (cursor.name === 'opml' && cursor.kind !== 'close') return cursor.kind;
  }
  return undefined;
}

function titleOf(rest: string): string {
  const [title] = parseXml(`<head><title${rest}</title></head>`).fields;
  return cut(textOf(title?.source ?? '', decodeReferences).trim(), LIMITS.title);
}
