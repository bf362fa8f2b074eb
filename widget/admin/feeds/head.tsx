import type { VNode } from 'preact';
import type { FeedEntry } from '../../../worker/admin/contract.ts';
import { ENDPOINT } from '../api.ts';
import { Copyable } from '../common/copyable.tsx';
import { Heading } from '../common/heading.tsx';
import { IS_MOUNTED, linkToEditor, linkToTagPage } from '../routes.ts';
import { CheckButton } from './check.tsx';
import { Facts, getTitle, Trouble } from './health.tsx';
import { Members } from './members.tsx';
import { RemoveButton } from './remove.tsx';
import { Shadowed } from './shadowed.tsx';

/** How one feed is doing, and what can be done with it. */
export function FeedHead({ feed, onChange }: { feed: FeedEntry; onChange(): Promise<void> }): VNode {
  return (
    <section>
      <div>
        <Heading>{getTitle(feed)}</Heading>
        <Facts feed={feed} />
      </div>
      <div class="actions">
        {!IS_MOUNTED && (
          <a class="button primary" href={linkToTagPage(feed.name)}>
            Write its tag
          </a>
        )}
        <CheckButton name={feed.name} onChecked={onChange} />
        {feed.from === 'saved' ? (
          <>
            <a class="button" href={linkToEditor(feed.name)}>
              Edit
            </a>
            <RemoveButton feed={feed} onChange={onChange} />
          </>
        ) : (
          <small>To change or remove it, edit wrangler.toml.</small>
        )}
      </div>
      {/* Below the buttons, which must not move when a check mends the feed. */}
      <Trouble health={feed.health} />
      <Shadowed feed={feed} onChange={onChange} />
      {IS_MOUNTED && (
        <Copyable
          text={`<script src="${ENDPOINT}widget.js" data-feed="${feed.name}" async></script>`}
          label="Copy the tag"
        />
      )}
      <Members feed={feed} onChange={onChange} />
    </section>
  );
}
