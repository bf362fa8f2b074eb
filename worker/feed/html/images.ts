import { decodeHTMLAttribute } from 'entities/decode';
import type { Attributes } from './walk.ts';

export type Resolve = (href: string) => string | undefined;

const LAZY_SOURCES = ['data-src', 'data-lazy-src', 'data-original', 'data-original-src', 'data-lazy', 'data-echo'];
const LAZY_SETS = ['data-srcset', 'data-lazy-srcset', 'srcset'];
const MOST_CANDIDATES = 20;
const SMALLEST_PICTURE = 50;

const TRACKER =
  /feedburner\.com\/~(?:r\/[^/]+\/~4|ff)\/|feedproxy\.google\.com\/~(?:r\/[^/]+\/~4|ff)\/|\/\/(?:pixel|stats)\.(?:wp|wordpress)\.com\/|medium\.com\/_\/stat|feedsportal\.com\/|feedblitz\.com\/~\/i\/|doubleclick\.net\/|google-analytics\.com\/|vgwort\.de\/|\/tracker\/\d|\/(?:piwik|matomo)\.php|\/(?:spacer|blank|pixel|clear|transparent|1x1|tracking|tracker|beacon)\.(?:gif|png)(?:$|\?)/i;
const EMOJI = /\/(?:emojis?|twemoji|smilies|smileys|emoticons)\//i;
const DECORATION =
  /gravatar\.com\/avatar|shields\.io\/|addtoany\.com\/|feeds\.wordpress\.com\/1\.0\/|\/(?:lazy[_-]?)?(?:placeholder|loading|spinner|lazy|lazyload)\.(?:gif|png|svg|jpg)(?:$|\?)/i;

/** Whether the address is of a tracker, an emoji, an avatar, a button or a placeholder: never a post's picture. */
export function isDecoration(url: string): boolean {
  return TRACKER.test(url) || EMOJI.test(url) || DECORATION.test(url);
}

/** The character that an image stands in for. Without its site's styles, the image would be huge. */
export function emojiOf({ alt, src = '', class: classes = '' }: Attributes): string | undefined {
  const isEmoji = alt && (/\b(?:wp-smiley|emoji|emojione)\b/.test(classes) || EMOJI.test(src));
  return isEmoji ? decodeHTMLAttribute(alt) : undefined;
}

export interface Picture {
  src: string;
  srcset?: string;
  /** Whether it could illustrate the post. */
  isProminent: boolean;
}

/** What an <img> would show once its site's lazy loader had run. Undefined for a tracker. */
export function readPicture(attributes: Attributes, resolve: Resolve): Picture | undefined {
  const lazySource = firstOf(LAZY_SOURCES, attributes, resolve);
  const lazySet = attributes['data-srcset'] ?? attributes['data-lazy-srcset'];
  const srcset = lazySource && !lazySet && isPlaceholderSet(attributes) ? undefined : readSrcset(attributes, resolve);
  const fromSet = srcset?.split(' ')[0]?.replace(/,$/, '');
  const src = lazySource ?? (lazySet && fromSet) ?? firstOf(['src'], attributes, resolve) ?? fromSet;
  if (!src || TRACKER.test(src)) return undefined;

  const shortestSide = lazySource && attributes.width === '1' ? Number.NaN : shortestSideOf(attributes);
  if (shortestSide <= 1 || (!lazySource && /display:\s*none/.test(attributes.style ?? ''))) return undefined;
  return { src, srcset, isProminent: !(shortestSide < SMALLEST_PICTURE) };
}

function isPlaceholderSet({ srcset = '' }: Attributes): boolean {
  return srcset.startsWith('data:') || isDecoration(srcset);
}

function shortestSideOf({ width, height, style = '' }: Attributes): number {
  if (/(?:^|[;\s])(?:width|height):\s?[01]px/.test(style)) return 1;
  const pixels = (side = ''): number =>
    /^\d+(?:px)?$/.test(side) ? Number.parseInt(side, 10) : Number.POSITIVE_INFINITY;
  // Some editors write 0 for a side that is to follow from the other.
  const [across, down] = [pixels(width), pixels(height)];
  return Math.min(across || down, down || across);
}

export function firstOf(names: string[], attributes: Attributes, resolve: Resolve): string | undefined {
  for (const name of names) {
    const value = attributes[name];
    const url = value && !value.startsWith('#') && resolve(decodeHTMLAttribute(value));
    if (url) return url;
  }
  return undefined;
}

/** As in the HTML standard, an address runs to the next space, so it may hold commas. */
export function readSrcset(attributes: Attributes, resolve: Resolve): string | undefined {
  const name = LAZY_SETS.find((one) => attributes[one]);
  if (!name) return undefined;
  const source = decodeHTMLAttribute(attributes[name] ?? '');
  const address = /[^\s,]\S*/g;
  const candidates: string[] = [];
  for (let match = address.exec(source); match && candidates.length < MOST_CANDIDATES; match = address.exec(source)) {
    let [href] = match;
    let descriptor = '';
    if (href.endsWith(',')) {
      href = href.slice(0, -1);
    } else {
      const comma = source.indexOf(',', address.lastIndex);
      descriptor = source.slice(address.lastIndex, comma < 0 ? undefined : comma).trim();
      address.lastIndex = comma < 0 ? source.length : comma;
    }
    const url = /^(?:\d{1,5}(?:\.\d{1,5})?[wx])?$/.test(descriptor) && resolve(href);
    if (url && !url.endsWith(',')) candidates.push(descriptor ? `${url} ${descriptor}` : url);
  }
  return candidates.join(', ') || undefined;
}
