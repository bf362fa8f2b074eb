import * as v from 'valibot';
import { mapConcurrently } from '../common/concurrency.ts';
import { Refusal } from '../common/refusal.ts';
import type { Post } from '../contract.ts';
import { Addresses } from '../feed/addresses.ts';
import { sanitise } from '../feed/html/sanitise.ts';
import { json } from '../http/context.ts';
import { findPinSource } from '../registry/moderation.ts';
import { isTable } from '../settings/values.ts';
import { readObject } from './body.ts';
import { type AdminContext, commit, loadSaved } from './context.ts';
import type { Backup, BackupPreview } from './contract.ts';
import { describe } from './health.ts';
import { makeSchemas } from './schemas.ts';

const AT_ONCE = 6;

export async function backUp(context: AdminContext): Promise<Response> {
  const { contents, settings } = await loadSaved(context);
  const { feeds, hidden } = contents;
  // Another deployment could not tell that a pin's site was replaced, so such pins are left out.
  const stale = await mapConcurrently(
    AT_ONCE,
    [...Map.groupBy(contents.pinned, ({ name }) => name)],
    async ([name, pins]) => {
      const source = settings.feeds.get(name);
      const sources = source && (await describe(source, context))?.sources;
      return sources ? pins.filter((pin) => !findPinSource(pin, sources)) : [];
    },
  );
  const pinned = contents.pinned.filter((pin) => !stale.some((pins) => pins.includes(pin)));
  const definitions = Object.fromEntries(feeds.map(({ name, definition }) => [name, definition]));
  const backup: Backup = { feedwren_backup: 1, feeds: definitions, hidden, pinned };
  return json(backup, { 'content-disposition': 'attachment; filename="feedwren-backup.json"' });
}

export async function restore(context: AdminContext): Promise<Response> {
  const { feeds, hidden, pinned } = readBackup(context);
  const changed = await commit(
    {
      kind: 'restore',
      feeds: Object.entries(feeds),
      hidden,
      pinned: pinned.map((pin) => ({ ...pin, post: sanitised(pin.post) })),
    },
    context,
  );
  return json(changed, {});
}

export async function previewBackup(context: AdminContext): Promise<Response> {
  const { feeds, hidden, pinned } = readBackup(context);
  return json(
    { names: Object.keys(feeds).length, hidden: hidden.length, pinned: pinned.length } satisfies BackupPreview,
    {},
  );
}

function readBackup({ body }: AdminContext): Backup {
  const given = readObject(body, 'This file');
  // The registry reads each definition, and says better what is wrong with one.
  const schema = v.object({ ...makeSchemas().Backup.entries, feeds: v.custom(isTable) });
  const [issue] = v.safeParse(schema, given, { abortEarly: true }).issues ?? [];
  if (!issue) return given as Backup;
  const misfit = issue.path?.map(({ key }) => `/${key}`).join('');
  const fault =
    misfit === '/feedwren_backup' ? 'is not a backup of this release of Feedwren' : `is damaged at ${misfit}`;
  throw new Refusal('bad-request', `This file ${fault}. Nothing was changed.`);
}

/** A file may have been edited, and readers are promised sanitised bodies. */
function sanitised(post: Post): Post {
  if (post.content_html === undefined) return post;
  const addresses = new Addresses('https://backup.invalid/', { links: [], selfLinks: [] });
  const { html } = sanitise(post.content_html, {
    resolve: (reference) => addresses.resolve({ href: reference }),
    postUrl: post.url,
  });
  return { ...post, content_html: html };
}
