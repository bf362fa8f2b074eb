/** Starts every key in localStorage. The number is the format's version. */
export const PREFIX = 'feedwren:1:';

/** What localStorage refused, being blocked or full. It lasts as long as the page. */
const unsaved = new Map<string, string>();

/** An absent value reads as the empty string. */
export function readLocal(key: string): string {
  try {
    return unsaved.get(key) ?? localStorage.getItem(key) ?? '';
  } catch {
    return '';
  }
}

/** The empty string removes the value. */
export function writeLocal(key: string, value: string): void {
  try {
    if (value) localStorage.setItem(key, value);
    else localStorage.removeItem(key);
    unsaved.delete(key);
  } catch {
    unsaved.set(key, value);
  }
}

export function localKeys(prefix: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(prefix));
  } catch {
    return [];
  }
}
