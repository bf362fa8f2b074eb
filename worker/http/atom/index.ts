import type { Post } from '../../contract.ts';
import { type AvailableFeed, availableOf } from '../../selection/result.ts';
import { toBytes, toText } from '../../store/bytes.ts';
import type { Format } from '../format.ts';
import { ATOM_TYPE, type Times, writeAtom } from './document.ts';

export const ATOM: Format = {
  type: `${ATOM_TYPE}; charset=utf-8`,
  isCompressedByEdge: false,
  write: (json, _context, results) => toBytes(writeAtom(JSON.parse(toText(json)), collectTimes(availableOf(results)))),
};

function collectTimes(feeds: readonly AvailableFeed[]): Times {
  const changedAt = Math.max(...feeds.map(({ copy }) => copy.changedAt));
  const firstSeenAt = ({ id, _feedwren: source }: Post): number | undefined => {
    // A collection's posts name a member as their source, and a merge may have given a post another id.
    const own = feeds.filter(({ feed }) => feed === source?.feed);
    const times = [...own, ...feeds].map(({ copy }) => copy.firstSeenAt(id) ?? copy.firstSeenAt(source?.id ?? id));
    return times.find((time) => time !== undefined);
  };
  return {
    updated: new Date(changedAt).toISOString(),
    firstSeen: (post) => new Date(firstSeenAt(post) ?? changedAt).toISOString(),
  };
}
