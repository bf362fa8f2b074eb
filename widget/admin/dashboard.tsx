import type { VNode } from 'preact';
import type { FeedEntry } from '../../worker/admin/contract.ts';
import { findNearName } from '../../worker/common/names.ts';
import { getFeed, listFeeds, listNames, Problem } from './api.ts';
import { Backups } from './backups.tsx';
import { CollectionEditor } from './collections/editor.tsx';
import { Progress, useLoaded } from './common/loading.tsx';
import { AddFeed } from './feeds/add.tsx';
import { FeedEditor } from './feeds/editor.tsx';
import { FeedHead } from './feeds/head.tsx';
import { Feeds } from './feeds/list.tsx';
import { Posts } from './posts/posts.tsx';
import { linkToPosts, OVERVIEW, useRoute } from './routes.ts';

/** All that a signed-in owner sees. Each screen loads what it shows. */
export function Dashboard(): VNode {
  const route = useRoute();
  const key = `${route}`;
  const name = route.get('feed') ?? route.get('edit');
  if (route.has('collection')) return <CollectionScreen key={key} />;
  if (name) return <FeedScreen key={key} name={name} isEditing={route.has('edit')} />;
  return <Overview key={key} pasted={route.get('add') ?? ''} />;
}

function Overview({ pasted = '' }: { pasted?: string }): VNode {
  const list = useLoaded(listFeeds);
  return (
    <>
      <AddFeed pasted={pasted} />
      <Progress of={list} />
      {list.value && <Feeds list={list.value} />}
      {(list.value || list.problem) && <Backups onRestored={list.reload} />}
    </>
  );
}

function CollectionScreen({ collection }: { collection?: FeedEntry }): VNode {
  const list = useLoaded(listFeeds);
  return list.value ? <CollectionEditor collection={collection} list={list.value} /> : <Progress of={list} />;
}

async function findFeed(name: string): Promise<{ feed?: FeedEntry; near?: string }> {
  try {
    return { feed: await getFeed(name) };
  } catch (problem) {
    if (!(problem instanceof Problem && problem.code === 'unknown-feed')) throw problem;
    return {
      near: findNearName(
        name,
        (await listNames()).map((entry) => entry.name),
      ),
    };
  }
}

function FeedScreen({ name, isEditing }: { name: string; isEditing: boolean }): VNode {
  const found = useLoaded(() => findFeed(name));
  if (!found.value) return <Progress of={found} />;
  const { feed, near } = found.value;
  if (!feed) {
    return (
      <>
        <p class="problem">
          There is no feed named {name}.{' '}
          {near ? (
            <>
              Did you mean <a href={linkToPosts(near)}>{near}</a>?
            </>
          ) : (
            'It may have been removed.'
          )}
        </p>
        <Overview />
      </>
    );
  }
  if (isEditing && feed.from === 'saved') {
    return feed.members ? <CollectionScreen collection={feed} /> : <FeedEditor feed={feed} />;
  }
  return (
    <>
      <a href={OVERVIEW}>← All feeds</a>
      <Progress of={found} />
      <FeedHead feed={feed} onChange={found.reload} />
      <Posts name={name} revision={`${feed.version} ${feed.health.last_check}`} onRead={found.reload} />
    </>
  );
}
