import type { FailureCode } from '../contract.ts';

const MAX_RETRY_AFTER_MS = 86_400_000;

/** On Cloudflare, `fetch` does not throw when it cannot reach a host. It answers with one of these. */
const UNREACHABLE = new Map<number, [code: FailureCode, cause: string, advice: string, passing: boolean]>([
  [521, ['network-error', 'refused the connection', 'Its server is down, or it blocks Cloudflare.', true]],
  [
    522,
    ['timeout', 'did not accept the connection in time', 'Its server is overloaded, or it blocks Cloudflare.', true],
  ],
  [523, ['network-error', 'cannot be reached at its IP address', 'Its DNS record may be out of date.', true]],
  [524, ['timeout', 'accepted the connection, but did not answer in time', 'Try again later.', true]],
  [525, ['network-error', 'failed the TLS handshake', 'Check that the site works over https.', false]],
  [526, ['network-error', 'has an invalid TLS certificate', 'It may have expired, or be for another name.', false]],
  [530, ['network-error', 'was not found in DNS', 'Check the spelling of the host name.', false]],
]);

export interface Failure {
  kind: 'failure';
  code: FailureCode;
  /** Shown to anyone who asks, so it names a host at most. */
  detail: string;
  /** Whether asking again at once could help. */
  passing?: boolean;
  retryAfterMs?: number;
  /** The caller's own rules stood in the way, so another caller may succeed. */
  isRefusal?: boolean;
  /** The author does not want the feed shown, so neither a copy nor another source may stand in for it. */
  isWithheld?: boolean;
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
  const unreachable = UNREACHABLE.get(status);
  if (unreachable) {
    const [code, cause, advice, passing] = unreachable;
    const detail = `${host} ${cause} (Cloudflare error ${status}). ${advice}`;
    return { ...failure(code, detail), passing: passing && retryAfterMs === undefined, retryAfterMs };
  }
  const explained = (code: FailureCode, advice: string): Failure => ({
    ...failure(code, `${host} answered HTTP ${status}. ${advice}`),
    passing: status >= 500 && retryAfterMs === undefined,
    retryAfterMs,
  });
  if (status === 401 || status === 403) {
    return explained('publisher-unauthenticated', 'The feed needs a login, or the site blocks feed readers.');
  }
  if (status === 429) return explained('publisher-client-error', 'It wants fewer requests; try again later.');
  if (status === 404 && /(?:^|\.)youtube\.com$/.test(host)) {
    return explained('publisher-client-error', 'YouTube sometimes does this for days, even for a feed that exists.');
  }
  if (status >= 400 && status < 500) return explained('publisher-client-error', "Check the feed's address.");
  return explained('publisher-server-error', 'Try again later.');
}
