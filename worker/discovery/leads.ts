import { isChallenge } from '../feed/not-a-feed.ts';
import { feedOfProfile } from './profiles.ts';
import { type Candidate, rankFeeds, withoutPaging } from './ranking.ts';
import { type Anchor, readSigns, type WebPage } from './signs.ts';

const MOST_DECLARED = 3;
const MOST_SUGGESTED = 2;
const MOST_BLOGS = 2;
const USUAL_NAMES = ['feed', 'feed.xml', 'index.xml', 'rss.xml', 'atom.xml', 'rss'];
const NAMES_BESIDE_PAGE = 4;

/** Where each of these puts its feed, by the name in `<meta name="generator">`. */
const GENERATORS: [name: RegExp, feed: string][] = [
  [/^hugo|^quarto/i, 'index.xml'],
  [/^jekyll|^eleventy/i, 'feed.xml'],
  [/^astro|^gatsby|^drupal|^docusaurus/i, 'rss.xml'],
  [/^hexo|^zola/i, 'atom.xml'],
  [/^ghost/i, 'rss'],
];
const SECTION = /\/(?:tags?|categor(?:y|ies)|topics?|authors?)\/[^/]+/;
const SHOPIFY_BLOG = /^(?:\/[a-z]{2}(?:-[a-z]{2})?)?\/blogs\/[\w%-]+(?=\/|$)/i;
const BLOG_LABEL = /^(?:(?:our|my|the) )?(?:blog|блог|ブログ)$/i;
const NEWS_LABEL =
  /^(?:(?:latest )?news|aktuelles|neuigkeiten|actualités|not[ií]cias|notizie|nieuws|новости|ニュース)$/i;

export interface Lead {
  url: string;
  /**
   * `declared`: the page says that it is a feed. `moved`: the page sends its readers there. `suggested`: an `<a>`
   * looks like a feed's. `guessed`: nothing points there. `linked`: a page that may name the feed.
   */
  basis: 'declared' | 'moved' | 'suggested' | 'guessed' | 'linked';
}

const guessed = (url: string): Lead => ({ url, basis: 'guessed' });

/** Where a page's feed may be, in the order in which to try. */
export function leadsOf(page: WebPage): Lead[] {
  const signs = readSigns(page);
  const candidates = rankFeeds(signs, page.url);
  const best = [
    ...candidates.filter(({ isDeclared }) => isDeclared).slice(0, MOST_DECLARED),
    ...candidates.filter(({ isDeclared }) => !isDeclared).slice(0, MOST_SUGGESTED),
  ];
  const pointed = candidates
    .filter((candidate) => best.includes(candidate))
    .map(({ url, isDeclared }): Lead => ({ url, basis: isDeclared ? 'declared' : 'suggested' }));
  const moved: Lead[] = signs.refresh ? [{ url: signs.refresh, basis: 'moved' }] : [];
  return [
    ...sectionFeed(page.url, candidates[0]).map(guessed),
    ...(pointed[0]?.basis === 'declared' ? [...pointed, ...moved] : [...moved, ...pointed]),
    // A site that turns robots away would do so at every path.
    ...(isChallenge(page.html)
      ? []
      : [
          ...[...shopifyFeeds(signs.anchors, page.url), ...usualPaths(page.url, signs.generator)].map(guessed),
          ...blogPages(signs.anchors, page.url).flatMap(leadsToPage),
        ]),
  ];
}

export function leadsToPage(url: string): Lead[] {
  const feed = feedOfProfile(url);
  return [...(feed ? [guessed(feed)] : []), { url, basis: 'linked' }];
}

/** On the same host as `address`, or on one below it. */
export function isWithinSite(url: string, address: string): boolean {
  return `.${new URL(url).host}`.endsWith(`.${new URL(address).host.replace(/^www\./, '')}`);
}

/** A shop's home page declares no feed, though each of its blogs has one. */
function shopifyFeeds(anchors: Anchor[], address: string): string[] {
  const feeds = anchors.flatMap(({ url }) => {
    if (!url.includes('/blogs/') || !isWithinSite(url, address)) return [];
    const { origin, pathname } = new URL(url);
    const blog = SHOPIFY_BLOG.exec(pathname)?.[0];
    return blog ? `${origin}${blog}.atom` : [];
  });
  return [...new Set(feeds)].slice(0, MOST_BLOGS);
}

/** A site's blog may be on another host. News there is somebody else's, and several blogs there are a blogroll. */
function blogPages(anchors: Anchor[], address: string): string[] {
  const labelled = (label: RegExp): string[] => [
    ...new Set(anchors.filter(({ text }) => label.test(text.trim())).map(({ url }) => url)),
  ];
  const blogs = labelled(BLOG_LABEL);
  const own = [...blogs, ...labelled(NEWS_LABEL)].filter((url) => isWithinSite(url, address));
  const elsewhere = blogs.filter((url) => !isWithinSite(url, address));
  return [...own, ...(elsewhere.length === 1 ? elsewhere : [])]
    .filter((url) => url.replace(/\/$/, '') !== address.replace(/\/$/, ''))
    .slice(0, MOST_BLOGS);
}

/** Some sites have a feed for each tag, though a tag's page links only to the site's. Both then have the same name. */
function sectionFeed(address: string, best: Candidate | undefined): string[] {
  const folder = folderOf(address);
  if (!best || !SECTION.test(folder.pathname)) return [];
  const { host, pathname, search } = new URL(best.url);
  const parent = pathname.replace(/[^/]+\/?$/, '');
  const isWider = folder.pathname.startsWith(parent) && SECTION.test(folder.pathname.slice(parent.length - 1));
  return host === folder.host && !search && isWider ? [folder.href + pathname.slice(parent.length)] : [];
}

function usualPaths(address: string, generator: string): string[] {
  const likeliest = GENERATORS.find(([name]) => name.test(generator))?.[1];
  const names = [...new Set(likeliest ? [likeliest, ...USUAL_NAMES] : USUAL_NAMES)];
  const { href, origin } = folderOf(address);
  const beside = href === `${origin}/` ? [] : names.slice(0, NAMES_BESIDE_PAGE).map((name) => href + name);
  return [...beside, ...names.map((name) => `${origin}/${name}`)];
}

/** `/blog`, `/blog/` and `/blog/index.html` all stand for the folder `/blog/`. */
function folderOf(address: string): URL {
  const { origin, pathname } = new URL(address);
  const path = withoutPaging(pathname).replace(/\/[^/]*\.(?:x?html?|php|aspx?|jsp|xml|rss|atom|json)$/i, '/');
  return new URL(origin + path.replace(/\/?$/, '/'));
}
