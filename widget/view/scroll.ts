/** Notes how far everything around `start` is scrolled, and gives the function that scrolls it back. */
export function rememberScroll(start: Element | null): () => void {
  const positions: [Element, number][] = [];
  for (let element = start; element; element = element.parentElement ?? (element.parentNode as ShadowRoot)?.host) {
    positions.push([element, element.scrollTop]);
    // The page behind a popover is the reader's to scroll.
    if ((element as HTMLElement).popover) break;
  }
  return () => {
    for (const [element, top] of positions) element.scrollTo({ top, behavior: 'instant' });
  };
}
