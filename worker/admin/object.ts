import { Registry as SavedFeeds } from '../registry/registry.ts';
import type { OwnerAnswer, OwnerCalls, OwnerRequest } from './calls.ts';
import { runRoute } from './routes.ts';

/**
 * The class behind REGISTRY. Its object `registry` holds what is saved. Its object `owner` runs the owner's routes,
 * which take more CPU than the free plan gives a worker, and notes the sessions that were signed out.
 */
export class Registry extends SavedFeeds implements OwnerCalls {
  answer(request: OwnerRequest): Promise<OwnerAnswer | undefined> {
    return runRoute(request, { env: { ...this.env, ...request.vars }, waitUntil: (work) => this.ctx.waitUntil(work) });
  }

  /** A session is the time at which it expires, so it need not be kept beyond that. */
  async endSession(session: string): Promise<void> {
    const { kv } = this.ctx.storage;
    for (const [key, expiresAt] of [...kv.list<number>({ prefix: 'ended:' })]) {
      if (expiresAt < Date.now()) kv.delete(key);
    }
    kv.put(`ended:${session}`, Number(session));
  }

  async hasSessionEnded(session: string): Promise<boolean> {
    return this.ctx.storage.kv.get(`ended:${session}`) !== undefined;
  }
}
