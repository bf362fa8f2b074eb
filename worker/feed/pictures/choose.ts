import type { Attachment } from '../../contract.ts';
import type { Addresses } from '../addresses.ts';
import type { DraftPost } from '../draft.ts';
import { betterOf, isDecoration, isThumbnail, NARROWEST_FOR_CARD, type ShownPicture } from '../html/images.ts';
import { isAddressOf } from '../html/pages.ts';
import type { Sanitised } from '../html/sanitise.ts';
import { LIMITS } from '../limits.ts';
import { THUMBNAIL_NAME } from '../platforms.ts';
import { enlarged, secured, stillOf } from './addresses.ts';

const NARROWEST_PICTURE = 100;
const PAGE_NAME = /(?:\/|\.html?)$/;

export interface Offer {
  draft: DraftPost;
  url: string | undefined;
  attachments: Attachment[];
  body: Sanitised | undefined;
  /** The description, which is sanitised only if need be. */
  teaser(): Sanitised | undefined;
}

/** The post's best picture. One that the feed names for it comes before the body's, unless it is a thumbnail. */
export function choosePicture(offer: Offer, addresses: Addresses): string | undefined {
  const picture = bestOf(offer, addresses);
  if (!picture) return undefined;
  const largest = isNamedLikeThumbnail(picture, offer) ? picture : enlarged(picture);
  return secured(largest, [offer.url, addresses.site, addresses.origin]);
}

/** Such an upload has no larger size. */
function isNamedLikeThumbnail(picture: string, { body, teaser }: Offer): boolean {
  return (
    THUMBNAIL_NAME.test(picture) && [body, teaser()].some((one) => one?.image?.url === picture && one.image.isOriginal)
  );
}

function isPage(picture: string, { url }: Offer, { site }: Addresses): boolean {
  return isAddressOf(url, picture) || isAddressOf(site, picture);
}

/** The widest of the pictures that the feed names for a post, enclosures among them. */
function widestNamed(offer: Offer, addresses: Addresses): ShownPicture | undefined {
  const { draft, attachments } = offer;
  const widths = new Map<string, number | undefined>();
  for (const image of draft.images) {
    const url = addresses.resolve(image);
    if (!url || ((!image.isTyped || PAGE_NAME.test(url)) && isPage(url, offer, addresses))) continue;
    if (widths.set(url, widths.get(url) ?? image.width).size === LIMITS.pictures) break;
  }
  for (const { url, mime_type } of attachments) {
    // A post may link to its enclosure, and that need not have a picture's name.
    if (!mime_type.startsWith('image/') || (PAGE_NAME.test(url) && isPage(url, offer, addresses))) continue;
    widths.set(url, widths.get(url));
  }
  let widest: ShownPicture | undefined;
  widths.forEach((declared, url) => {
    const width = declared ?? NARROWEST_FOR_CARD;
    if (width > (widest?.width ?? 1) && !isDecoration(url, declared)) widest = { url, width };
  });
  return widest;
}

function bestOf(offer: Offer, addresses: Addresses): string | undefined {
  const { draft, attachments, body, teaser } = offer;
  const widest = draft.images.length + attachments.length > 0 ? widestNamed(offer, addresses) : undefined;
  const width = widest?.width ?? 0;
  if (width >= NARROWEST_FOR_CARD) return widest?.url;

  const inTeaser = body?.image && !isThumbnail(body.image) ? undefined : teaser();
  const shown = betterOf(body?.image, inTeaser?.image);
  // A picture of unknown size in the text may be any ornament, so only a tiny thumbnail yields to it.
  if (shown && (shown.width ?? NARROWEST_PICTURE) > width && !isPage(shown.url, offer, addresses)) return shown.url;
  if (width >= NARROWEST_PICTURE) return widest?.url;
  return body?.still ?? inTeaser?.still ?? stillOfOwnVideo(offer) ?? widest?.url;
}

function stillOfOwnVideo({ url, draft, attachments }: Offer): string | undefined {
  let still = stillOf(url);
  for (const { href } of draft.players ?? []) still ??= stillOf(href);
  for (const file of attachments) still ??= stillOf(file.url);
  return still;
}
