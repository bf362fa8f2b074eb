import { createQueue, mapConcurrently } from '../../common/concurrency.ts';
import { withTimeout } from '../../common/timeout.ts';
import type { Failure } from '../../publisher/failure.ts';
import { mergeMembers } from '../../selection/collection.ts';
import type { Env } from '../../settings/env.ts';
import { MAX_MEMBERS, tooMany } from '../../settings/members.ts';
import { Copy } from '../../store/copy.ts';
import { consult, type KeeperRequest } from '../calls.ts';
import {
  hasRested,
  isFailing,
  isMissing,
  isWithinTtl,
  judgeMembers,
  LONGEST_CHECK_MS,
  validated,
} from '../freshness.ts';
import { CHECKS_PER_RUN, computeRest } from '../rest.ts';
import type { KeeperStorage } from '../storage.ts';
import { type Member, readRecord } from './members.ts';
import type { CollectionStorage, MemberRecord } from './storage.ts';

const AT_ONCE = 10;
/** After this long, the next member is asked, and the slow one's call goes on. */
const TURN_MS = 500;
const MERGE_GAP_MS = 1000;
/** Readers wait for the peeks after an edit. */
const PEEK_TIMEOUT_MS = 1500;

type Parts = { env: Env; storage: KeeperStorage; collection: CollectionStorage };
type MemberState = Member & { known: MemberRecord };

/**
 * One check of a collection. It asks the keepers of the members that are due, and stores their merged posts as this
 * keeper's copy, so that readers cannot tell a collection from a feed. A `peek` only takes what new members have.
 */
export class Round {
  readonly #request: KeeperRequest;
  readonly #members: MemberState[];
  readonly #size: number;
  readonly #fileFailure: Failure | undefined;
  readonly #parts: Parts;
  readonly #signal?: AbortSignal;
  readonly #peekUntil = Date.now() + PEEK_TIMEOUT_MS;
  readonly #merges = createQueue();

  /** Once `signal` is aborted, the round asks nobody else and stores nothing. */
  constructor(request: KeeperRequest, members: readonly Member[], parts: Parts, signal?: AbortSignal, file?: Failure) {
    this.#request = request;
    this.#members = members.map((member) => ({ ...member, known: readRecord(member, parts.collection) }));
    this.#size = (request.isForCollection && request.size) || countFeeds(this.#members);
    this.#fileFailure = file;
    this.#parts = parts;
    this.#signal = signal;
  }

  /** Resolves when every member that was due has answered. */
  async run(): Promise<Failure | undefined> {
    const { collection } = this.#parts;
    collection.keepOnly(this.#members.map(({ id }) => id));
    const due = this.#members
      .filter((member) => this.#isDue(member))
      .sort((a, b) => Number(isFailing(a.known)) - Number(isFailing(b.known)));
    for (const member of due) member.known.isAwaited = true;
    if (this.#request.purpose === 'refresh') collection.noteRefresh(countFeeds(due), Date.now());
    if (this.#records.some(isMissing)) this.#notePartial();

    const calls: Promise<void>[] = [];
    await mapConcurrently(AT_ONCE, due, (member) => {
      const call = this.#ask(member);
      calls.push(call);
      return withTimeout(TURN_MS, call);
    });
    await Promise.all(calls);
    await this.#merge();
    this.#notePartial();
    return this.#judge();
  }

  /** For a reader who has waited long enough. With no such reader, a round merges only once. */
  async mergeSoFar(): Promise<void> {
    const { storage } = this.#parts;
    const changedAt = storage.record.copy?.changedAt ?? 0;
    if (Date.now() - changedAt < MERGE_GAP_MS || !this.#records.some(({ record }) => record?.copy)) return;
    const hasSucceeded = !this.#judge();
    await this.#merge();
    if (hasSucceeded && !this.#signal?.aborted && !isWithinTtl(storage.record, this.#request.ttlMs, Date.now())) {
      storage.updateRecord({ copy: validated(storage.record.copy, Date.now()) });
    }
  }

  get #records(): MemberRecord[] {
    return this.#members.map(({ known }) => known);
  }

  /** A copy that has just become whole is no more recent than the newest check of a member. */
  #notePartial(): void {
    const { storage } = this.#parts;
    const { copy } = storage.record;
    const isPartial = this.#records.some(isMissing);
    if (!copy || isPartial === Boolean(copy.isPartial) || this.#signal?.aborted) return;
    const newest = Math.max(...this.#records.map(({ record }) => record?.copy?.checkedAt ?? 0));
    storage.updateRecord({ copy: { ...copy, isPartial, checkedAt: Math.min(copy.checkedAt, newest || Infinity) } });
  }

  #judge(): Failure | undefined {
    const size = countFeeds(this.#members);
    return this.#fileFailure ?? (size > MAX_MEMBERS ? tooMany(size) : judgeMembers(this.#records));
  }

  #isDue(member: MemberState): boolean {
    const { known, refusal } = member;
    if (refusal || this.#request.purpose === 'peek') return !refusal && !known.record;
    // A named feed is always asked, since its own readers may have had it checked.
    const isAsked = !this.#mayRest(member) || known.members || member.source.name;
    const restMs = isAsked ? 0 : computeRest(known, this.#size, this.#request.ttlMs);
    return hasRested(known.record, restMs, Date.now());
  }

  /** A named feed rests only in a large collection, which would otherwise use up the free plan's rows. */
  #mayRest({ source, known }: MemberState): boolean {
    const isWarm = source.name !== undefined && this.#size <= CHECKS_PER_RUN;
    return this.#request.purpose !== 'refresh' && !isWarm && !!known.record && !known.isUnreachable;
  }

  async #ask(member: MemberState): Promise<void> {
    const { env, collection } = this.#parts;
    const { isAwaited, isUnreachable, ...before } = member.known;
    const { purpose, ttlMs } = this.#request;
    const request: KeeperRequest = {
      source: member.source,
      purpose: purpose === 'read' ? 'warm' : purpose,
      ttlMs,
      held: before.record?.copy?.revision,
      isForCollection: true,
      // Another collection may have had it checked meanwhile, and an OPML file rests its own members.
      size: before.members || this.#mayRest(member) ? this.#size : undefined,
    };
    const timeoutMs = purpose === 'peek' ? this.#peekUntil - Date.now() : LONGEST_CHECK_MS;
    if (this.#signal?.aborted || timeoutMs <= 0) return;
    const answer = await withTimeout(timeoutMs, consult(env.KEEPER, request));
    const copy = answer?.copy && Copy.open(answer.copy);
    if (this.#signal?.aborted || (purpose === 'peek' && !copy)) return;
    if (copy) collection.writeMemberCopy(member.id, copy);
    member.known = answer
      ? {
          ...before,
          title: copy?.head.title ?? before.title,
          // A keeper that was deleted for lack of use has no copy, but the one kept here is still the last good one.
          record: { ...answer.record, copy: answer.record.copy ?? before.record?.copy, running: undefined },
          members: answer.members,
        }
      : { ...before, isUnreachable: true };
    collection.writeMember(member.id, member.known);
    if (!copy || !answer?.record.running || purpose === 'peek') return;
    // The member gave what it had, such as the first part of an OPML file, and its check goes on.
    member.known.isAwaited = true;
    await this.#ask(member);
  }

  /** One at a time, so that an earlier merge never replaces a later one. */
  #merge(): Promise<void> {
    return this.#merges(async () => {
      const { storage, collection } = this.#parts;
      const title = collection.roster?.title ?? this.#request.source.name ?? '';
      const from = JSON.stringify([title, this.#records.map(({ name, record }) => [name, record?.copy?.revision])]);
      // With no posts there is no first copy. A later one is emptied, or members that have left would stay in it.
      const isBlank = !collection.merged && !this.#records.some(({ record }) => record?.copy);
      if (from === collection.merged || isBlank || countFeeds(this.#members) > MAX_MEMBERS || this.#signal?.aborted)
        return;
      const members = this.#members.map(({ id, name, known }) => ({
        feed: name,
        id: `~${id}`,
        load: () => known.record?.copy && collection.readMemberCopy(id),
      }));
      if (await storage.replaceCopy(mergeMembers(title, members))) collection.writeMerged(from);
    });
  }

  /** Resolves when no merge is under way. */
  settled(): Promise<void> {
    return this.#merges(async () => {});
  }
}

/** An OPML file in a list counts as the feeds that it lists. What is never fetched does not count. */
function countFeeds(members: readonly MemberState[]): number {
  const feeds = members.flatMap(({ known, refusal }) => (refusal ? [] : (known.members ?? known)));
  return new Set(feeds.map(({ name }) => name)).size;
}
