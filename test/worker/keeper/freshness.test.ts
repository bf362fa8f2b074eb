import { expect, test } from 'vitest';
import { judgeMembers, outcomeOf } from '../../../worker/keeper/freshness.ts';
import { computeRest } from '../../../worker/keeper/rest.ts';

const [NOW, TTL, MINUTE] = [1e9, 600_000, 60_000];
const current = { copy: { checkedAt: NOW - TTL + 1 }, failures: 0 };
const expired = { copy: { checkedAt: NOW - TTL }, failures: 0 };
const partial = { copy: { checkedAt: NOW, isPartial: true }, failures: 0 };
const failed = { failures: 1, lastFailure: { code: 'timeout', detail: 'It hung.' } };
const routine = { running: { since: NOW, isForced: false } };
const forced = { running: { since: NOW, isForced: true } };

test.each([
  ['current', current, 'fresh', 'fresh', 'network-not-allowed'],
  ['current, with a forced check', { ...current, ...forced }, 'refreshing', 'refreshing', 'refreshing'],
  ['current, with a routine check', { ...current, ...routine }, 'fresh', 'refreshing', 'network-not-allowed'],
  ['current, after a failure', { ...current, ...failed }, 'fresh', 'timeout', 'network-not-allowed'],
  ['expired, with a check', { ...expired, ...failed, ...routine }, 'refreshing', 'refreshing', 'network-not-allowed'],
  ['expired, after a failure', { ...expired, ...failed }, 'timeout', 'timeout', 'network-not-allowed'],
  ['partial, with a check', { ...partial, ...routine }, 'refreshing', 'refreshing', 'network-not-allowed'],
  ['partial, after a failure', { ...partial, ...failed }, 'timeout', 'timeout', 'network-not-allowed'],
])('a copy that is %s', (_, record, ...expected) => {
  expect(['read', 'refresh', 'peek'].map((purpose) => outcomeOf(record, purpose, TTL, NOW))).toEqual(expected);
});

const sound = { record: current };
const dead = { record: failed };
test.each([
  ['one is sound, one dead and one slow', [dead, { ...sound, isAwaited: true }, sound], undefined],
  ['all are dead', [dead, dead], 'timeout'],
  ['all are slow', [{ ...sound, isAwaited: true }], 'network-error'],
  ['the only keeper cannot be reached', [{ ...sound, isUnreachable: true }], 'network-error'],
  ['one has never answered', [sound, { isUnreachable: true }], 'network-error'],
  ['one has given only a part', [sound, { record: partial, isAwaited: true }], 'network-error'],
])('members of whom %s', (_, members, code) => {
  expect(judgeMembers(members)?.code).toBe(code);
});

test('members that change all the time are checked 100 to a run, however many they are', () => {
  const busy = { record: { attemptedAt: NOW, failures: 0, copy: { changedAt: NOW } } };
  const runs = [1, 100, 101, 200, 201, 300].map((size) => Math.ceil(computeRest(busy, size, TTL) / (10 * MINUTE)));
  expect(runs).toEqual([1, 1, 2, 2, 3, 3]);
});
