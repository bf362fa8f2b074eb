interface Profile {
  /** Matches the host name, less any `www.` or `m.`. */
  host: RegExp;
  /** Matches the path, less its closing slash, and then the query if `query` names a parameter: `/path?value`. */
  path: RegExp;
  query?: string;
  /** Relative to the address, with `$1` for the path's first group and `$host` for the host. Unset if there is none. */
  feed?: string;
}

const YOUTUBE = 'https://www.youtube.com/feeds/videos.xml';
const REDDIT = /^(?:(?:old|new|np)\.)?reddit\.com$/;
const LETTERBOXD_PAGES = 'films|film|lists|members|journal|search|about|pro|activity|settings|reviews';
const DEV_PAGES = 'feed|rss|t|tags|top|latest|search|about|pod|videos|settings|dashboard';
const TUMBLR_PAGES = 'explore|dashboard|search|tagged|login|register|settings|likes';

/** Sites whose pages are heavy, need a script or turn robots away, and whose feeds are at a known place. */
const PROFILES: Profile[] = [
  { host: /^youtube\.com$/, path: /^\/channel\/(UC[\w-]+)(?:\/[a-z]+)?$/, feed: `${YOUTUBE}?channel_id=$1` },
  {
    host: /^(?:music\.)?youtube\.com$/,
    path: /^\/(?:playlist|watch)\?([\w-]+)$/,
    query: 'list',
    feed: `${YOUTUBE}?playlist_id=$1`,
  },
  { host: /^bsky\.app$/, path: /^(\/profile\/[\w.:%-]+)$/, feed: '$1/rss' },
  { host: /^[a-z\d-]+\.bsky\.social$/, path: /^$/, feed: 'https://bsky.app/profile/$host/rss' },
  { host: REDDIT, path: /^(\/r\/[\w+]+(?:\/(?:new|hot|rising))?)$/, feed: '$1/.rss' },
  { host: REDDIT, path: /^(\/r\/[\w+]+\/top)\?([a-z]+)$/, query: 't', feed: '$1/.rss?t=$2' },
  { host: REDDIT, path: /^(\/r\/[\w+]+\/top)$/, feed: '$1/.rss' },
  { host: REDDIT, path: /^\/u(?:ser)?\/([\w-]+(?:\/submitted|\/comments)?)$/, feed: '/user/$1/.rss' },
  { host: /^github\.com$/, path: /^(\/[\w-]+\/[\w.-]+)\/(releases|tags)(?:\/latest)?$/, feed: '$1/$2.atom' },
  {
    host: /^github\.com$/,
    path: /^(\/(?!(?:orgs|topics|sponsors)\/)[\w-]+\/[\w.-]+?)(?:\.git)?$/,
    feed: '$1/releases.atom',
  },
  { host: /^medium\.com$/, path: /^\/(@[\w.-]+|tag\/[^/]+|(?!feed$)[\w-]+(?:\/tagged\/[^/]+)?)$/, feed: '/feed/$1' },
  { host: /^medium\.com$/, path: /^\/(@[\w.-]+)\/[^/]+$/, feed: '/feed/$1' },
  // The address of a post in a publication does not name its author.
  { host: /^medium\.com$/, path: /^\/(?!(?:feed|tag|p|m)\/)([\w-]+)\/[^/]+-[\da-f]{8,12}$/, feed: '/feed/$1' },
  { host: /^[\w-]+\.medium\.com$/, path: /^(?:\/(?!feed$)[^/]+)?$/, feed: '/feed' },
  { host: /^[\w-]+\.substack\.com$/, path: /^(?:\/archive|\/about)?$/, feed: '/feed' },
  { host: /^substack\.com$/, path: /^\/@([a-z\d-]+)$/i, feed: 'https://$1.substack.com/feed' },
  { host: /^[\w-]+\.tumblr\.com$/, path: /^((?:\/tagged\/[^/]+)?)$/, feed: '$1/rss' },
  { host: /^[\w-]+\.tumblr\.com$/, path: /^\/post\/\d+(?:\/(?!rss$)[^/]+)?$/, feed: '/rss' },
  {
    host: /^tumblr\.com$/,
    path: new RegExp(`^(?:/blog(?:/view)?)?/(?!(?:${TUMBLR_PAGES})(?:/|$))([a-z\\d-]+)(?:/\\d+(?:/[^/]+)?)?$`, 'i'),
    feed: 'https://$1.tumblr.com/rss',
  },
  { host: /^dev\.to$/, path: /^\/t\/(\w+)$/, feed: '/feed/tag/$1' },
  { host: /^dev\.to$/, path: new RegExp(`^/(?!(?:${DEV_PAGES})$)([\\w-]+)$`), feed: '/feed/$1' },
  {
    host: /^letterboxd\.com$/,
    path: new RegExp(`^/(?!(?:${LETTERBOXD_PAGES})(?:/|$))(\\w+)(?:/films(?:/diary)?)?$`),
    feed: '/$1/rss/',
  },
  // These write names as Mastodon does, which can be on any host.
  { host: /(?:^|\.)(?:youtube\.com|tiktok\.com|threads\.(?:net|com)|medium\.com|substack\.com)$/, path: /^/ },
  { host: /^/, path: /^(\/@\w+(?:\/tagged\/[^/.]+)?)$/, feed: '$1.rss' },
];

/** Where the feed of a profile is likely to be, from the profile's address alone. */
export function feedOfProfile(address: string): string | undefined {
  const url = new URL(address);
  const name = url.hostname.replace(/^(?:www|m)\./, '');
  const pathname = url.pathname.replace(/\/$/, '');
  for (const { host, path, query, feed } of PROFILES) {
    const subject = query ? `${pathname}?${url.searchParams.get(query) ?? ''}` : pathname;
    if (!host.test(name) || !path.test(subject)) continue;
    return feed && URL.parse(subject.replace(path, feed.replace('$host', name)), url.origin)?.href;
  }
  return undefined;
}
