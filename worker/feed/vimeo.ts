import type { DraftPost } from './draft.ts';

const PAGE_WITHOUT_HASH =
  /^https?:\/\/(?:www\.)?vimeo\.com\/(?:channels\/[\w-]+\/|groups\/[\w-]+\/videos\/)?(\d+)(?!.*[?&]h=)(?:[?#]|$)/;
const PLAYER_WITH_HASH = /^https?:\/\/player\.vimeo\.com\/video\/(\d+)\?(?:[^#]*&)?h=[\da-f]+(?:[&#]|$)/;

/** An unlisted video plays only with its hash. Gives the post's player, if that has the hash and `url` lacks it. */
export function findUnlistedPlayer({ players }: DraftPost, url = ''): DraftPost['externalLink'] {
  const id = players?.length && PAGE_WITHOUT_HASH.exec(url)?.[1];
  return id ? players.find(({ href }) => PLAYER_WITH_HASH.exec(href)?.[1] === id) : undefined;
}
