const DOUBLE_TAP_MS = 500;
/** How far the second tap of two may land from the first. */
const DOUBLE_TAP_PX = 24;

function swallow(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

/** For a control that goes away when it is pressed: the rest of a double tap must not hit what takes its place. */
export function ignoreSecondTap(first: MouseEvent): void {
  // A key's click has no count.
  if (!first.detail) return;
  const waiting = new AbortController();
  const options = { capture: true, signal: waiting.signal };
  const stop = (): void => waiting.abort();
  setTimeout(stop, DOUBLE_TAP_MS);
  first.view?.addEventListener('keydown', stop, options);
  function judge(next: MouseEvent): void {
    if (Math.hypot(next.clientX - first.clientX, next.clientY - first.clientY) < DOUBLE_TAP_PX) swallow(next);
    else stop();
  }
  for (const name of ['mousedown', 'click'] as const) first.view?.addEventListener(name, judge, options);
}

/** Takes the click, if any, in which the press that is under way ends inside `root`. */
export function ignoreThisTap(root: Node): void {
  const waiting = new AbortController();
  const options = { capture: true, once: true, signal: waiting.signal };
  root.addEventListener('click', (event) => (event as MouseEvent).detail && swallow(event), options);
  root.ownerDocument?.addEventListener('pointerdown', () => waiting.abort(), options);
}
