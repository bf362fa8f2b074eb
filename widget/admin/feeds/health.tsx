import type { VNode } from 'preact';
import type { FeedEntry, Health, MemberHealth } from '../../../worker/admin/contract.ts';
import { relativeTime } from '../../view/time.ts';
import { counted, dotted } from '../common/words.ts';

export const getTitle = ({ title, health, name }: FeedEntry): string => title || health.title || name;

function describeTimes({ last_post, last_check, posts }: Health): string {
  if (!last_check) return 'not checked yet';
  const newest = last_post ? `last post ${relativeTime(last_post)}` : posts ? counted(posts, 'post') : 'no posts';
  return dotted([newest, `checked ${relativeTime(last_check)}`]);
}

export function Facts({ feed }: { feed: FeedEntry }): VNode {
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
          pinned && `${pinned} pinned`,
          hidden && `${hidden} hidden`,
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

/** Those that fail are in plain sight, and the rest folded away. */
export function Members({ members }: { members: MemberHealth[] }): VNode {
  const failing = members.filter(({ failure }) => failure);
  const others = members.filter(({ failure }) => !failure);
  return (
    <>
      {failing.length > 0 && (
        <details open>
          <summary>{counted(failing.length, 'failing member')}</summary>
          <MemberRows members={failing} />
        </details>
      )}
      {others.length > 0 && (
        <details>
          <summary>{counted(others.length, failing.length > 0 ? 'other member' : 'member')}</summary>
          <MemberRows members={others} />
        </details>
      )}
    </>
  );
}

function MemberRows({ members }: { members: MemberHealth[] }): VNode {
  return (
    <ul class="rows">
      {members.map((member) => (
        <li key={member.name}>
          <div class="words">
            <span class="name" dir="auto">
              {member.title || (member.name.startsWith('~') ? member.url || member.host : member.name)}
            </span>
            <p>{dotted([member.host, describeTimes(member)])}</p>
          </div>
          <Trouble health={member} />
        </li>
      ))}
    </ul>
  );
}
