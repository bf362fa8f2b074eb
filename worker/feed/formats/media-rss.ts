import { toMediaType } from '../attachments.ts';
import type { DraftAttachment, DraftPicture, Link, Prose } from '../draft.ts';
import { stillOf } from '../pictures/addresses.ts';
import { isPlainText } from '../prose.ts';
import type { Element } from '../xml/element.ts';
import { asProse, asText } from './fields.ts';
import type { Rendition } from './renditions.ts';

export interface Media {
  images: DraftPicture[];
  isAdult: boolean;
  adultPictures: Link[];
  players: Link[];
  attachments: DraftAttachment[];
  /** Each holds one work in several qualities. */
  groups: Rendition[][];
  title?: Prose;
  description?: Prose;
}

const ASSUMED_WIDTH = 640;
/** In the simple scheme, the MPAA's and the V-chip's. */
const ADULT_RATING = /^(?:adult|nc-17|x|tv-ma)$/i;
const TAGS_AT_BOTH_ENDS = /^<[a-z].*>$/is;
const CAPTION_MARKUP = /<\/(?:a|b|i|em|strong|p|span)>|<br ?\/?>|<img\s/i;

/** An element's own rating, or else the one that it inherits. */
export function isRatedAdult(element: Element, inherited = false): boolean {
  const ratings = element.collect('media:rating', asText);
  const flag = element.textOf('media:adult');
  if (ratings.length === 0 && flag === undefined) return inherited;
  return flag?.toLowerCase() === 'true' || ratings.some((rating) => ADULT_RATING.test(rating));
}

/** Media RSS allows each element in the post, in a group, or in a content element. */
export function readMedia(post: Element, isFeedAdult: boolean): Media {
  const media: Media = {
    images: [],
    isAdult: isFeedAdult,
    adultPictures: [],
    players: [],
    attachments: [],
    groups: [],
  };
  if (!post.children.some(({ name }) => name.startsWith('media:'))) return media;
  const isPostAdult = isRatedAdult(post, isFeedAdult);
  media.isAdult = isPostAdult;
  const add = (picture: Element, isAdult: boolean): void => {
    const isThumbnail = picture.name === 'media:thumbnail';
    const link = picture.link(picture.attribute('url') ?? picture.text);
    const width = Number.parseInt(picture.attribute('width') ?? '', 10) || (isThumbnail ? undefined : ASSUMED_WIDTH);
    if (link && isAdult) media.adultPictures.push(link);
    else if (link) media.images.push({ ...link, width, isTyped: !isThumbnail && isTypedAsImage(picture) });
  };

  for (const holder of [post, ...post.all('media:group')]) {
    const contents = holder.all('media:content');
    const isAdult = isRatedAdult(holder, isPostAdult);
    // A thumbnail beside rated works shows one of them.
    const showsAdult = isAdult || contents.some((content) => isRatedAdult(content));
    media.isAdult ||= showsAdult;
    for (const thumbnail of holder.all('media:thumbnail')) add(thumbnail, showsAdult);
    for (const content of contents) {
      const isContentAdult = isRatedAdult(content, isAdult);
      for (const thumbnail of content.all('media:thumbnail')) add(thumbnail, isContentAdult);
      if (mediumOf(content) === 'image') add(content, isContentAdult);
      else if (!isContentAdult) media.players.push(...[content, ...content.all('media:player')].flatMap(addressOf));
    }
    if (!showsAdult) media.players.push(...holder.all('media:player').flatMap(addressOf));
    const files = contents.filter(isFile).flatMap(asRendition);
    if (holder === post) media.attachments = files;
    else if (files.length > 0) media.groups.push(files);
    media.title ??= holder.find(['media:title'], asProse);
    const isHostedVideo = contents.some((content) => stillOf(content.attribute('url')));
    media.description ??= holder.find(['media:description'], (field) => asDescription(field, isHostedVideo));
  }
  return media;
}

/** Plain text, unless its type says otherwise. Unlike video hosts, some sites write HTML and leave the type out. */
function asDescription(field: Element, isHostedVideo: boolean): Prose | undefined {
  const prose = asProse(field);
  const type = field.attribute('type')?.toLowerCase();
  if (!prose || isPlainText(prose) || type?.includes('html')) return prose;
  const { value } = prose;
  const seemsHtml = TAGS_AT_BOTH_ENDS.test(value) || (!value.includes('\n') && CAPTION_MARKUP.test(value));
  return seemsHtml && !type && !isHostedVideo ? prose : { ...prose, type: 'text', value: field.wording ?? '' };
}

const addressOf = (element: Element): Link | [] => element.link(element.attribute('url')) ?? [];

const isTypedAsImage = (content: Element): boolean =>
  /^image\b/i.test(content.attribute('medium') ?? content.attribute('type') ?? '');

function mediumOf(content: Element): string | undefined {
  const medium = content.attribute('medium')?.toLowerCase();
  // Mastodon calls a GIF an image, though it has made a video of it.
  if (medium === 'image' && content.attribute('type')?.startsWith('video/')) return 'video';
  if (medium) return medium;
  // Vimeo gives a player in place of an address.
  if (stillOf(content.attribute('url')) || (!content.attribute('url') && content.all('media:player')[0]))
    return 'video';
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

function asRendition(content: Element): Rendition | [] {
  const link = content.link(content.attribute('url'));
  if (!link) return [];
  return {
    link,
    type: content.attribute('type'),
    title: content.find(['media:title'], asText),
    size: content.attribute('filesize'),
    duration: content.attribute('duration'),
    isDefault: content.attribute('isdefault') === 'true',
    isSoundTrack: content.attribute('height') === '0' || content.attribute('medium') === 'audio',
  };
}
