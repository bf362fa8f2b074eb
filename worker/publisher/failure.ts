import type { FailureCode } from '../contract.ts';

const MAX_RETRY_AFTER_MS = 86_400_000;

export interface Failure {
  kind: 'failure';
  code: FailureCode;
  /** Shown to anyone who asks, so it names a host at most. */
  detail: string;
  /** Whether asking again at once could help. */
  passing?: boolean;
  retryAfterMs?: number;
}

export function failure(code: FailureCode, detail: string): Failure {
  return { kind: 'failure', code, detail };
}

/** RFC 9110 allows a number of seconds or a date. */
export function parseRetryAfter(header: string | null, now: number): number | undefined {
  if (!header) return undefined;
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - now;
  return wait > 0 ? Math.min(wait, MAX_RETRY_AFTER_MS) : undefined;
}

export function failureOfStatus({ status, headers }: Response, host: string): Failure {
  const retryAfterMs = parseRetryAfter(headers.get('retry-after'), Date.now());
  const explained = (code: FailureCode, advice: string): Failure => ({
    ...failure(code, `${host} answered HTTP ${status}. ${advice}`),
    passing: status >= 500 && retryAfterMs === undefined,
    retryAfterMs,
  });
  if (status === 401 || status === 403) {
    return explained('publisher-unauthenticated', 'The feed needs a login, or the site blocks feed readers.');
  }
  if (status === 429) return explained('publisher-client-error', 'It wants fewer requests; try again later.');
  if (status >= 400 && status < 500) return explained('publisher-client-error', "Check the feed's address.");
  return explained('publisher-server-error', 'Try again later.');
}
