import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Entry } from '../controller/ports.ts';
import { Carousel } from './carousel.tsx';
import { useWidgetContext } from './context.ts';
import { getPicture } from './post-media.ts';
import { PostRow } from './post-row.tsx';

/** Long lists are drawn in slices, so that no task holds up the host page. */
const ROWS_PER_FRAME = 10;
/** The first slice fills a window, or the page below the widget would move twice. */
const FIRST_ROWS = 20;

interface PostListProps {
  entries: Entry[];
  newKeys: string[];
  /** The post whose title takes the focus. */
  focusKey?: string;
  onOpen(entry: Entry): void;
}

export function PostList({ entries, newKeys, focusKey, onOpen }: PostListProps): VNode {
  const { layout, show } = useWidgetContext();
  // A reader who comes back from a post needs the whole list at once, to find it scrolled as it was.
  const [rowCount, setRowCount] = useState(focusKey ? entries.length : FIRST_ROWS);
  useEffect(() => {
    if (rowCount < entries.length) setRowCount(rowCount + ROWS_PER_FRAME);
  });

  // Preact passes over an element that it has drawn before, so a slice leaves the earlier rows alone.
  const allRows = useMemo(() => {
    const hasCover = show.includes('picture') && entries.some(({ post }) => getPicture(post));
    return entries.map((entry) => (
      <PostRow
        key={entry.key}
        entry={entry}
        isNew={newKeys.includes(entry.key)}
        hasCover={hasCover}
        focusKey={focusKey}
        onOpen={onOpen}
      />
    ));
  }, [entries, newKeys, show, focusKey, onOpen]);
  // Arrivals must not push a row out of the slices for a frame, which would fold it and stop its player.
  const drawn = useMemo(() => new Set<unknown>(), []);
  const rows = allRows.filter(({ key }, index) => index < rowCount || drawn.has(key));
  for (const { key } of rows) drawn.add(key);
  return layout === 'carousel' ? <Carousel>{rows}</Carousel> : <ul part="list">{rows}</ul>;
}
