import { readBlueskyPage } from '../../feed/formats/bluesky.ts';
import { type Download, type DownloadOptions, download } from '../../publisher/download.ts';
import { failure } from '../../publisher/failure.ts';
import type { Visit } from '../../publisher/visit.ts';
import { explainAccount } from './accounts.ts';

const MOST_PAGES = 5;
const ENOUGH_POSTS = 20;
const ONLY_REPOSTS = `This Bluesky account's latest ${MOST_PAGES} pages hold only reposts, so its own posts cannot be checked.`;

/**
 * Reposts count towards a page, so the cursor is followed while they crowd out the account's own posts. The pages
 * become one document. If a later one fails, so does the whole, or a copy would lose its posts. For the same
 * reason, it fails if the copy has posts and the last page is reached before any.
 */
export async function downloadAuthorFeed(
  visit: Visit,
  options: DownloadOptions,
  hasPosts?: () => boolean,
): Promise<Download> {
  const first = await download(visit, { ...options, explain: explainAccount });
  if (first.kind !== 'document') return first;
  let page = readBlueskyPage(first.bytes);
  // No later page may stand in the way of closing an account.
  if (!page || page.isClosed) return first;

  const entries = [...page.entries];
  const cursors = new Set<string>();
  let posts = page.own.length;
  while (page.cursor && !cursors.has(page.cursor) && cursors.size + 1 < MOST_PAGES) {
    const isAllOwn = page.own.length > 0 && page.own.length === page.entries.length;
    if (isAllOwn || posts >= ENOUGH_POSTS) break;
    cursors.add(page.cursor);
    const url = new URL(options.url);
    url.searchParams.set('cursor', page.cursor);
    const next = await download(visit, { url: url.href, explain: explainAccount });
    if (next.kind === 'failure') return next;
    page = next.kind === 'document' ? readBlueskyPage(next.bytes) : undefined;
    if (!page) return failure('not-a-feed', `${url.host} sent a later page that cannot be read. Try again later.`);
    for (const entry of page.own) entries.push(entry);
    posts += page.own.length;
  }
  const isCutShort = page.cursor !== '' && cursors.size + 1 === MOST_PAGES;
  if (posts === 0 && isCutShort && hasPosts?.()) return failure('not-a-feed', ONLY_REPOSTS);
  if (cursors.size === 0) return first;
  // The first page's validators say nothing of the others.
  return { ...first, bytes: new TextEncoder().encode(`{"feed":[${entries.join()}]}`), validators: {} };
}
