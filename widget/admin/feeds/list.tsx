import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FeedEntry, FeedList } from '../../../worker/admin/contract.ts';
import { getFeed } from '../api.ts';
import { counted, dotted } from '../common/words.ts';
import { linkToPosts, NEW_COLLECTION } from '../routes.ts';
import { CheckButton } from './check.tsx';
import { Facts, getTitle, Trouble } from './health.tsx';
import { Members } from './members.tsx';
import { Shadowed } from './shadowed.tsx';

const POLICIES: Partial<Record<FeedList['network'], string>> = {
  ask: 'NETWORK is “ask”, so a feed is checked only when you or a reader agrees.',
  never: 'NETWORK is “never”, so nothing is downloaded. To add or check a feed, change that in wrangler.toml.',
};

const isAiling = ({ health, member_health = [], shadowed }: FeedEntry): boolean =>
  !!shadowed || [health, ...member_health].some(({ failure }) => failure);

function summariseFeeds(feeds: FeedEntry[]): string {
  const collections = feeds.filter(({ members }) => members).length;
  const ailing = feeds.filter(isAiling).length;
  return dotted([
    feeds.length > 0 ? counted(feeds.length - collections, 'feed') : 'None yet. Paste an address above.',
    collections && counted(collections, 'collection'),
    ailing && `${ailing} need${ailing > 1 ? '' : 's'} a look`,
  ]);
}

export function Feeds({ list }: { list: FeedList }): VNode {
  // A row is loaded again alone, and keeps its place.
  const [reloaded, setReloaded] = useState<ReadonlyMap<FeedEntry, FeedEntry>>(new Map());
  const getLatest = (feed: FeedEntry): FeedEntry => reloaded.get(feed) ?? feed;

  async function reload(feed: FeedEntry): Promise<void> {
    const latest = await getFeed(feed.name);
    setReloaded((earlier) => new Map(earlier).set(feed, latest));
  }

  return (
    <section>
      <div class="bar">
        <div>
          <h2>Your feeds</h2>
          <p>{summariseFeeds(list.feeds.map(getLatest))}</p>
        </div>
        <a class="button" href={NEW_COLLECTION}>
          New collection
        </a>
      </div>
      <p>{POLICIES[list.network]}</p>
      <ul class="rows">
        {list.feeds.map((feed) => (
          <FeedRow key={feed.name} feed={getLatest(feed)} onChange={() => reload(feed)} />
        ))}
      </ul>
    </section>
  );
}

function FeedRow({ feed, onChange }: { feed: FeedEntry; onChange(): Promise<void> }): VNode {
  return (
    <li>
      <div class="words">
        <a class="name" href={linkToPosts(feed.name)} dir="auto">
          {getTitle(feed)}
        </a>{' '}
        <Facts feed={feed} hasCounts />
      </div>
      <CheckButton name={feed.name} onChecked={onChange} />
      <Trouble health={feed.health} />
      <Shadowed feed={feed} onChange={onChange} />
      <Members feed={feed} onChange={onChange} />
    </li>
  );
}
