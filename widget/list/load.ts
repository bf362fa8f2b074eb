import { isRefreshing, pauseBeforeRecheck } from '../client/recheck.ts';
import { createSource } from '../client/source.ts';
import type { FeedDocument } from '../client/types.ts';
import type { OutcomeReport } from '../controller/ports.ts';
import type { Settings } from './attributes.ts';
import { buildRows, type Row } from './fields.ts';
import { logError } from './mistakes.ts';

type Listener = (report: OutcomeReport, rows?: Row[]) => Promise<void>;

/** Asks the worker, and again for as long as it is still checking. */
export function load(settings: Settings, tell: Listener, signal: AbortSignal, waitedMs = 0): void {
  async function accept(feed: FeedDocument, report: OutcomeReport): Promise<void> {
    await tell(report, buildRows(feed, settings));
    const pauseMs = pauseBeforeRecheck(waitedMs);
    if (isRefreshing(feed)) setTimeout(() => load(settings, tell, signal, waitedMs + pauseMs), pauseMs);
  }

  createSource(settings).load(
    { ...settings.query, recheck: waitedMs > 0 },
    {
      fresh: (feed) => accept(feed, { outcome: 'fresh' }),
      cached: (feed, reason) => accept(feed, { outcome: 'cached', reason }),
      unavailable(problem) {
        logError(problem.detail ?? `is ${settings.endpoint} the worker? If not, set "endpoint".`);
        tell({ outcome: 'unavailable', ...problem });
      },
      // A list has no buttons, so it never confirms.
      confirm: () => tell({ outcome: 'confirm' }),
    },
    { signal },
  );
}
