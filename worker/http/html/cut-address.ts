// In `?feed=a&#038;network=ask`, a browser takes the `#` for the start of a fragment, and sends only `?feed=a&`.
import { html, raw } from 'hono/html';
import { ESCAPED_AMPERSAND } from '../../common/typing.ts';
import type { RequestContext } from '../../news/context.ts';
import { documentOf } from './embed-page.ts';
import { noticeOf } from './fragment.ts';
import type { Markup } from './markup.ts';
import type { EmbedOptions } from './query.ts';
import { inEnglish } from './texts.ts';

const CUT_OFF = inEnglish('This address ends in "&", and may be cut off. Remove that, or write "&" for "&#038;".');

/** Only the page can see the rest. The address that it goes to does not end in `&`, so it is not taken as cut again. */
export const MENDER = `location.replace(location.href.replace(${ESCAPED_AMPERSAND}, '&').replace(/&+(?=#|$)/, ''))`;

export function mayBeCut({ url, request }: RequestContext): boolean {
  return url.endsWith('&') && (request.headers.get('accept') ?? '').includes('text/html');
}

/**
 * What was cut off may have said `network=ask`, so nothing is downloaded. Pages are remembered by their address, and
 * the fragment keeps this one apart from the page that has the widget.
 */
export const withoutDownloads = (url: string): string => `${url}network=ask#cut`;

/** With scripts, it only mends its address. Without, it shows `content`, and says that there may have been more. */
export function mendingPage(title: string, content?: Markup, options?: EmbedOptions): Markup {
  const notice = noticeOf(CUT_OFF, {});
  const body = html`<noscript>${content}${notice}</noscript><script>${raw(MENDER)}</script>`;
  return documentOf(title, body, undefined, options);
}
