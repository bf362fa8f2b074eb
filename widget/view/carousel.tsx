import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useWidgetContext } from './context.ts';
import { useMeasure } from './use-measure.ts';

/** Between two cards, as in the styles. */
const GAP = 16;

/** One row of posts. The browser does the snapping and the arrow keys. */
export function Carousel({ children }: { children: ComponentChildren }): VNode {
  const { say } = useWidgetContext();
  /** How far it is scrolled, from 0 to 1; NaN, which disables both buttons, if all the posts fit. */
  const [progress, setProgress] = useState(0);
  /** The first control of the cards that the last turn brought into view. */
  const turnedTo = useRef<HTMLElement | null>(undefined);
  const row = useRef<HTMLUListElement>(null);

  function measure({ scrollLeft, scrollWidth, clientWidth }: Element): void {
    // From right to left, the position is negative.
    setProgress(Math.abs(scrollLeft) / (scrollWidth - clientWidth));
  }
  useMeasure(row, children, measure);
  // When posts arrive, the browser snaps back to the card that was first, and would leave them out of sight.
  useLayoutEffect(() => {
    if (!progress && !row.current?.matches(':focus-within')) row.current?.scrollTo(0, 0);
  }, [children]);

  function turn(pages: number): void {
    const list = row.current as Element;
    const forward = getComputedStyle(list).direction === 'rtl' ? -1 : 1;
    // By whole cards, since WebKit does not snap after a smooth scroll.
    const card = (list.firstChild as HTMLElement).offsetWidth + GAP;
    const cards = Math.floor((list.clientWidth + GAP) / card) || 1;
    const wanted = Math.round((forward * list.scrollLeft) / card) + pages * cards;
    const first = Math.min(wanted, list.children.length - 1);
    list.scrollTo(forward * first * card, 0);
    turnedTo.current = list.children[first]?.querySelector('[href],button');
  }

  /** After a turn, Tab would leave the row behind, and Shift-Tab scroll it to its end. Only once, or it would be a trap. */
  function enterRow(event: KeyboardEvent): void {
    if (event.key !== 'Tab' || !turnedTo.current) return;
    event.preventDefault();
    turnedTo.current.focus();
    turnedTo.current = null;
  }

  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard scrolls only what takes focus */}
      <ul part="list" tabIndex={0} ref={row} onScroll={(event) => measure(event.currentTarget)}>
        {children}
      </ul>
      <div class="arrows">
        <button
          type="button"
          part="button previous"
          aria-label={say('previous')}
          aria-disabled={!progress}
          onClick={() => turn(-1)}
          onKeyDown={(event) => event.shiftKey && enterRow(event)}
        />
        <button
          type="button"
          part="button next"
          aria-label={say('next')}
          aria-disabled={!(progress < 0.998)}
          onClick={() => turn(1)}
          onKeyDown={(event) => event.shiftKey || enterRow(event)}
        />
      </div>
    </>
  );
}
