import type { Texts } from '../view/texts.ts';
import { logError } from './log.ts';

/** Each has a file in `widget/lang/`. */
export const TRANSLATED = ['de', 'es', 'fr', 'it', 'ja', 'pt'];

/** The element's language, or else the page's. Undefined if that is no language tag. */
export function findLocale(element: Element): string | undefined {
  const tag = (element.closest('[lang]') ?? document.documentElement).getAttribute('lang');
  try {
    return Intl.getCanonicalLocales(tag?.replace('_', '-'))[0];
  } catch {}
}

/** The `texts` attribute. */
export function parseTexts(json = '{}'): Texts | undefined {
  try {
    return JSON.parse(json);
  } catch {
    logError('"texts" must be a JSON object.');
  }
}

const translations: Record<string, Promise<Texts | undefined> | undefined> = {};

/** One request for all the widgets of a page. Gives undefined, and so English, if it fails. */
export function loadTranslation(endpoint: string, language = ''): Promise<Texts | undefined> | undefined {
  if (!TRANSLATED.includes(language)) return;
  const url = `${endpoint}lang/${language}.json`;
  translations[url] ??= fetch(url, { credentials: 'omit' })
    .then((response) => (response.ok ? response.json() : Promise.reject()))
    .catch(() => {
      // The next widget may try again.
      delete translations[url];
    });
  return translations[url];
}
