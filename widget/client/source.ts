import type { Confirmation } from '../../worker/contract.ts';
import { isFeedDocument } from './feed-document.ts';
import { send } from './send.ts';
import type { Connection, FeedQuery, FeedSource, Problem, ProblemKind } from './types.ts';

type ProblemBody = Pick<Problem, 'code' | 'detail'> & { outcome?: string; confirmation?: Confirmation };

function feedUrl(endpoint: string, query: FeedQuery): string {
  const parameters = new URLSearchParams();
  for (const [member, values] of Object.entries(query)) {
    const name = member.replace(/[A-Z]/g, '_$&').toLowerCase();
    for (const value of [values].flat()) {
      // A bad number is sent too, and comes back as an error that names it.
      if (value || typeof value === 'number') parameters.append(name, value === true ? '1' : `${value}`);
    }
  }
  return `${endpoint.replace(/\/$/, '')}/v1/feed?${parameters}`;
}

function problemKind(status: number, { outcome, code }: ProblemBody): ProblemKind {
  if (outcome === 'unavailable') return outcome;
  // The worker's own 403s have a code. One without comes from a gate in front of it.
  if (status === 401 || (status === 403 && !code)) return 'unauthenticated';
  return status >= 500 ? 'server-error' : status >= 400 ? 'client-error' : 'unexpected';
}

/** The core of the client: one call to the worker, answered through a notifier. */
export const createSource = (connection: Connection): FeedSource => ({
  load(query, notifier, { signal } = {}) {
    async function exchange(token?: string): Promise<void> {
      const reply = await send(feedUrl(connection.endpoint, query), connection, signal, token);
      if (signal?.aborted) return;
      if (typeof reply === 'string') return notifier.unavailable({ kind: reply });

      const { status, body, checkedAt } = reply;
      if (status === 200 && isFeedDocument(body)) {
        const availability = body._feedwren;
        // After a 304, a browser hands over its old body with the new headers.
        if (checkedAt) availability.checked_at = checkedAt;
        return availability.outcome === 'cached' ? notifier.cached(body, availability.reason) : notifier.fresh(body);
      }
      const problem: ProblemBody = body ?? {};
      const { confirmation, code, detail } = problem;
      if (!Array.isArray(confirmation?.hosts)) {
        return notifier.unavailable({ kind: problemKind(status, problem), status, code, detail });
      }
      let spent = false;
      notifier.confirm({
        hosts: confirmation.hosts,
        confirmDownload() {
          if (!spent) exchange(confirmation.token);
          spent = true;
        },
      });
    }
    exchange();
  },
});
