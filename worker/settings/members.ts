import { type Failure, failure } from '../publisher/failure.ts';

export const MAX_MEMBERS = 300;

export function tooMany(count: number): Failure {
  return failure('too-large', `The collection has ${count} members, and can have ${MAX_MEMBERS} at most.`);
}

/** Why an OPML file makes no collection. */
export function findOpmlFault({
  members,
  complete,
}: {
  members: readonly unknown[];
  complete: boolean;
}): Failure | undefined {
  if (!complete) return failure('not-a-feed', 'The OPML file is cut off.');
  if (members.length === 0)
    return failure('not-a-feed', 'The OPML file is an empty list: no outline has an xmlUrl or an htmlUrl.');
  return members.length > MAX_MEMBERS ? tooMany(members.length) : undefined;
}
