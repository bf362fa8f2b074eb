import { toMediaType } from '../attachments.ts';
import type { DraftAttachment, Link, Prose } from '../draft.ts';
import type { Element } from '../xml/element.ts';
import { asProse } from './fields.ts';

export interface Media {
  /** Widest first. */
  images: Link[];
  thumbnails: Link[];
  attachments: DraftAttachment[];
  title?: Prose;
  description?: Prose;
}

const NO_MEDIA: Media = { images: [], thumbnails: [], attachments: [] };
const ASSUMED_WIDTH = 640;
const NARROWEST_IMAGE = 100;

/** Media RSS allows each element in the post, in a group, or in a content element. */
export function readMedia(post: Element): Media {
  if (!post.children.some(({ name }) => name.startsWith('media:'))) return NO_MEDIA;
  const media: Media = { images: [], thumbnails: [], attachments: [] };
  const thumbnails: Element[] = [];
  const pictures: Element[] = [];

  for (const holder of [post, ...post.all('media:group')]) {
    const contents = holder.all('media:content');
    for (const parent of [holder, ...contents]) thumbnails.push(...parent.all('media:thumbnail'));
    pictures.push(...contents.filter((content) => mediumOf(content) === 'image'));
    const files = contents.filter(isFile);
    for (const file of holder === post ? files : defaultRendition(files)) addAttachment(media, file);
    media.title ??= holder.find(['media:title'], asProse);
    media.description ??= holder.find(['media:description'], asProse);
  }

  const sized = [...thumbnails, ...pictures].map((picture) => ({
    link: picture.link(picture.attribute('url') ?? picture.text),
    width: Number.parseInt(picture.attribute('width') ?? '', 10) || ASSUMED_WIDTH,
  }));
  for (const { link, width } of sized.sort((a, b) => b.width - a.width)) {
    if (link && width > 1) (width < NARROWEST_IMAGE ? media.thumbnails : media.images).push(link);
  }
  return media;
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
function defaultRendition(files: Element[]): Element[] {
  const preferred = files.find((file) => file.attribute('isdefault') === 'true');
  return preferred ? [preferred] : files.slice(0, 1);
}

function addAttachment({ attachments }: Media, content: Element): void {
  const link = content.link(content.attribute('url'));
  if (!link) return;
  attachments.push({
    link,
    type: content.attribute('type'),
    title: content.textOf('media:title'),
    size: content.attribute('filesize'),
    duration: content.attribute('duration'),
  });
}
