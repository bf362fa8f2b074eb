// What a post has beside its text, as HTML that is not yet sanitised. An embed of an unknown kind gives none.
import type { Prose } from '../../draft.ts';
import { attribute } from '../../html/attributes.ts';
import { escapeText } from '../../html/escape.ts';
import type { JsonObject } from '../../json/object.ts';
import { describe, type MediaFile, toGallery } from '../gallery.ts';
import { verdictOn } from './labels.ts';
import { handleOf, pageOfPost } from './pages.ts';
import { paragraph, renderText } from './rich-text.ts';
import { objectOf, objectsOf, stringOf } from './values.ts';

const EMBED = 'app.bsky.embed';

const link = (href: string, html: string): string => `<a${attribute('href', href)}>${html}</a>`;

/** A figure, so that it can be covered where it stands. */
const still = (url: string, preview: unknown, description: unknown): MediaFile[] =>
  stringOf(preview) ? [{ kind: 'picture', url, preview: stringOf(preview), description: stringOf(description) }] : [];

function readPictures(list: unknown): MediaFile[] {
  return objectsOf(list).flatMap(({ fullsize, thumb, thumbnail, alt }) => {
    const preview = stringOf(thumb ?? thumbnail) || stringOf(fullsize);
    return still(stringOf(fullsize) || preview, preview, alt);
  });
}

/** Pictures, a video or a link card, and what their author says they show. `page` is where the post can be seen. */
export function renderMedia(embed: JsonObject, page: string): { html: string; description?: Prose } {
  const media = embed.$type === `${EMBED}.recordWithMedia#view` ? objectOf(embed.media) : embed;
  switch (media.$type) {
    case `${EMBED}.images#view`:
    case `${EMBED}.gallery#view`: {
      const pictures = readPictures(media.images ?? media.items);
      return { html: toGallery(pictures), description: describe(pictures) };
    }
    // It is an HLS stream, which not every browser plays.
    case `${EMBED}.video#view`:
      return {
        html: toGallery(still(page, media.thumbnail, media.alt)) + paragraph(link(page, '▶\ufe0e Bluesky')),
        description: describe([{ description: stringOf(media.alt) }]),
      };
    case `${EMBED}.external#view`:
      return { html: renderCard(objectOf(media.external)) };
    default:
      return { html: '' };
  }
}

/** For a post of which nothing can be shown here. */
export const pointerTo = (page: string): string => paragraph(link(page, escapeText(page.replace('https://', ''))));

function renderCard({ uri, title, description, thumb }: JsonObject): string {
  const href = stringOf(uri);
  const [label, about] = [stringOf(title).trim(), stringOf(description).trim()];
  // Bluesky's app posts a GIF as a card, with what it shows after "ALT:".
  const alt = /^alt: (.+)/is.exec(about)?.[1];
  const isGif = alt !== undefined && (alt === label || /\.gif(?:\?|$)/.test(href));
  const name = (isGif ? alt : label) || href;
  const heading = toGallery(still(href, thumb, name)) + paragraph(link(href, escapeText(name)));
  const words = isGif ? '' : escapeText(about);
  return href && `<blockquote>${heading}${words && paragraph(words)}</blockquote>`;
}

/** The quoted post, unless it is deleted, blocked, withdrawn or hidden. What that one quotes is left out. */
export function renderQuote(embed: JsonObject): { html: string; isAdult: boolean } | undefined {
  const holder = embed.$type === `${EMBED}.recordWithMedia#view` ? objectOf(embed.record) : embed;
  const post = objectOf(holder.record);
  if (post.$type !== `${EMBED}.record#viewRecord`) return undefined;
  const record = objectOf(post.value);
  const { isHidden, isWarned, isAdult } = verdictOn(post, record);
  if (isHidden) return undefined;

  const author = objectOf(post.author);
  const page = pageOfPost(post);
  const name = `${stringOf(author.displayName)} @${handleOf(author)}`.trim();
  const media = objectsOf(post.embeds).map((one) => renderMedia(one, page).html);
  const content = isWarned ? '' : renderText(record) + media.join('');
  return { html: `<blockquote>${paragraph(link(page, escapeText(name)))}${content}</blockquote>`, isAdult };
}
