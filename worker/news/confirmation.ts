// The question before a download. One keeper signs and spends it for a set of feeds, in whatever order they are given.
import { Refusal } from '../common/refusal.ts';
import { withTimeout } from '../common/timeout.ts';
import type { Confirmation } from '../contract.ts';
import { callKeeper, type KeeperCalls } from '../keeper/calls.ts';
import { READER_TIMEOUT_MS } from '../keeper/freshness.ts';
import { type Source, shownHost } from '../settings/source.ts';
import type { RequestContext } from './context.ts';

const INVALID = 'This confirmation is used, expired or for other feeds. GET the same URL for a new one.';

/** `undefined` if a keeper that signs it, or that may know of more hosts, cannot be reached. */
export async function ask(sources: readonly Source[], context: RequestContext): Promise<Confirmation | undefined> {
  const { signer, scope } = findScope(sources);
  const [issued, ...lists] = await Promise.all([
    call(signer, context, (keeper) => keeper.issue(signer, scope)),
    ...sources.map(async (source) => {
      const others = await call(source, context, (keeper) => keeper.memberHosts(source));
      return others && (source.members ? others : [new URL(source.address).host, ...others]);
    }),
  ]);
  if (!issued || !lists.every((list) => list !== undefined)) return undefined;
  const hosts = [...new Set(lists.flat().map((host) => shownHost(host, context.origin)))];
  return { token: issued.token, expires_at: new Date(issued.expiresAt).toISOString(), hosts };
}

/** False if the keeper cannot be reached. A token that it does not accept is refused. */
export async function redeem(token: string, sources: readonly Source[], context: RequestContext): Promise<boolean> {
  const { signer, scope } = findScope(sources);
  const isValid = await call(signer, context, (keeper) => keeper.redeem(token, scope, signer));
  if (isValid === false) throw new Refusal('confirmation-invalid', INVALID);
  return isValid === true;
}

function findScope(sources: readonly Source[]): { signer: Source; scope: string } {
  const signer = sources.reduce((first, other) => (other.address < first.address ? other : first));
  return { signer, scope: [...new Set(sources.map(({ address }) => address))].sort().join('\n') };
}

function call<Answer>(
  source: Source,
  { env }: RequestContext,
  send: (keeper: KeeperCalls) => Promise<Answer>,
): Promise<Answer | undefined> {
  return withTimeout(2 * READER_TIMEOUT_MS, callKeeper(env.KEEPER, source, send));
}
