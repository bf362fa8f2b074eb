import { type ComponentChild, h } from 'preact';
import type { Ui } from './ui.ts';
import { webUrl } from './urls.ts';

interface MediaProps {
  ui: Ui;
  /** `img`, `audio` or `video`. */
  tag: string;
  address: unknown;
  poster?: unknown;
  extra?: Record<string, unknown>;
}

/** A picture or a player. While connecting is off, a placeholder stands in until it is clicked. */
export function Media({ ui, tag, address, poster, extra }: MediaProps): ComponentChild {
  const url = webUrl(address);
  if (!url) return;
  const isPicture = tag === 'img';
  const isFree = (source?: URL): unknown => ui.networkAllowed || source?.origin === ui.ownOrigin;

  if (!isFree(url) && !ui.revealed.includes(url.href)) {
    const reveal = (event: Event): void => {
      // The picture may be inside a link.
      event.preventDefault();
      ui.change({ revealed: [...ui.revealed, url.href] }, () => {
        // Tab must go on from here, though a picture cannot keep the focus.
        const media = ui.find(`[src="${CSS.escape(url.href)}"]`);
        media?.setAttribute('tabindex', '0');
        media?.focus();
        media?.removeAttribute('tabindex');
      });
    };
    return (
      <button type="button" part="placeholder" onClick={reveal}>
        {ui.say(isPicture ? 'load-picture' : 'load-media', url.host)}
      </button>
    );
  }
  const posterUrl = webUrl(poster);
  return h(tag, {
    part: 'media',
    ...(isPicture
      ? { alt: '', loading: 'lazy', referrerpolicy: 'no-referrer', onError: hideIfDecorative }
      : { controls: true, preload: 'none', poster: isFree(posterUrl) ? posterUrl?.href : undefined }),
    ...extra,
    src: url.href,
  });
}

function hideIfDecorative(event: Event): void {
  const picture = event.target as HTMLImageElement;
  picture.hidden = !picture.alt;
}
