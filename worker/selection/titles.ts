// The titles that an owner gives. No copy holds them, so one can change without a download.
import { hash } from '../common/hash.ts';
import type { FeedHead } from '../contract.ts';
import type { Copy } from '../store/copy.ts';
import type { AvailableFeed, Rewrite, Titles } from './result.ts';

interface Titled {
  name?: string;
  title?: string;
  members?: readonly Titled[];
}

/** Only its copy tells which of the named `feeds` an OPML file lists. */
export function findTitles(source: Titled, copy: Copy, feeds: ReadonlyMap<string, Titled>): Titles | undefined {
  const { title: own } = source;
  const all = [...[...copy.sources.keys()].flatMap((name) => feeds.get(name) ?? []), ...(source.members ?? [])];
  const members = new Map(all.flatMap(({ name, title }) => (name && title ? [[name, title]] : [])));
  return own || members.size ? { own, members, version: `.${hash(JSON.stringify([own, ...members]))}` } : undefined;
}

export function titledHead({ copy, titles }: AvailableFeed): FeedHead {
  return titles?.own ? { ...copy.head, title: titles.own } : copy.head;
}

/** A collection's stored posts name their sources as the publishers do. */
export function withMemberTitles({ titles }: AvailableFeed): Rewrite | undefined {
  if (!titles?.members.size) return undefined;
  return {
    head: (head) => head,
    post(post) {
      const source = post._feedwren;
      const title = source && titles.members.get(source.feed);
      return title ? { ...post, _feedwren: { ...source, title } } : post;
    },
  };
}
