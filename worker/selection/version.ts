import { namesOf } from '../options.ts';
import type { Copy } from '../store/copy.ts';
import { earliestTime } from './filter.ts';
import type { FeedResult } from './result.ts';
import type { Selection } from './select.ts';

/** Equal for equal selections, and fit to stand in an ETag. */
export function writeKey(selection: Selection): string {
  return namesOf(selection)
    .map((name) => encodeURIComponent(selection[name] ?? ''))
    .join('/');
}

/** What a page depends on of one feed, besides its selection. */
export interface FeedVersion {
  /** The copy's revision, or why there is none. */
  revision: string;
  titles?: string;
  reason?: string;
  checkedAt?: number;
  /** Posts grow too old for `days` while the copy stays the same. */
  recent?: number;
}

export function readVersion(result: FeedResult, { days }: Selection): FeedVersion {
  if (!result.copy) return { revision: result.code };
  const { copy, titles, reason, checkedAt } = result;
  const recent = days && countSince(copy, earliestTime(days, Date.now()));
  return { revision: copy.revision, titles: titles?.version, reason, checkedAt, recent };
}

/** A warm read compares these, which is much cheaper than writing them out. */
export function isSameVersion(one: FeedVersion, other?: FeedVersion): boolean {
  return (
    one.revision === other?.revision &&
    one.titles === other.titles &&
    one.reason === other.reason &&
    one.checkedAt === other.checkedAt &&
    one.recent === other.recent
  );
}

/** For the ETag, which leaves out when a fresh copy was last checked. */
export function writeVersion({ revision, titles = '', reason, checkedAt, recent }: FeedVersion): string {
  return `/${revision}${titles}${reason ? `.${reason}.${checkedAt}` : ''}${recent === undefined ? '' : `.${recent}`}`;
}

function countSince(copy: Copy, earliest: number): number {
  return copy.catalogue.reduce((count, { time }) => count + Number(time >= earliest), 0);
}
