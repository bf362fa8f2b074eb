import { toJsonSchema } from '@valibot/to-json-schema';
import type { GenericSchema } from 'valibot';
import { authorsSchema, FAILURES, postSchema } from './post-schema.ts';
import { REFUSAL_STATUS } from './problems.ts';

export type Schema = Record<string, unknown>;
type Members = Record<string, Schema>;

export const text: Schema = { type: 'string' };
export const whole: Schema = { type: 'integer', minimum: 0 };
export const link: Schema = { type: 'string', pattern: '^https?://' };
export const time: Schema = { type: 'string', format: 'date-time' };
const seconds: Schema = { type: 'number', minimum: 0 };
export const nothing: Schema = { type: 'null' };

export const choice = (...values: string[]): Schema => ({ type: 'string', enum: values });
export const list = (items: Schema): Schema => ({ type: 'array', items });
export const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const either = (...oneOf: Schema[]): Schema => ({ oneOf });
const texts = (...names: string[]): Members => Object.fromEntries(names.map((name) => [name, text]));

export function object(required: Members, optional: Members = {}): Schema {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

/** A schema as OpenAPI has it. Those among `named` become references. */
export function convert(schema: GenericSchema, named: Record<string, GenericSchema> = {}): Schema {
  const { $schema, $defs, ...converted } = toJsonSchema(schema, {
    target: 'draft-2020-12',
    definitions: named,
    ignoreActions: ['check'],
    overrideRef: ({ referenceId }) => `#/components/schemas/${referenceId}`,
    overrideAction: ({ valibotAction, jsonSchema }) =>
      'metadata' in valibotAction ? { ...jsonSchema, ...Object(valibotAction.metadata) } : undefined,
  });
  return converted;
}

/** The JSON Schemas of contract.ts and of the two compatible routes. */
export function schemas(): Members {
  const code = choice(...FAILURES, 'network-not-allowed');
  const reason = choice(...FAILURES, 'network-not-allowed', 'refreshing');
  const authors = convert(authorsSchema());
  const problem = { title: text, status: whole, detail: text };
  const feedOutcome = object(
    { feed: text, outcome: choice('fresh', 'cached', 'unavailable') },
    { title: text, checked_at: time, reason, code },
  );
  const feedStatus = object(
    {
      ...texts('name', 'host'),
      last_check: either(time, nothing),
      last_change: either(time, nothing),
      posts: whole,
      last_failure: either(object({ at: time, code: choice(...FAILURES), detail: text }), nothing),
    },
    { keeper_unreachable: { const: true }, title: text, members: list(ref('FeedStatus')) },
  );
  return {
    Post: convert(postSchema()),
    Feed: object(
      {
        version: { const: 'https://jsonfeed.org/version/1.1' },
        title: text,
        items: list(ref('Post')),
        _feedwren: object(
          { outcome: choice('fresh', 'cached'), checked_at: time, total: whole },
          { reason, feeds: list(feedOutcome), picture_widths: list(whole), warnings: list(text) },
        ),
      },
      {
        ...texts('description', 'language'),
        home_page_url: link,
        feed_url: link,
        next_url: link,
        icon: link,
        favicon: link,
        authors,
      },
    ),
    Confirm: object({
      ...problem,
      outcome: { const: 'confirm' },
      confirmation: object({ token: text, expires_at: time, hosts: list(text) }),
    }),
    Unavailable: object({ ...problem, outcome: { const: 'unavailable' }, code }),
    Refusal: object({ ...problem, code: choice(...Object.keys(REFUSAL_STATUS)) }),
    Status: object(
      { network: choice('allow', 'ask', 'never'), feeds: list(ref('FeedStatus')) },
      { warnings: list(text) },
    ),
    FeedStatus: feedStatus,
    Rss2json: rss2jsonSchema(),
    Feedr: feedrSchema(),
  };
}

function rss2jsonSchema(): Schema {
  const item = object({
    ...texts('title', 'pubDate', 'link', 'guid', 'author', 'thumbnail', 'description', 'content'),
    enclosure: object({}, { link, type: text, length: whole, duration: seconds }),
    categories: list(text),
  });
  const feed = object(texts('url', 'title', 'link', 'author', 'description', 'image'));
  return either(
    object({ status: { const: 'ok' }, feed, items: list(item) }),
    object({ status: { const: 'error' }, message: text }),
  );
}

function feedrSchema(): Schema {
  const entry = object({
    ...texts('title', 'link', 'content', 'contentSnippet', 'publishedDate', 'author', 'thumbnail'),
    categories: list(object({ name: text })),
    enclosure: object({}, texts('url', 'type', 'length')),
  });
  const feed = object({ ...texts('feedUrl', 'title', 'link', 'description', 'author'), entries: list(entry) });
  return either(
    object({ responseStatus: { const: 200 }, responseDetails: nothing, responseData: object({ feed }) }),
    object({
      responseStatus: { const: 400 },
      responseDetails: object({ message: text }),
      responseData: object({ feed: nothing }),
    }),
  );
}
