// After a deploy the owner's object may run its old code for minutes, so these calls are a released interface too.
import { log } from '../common/log.ts';
import { storageUnavailable } from '../registry/calls.ts';
import type { Env } from '../settings/env.ts';
import type { Source } from '../settings/source.ts';

/** A request that the worker has found to be the owner's. */
export interface OwnerRequest {
  method: string;
  /** As ROUTES has it. */
  path: string;
  /** The name in that path. */
  name: string;
  url: string;
  origin: string;
  body: ArrayBuffer;
  conditions: { match?: string; noneMatch?: string };
  /** The worker's variables, which are the newer after a deploy. */
  vars: Partial<Env>;
}

/** What the worker must hear of, so that its own readers see it at once. */
export interface Effects {
  /** The registry's snapshot after a change. */
  edition?: string;
  checked?: Source;
}

export interface OwnerAnswer extends Effects {
  status: number;
  headers: [name: string, value: string][];
  body: ArrayBuffer;
}

export interface OwnerCalls {
  /** `undefined` for a route that this release does not have. */
  answer(request: OwnerRequest): Promise<OwnerAnswer | undefined>;
  endSession(session: string): Promise<void>;
  hasSessionEnded(session: string): Promise<boolean>;
}

/** `undefined` if there is no such object, or it still runs a release that lacks the call. */
export async function callOwnerObject<Answer>(
  { REGISTRY }: Env,
  call: (object: OwnerCalls) => Promise<Answer>,
): Promise<Answer | undefined> {
  try {
    return REGISTRY && (await call(REGISTRY.get(REGISTRY.idFromName('owner')) as DurableObjectStub & OwnerCalls));
  } catch (error) {
    if (String(error).includes('does not implement')) return undefined;
    log({ event: 'registry-error' });
    throw storageUnavailable();
  }
}
