// Keeps the form's choices in sessionStorage during a visit to /admin, which links back with only the new feed's name.
import { isName } from './advice.ts';
import { wordsOf } from './choices.ts';

const KEY = 'feedwren:1:choices';

export function saveChoices(): void {
  try {
    sessionStorage.setItem(KEY, location.search);
  } catch {
    // Where storage is blocked, the owner chooses again.
  }
}

function takeChoices(): string | null {
  try {
    const search = sessionStorage.getItem(KEY);
    sessionStorage.removeItem(KEY);
    return search;
  } catch {
    return null;
  }
}

/** On return from /admin, puts the saved choices into the page's URL. The new name replaces the pasted address. */
export function restoreChoices(): void {
  const arrival = new URLSearchParams(location.search);
  const kept = takeChoices();
  if (!kept || [...arrival.keys()].join() !== 'feed') return;
  const query = new URLSearchParams(kept);
  const names = wordsOf(query.getAll('feed').join(' ')).filter(isName);
  query.set('feed', [...new Set([...names, arrival.get('feed')])].join(' '));
  history.replaceState(null, '', `?${query}`);
}
