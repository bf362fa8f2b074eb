// After a deploy the registry may run its old code for minutes, so these calls are a released interface too.
import { log } from '../common/log.ts';
import { Refusal } from '../common/refusal.ts';
import type { RefusalCode } from '../contract.ts';
import type { Env } from '../settings/env.ts';
import { loadSettings, type Settings } from '../settings/settings.ts';
import type { Change } from './changes.ts';
import type { Contents, SavedFeed } from './format.ts';

export interface Applied {
  /** The snapshot's text. */
  edition: string;
  revision: number;
  isNew: boolean;
  isPublished: boolean;
}

export interface RegistryCalls {
  /** The snapshot's text, as KV is given it. */
  edition(): Promise<string>;
  contents(): Promise<Contents>;
  findFeeds(addresses: string[]): Promise<SavedFeed[]>;
  /** The caller's `settings` are the newer after a deploy. An error loses its class, so a refusal travels as data. */
  change(change: Change, settings: Settings): Promise<Applied | { refusal: { code: RefusalCode; detail: string } }>;
}

export const storageUnavailable = (): Refusal =>
  new Refusal('storage-unavailable', 'The worker could not reach its saved feeds and hidden posts. Try again shortly.');

export async function callRegistry<Answer>(
  { REGISTRY }: Env,
  call: (registry: RegistryCalls) => Promise<Answer>,
): Promise<Answer> {
  try {
    return await call(REGISTRY?.get(REGISTRY.idFromName('registry')) as DurableObjectStub & RegistryCalls);
  } catch {
    // The error's message may quote an address.
    log({ event: 'registry-error' });
    throw storageUnavailable();
  }
}

export async function changeRegistry(change: Change, env: Env): Promise<Applied> {
  const settings = loadSettings(env);
  const answer = await callRegistry(env, (registry) => registry.change(change, settings));
  if ('refusal' in answer) throw new Refusal(answer.refusal.code, answer.refusal.detail);
  return answer;
}
