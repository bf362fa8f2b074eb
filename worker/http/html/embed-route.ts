import { LRUCache } from 'lru-cache';
import { type Awaitable, andThen, recover } from '../../common/awaitable.ts';
import type { RequestContext } from '../../news/context.ts';
import { loadAllowedOrigins } from '../../settings/settings.ts';
import { toBytes } from '../../store/bytes.ts';
import type { Route } from '../context.ts';
import type { FeedRoutes } from '../feed-route.ts';
import type { HeaderFields } from '../problems.ts';
import { MENDER, mayBeCut, mendingPage, withoutDownloads } from './cut-address.ts';
import { documentOf, embedPage, loaderFor } from './embed-page.ts';
import { stylesOf } from './embed-styles.ts';
import { fragmentOf, noticeOf } from './fragment.ts';
import type { Markup } from './markup.ts';
import { type EmbedOptions, readEmbedOptions } from './query.ts';
import { htmlFormat, mayConnect, refusalPage } from './route.ts';
import { phraseFor } from './texts.ts';

const REMEMBERED_CHARACTERS = 500_000;

/** A URL's Content Security Policy, and the ALLOWED_ORIGINS that it was made for. */
interface Guard {
  origins: ReadonlySet<string>;
  headers: HeaderFields;
  /** For the ETag: a 304 brings the policy up to date, so a page that was kept must still fit it. */
  mark: string;
}

const optionsIn = (url: string): EmbedOptions => readEmbedOptions(new URL(url).searchParams);

async function hashForPolicy(text: string): Promise<string> {
  return btoa(String.fromCharCode(...new Uint8Array(await crypto.subtle.digest('SHA-256', toBytes(text)))));
}

/** A page for a frame has no use for the API's CORS headers. */
async function makeGuard(
  variables: ReadonlyMap<string, string>,
  origins: ReadonlySet<string>,
  script = loaderFor(origins),
): Promise<Guard> {
  const directives = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    'img-src *',
    'media-src *',
    'frame-src https://www.youtube-nocookie.com https://player.vimeo.com',
    "connect-src 'self'",
    `style-src 'sha256-${await hashForPolicy(stylesOf(variables))}'`,
    `script-src 'self' 'sha256-${await hashForPolicy(script)}'`,
    "require-trusted-types-for 'script'",
    'trusted-types feedwren',
  ];
  // `frame-ancestors *` would shut out the sandboxed frames in which site builders put pasted code.
  if (!origins.has('*')) directives.push(["frame-ancestors 'self'", ...origins].join(' '));
  const header = directives.join('; ');
  return {
    origins,
    headers: { 'content-security-policy': header },
    mark: `/${(await hashForPolicy(header)).slice(0, 12)}`,
  };
}

function writePage(
  context: RequestContext,
  title: string | undefined,
  write: (options: EmbedOptions, connects: boolean) => Markup,
): Markup {
  const options = optionsIn(context.url);
  const connects = mayConnect(options.query, context);
  return embedPage(write(options, connects), {
    options,
    title: options.heading ?? (title || phraseFor('news', options.lang).text),
    description: new URL(
      `v1/oembed?${new URLSearchParams({ url: context.url, format: 'json', discovered: '1' })}`,
      context.url,
    ).href,
    mayConnect: connects,
    origins: loadAllowedOrigins(context.env),
  });
}

/** For an address that may be cut off: the saved posts, on a page that mends it. */
function mendingRoute(pages: FeedRoutes): Route {
  const get = pages.get(
    htmlFormat((given) => readEmbedOptions(given).query, {
      posts(feed, { url }) {
        const options = optionsIn(url);
        const posts = fragmentOf(feed, { ...options, isFramed: true, loadsPictures: false });
        return mendingPage(options.heading ?? (feed.title || 'News'), posts, options);
      },
      notice: (sentence, { url }) => mendingPage('News', noticeOf(sentence, {}), optionsIn(url)),
    }),
  );

  return async (context) => {
    const url = withoutDownloads(context.url);
    const origins = loadAllowedOrigins(context.env);
    try {
      const { headers, mark } = await makeGuard(optionsIn(url).variables, origins, MENDER);
      return await get({ ...context, url, headers }, mark);
    } catch (error) {
      // What the request lacks may be in the part that was cut off.
      const { headers } = await makeGuard(new Map(), origins, MENDER);
      return refusalPage(error, (sentence) => mendingPage('News', noticeOf(sentence, {})), headers);
    }
  };
}

/** `/embed`. */
export function embedRoute(pages: FeedRoutes): Route {
  // Making the policy for each request would take warm reads below 0.75x of a bare worker.
  const guards = new LRUCache<string, Guard>({
    maxSize: REMEMBERED_CHARACTERS,
    sizeCalculation: (guard, url) => url.length + JSON.stringify(guard).length,
  });
  const get = pages.get(
    htmlFormat((given) => readEmbedOptions(given).query, {
      posts: (feed, context) =>
        writePage(context, feed.title, (options, connects) =>
          fragmentOf(feed, {
            ...options,
            isFramed: true,
            loadsPictures: connects,
            awaitsSwitch: options.mode !== 'plain',
          }),
        ),
      notice: (sentence, context) => writePage(context, undefined, (options) => noticeOf(sentence, options)),
    }),
  );

  const mend = mendingRoute(pages);

  function findGuard(url: string, origins: ReadonlySet<string>): Awaitable<Guard> {
    const known = guards.get(url);
    if (known?.origins === origins) return known;
    return makeGuard(optionsIn(url).variables, origins).then((guard) => guards.set(url, guard) && guard);
  }

  return (context) => {
    if (mayBeCut(context)) return mend(context);
    const origins = loadAllowedOrigins(context.env);
    return recover(
      () => andThen(findGuard(context.url, origins), ({ headers, mark }) => get({ ...context, headers }, mark)),
      async (error) => {
        const { headers } = await makeGuard(new Map(), origins);
        return refusalPage(error, (sentence) => documentOf('News', noticeOf(sentence, {})), headers);
      },
    );
  };
}
