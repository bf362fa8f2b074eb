// Routes are in the URL's fragment, which is never sent to a server, since a pasted address may hold a secret.
import { useEffect, useState } from 'preact/hooks';
import { ENDPOINT } from './api.ts';

export const OVERVIEW = '#';
export const NEW_COLLECTION = '#collection';
export const linkToPosts = (name: string): string => `#${new URLSearchParams({ feed: name })}`;
export const linkToEditor = (name: string): string => `#${new URLSearchParams({ edit: name })}`;

/** A mounted app has no page at `/`, so it links to the feed's own screen, which shows the tag. */
export const IS_MOUNTED = new URL(ENDPOINT).pathname !== '/';
export const linkToTagPage = (name: string, more?: { saved: '1' }): string =>
  IS_MOUNTED ? linkToPosts(name) : `${ENDPOINT}?${new URLSearchParams({ feed: name, ...more })}`;

export function useRoute(): URLSearchParams {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    function follow(): void {
      setHash(location.hash);
      scrollTo(0, 0);
    }
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return new URLSearchParams(hash.slice(1));
}
