import type { VNode } from 'preact';
import { namesOf } from '../../../worker/options.ts';
import type { Want } from '../choices.ts';

/** `bold` and `faint` are the two paths of its sketch. */
const TILES: Record<Want, { label: string; hint: string; bold: string; faint: string }> = {
  latest: {
    label: 'Latest posts',
    hint: 'A few links, as for a sidebar. It stores nothing.',
    bold: 'M8 5h44v3h-44zM8 15h36v3h-36zM8 25h48v3h-48z',
    faint: 'M8 10h14v2h-14zM8 20h14v2h-14zM8 30h14v2h-14z',
  },
  cards: {
    label: 'Cards',
    hint: 'Links with pictures, side by side.',
    bold: 'M4 23h16v3h-16zM24 23h13v3h-13zM44 23h16v3h-16z',
    faint: 'M4 7h16v13h-16zM4 28h9v2h-9zM24 7h16v13h-16zM24 28h9v2h-9zM44 7h16v13h-16zM44 28h9v2h-9z',
  },
  carousel: {
    label: 'Carousel',
    hint: 'One row of cards, moved by swipe or buttons.',
    bold: 'M19 23h22v3h-22zM3 16l4-4v8zM61 16l-4-4v8z',
    faint: 'M19 6h26v14h-26zM19 28h13v2h-13zM10 8h6v10h-6zM48 8h6v10h-6z',
  },
  blogroll: {
    label: 'Blogroll',
    hint: 'The newest post of each feed: choose several, or a collection.',
    bold: 'M8 5h12v3h-12zM8 13h12v3h-12zM8 21h12v3h-12zM8 29h12v3h-12z',
    faint: 'M23 5h33v3h-33zM23 13h24v3h-24zM23 21h30v3h-30zM23 29h20v3h-20z',
  },
  timeline: {
    label: 'Timeline',
    hint: 'Whole posts, for Mastodon, Bluesky or a changelog.',
    bold: 'M10 4h7v7h-7zM20 6h18v3h-18zM10 26h7v7h-7zM20 28h22v3h-22z',
    faint: 'M20 11h34v11h-34z',
  },
  podcast: {
    label: 'Podcast',
    hint: 'Episodes that play on while the reader browses.',
    bold: 'M8 11l12 7-12 7z',
    faint: 'M26 15h3v6h-3zM32 9h3v18h-3zM38 13h3v10h-3zM44 6h3v24h-3zM50 14h3v8h-3z',
  },
  videos: {
    label: 'Videos',
    hint: 'YouTube or Vimeo, with the player loaded on a click.',
    bold: 'M28 10l10 6-10 6zM14 30h26v3h-26z',
    faint: 'M14 5h36v22h-36z',
  },
  badge: {
    label: '“What’s new” badge',
    hint: 'A button with the unread count, for your header.',
    bold: 'M46 13a5 5 0 1 1 0 10 5 5 0 0 1 0-10zM16 17h20v3h-20z',
    faint: 'M17 9h30a9 9 0 0 1 0 18H17a9 9 0 0 1 0-18z',
  },
  reader: {
    label: 'Full reader',
    hint: 'Posts open in place, with read marks and an offline copy.',
    bold: 'M8 14h3v3h-3zM14 14h38v3h-38zM8 21h3v3h-3zM14 21h30v3h-30z',
    faint: 'M8 4h16v6h-16zM27 4h16v6h-16zM14 28h36v3h-36z',
  },
  markup: {
    label: 'My own markup',
    hint: 'Your theme’s own list or card, filled in by a 5 kB script.',
    bold: 'M21 8l2 2.5-9 7.5 9 7.5-2 2.5-12-10zM43 8l-2 2.5 9 7.5-9 7.5 2 2.5 12-10z',
    faint: 'M34 6h4l-8 24h-4z',
  },
};

export function Wants({ chosen, onChoose }: { chosen: Want; onChoose(want: Want): void }): VNode {
  return (
    <fieldset id="wants">
      <legend>What would you like?</legend>
      {namesOf(TILES).map((want) => (
        <label key={want}>
          <input type="radio" name="want" value={want} checked={want === chosen} onInput={() => onChoose(want)} />
          <svg viewBox="0 0 64 36" aria-hidden="true">
            <path d={TILES[want].bold} />
            <path class="faint" d={TILES[want].faint} />
          </svg>
          {TILES[want].label}
        </label>
      ))}
      <p id="hint" role="status">
        {TILES[chosen].hint}
      </p>
    </fieldset>
  );
}
