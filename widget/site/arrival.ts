// What the page learns once, as it opens.
import { type Address, readAddress } from './address.ts';
import { type Advice, adviseOn, isName, namedFeeds } from './advice.ts';
import { wordsOf } from './choices.ts';
import { restoreChoices } from './saved-choices.ts';

export interface Arrival {
  endpoint: string;
  /** The worker's feeds. */
  names: string[];
  /** Why they could not be listed. */
  problem?: Advice;
  address: Address;
  /** The feed that /admin has just saved. */
  saved?: string;
}

/** Takes `saved` out of the page's URL, so that a reload or a copied link does not say it again. */
function takeSavedName(): string | null {
  const query = new URLSearchParams(location.search);
  if (!query.has('saved')) return null;
  const name = query.get('saved') === '1' ? query.get('feed') : null;
  query.delete('saved');
  history.replaceState(null, '', `?${query}`);
  return name;
}

export async function arrive(): Promise<Arrival> {
  const endpoint = new URL('.', location.href).href;
  const savedName = takeSavedName();
  restoreChoices();
  const answer = await namedFeeds(endpoint);
  const [listed, problem] = Array.isArray(answer) ? [answer] : [['demo'], answer];
  const address = readAddress(location.search, listed);
  const names = [...listed];
  // A feed that was saved a moment ago may be served before it is listed.
  const unlisted = wordsOf(address.choices.feed).filter((feed) => isName(feed) && !listed.includes(feed));
  for (const name of new Set(unlisted)) if (!(await adviseOn(endpoint, name)).isProblem) names.push(name);
  return { endpoint, names, problem, address, saved: names.find((name) => name === savedName) };
}
