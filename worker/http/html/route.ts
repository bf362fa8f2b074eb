import type { FeedDocument, UnavailableCode } from '../../contract.ts';
import type { RequestContext } from '../../news/context.ts';
import { loadSettings } from '../../settings/settings.ts';
import { toBytes, toText } from '../../store/bytes.ts';
import type { Format } from '../format.ts';
import { asRefusal, type HeaderFields, REFUSAL_STATUS, retryHeaders, unstored } from '../problems.ts';
import { readFeedRequest } from '../query.ts';
import type { Markup } from './markup.ts';
import { readLooks } from './query.ts';
import { inEnglish, type Phrase, reasonFor } from './texts.ts';

const TYPE = 'text/html; charset=utf-8';
const MAX_NAMED_HOSTS = 3;

/** What a route makes of its posts, or of the sentence that says why there are none. */
export interface Templates {
  posts(feed: FeedDocument, context: RequestContext): Markup;
  notice(sentence: Phrase, context: RequestContext): Markup;
}

/** `toQuery` gives the parameters of `/v1/feed`, and throws if the route's own are wrong. */
export function htmlFormat(toQuery: (given: URLSearchParams) => URLSearchParams, templates: Templates): Format {
  function explain(status: number, code: UnavailableCode, english: string, context: RequestContext): Promise<Response> {
    const { lang } = readLooks(new URL(context.url).searchParams);
    return unstoredPage(status, templates.notice(reasonFor(code, english, lang), context), context.headers);
  }
  return {
    type: TYPE,
    isCompressedByEdge: true,
    toQuery(given) {
      const query = new URLSearchParams(toQuery(given));
      // A body is markup, and nothing from a feed is written as markup.
      query.set('content', 'none');
      return query;
    },
    write: async (json, context) => toBytes(String(await templates.posts(JSON.parse(toText(json)), context))),
    unavailable: ({ code, detail }, context) => explain(503, code, `The posts cannot be shown. ${detail}`, context),
    confirm: ({ hosts }, context) =>
      explain(
        428,
        'network-not-allowed',
        `Downloading the posts from ${listed(hosts)} needs consent, so none are shown.`,
        context,
      ),
  };
}

/** A person reads these routes' answers, so a refusal is a sentence too. */
export function refusalPage(
  error: unknown,
  write: (sentence: Phrase) => Markup,
  headers: HeaderFields,
): Promise<Response> {
  const refusal = asRefusal(error);
  return unstoredPage(REFUSAL_STATUS[refusal.code], write(inEnglish(refusal.message)), {
    ...headers,
    ...retryHeaders(refusal),
  });
}

/** Whether both the request and the NETWORK setting allow connecting. */
export function mayConnect(query: URLSearchParams, { env }: RequestContext): boolean {
  return readFeedRequest(query).network === 'allow' && loadSettings(env).network === 'allow';
}

async function unstoredPage(status: number, page: Markup, headers: HeaderFields): Promise<Response> {
  return new Response(String(await page), { status, headers: unstored(headers, TYPE) });
}

function listed(hosts: readonly string[]): string {
  const others = hosts.length - MAX_NAMED_HOSTS;
  return others > 1 ? `${hosts.slice(0, MAX_NAMED_HOSTS).join(', ')} and ${others} other hosts` : hosts.join(', ');
}
