import { setTimeout as sleep } from 'node:timers/promises';
import type { CachedReason, FeedStatus, StatusDocument } from '../../contract.ts';
import { counted } from '../terminal.ts';
import { Fault, type Remark } from './checklist.ts';
import { type Deployment, feedPath } from './deployment.ts';
import { type Answer, adviceOn, SEE_LOGS, SOMETHING_IN_FRONT, unexpected } from './diagnosis.ts';

/** Long enough for a running download to succeed or fail. */
const REFRESH_TIMEOUT_MS = 15_000;
const PAUSE_MS = 1000;

export interface FeedReading {
  /** The first answer that is not `refreshing`, or the last that is. */
  answer: Answer;
  /** How long a reader waited for the first. */
  ms: number;
}

/** Reads a feed as the widget does. Confirms a download only if `mayConfirm` is set. */
export async function readFeed(deployment: Deployment, name: string, mayConfirm: boolean): Promise<FeedReading> {
  const path = feedPath(name);
  let answer = await deployment.ask(path);
  const token = answer.json.confirmation?.token;
  if (token && mayConfirm) answer = await deployment.ask(path, { method: 'POST', body: JSON.stringify({ token }) });
  const { ms } = answer;
  const deadline = Date.now() + REFRESH_TIMEOUT_MS;
  while (getCachedReason(answer) === 'refreshing' && Date.now() < deadline) {
    await sleep(PAUSE_MS);
    answer = await deployment.ask(path);
  }
  return { answer, ms };
}

export async function judgeFeed(
  deployment: Deployment,
  feed: FeedStatus,
  network: StatusDocument['network'],
  { answer, ms }: FeedReading,
): Promise<Remark> {
  const { status, headers, json } = answer;
  if (feed.keeper_unreachable) {
    throw new Fault('its keeper does not answer', `wrangler.toml must bind KEEPER, with its migration. ${SEE_LOGS}`);
  }
  if (json.confirmation && network === 'ask') {
    return {
      level: 'skip',
      seen: 'confirm, no copy yet',
      advice: 'NETWORK is ask. Add --confirm to agree to its download.',
    };
  }
  if (json.code === 'network-not-allowed' && network === 'never') {
    return {
      level: 'warn',
      seen: 'unavailable, no copy',
      advice: 'NETWORK is never, so readers get no posts until it is not.',
    };
  }
  if (status === 503 && json.code)
    throw new Fault(`unavailable (${json.code}), ${ms} ms: ${json.detail}`, adviceOn(json.code));
  if (status !== 200 || !json._feedwren || !Array.isArray(json.items))
    throw unexpected(answer, `${SOMETHING_IN_FRONT}.`);
  const type = headers.get('content-type');
  if (!type?.startsWith('application/feed+json')) {
    throw new Fault(`its Content-Type is ${type}`, `${SOMETHING_IN_FRONT} that changes headers.`);
  }

  const { outcome, total, checked_at } = json._feedwren;
  const reason = getCachedReason(answer);
  const seen = `${outcome}${reason ? ` (${reason})` : ''}, ${counted(total, 'post')}, ${ms} ms`;
  if (reason === 'refreshing')
    return { level: 'warn', seen, advice: 'Its download is still going on. Check again in a minute.' };
  if (reason && reason !== 'network-not-allowed') {
    const failure = (await deployment.status()).feeds.find(({ name }) => name === feed.name)?.last_failure;
    const cause = failure?.code === reason ? `: ${failure.detail}` : '';
    throw new Fault(seen + cause, `Readers get the copy of ${checked_at}, with a warning. ${adviceOn(reason)}`);
  }
  if (total === 0)
    return { level: 'warn', seen, advice: 'Readers see an empty list. Is this the feed that you meant?' };
  return { level: 'ok', seen };
}

function getCachedReason({ json }: Answer): CachedReason | undefined {
  return json._feedwren?.outcome === 'cached' ? json._feedwren.reason : undefined;
}
