import type { Post } from '../controller/ports.ts';

/** The one rule for links, pictures and attachments: absolute http or https, or nothing. */
export function webUrl(value: unknown, base?: string): URL | undefined {
  // Most posts lack some address, and throwing is slow.
  if (value === undefined) return;
  try {
    const url = new URL(value as string, base);
    if (/^https?:$/.test(url.protocol)) return url;
  } catch {}
}

export const getOriginalUrl = (post: Post): URL | undefined => webUrl(post.url ?? post.external_url);

const getSite = ({ host }: URL | Location): string => host.replace(/^www\./, '');

/** Where a link opens. The page's own site keeps its tab, but must not end up inside a frame. */
export const chooseTarget = (url: URL): string =>
  self === top && getSite(url) === getSite(location) ? '_self' : '_blank';

/**
 * Whether it can be nothing but a static asset of the worker at `origin`, which only the demo's files can. Any other
 * address there may be a route that contacts a publisher: the worker's own, or one of the app that it is mounted in.
 */
export const isStaticAsset = (url: URL, origin?: string): boolean =>
  url.origin === origin && /^\/demo\/\w+\.\w+$/.test(url.pathname + url.search);

/** A picture that the worker serves, in each of its widths. */
export function buildSrcset(url: URL, widths?: number[]): string | undefined {
  if (!url.pathname.endsWith('/v1/picture')) return;
  return widths?.map((width) => `${url.href.replace(/\bw=\d+$/, `w=${width}`)} ${width}w`).join();
}
