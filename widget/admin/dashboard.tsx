import type { VNode } from 'preact';
import type { FeedList } from '../../worker/admin/contract.ts';
import { listFeeds } from './api.ts';
import { Backups } from './backups.tsx';
import { CollectionEditor } from './collections/editor.tsx';
import { Progress, useLoaded } from './common/loading.tsx';
import { AddFeed } from './feeds/add.tsx';
import { FeedEditor } from './feeds/editor.tsx';
import { FeedHead } from './feeds/head.tsx';
import { Feeds } from './feeds/list.tsx';
import { Posts } from './posts/posts.tsx';
import { OVERVIEW, useRoute } from './routes.ts';

interface ScreenProps {
  route: URLSearchParams;
  list: FeedList;
  onChange(): Promise<void>;
}

/** All that a signed-in owner sees. */
export function Dashboard(): VNode {
  const list = useLoaded(listFeeds);
  const route = useRoute();
  return (
    <>
      <Progress of={list} />
      {list.value && <Screen key={`${route}`} route={route} list={list.value} onChange={list.reload} />}
    </>
  );
}

function Screen({ route, list, onChange }: ScreenProps): VNode {
  const name = route.get('feed') ?? route.get('edit');
  const feed = list.feeds.find((each) => each.name === name);
  if (route.has('collection')) return <CollectionEditor list={list} onChange={onChange} />;
  if (!feed) {
    return (
      <>
        {name && <p class="problem">There is no feed named {name}. It may have been removed.</p>}
        <AddFeed pasted={route.get('add') ?? ''} onChange={onChange} />
        <Feeds list={list} onChange={onChange} />
        <Backups onRestored={onChange} />
      </>
    );
  }
  if (route.has('edit') && feed.from === 'saved') {
    return feed.members ? (
      <CollectionEditor collection={feed} list={list} onChange={onChange} />
    ) : (
      <FeedEditor feed={feed} onChange={onChange} />
    );
  }
  return (
    <>
      <a href={OVERVIEW}>← All feeds</a>
      <FeedHead feed={feed} onChange={onChange} />
      <Posts name={feed.name} checkedAt={feed.health.last_check} onChange={onChange} />
    </>
  );
}
