import { toMediaType } from '../attachments.ts';
import type { DraftAttachment, Link, Prose } from '../draft.ts';
import type { Element } from '../xml/element.ts';
import { untypedProse } from './fields.ts';

export interface Media {
  /** Widest first. */
  images: Link[];
  attachments: DraftAttachment[];
  title?: Prose;
  description?: Prose;
}

const ASSUMED_WIDTH = 640;

/** Media RSS allows each element in the post, in a group, or in a content element. */
export function readMedia(post: Element): Media {
  const groups = post.all('media:group');
  const holders = [post, ...groups];
  const contents = holders.flatMap((holder) => holder.all('media:content'));
  const thumbnails = [...holders, ...contents].flatMap((holder) => holder.all('media:thumbnail'));
  const widthOf = (picture: Element): number => Number.parseInt(picture.attribute('width') ?? '', 10) || ASSUMED_WIDTH;
  const files = [...post.all('media:content').filter(isFile), ...groups.flatMap(defaultRendition)];
  const proseOf = (name: string): Prose | undefined =>
    holders.map((holder) => holder.find([name], untypedProse)).find(Boolean);

  return {
    images: [...thumbnails, ...contents.filter((content) => mediumOf(content) === 'image')]
      .filter((picture) => widthOf(picture) > 2)
      .sort((a, b) => widthOf(b) - widthOf(a))
      .flatMap((picture) => picture.link(picture.attribute('url') ?? picture.text)),
    attachments: files.flatMap(toAttachment),
    title: proseOf('media:title'),
    description: proseOf('media:description'),
  };
}

function mediumOf(content: Element): string | undefined {
  const medium = content.attribute('medium')?.toLowerCase();
  if (medium) return medium;
  const type = toMediaType(content.attribute('type'), content.attribute('url') ?? '');
  // Newspapers list pictures with nothing but an address and a size.
  const isUntypedPicture = !content.attribute('type') && !content.attribute('duration') && type.endsWith('stream');
  return isUntypedPicture ? 'image' : type.split('/')[0];
}

/** Most pictures are only the post's illustration; one with a file size was attached to it, as on Mastodon. */
function isFile(content: Element): boolean {
  if (/shockwave|html/.test(content.attribute('type') ?? '')) return false;
  return mediumOf(content) !== 'image' || content.attribute('filesize') !== undefined;
}

/** A group holds one work in several qualities. */
function defaultRendition(group: Element): Element[] {
  const files = group.all('media:content').filter(isFile);
  const preferred = files.find((file) => file.attribute('isdefault') === 'true');
  return preferred ? [preferred] : files.slice(0, 1);
}

function toAttachment(content: Element): DraftAttachment[] {
  return content.link(content.attribute('url')).map((link) => ({
    link,
    type: content.attribute('type'),
    title: content.textOf('media:title'),
    size: content.attribute('filesize'),
    duration: content.attribute('duration'),
  }));
}
