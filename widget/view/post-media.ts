import type { Post } from '../controller/ports.ts';
import { webUrl } from './urls.ts';

const YOUTUBE =
  /^https?:\/\/(?:(?:www\.|m\.)?youtube\.com\/(?:watch\?(?:[^#]*&)?v=|shorts\/|live\/)|youtu\.be\/)([\w-]{11})(?:[?&#]|$)/;
const VIMEO =
  /^https?:\/\/(?:www\.|player\.)?vimeo\.com\/(?:video\/|channels\/[\w-]+\/|groups\/[\w-]+\/videos\/)?(\d+)(?:\/([\da-f]+))?(?:[?&#]|$)/;
/** An unlisted video plays only with its hash, which follows its id or is a parameter. */
const VIMEO_HASH = /[?&]h=([\da-f]+)(?:[&#]|$)/;

/** Whether a post's pictures and players are hidden until the reader reveals them. */
export const isCovered = (post: Post): boolean => !!(post._warning || post._rating?.adult);

/** The post's thumbnail. A covered post has none. */
export const getPicture = (post: Post): string | undefined => (isCovered(post) ? undefined : post.image);

/** The post's first attachment of that kind. */
export const findAttachment = (post: Post, kind: 'audio' | 'video'): URL | undefined =>
  webUrl([post.attachments].flat().find((file) => file?.mime_type?.startsWith(kind))?.url);

/** The post's audio. A post with a warning has it in its body instead. */
export const findEpisode = (post: Post): URL | undefined => (post._warning ? undefined : findAttachment(post, 'audio'));

function parseVimeo(url = ''): (string | undefined)[] {
  const [, id, hash = VIMEO_HASH.exec(url)?.[1]] = VIMEO.exec(url) ?? [];
  return [id, hash];
}

/** The player of a post that is a video at YouTube or Vimeo. Only the id and the hash come from the feed. */
export function getPlayerUrl(post: Post): URL | undefined {
  const [url = '', external] = [post.url, post.external_url].map((address) => webUrl(address)?.href);
  const youtube = YOUTUBE.exec(url)?.[1];
  const [externalId, externalHash] = parseVimeo(external);
  const [vimeo, hash = vimeo === externalId && externalHash] = parseVimeo(url);
  return webUrl(
    youtube
      ? `https://www.youtube-nocookie.com/embed/${youtube}?autoplay=1`
      : vimeo && `https://player.vimeo.com/video/${vimeo}?autoplay=1&dnt=1${hash ? `&h=${hash}` : ''}`,
  );
}
