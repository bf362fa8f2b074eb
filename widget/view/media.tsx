import { type ComponentChild, h } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWidgetContext } from './context.ts';
import { silenceOthers } from './one-sound.ts';
import { buildSrcset, isStaticAsset, webUrl } from './urls.ts';

interface MediaProps {
  /** `img`, `audio` or `video`. */
  tag?: string;
  address: unknown;
  poster?: unknown;
  /** Stands in for a picture that is missing or broken. */
  fallback?: ComponentChild;
  /** An icon or an emoji, which is not worth a placeholder. */
  isIcon?: boolean;
  /** The rest goes to the element. */
  [attribute: string]: unknown;
}

/** A GIF has no sound to compete with. */
function onPlay({ target }: Event): void {
  const player = target as HTMLMediaElement;
  if (!player.muted) silenceOthers(player);
}

/** A picture or a player. While connecting is off, a placeholder stands in until it is clicked. */
export function Media({ tag = 'img', address, poster, fallback, isIcon, ...attributes }: MediaProps): ComponentChild {
  const { networkAllowed, ownOrigin, feed, show, layout, say } = useWidgetContext();
  const [revealed, setRevealed] = useState<string>();
  const [broken, setBroken] = useState<string>();
  const media = useRef<HTMLElement>(null);
  // Tab must go on from where the placeholder was.
  useLayoutEffect(() => {
    if (revealed) media.current?.focus();
  }, [revealed]);

  const url = webUrl(address);
  const isPicture = tag === 'img';
  const isInTimeline = isPicture && !isIcon && layout === 'timeline';
  if (!url || (isInTimeline && !show.includes('picture'))) return fallback;
  if (url.href === broken) {
    if (!isInTimeline) return fallback;
    // It keeps its box, or the posts below would move up.
    const { width, height } = attributes;
    return (
      <span
        part="media"
        class="broken"
        style={height ? { width: `${width}px`, aspectRatio: `${width}/${height}` } : {}}
      >
        {fallback}
      </span>
    );
  }

  const mayLoad = (file: URL): boolean => networkAllowed || isStaticAsset(file, ownOrigin);
  if (!mayLoad(url) && url.href !== revealed) {
    const reveal = (event: Event): void => {
      // The picture may be inside a link.
      event.preventDefault();
      setRevealed(url.href);
    };
    return isIcon ? (
      fallback
    ) : (
      <button type="button" part="placeholder" onClick={reveal}>
        {say(isPicture ? 'load-picture' : 'load-media', url.host)}
      </button>
    );
  }

  const posterUrl = webUrl(poster);
  const srcset = buildSrcset(url, feed?._feedwren.picture_widths);
  const own = isPicture
    ? {
        alt: '',
        loading: 'lazy',
        referrerpolicy: 'no-referrer',
        tabIndex: revealed ? -1 : undefined,
        sizes: srcset && (isIcon ? '100px' : '640px'),
        onError: () => setBroken(url.href),
      }
    : { controls: true, preload: 'none', onPlay, poster: posterUrl && mayLoad(posterUrl) ? posterUrl.href : undefined };
  // The addresses come last, or the browser would start to load before it knew how.
  return h(tag, { part: isIcon ? 'icon' : 'media', ref: media, ...own, ...attributes, srcset, src: url.href });
}
