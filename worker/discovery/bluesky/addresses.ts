const AUTHOR_FEED = 'https://public.api.bsky.app/xrpc/app.bsky.feed.getAuthorFeed';

export const isApi = (address: string | undefined): boolean => address?.startsWith(`${AUTHOR_FEED}?`) ?? false;

/** Where the API has the posts of the profile at an address: its page, its RSS, or its handle as a host. */
export function apiOfProfile(address: string | undefined): string | undefined {
  const actor = address && readActor(new URL(address));
  return actor ? `${AUTHOR_FEED}?actor=${actor}&filter=posts_no_replies&limit=100` : undefined;
}

export const rssOfApi = (api: string): string =>
  `https://bsky.app/profile/${new URL(api).searchParams.get('actor')}/rss`;

function readActor({ hostname, pathname }: URL): string | undefined {
  if (/^[a-z\d-]+\.bsky\.social$/.test(hostname)) return pathname === '/' ? hostname : undefined;
  if (!/^(?:(?:www|m)\.)?bsky\.app$/.test(hostname)) return undefined;
  return /^\/profile\/([\w.:%-]+)(?:\/rss)?\/?$/.exec(pathname)?.[1];
}
