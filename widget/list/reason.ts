import { FILTERS, namesOf } from '../../worker/options.ts';
import type { OutcomeReport } from '../controller/ports.ts';
import { TRANSLATED } from '../element/language.ts';
import type { Settings } from './attributes.ts';

const TEXTS_TIMEOUT_MS = 5000;

/** The sentence that says why there are no posts. It is seldom needed, so even the English texts are fetched. */
export async function fetchReason(report: OutcomeReport, { endpoint, query, locale = '' }: Settings): Promise<string> {
  const language = TRANSLATED.find((name) => name === locale.split('-')[0]) ?? 'en';
  const request: RequestInit = { credentials: 'omit', signal: AbortSignal.timeout(TEXTS_TIMEOUT_MS) };
  const texts: Record<string, string | undefined> = await fetch(`${endpoint}lang/${language}.json`, request)
    .then((response) => response.json())
    .catch(() => ({}));
  const empty = namesOf(FILTERS).some((name) => query[name]) ? 'noMatches' : 'empty';
  const text =
    report.outcome === 'unavailable'
      ? (texts[`${report.code}`] ?? texts[`service-${report.kind}`])
      : texts[report.outcome === 'confirm' ? 'network-not-allowed' : empty];
  return text ?? 'The news service could not be reached.';
}
