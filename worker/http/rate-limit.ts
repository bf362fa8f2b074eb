import ipaddr from 'ipaddr.js';
import { Refusal } from '../common/refusal.ts';

/** One IPv6 customer has a whole /64 to choose addresses from. */
export function identifyClient(address: string | null): string {
  if (!address || !ipaddr.isValid(address)) return 'unknown';
  const ip = ipaddr.process(address);
  return ip instanceof ipaddr.IPv6 ? ip.parts.slice(0, 4).join(':') : ip.toString();
}

export async function rateLimit(limiter: RateLimit | undefined, allowance: string, request: Request): Promise<void> {
  const key = `${allowance} ${identifyClient(request.headers.get('cf-connecting-ip'))}`;
  // A broken limiter must not take the feeds down with it.
  const verdict = await limiter?.limit({ key }).catch(() => undefined);
  if (verdict?.success === false) {
    throw new Refusal('rate-limited', 'Too many new feeds, refreshes or status requests. Wait a minute.');
  }
}
