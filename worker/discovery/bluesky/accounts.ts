// Bluesky's API answers HTTP 400 for an account that is gone, and names the cause in the body.
import { parseObject } from '../../feed/json/object.ts';
import { type Failure, failure } from '../../publisher/failure.ts';

const TAKEN_DOWN = 'Bluesky has suspended this account or taken it down. Its posts return if Bluesky restores it.';
const DEACTIVATED = 'This Bluesky account is deactivated. Its posts return when its owner reactivates it.';
const NOT_FOUND =
  'Bluesky has no such account. Check the handle: it may have changed, or the account may be deleted, deactivated or suspended.';

export function explainAccount(body: string): Failure | undefined {
  const cause = readCause(body);
  return cause && { ...cause, isWithheld: true };
}

function readCause(body: string): Failure | undefined {
  const { error, message } = parseObject(body) ?? {};
  if (error === 'AccountTakedown') return failure('publisher-unauthenticated', TAKEN_DOWN);
  if (error === 'AccountDeactivated') return failure('publisher-unauthenticated', DEACTIVATED);
  // It may say no more than this of the other two.
  return message === 'Profile not found' ? failure('publisher-client-error', NOT_FOUND) : undefined;
}
