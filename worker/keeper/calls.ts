// After a deploy a busy keeper runs its old code for minutes, so these calls and their fields are a released interface.
import { log } from '../common/log.ts';
import { NOT_IMPORTED } from '../registry/released.ts';
import type { Source } from '../settings/source.ts';
import type { Copy } from '../store/copy.ts';
import type { MemberRecord, Roster } from './collection/storage.ts';
import type { CheckRecord, CopyStamp, Purpose } from './freshness.ts';

const MAX_ATTEMPTS = 2;
/** As `held`: the caller is reading KV, so it will have whatever revision KV was given. */
export const IN_KV = 'kv';

export interface KeeperRequest {
  source: Source;
  purpose: Purpose;
  ttlMs: number;
  /** The revision that the caller has. The keeper sends its copy along when that differs. */
  held?: string;
  /** The caller is a collection's keeper, which waits for a check and wants the copy in any case. */
  isForCollection?: boolean;
  /** It is one of this many that are checked in the background, and so may rest. An OPML file in a list rests its members. */
  size?: number;
}

export interface KeeperAnswer {
  record: CheckRecord;
  copy?: Uint8Array;
  /** The copy may change within seconds, so this answer must not be cached. */
  mayChangeSoon?: boolean;
  /** For a collection that has this one as a member. */
  members?: MemberRecord[];
  /** The outcome is `refreshing`. Commit c525926 sends and reads this in place of `record.running`. */
  checking: boolean;
}

/** A status, and what only the stored posts and an OPML file's roster tell. It holds addresses. */
export interface Description extends Pick<KeeperAnswer, 'record' | 'members'> {
  title?: string;
  /** The time of each member's newest post. A feed's own is under `undefined`. */
  newest: Map<string | undefined, number>;
  sources?: Copy['sources'];
  roster?: Roster;
  /** The feed that its address has led to, if that is a page. */
  discovered?: string;
  /** Until then, a collection has used up its share of forced checks. */
  refreshableAt?: number;
}

/** What can be asked of a keeper, by Durable Object RPC. */
export interface KeeperCalls {
  consult(request: KeeperRequest): Promise<KeeperAnswer>;
  status(source: Source): Promise<Pick<KeeperAnswer, 'record' | 'members'>>;
  describe(source: Source): Promise<Description>;
  /** The address has lost its last name, so it is kept only for as long as it is used. */
  release(source: Source): Promise<void>;
  /** The hosts that a check would contact, for a feed too, as far as is known without the network. */
  memberHosts(source: Source): Promise<string[]>;
  issue(source: Source, scope: string): Promise<{ token: string; expiresAt: number }>;
  redeem(token: string, scope: string, source?: Source): Promise<boolean>;
  /** Of a name's own object. */
  locateName(source: Source): Promise<{ address?: string; version?: number }>;
  moveName(source: Source): Promise<boolean>;
  forgetName(address: string): Promise<void>;
  /** Of the keeper that a name is leaving. */
  readName(id: string): Promise<{ copy?: Uint8Array; stamp?: CopyStamp }>;
  removeName(id: string): Promise<true>;
}

/** The keeper's record and copy, after a check if one is due. `undefined` if it cannot be reached. */
export async function consult(
  keepers: DurableObjectNamespace,
  request: KeeperRequest,
): Promise<KeeperAnswer | undefined> {
  const answer = await callKeeper(keepers, request.source, (keeper) => keeper.consult(request));
  if (answer?.checking) answer.record.running ??= { since: Date.now(), isForced: true };
  return answer;
}

/** The answer of a source's keeper, or `undefined` if it cannot be reached. A list's is found by its name's id. */
export async function callKeeper<Answer>(
  keepers: DurableObjectNamespace,
  { name, id, address, members }: Pick<Source, 'name' | 'id' | 'address' | 'members'>,
  call: (keeper: KeeperCalls) => Promise<Answer>,
): Promise<Answer | undefined> {
  let key = members && id ? `list:${id}` : address;
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    try {
      // A stub that has thrown may stay broken, so each attempt gets its own.
      return await call(keepers.get(keepers.idFromName(key)) as DurableObjectStub & KeeperCalls);
    } catch (error) {
      const { overloaded, retryable, remote, message }: Record<string, unknown> = Object(error);
      // An overloaded object's errors may be marked retryable too, but a retry would add to its load.
      const kind = overloaded ? 'overloaded' : retryable ? 'retryable' : remote ? 'thrown-by-keeper' : 'unknown';
      // The error's message may quote the address.
      log({ event: 'keeper-error', feed: name, host: new URL(address).host, kind, attempt });
      if (message === NOT_IMPORTED) key = address;
      else if (kind !== 'retryable') break;
    }
  }
  return undefined;
}
