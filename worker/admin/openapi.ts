import { type ApiPart, answer, parameter, problem, refusals } from '../http/openapi.ts';
import { convert, ref, type Schema, text, whole } from '../http/schemas.ts';
import { COOKIE } from './auth.ts';
import type { BodyName } from './contract.ts';
import { ADMIN_PATH, type ROUTES } from './routes.ts';
import { makeSchemas } from './schemas.ts';

type Operations = { [Path in keyof typeof ROUTES]: Record<Lowercase<keyof (typeof ROUTES)[Path] & string>, Schema> };

interface OperationDetails {
  parameters?: Schema[];
  body?: Schema;
  responses?: Schema;
  security?: Schema[];
  requestBody?: Schema;
}

function operation(operationId: string, summary: string, result: BodyName, details: OperationDetails = {}): Schema {
  const { body, responses, ...rest } = details;
  return {
    operationId,
    summary,
    tags: ['admin'],
    security: [{ ownerKey: [] }, { ownerCookie: [] }],
    requestBody: body && { content: { 'application/json': { schema: body } } },
    ...rest,
    responses: {
      200: answer(summary, 'application/json', ref(result)),
      ...refusals(400, 401, 403, 404, 413, 429, 500, 501, 503),
      ...responses,
    },
  };
}

function describeBodies(): Record<string, Schema> {
  const bodies = Object.entries(makeSchemas());
  const others = (name: string): typeof bodies => bodies.filter(([other]) => other !== name);
  return Object.fromEntries(bodies.map(([name, body]) => [name, convert(body, Object.fromEntries(others(name)))]));
}

/** The owner's part of the OpenAPI description. */
export function describeAdminApi(): ApiPart {
  const name = { name: 'name', in: 'path', required: true, schema: text };
  const post = { parameters: [name, parameter('id', "The post's id", text, true)] };
  const condition = (header: string, description: string): Schema => ({
    name: header,
    in: 'header',
    description,
    schema: text,
  });
  const ifMatch = condition('If-Match', 'The version that was last seen, in quotes');
  const byPolicy = {
    428: problem('Send the request again, with this token', 'Confirm'),
    503: answer('The address cannot be read, or storage failed', 'application/problem+json', {
      anyOf: [ref('Unavailable'), ref('Refusal')],
    }),
  };
  const page = [
    parameter('q', 'Words to look for', text),
    parameter('offset', 'Posts to skip', whole),
    parameter('limit', 'Page size', { ...whole, minimum: 1, default: 50 }),
  ];
  const guarded: Operations = {
    '/feeds': { get: operation('listFeeds', 'Every name, with its health', 'FeedList') },
    '/names': { get: operation('listNames', 'Every name, without its health', 'NameList') },
    '/feeds/:name': {
      get: operation('getFeed', 'One name, with its health', 'FeedEntry', { parameters: [name] }),
      put: operation('saveFeed', 'Save a feed or a collection', 'Saved', {
        parameters: [name, ifMatch, condition('If-None-Match', '* refuses a name that is taken')],
        body: ref('Definition'),
        responses: { 201: answer('The name is new', 'application/json', ref('Saved')), ...refusals(409, 412) },
      }),
      delete: operation('removeFeed', 'Remove a name, also from the collections that list it', 'Changed', {
        parameters: [name, ifMatch],
        responses: refusals(409, 412),
      }),
    },
    '/feeds/:name/check': {
      post: operation('checkFeed', 'Check a feed now', 'CheckedFeed', {
        parameters: [name],
        body: ref('Consent'),
        responses: byPolicy,
      }),
    },
    '/feeds/:name/posts': {
      get: operation('listPosts', "A name's posts, hidden ones too", 'PostList', { parameters: [name, ...page] }),
    },
    '/feeds/:name/hidden': {
      put: operation('hidePost', 'Hide a post from every answer', 'Changed', post),
      delete: operation('unhidePost', 'Bring a hidden post back', 'Changed', post),
    },
    '/feeds/:name/pinned': {
      put: operation('pinPost', 'Pin a post to the top of a name', 'Changed', post),
      delete: operation('unpinPost', 'Unpin a post', 'Changed', post),
    },
    '/preview': {
      post: operation('previewAddress', 'What is at an address', 'Preview', {
        body: ref('PreviewRequest'),
        responses: byPolicy,
      }),
    },
    '/preview/opml': {
      post: operation('previewOpml', 'The feeds in an OPML file', 'OpmlPreview', {
        requestBody: { required: true, content: { '*/*': {} } },
      }),
    },
    '/preview/backup': {
      post: operation('previewBackup', 'How much a backup holds', 'BackupPreview', { body: ref('Backup') }),
    },
    '/backup': {
      get: operation('getBackup', 'All that is saved', 'Backup'),
      put: operation('restoreBackup', 'Replace all that is saved, or change nothing', 'Changed', {
        body: ref('Backup'),
        responses: refusals(409),
      }),
    },
  };
  const session = {
    get: operation('getSession', 'Whether this client is signed in, or what stands in the way', 'Session', {
      security: [],
    }),
    post: operation('signIn', 'Trade the key for a cookie', 'Session', { security: [], body: ref('SignIn') }),
    delete: operation('signOut', 'End the session', 'Session', { security: [] }),
  };
  const paths = Object.entries({ '/session': session, ...guarded });
  return {
    paths: Object.fromEntries(paths.map(([path, item]) => [ADMIN_PATH + path.replace(':name', '{name}'), item])),
    schemas: describeBodies(),
    securitySchemes: {
      ownerKey: { type: 'http', scheme: 'bearer', description: 'The secret OWNER_KEY' },
      ownerCookie: { type: 'apiKey', in: 'cookie', name: `__Host-${COOKIE}` },
    },
  };
}
