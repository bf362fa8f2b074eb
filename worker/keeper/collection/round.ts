import { mapConcurrently } from '../../common/concurrency.ts';
import { withTimeout } from '../../common/timeout.ts';
import type { Failure } from '../../publisher/failure.ts';
import { mergeMembers } from '../../selection/collection.ts';
import { MAX_MEMBERS, tooMany } from '../../settings/members.ts';
import { Copy } from '../../store/copy.ts';
import { consult, type KeeperRequest } from '../calls.ts';
import {
  failureOfMembers,
  hasRested,
  isFailing,
  isMissing,
  isWithinTtl,
  LONGEST_CHECK_MS,
  vouchedFor,
} from '../freshness.ts';
import type { KeeperStorage } from '../storage.ts';
import { type Member, recordOf } from './members.ts';
import { restOf } from './rest.ts';
import type { CollectionStorage, MemberRecord } from './storage.ts';

const AT_ONCE = 10;
/** After this long, a member's lane goes to the next one, and its call goes on. */
const TURN_MS = 500;
const MERGE_GAP_MS = 1000;

interface Parts {
  keepers: DurableObjectNamespace;
  storage: KeeperStorage;
  collection: CollectionStorage;
}

type MemberState = Member & { known: MemberRecord };

/**
 * One check of a collection. It asks the keepers of the members that are due, and stores their merged posts as this
 * keeper's copy, so that readers cannot tell a collection from a feed.
 */
export class Round {
  readonly #request: KeeperRequest;
  readonly #members: MemberState[];
  readonly #fileFailure: Failure | undefined;
  readonly #parts: Parts;
  #merged: Promise<void> = Promise.resolve();

  constructor(request: KeeperRequest, members: readonly Member[], fileFailure: Failure | undefined, parts: Parts) {
    this.#request = request;
    this.#members = members.map((member) => ({ ...member, known: recordOf(member, parts.collection) }));
    this.#fileFailure = fileFailure;
    this.#parts = parts;
  }

  /** Resolves when every member that was due has answered. */
  async run(): Promise<Failure | undefined> {
    const { collection } = this.#parts;
    collection.keepOnly(this.#members.map(({ id }) => id));
    const due = this.#members
      .filter((member) => !member.refusal && hasRested(member.known.record, this.#restOf(member), Date.now()))
      .sort((a, b) => Number(isFailing(a.known)) - Number(isFailing(b.known)));
    for (const member of due) member.known.isAwaited = true;
    if (this.#request.purpose === 'refresh') collection.noteRefresh(sizeOf(due), Date.now());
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
    return this.#failure();
  }

  /** For a reader who has waited long enough. With no such reader, a round merges only once. */
  async mergeSoFar(): Promise<void> {
    const { storage } = this.#parts;
    const changedAt = storage.record.copy?.changedAt ?? 0;
    if (Date.now() - changedAt < MERGE_GAP_MS || !this.#records.some(({ record }) => record?.copy)) return;
    const hasSucceeded = !this.#failure();
    await this.#merge();
    if (hasSucceeded && !isWithinTtl(storage.record, this.#request.ttlMs, Date.now())) {
      storage.updateRecord({ copy: vouchedFor(storage.record.copy, Date.now()) });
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
    if (!copy || isPartial === Boolean(copy.isPartial)) return;
    const newest = Math.max(...this.#records.map(({ record }) => record?.copy?.checkedAt ?? 0));
    storage.updateRecord({ copy: { ...copy, isPartial, checkedAt: Math.min(copy.checkedAt, newest || Infinity) } });
  }

  #failure(): Failure | undefined {
    const size = sizeOf(this.#members);
    return this.#fileFailure ?? (size > MAX_MEMBERS ? tooMany(size) : failureOfMembers(this.#records));
  }

  /** A named feed is checked by its own TTL anyway, and an OPML file rests its own members. */
  #restOf({ source, known }: MemberState): number {
    const { purpose, ttlMs, size } = this.#request;
    const mayRest = purpose !== 'refresh' && source.name === undefined && !known.members && !known.isUnreachable;
    return mayRest ? restOf(known, size ?? this.#members.length, ttlMs) : 0;
  }

  async #ask(member: MemberState): Promise<void> {
    const { keepers, collection } = this.#parts;
    const { isAwaited, isUnreachable, ...before } = member.known;
    const request: KeeperRequest = {
      source: member.source,
      purpose: this.#request.purpose === 'refresh' ? 'refresh' : 'warm',
      ttlMs: this.#request.ttlMs,
      held: before.record?.copy?.revision,
      isForCollection: true,
      // Another collection may have had it checked meanwhile.
      restMs: this.#restOf(member),
      size: before.members && sizeOf(this.#members),
    };
    const answer = await withTimeout(LONGEST_CHECK_MS, consult(keepers, request));
    const copy = answer?.copy && Copy.open(answer.copy);
    if (copy) collection.writeCopyOf(member.id, copy);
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
    if (!copy || !answer?.record.running) return;
    // The member gave what it had, such as the first part of an OPML file, and its check goes on.
    member.known.isAwaited = true;
    await this.#ask(member);
  }

  /** One at a time, so that an earlier merge never replaces a later one. */
  #merge(): Promise<void> {
    this.#merged = this.#merged.then(async () => {
      const { storage, collection } = this.#parts;
      const title = collection.roster?.title ?? this.#request.source.name ?? '';
      const from = JSON.stringify([title, ...this.#records.map(({ name, record }) => [name, record?.copy?.revision])]);
      const members = this.#members
        .filter(({ known }) => known.record?.copy)
        .map(({ id, name }) => ({ feed: name, load: () => collection.copyOf(id) }));
      // With no posts there is no first copy. A later one is emptied, or members that have left would stay in it.
      if (from === collection.merged || sizeOf(this.#members) > MAX_MEMBERS || (!members.length && !collection.merged))
        return;
      if (await storage.replaceCopy(mergeMembers(title, members))) collection.writeMerged(from);
    });
    return this.#merged;
  }
}

/** An OPML file in a list counts as the feeds that it lists. What is never fetched does not count. */
function sizeOf(members: readonly MemberState[]): number {
  return new Set(
    members
      .filter(({ refusal }) => !refusal)
      .flatMap(({ known }) => known.members ?? known)
      .map(({ name }) => name),
  ).size;
}
