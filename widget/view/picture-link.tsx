import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useWidgetContext } from './context.ts';
import { Link } from './link.tsx';

interface PictureLinkProps {
  alt?: string;
  isInGrid: boolean;
  children: ComponentChildren;
}

/** A figure's link around a picture. In a grid, a plain click shows the picture whole, and the next puts it back. */
export function PictureLink({ alt, isInGrid, ...link }: PictureLinkProps): VNode {
  const { layout, show, say } = useWidgetContext();
  const [isWhole, setWhole] = useState(false);
  const [isBroken, setBroken] = useState(false);
  // Where a picture is broken or left out, its description already stands in its place.
  const hasPicture = !isBroken && (layout !== 'timeline' || show.includes('picture'));

  function toggle(event: MouseEvent): void {
    // A placeholder inside has taken the click.
    if (event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    setWhole(!isWhole);
  }

  return (
    <Link
      {...link}
      title={(hasPicture && alt) || undefined}
      onErrorCapture={() => setBroken(true)}
      aria-label={alt || say('picture')}
      {...(isInGrid && { 'aria-expanded': isWhole, onClick: toggle })}
    />
  );
}
