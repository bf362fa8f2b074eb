import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

const USEFUL_WIDTH = 260;

/**
 * In a flex row or a table, long text beside the widget squeezes it to nothing. A minimum in CSS would also swell a
 * place whose width the page has set, so it gets one only where asking for more room gives it more.
 */
function resistSqueezing(strut: HTMLElement): void {
  strut.style.minWidth = '';
  const given = strut.offsetWidth;
  if (given >= USEFUL_WIDTH) return;
  strut.style.gridTemplateColumns = 'minmax(0,1e6px)';
  const possible = strut.offsetWidth;
  strut.style.cssText = possible > given ? `min-width:${Math.min(possible, USEFUL_WIDTH)}px` : '';
}

/** Gives the widget its width where the page sizes by content. The posts have no say in that. */
export function Strut(): VNode {
  const strut = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = strut.current as HTMLElement;
    // A change of size inside the observer's own call would raise an error in the page.
    const fit = (): unknown => requestAnimationFrame(() => resistSqueezing(element));
    const observer = new ResizeObserver(fit);
    observer.observe(element);
    addEventListener('resize', fit);
    return () => {
      observer.disconnect();
      removeEventListener('resize', fit);
    };
  }, []);
  return <div class="strut" ref={strut} />;
}
