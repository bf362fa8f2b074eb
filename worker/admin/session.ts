import { is } from 'valibot';
import { Refusal } from '../common/refusal.ts';
import type { AppContext } from '../http/context.ts';
import type { Env } from '../settings/env.ts';
import { loadSettings } from '../settings/settings.ts';
import { type Auth, BINDING_LINES, MIN_KEY_LENGTH, readOwnerKey, requireOwnPage } from './auth.ts';
import { readObject } from './body.ts';
import type { Session } from './contract.ts';
import { makeSchemas } from './schemas.ts';

/** The one route that needs no key. */
export async function session(auth: Auth, context: AppContext): Promise<Session> {
  const { env, req } = context;
  if (req.method === 'GET' || req.method === 'HEAD') {
    return obstacleIn(env) ?? ((await auth.isOwner(context)) ? signedIn(env) : { state: 'open' });
  }
  if (req.header('origin') !== undefined) requireOwnPage(context);
  if (req.method === 'DELETE') {
    await auth.signOut(context);
    return obstacleIn(env) ?? { state: 'open' };
  }
  const body = readObject(await req.arrayBuffer());
  if (!is(makeSchemas().SignIn, body)) throw new Refusal('bad-request', 'Send {"key": "..."}.');
  await auth.signIn(body.key, context);
  return obstacleIn(env) ?? signedIn(env);
}

const signedIn = (env: Env): Session => ({ state: 'signed-in', network: loadSettings(env).network });

function obstacleIn(env: Env): Session | undefined {
  if (!env.REGISTRY) return { state: 'no-binding', lines: BINDING_LINES };
  const { length } = readOwnerKey(env);
  if (length >= MIN_KEY_LENGTH) return undefined;
  return { state: 'closed', reason: length ? 'short-key' : 'no-key', min_length: MIN_KEY_LENGTH };
}
