import type { VNode } from 'preact';
import type { FeedEntry, Health } from '../../../worker/admin/contract.ts';
import { relativeTime } from '../../view/time.ts';
import { counted, dotted } from '../common/words.ts';

export const getTitle = ({ title, health, name }: FeedEntry): string => title || health.title || name;

export function describeTimes({ last_post, last_check, posts }: Health): string {
  if (!last_check) return 'not checked yet';
  const newest = last_post ? `last post ${relativeTime(last_post)}` : posts ? counted(posts, 'post') : 'no posts';
  return dotted([newest, `checked ${relativeTime(last_check)}`]);
}

/** Above the posts there are no counts, which would change, and might wrap, with each Hide. */
export function Facts({ feed, hasCounts }: { feed: FeedEntry; hasCounts?: boolean }): VNode {
  const { name, from, health, members, hidden, pinned } = feed;
  return (
    <>
      <span class="marks">
        {getTitle(feed) !== name && <code class="mark">{name}</code>}
        {from === 'wrangler.toml' && <small>in wrangler.toml</small>}
      </span>
      <p>
        {dotted([
          members ? 'Collection' : health.host,
          describeTimes(health),
          hasCounts && pinned && `${pinned} pinned`,
          hasCounts && hidden && `${hidden} hidden`,
        ])}
      </p>
    </>
  );
}

export function Trouble({ health: { failure } }: { health: Health }): VNode | null {
  return (
    failure && (
      <p class="problem">
        {failure.detail} {failure.advice}
      </p>
    )
  );
}
