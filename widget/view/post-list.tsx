import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Entry } from '../controller/ports.ts';
import { Carousel } from './carousel.tsx';
import { useWidgetContext } from './context.ts';
import { getPicture } from './post-media.ts';
import { PostRow } from './post-row.tsx';

/** Long lists are drawn in slices, so that no task holds up the host page. One slice fills a window. */
const ROWS_PER_FRAME = 20;

interface PostListProps {
  entries: Entry[];
  /** The post whose title takes the focus. */
  focusKey?: string;
  onOpen(entry: Entry): void;
}

export function PostList({ entries, focusKey, onOpen }: PostListProps): VNode {
  const { layout, show } = useWidgetContext();
  // A reader who comes back from a post needs the whole list at once, to find it scrolled as it was.
  const [rowCount, setRowCount] = useState(focusKey ? entries.length : ROWS_PER_FRAME);
  useEffect(() => {
    if (rowCount < entries.length) setRowCount(rowCount + ROWS_PER_FRAME);
  });

  const hasCover = show.includes('picture') && entries.some(({ post }) => getPicture(post));
  const rows = entries
    .slice(0, rowCount)
    .map((entry) => <PostRow key={entry.key} entry={entry} hasCover={hasCover} focusKey={focusKey} onOpen={onOpen} />);
  return layout === 'carousel' ? <Carousel>{rows}</Carousel> : <ul part="list">{rows}</ul>;
}
