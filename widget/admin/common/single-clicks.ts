const DOUBLE_TAP_MS = 500;
const DOUBLE_TAP_PX = 30;

/** Drops the second half of a double click or tap, since the first may have put another control in that place. */
export function ignoreDoubleClicks(): void {
  let last: PointerEvent | undefined;
  function guard(event: PointerEvent): void {
    const target = event.target as Element;
    // A key sends a click too, and so does a label, to its box.
    if (event.detail === 0 || event.timeStamp === last?.timeStamp) return;
    const isSecondTap =
      last?.pointerType === 'touch' &&
      event.pointerType === 'touch' &&
      event.timeStamp - last.timeStamp < DOUBLE_TAP_MS &&
      Math.hypot(event.clientX - last.clientX, event.clientY - last.clientY) < DOUBLE_TAP_PX;
    if ((event.detail > 1 || isSecondTap) && target.closest('button, a, summary, .button, .tick')) {
      event.preventDefault();
      event.stopPropagation();
    } else last = event;
  }
  addEventListener('click', guard, true);
}
