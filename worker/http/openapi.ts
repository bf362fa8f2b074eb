import { MAX_FEEDS } from '../news/resolve.ts';
import { DESCRIPTIONS, type EmbedRows, LOOKS, namesOf, type Option, VARIABLES, WIDGET } from '../options.ts';
import { CALLBACK } from './compat/adapter.ts';
import { inFrame } from './html/query.ts';
import { PICTURE_WIDTHS } from './picture-route.ts';
import { REFUSAL_STATUS } from './problems.ts';
import { CSS_PATTERNS, PARAMETERS, spellParameter } from './query.ts';
import { choice, list, object, ref, type Schema, schemas, text, whole } from './schemas.ts';

const count: Schema = { ...whole, minimum: 1 };

/** Routes that are described elsewhere. */
export type ApiPart = Record<'paths' | 'schemas' | 'securitySchemes', Record<string, Schema>>;

const NOT_MODIFIED: Schema = {
  description: 'The page named by If-None-Match still holds',
  headers: {
    'Checked-At': {
      description: 'When the publisher was last checked, which may be later than the held page says',
      schema: { ...text, format: 'date-time' },
    },
  },
};

export function parameter(name: string, description: string, schema: Schema, required = false): Schema {
  return { name, in: 'query', description, required, schema };
}

export function answer(description: string, mediaType: string, schema: Schema): Schema {
  return { description, content: { [mediaType]: { schema } } };
}

export function problem(description: string, name: string): Schema {
  return answer(description, 'application/problem+json', ref(name));
}

export function refusals(...statuses: number[]): Schema {
  const listCodes = (status: number): string[] =>
    Object.entries(REFUSAL_STATUS).flatMap(([code, each]) => (each === status ? code : []));
  return Object.fromEntries(statuses.map((status) => [status, problem(listCodes(status).join(', '), 'Refusal')]));
}

function describeOption({ values, min, max, default: usual, maxLength, words, css }: Option): Schema {
  if (values) return { ...choice(...values), default: values[0] };
  if (min !== undefined) return { ...whole, minimum: min, maximum: max, default: usual };
  if (words) return { ...text, description: `Some of ${words.join(', ')}, separated by spaces` };
  return { ...text, maxLength, pattern: css && CSS_PATTERNS[css].source };
}

function describeParameters(rows: Partial<Record<keyof EmbedRows, Option>>): Schema[] {
  return namesOf(rows).map((name) =>
    name === 'feed'
      ? parameter(name, DESCRIPTIONS[name], { ...list(text), minItems: 1, maxItems: MAX_FEEDS }, true)
      : parameter(spellParameter(name), DESCRIPTIONS[name], describeOption(rows[name] ?? {})),
  );
}

function embedParameters(): Schema[] {
  const attributeSpellings = namesOf(PARAMETERS)
    .filter((name) => name !== spellParameter(name))
    .map((name) => parameter(name, `The same as ${spellParameter(name)}`, describeOption(PARAMETERS[name])));
  return [...describeParameters(inFrame({ ...PARAMETERS, ...LOOKS, ...WIDGET, ...VARIABLES })), ...attributeSpellings];
}

/** `as` ends the operations' ids, and tells one format's from another's. */
function feedOperations(as: string, mediaType: string, schema: Schema): Schema {
  const responses = {
    200: answer('The outcomes fresh and cached', mediaType, schema),
    503: answer('The outcome unavailable, or storage-unavailable', 'application/problem+json', {
      anyOf: [ref('Unavailable'), ref('Refusal')],
    }),
    ...refusals(400, 403, 404, 429, 500),
  };
  return {
    parameters: describeParameters(PARAMETERS),
    get: {
      operationId: `getFeed${as}`,
      summary: 'Read one feed, or several merged',
      responses: {
        ...responses,
        304: NOT_MODIFIED,
        428: problem('The outcome confirm', 'Confirm'),
      },
    },
    post: {
      operationId: `confirmDownload${as}`,
      summary: 'Agree to a download, with the token of a 428 answer',
      requestBody: { required: true, content: { 'application/json': { schema: object({ token: text }) } } },
      responses,
    },
  };
}

function page(operationId: string, summary: string, parameters: Schema[]): Schema {
  const markup = (description: string): Schema => answer(description, 'text/html', text);
  const responses = {
    200: markup('The outcomes fresh and cached'),
    304: NOT_MODIFIED,
    428: markup('The outcome confirm, in a sentence'),
    503: markup('The outcome unavailable, in a sentence'),
    ...Object.fromEntries([400, 403, 404, 429, 500].map((status) => [status, markup('A refusal, in a sentence')])),
  };
  return { get: { operationId, summary, parameters, responses } };
}

function oembedOperation(): Schema {
  const description = object(
    { version: choice('1.0'), type: choice('rich', 'link'), provider_name: text, title: text },
    { width: count, height: count, html: text },
  );
  return {
    operationId: 'getOembed',
    summary: 'The iframe for an /embed address',
    parameters: [
      parameter('url', "The address of one of this worker's /embed pages", text, true),
      parameter('maxwidth', 'In px', count),
      parameter('maxheight', 'In px', count),
      parameter('format', 'Only json is served', choice('json')),
      parameter('discovered', 'Marks the address that /embed advertises, where WordPress gets a link', choice('1')),
    ],
    responses: { 200: answer('oEmbed 1.0', 'application/json', description), ...refusals(400, 403, 404, 500, 501) },
  };
}

function pictureOperation(): Schema {
  const parameters = [
    parameter('feed', 'The feed or collection in whose saved copy the picture stands', text, true),
    parameter('url', "The picture's own address", text, true),
    parameter('w', 'The greatest width, in pixels', { ...whole, enum: PICTURE_WIDTHS, default: 640 }),
  ];
  const responses = {
    200: { description: 'A raster picture, in a format that Accept allows', content: { 'image/*': {} } },
    ...refusals(400, 403, 404, 429, 500, 502, 503),
  };
  return { get: { operationId: 'getPicture', summary: 'A picture, with PICTURES = "worker"', parameters, responses } };
}

function compatible(operationId: string, summary: string, parameters: Schema[], schema: string): Schema {
  const callback = parameter('callback', 'Answers as JSONP', { ...text, pattern: CALLBACK.source });
  const content = { 'application/json': { schema: ref(schema) }, 'text/javascript': { schema: text } };
  const responses = { 200: { description: 'The posts, or an error', content }, ...refusals(403, 500) };
  return { get: { operationId, summary, parameters: [...parameters, callback], responses } };
}

function plain(operationId: string, summary: string, schema: Schema, ...refused: number[]): Schema {
  const responses = { 200: answer(summary, 'application/json', schema), ...refusals(403, 500, ...refused) };
  return { get: { operationId, summary, responses } };
}

/** The OpenAPI 3.1 description of the routes served at `server`. */
export function describeApi(server: string, others: ApiPart): Schema {
  const rss2jsonParameters = [
    parameter('rss_url', 'A name or a URL', text, true),
    parameter('count', 'How many posts', { ...count, default: 10 }),
    parameter('order_by', 'The field to sort by', choice('pubDate', 'author', 'title')),
    parameter('order_dir', 'desc unless given', choice('asc', 'desc')),
    parameter('api_key', 'Ignored', text),
  ];
  const feedrParameters = [
    parameter('q', 'Names or URLs, separated by literal commas', text, true),
    parameter('num', 'How many posts of each feed', { ...count, default: 4 }),
    parameter('order', 'A field to sort by, with - in front for descending', text),
  ];
  return {
    openapi: '3.1.0',
    info: { title: 'Feedwren', version: '1', license: { name: 'MIT', identifier: 'MIT' } },
    servers: [{ url: server }],
    paths: {
      '/v1/feed': feedOperations('', 'application/feed+json', ref('Feed')),
      '/v1/feed.atom': feedOperations('AsAtom', 'application/atom+xml', text),
      '/v1/feed.html': page(
        'getFeedAsHtml',
        'The posts as an h-feed fragment',
        describeParameters({ ...PARAMETERS, ...LOOKS }),
      ),
      '/embed': page('getEmbed', 'The posts as a page for an iframe', embedParameters()),
      '/v1/oembed': { get: oembedOperation() },
      '/v1/picture': pictureOperation(),
      '/v1/status': plain('getStatus', 'The last check of each named feed', ref('Status'), 429, 503),
      '/v1/openapi.json': plain('getOpenApi', 'This description', { type: 'object', required: ['openapi', 'paths'] }),
      '/v1/api.json': compatible('getAsRss2json', 'A feed, as rss2json gives it', rss2jsonParameters, 'Rss2json'),
      '/feedr': compatible('getAsFeedr', 'Feeds, as Feedr gives them; also at /feedr/', feedrParameters, 'Feedr'),
      ...others.paths,
    },
    components: { schemas: { ...schemas(), ...others.schemas }, securitySchemes: others.securitySchemes },
  };
}
