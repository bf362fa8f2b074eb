import type { MiddlewareHandler } from 'hono';
import { deleteCookie, getSignedCookie, setSignedCookie } from 'hono/cookie';
import { LRUCache } from 'lru-cache';
import { Refusal } from '../common/refusal.ts';
import type { AppContext } from '../http/context.ts';
import { identifyClient, rateLimit } from '../http/rate-limit.ts';
import type { Env } from '../settings/env.ts';
import { sha256, toBytes } from '../store/bytes.ts';
import { callOwnerObject } from './calls.ts';

export const MIN_KEY_LENGTH = 24;
export const COOKIE = 'feedwren-owner';
const SESSION_SECONDS = 86_400;

export const BINDING_LINES = `[[durable_objects.bindings]]
name = "REGISTRY"
class_name = "Registry"

[[migrations]]
tag = "v2"
new_sqlite_classes = ["Registry"]
`;

/** A key that is pasted into the dashboard often brings a space or a line break along. */
export const readOwnerKey = ({ OWNER_KEY }: Env): string => (typeof OWNER_KEY === 'string' ? OWNER_KEY.trim() : '');

/** Decides who the owner is. One per isolate. */
export class Auth {
  /** The clients whose last key was right. Theirs are not counted, so that a script is never slowed down. */
  readonly #trusted = new LRUCache<string, true>({ max: 1000 });

  /** Stands before every route but the session's. */
  readonly guard: MiddlewareHandler<{ Bindings: Env }> = async (context, next) => {
    requireGoodKey(context.env);
    if (!(await this.isOwner(context))) {
      throw new Refusal('unauthenticated', 'Sign in, or send OWNER_KEY as Authorization: Bearer.');
    }
    if (!context.env.REGISTRY) {
      throw new Refusal('not-implemented', `Add these lines to wrangler.toml, and deploy:\n\n${BINDING_LINES}`);
    }
    await next();
  };

  /** Throws for a wrong key, and for a cookie that another page has sent. */
  async isOwner(context: AppContext): Promise<boolean> {
    const bearer = /^Bearer +(.*)$/i.exec(context.req.header('authorization') ?? '')?.[1];
    if (bearer !== undefined) {
      await this.#requireKey(bearer, context);
      return true;
    }
    const session = await readSession(context);
    if (!session) return false;
    // A page's own reads have no Origin.
    const isOwnRead = ['GET', 'HEAD'].includes(context.req.method) && !context.req.header('origin');
    if (!isOwnRead) requireOwnPage(context);
    return !(await callOwnerObject(context.env, (object) => object.hasSessionEnded(session)));
  }

  async signIn(key: string, context: AppContext): Promise<void> {
    await this.#requireKey(key, context);
    // The fraction tells apart two sessions of one millisecond.
    const session = `${Date.now() + SESSION_SECONDS * 1000}.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
    await setSignedCookie(context, COOKIE, session, makeSecret(context), {
      ...makeCookieOptions(context),
      maxAge: SESSION_SECONDS,
    });
  }

  async signOut(context: AppContext): Promise<void> {
    const session = await readSession(context);
    if (session) await callOwnerObject(context.env, (object) => object.endSession(session));
    deleteCookie(context, COOKIE, makeCookieOptions(context));
  }

  async #requireKey(given: string, { env, req }: AppContext): Promise<void> {
    requireGoodKey(env);
    const client = identifyClient(req.header('cf-connecting-ip') ?? null);
    const isRight = crypto.subtle.timingSafeEqual(await digest(given.trim()), await digest(readOwnerKey(env)));
    if (!isRight) this.#trusted.delete(client);
    if (this.#trusted.has(client)) return;
    // The right key too, or guessing could go on past the limit.
    await rateLimit(env.LIMITER, 'keys', req.raw).catch(() => {
      throw new Refusal('rate-limited', 'Too many wrong keys. Wait a minute.');
    });
    if (!isRight) throw new Refusal('unauthenticated', "That key is not this worker's OWNER_KEY.");
    this.#trusted.set(client, true);
  }
}

/** The cookie's value, which is the time at which it expires, unless that has passed. */
async function readSession(context: AppContext): Promise<string | undefined> {
  // Without a good key, anyone could sign one.
  if (readOwnerKey(context.env).length < MIN_KEY_LENGTH) return undefined;
  const value = await getSignedCookie(context, makeSecret(context), COOKIE, choosePrefix(context));
  return value && Date.now() < Number(value) ? value : undefined;
}

/** SameSite is not enough: all of an account's workers on workers.dev are one site. */
export function requireOwnPage({ req }: AppContext): void {
  if (req.header('origin') === new URL(req.url).origin) return;
  throw new Refusal(
    'origin-not-allowed',
    "Only the worker's own page can do this. A script sends Authorization: Bearer.",
  );
}

function requireGoodKey(env: Env): void {
  if (readOwnerKey(env).length >= MIN_KEY_LENGTH) return;
  throw new Refusal(
    'admin-closed',
    `Set the secret OWNER_KEY to a random key of ${MIN_KEY_LENGTH} characters or more.`,
  );
}

const digest = async (key: string): Promise<Uint8Array> => toBytes(await sha256(toBytes(key)));

/** So a new key signs everyone out, and a cookie is good for one origin only. */
const makeSecret = ({ env, req }: AppContext): string => `session ${new URL(req.url).origin} ${readOwnerKey(env)}`;

const choosePrefix = ({ req }: AppContext): 'host' | undefined => (req.url.startsWith('https:') ? 'host' : undefined);

function makeCookieOptions(context: AppContext): Parameters<typeof deleteCookie>[2] {
  return { path: '/', httpOnly: true, sameSite: 'Strict', prefix: choosePrefix(context) };
}
