import { type Opml, readOpml } from '../feed/opml/index.ts';
import type { Failure } from '../publisher/failure.ts';
import type { Fetch } from '../publisher/request.ts';
import { type Destination, withVisit } from '../publisher/visit.ts';
import { BlueskyAdapter, type Finding } from './bluesky/index.ts';
import { lookUp } from './directories.ts';
import { type ParsedFeed, parseDocument, routeTo, unaskedNotModified } from './parse.ts';
import type { Reader } from './reader.ts';
import { searchForFeed } from './search.ts';

export interface FoundFeed extends ParsedFeed {
  /** The feed's own address, when the given one only leads to it. */
  discovered?: string;
}

export interface FoundList {
  kind: 'list';
  opml: Opml;
}

/** Finds the feed that an address stands for, within one time budget. */
export function findFeed<Found extends { kind: string }>(
  destination: Destination,
  fetch: Fetch,
  reader: Reader<Found>,
): Promise<Finding<Found>> {
  return withVisit(destination, fetch, (visit) =>
    new BlueskyAdapter(visit, reader).find((steps) =>
      searchForFeed({ ...steps, address: visit.address, lookUp: (lookup) => lookUp(visit, lookup) }),
    ),
  );
}

/** Reads the feed or the OPML list that an address stands for, as a keeper's first check does. Runs in Node too. */
export async function readFeedAt(destination: Destination, fetch: Fetch): Promise<FoundFeed | FoundList | Failure> {
  const { address } = destination;
  const { result } = await findFeed<FoundFeed | FoundList>(destination, fetch, {
    async read(answer, discovered) {
      if (answer.kind !== 'document') return unaskedNotModified(discovered ?? address);
      const route = routeTo(answer, address, discovered);
      const parsed = parseDocument(answer, route);
      if (parsed.kind === 'feed') return { ...parsed, discovered };
      const opml = discovered === undefined ? readOpml({ ...answer, ...route }) : undefined;
      return opml ? { kind: 'list', opml } : parsed;
    },
  });
  return result;
}
