import type { Ui } from '../view/ui.ts';
import { loadTranslation } from './language.ts';

/** Keeps "5 minutes ago" true. */
const REDRAW_MS = 60_000;

/** Starts a session, and keeps it up to date until `signal` aborts. */
export function activate(ui: Ui, endpoint: string, signal: AbortSignal): void {
  ui.controller.start();

  const revisit = (): unknown => document.hidden || ui.controller.revisit();
  for (const name of ['online', 'visibilitychange']) addEventListener(name, revisit, { signal, capture: true });
  const redraw = setInterval(() => ui.change({}), REDRAW_MS);
  signal.onabort = () => clearInterval(redraw);

  const textLanguage = ui.locale?.split('-')[0];
  loadTranslation(endpoint, textLanguage)?.then((translation) => {
    if (translation && !signal.aborted) ui.change({ textLanguage, texts: { ...translation, ...ui.texts } });
  });
}

/** Calls back when the element is about to scroll into view, unless `signal` aborts first. */
export function whenNear(element: Element, callback: () => void, signal: AbortSignal): void {
  const observer = new IntersectionObserver(
    (changes) => changes.some((change) => change.isIntersecting) && callback(),
    {
      rootMargin: '400px',
    },
  );
  observer.observe(element);
  signal.onabort = () => observer.disconnect();
}
