import {
  choice,
  either,
  FAILURES,
  link,
  list,
  nothing,
  object,
  ref,
  type Schema,
  text,
  time,
  whole,
} from '../http/schemas.ts';

const flag: Schema = { type: 'boolean' };

/** The JSON Schemas of contract.ts. */
export function adminSchemas(): Record<string, Schema> {
  const network = choice('allow', 'ask', 'never');
  const about = { id: text, title: text };
  const more = { url: link, date: time, source: text };
  const summary = object(about, more);
  const failure = object({ at: time, code: choice(...FAILURES), detail: text, advice: text });
  const health = {
    host: text,
    posts: whole,
    last_post: either(time, nothing),
    last_check: either(time, nothing),
    failure: either(failure, nothing),
  };
  const marks = object(
    { feed: text, own: text, identity: text, words: text, summary: text, time: { type: 'integer' } },
    { aliases: list(text), name: text, content: text, text, link: text, shared: { const: true } },
  );
  return {
    Session: object(
      { state: choice('signed-in', 'open', 'closed', 'no-binding') },
      { network, reason: choice('no-key', 'short-key'), min_length: whole, lines: text },
    ),
    Definition: either(object({ url: text }, { title: text }), object({ members: list(text) }, { title: text })),
    Changed: object({ published: flag }),
    Saved: object({ published: flag, name: text, version: text }),
    FeedEntry: object(
      {
        name: text,
        from: choice('saved', 'wrangler.toml'),
        used_by: list(text),
        hidden: whole,
        pinned: whole,
        health: object(health, { title: text }),
      },
      {
        url: text,
        members: list(text),
        title: text,
        version: text,
        shadowed: object({ version: text }, { url: text, members: list(text), title: text }),
        member_health: list(object({ ...health, name: text }, { title: text, url: link })),
      },
    ),
    FeedList: object({
      network,
      feeds: list(ref('FeedEntry')),
      limits: object({ names: whole, members: whole, hidden: whole, pinned_per_name: whole }),
    }),
    Preview: object(
      { kind: choice('feed', 'opml'), suggested_name: text },
      {
        title: text,
        url: link,
        saved_as: text,
        posts: list(summary),
        feeds: list(object({ url: link, folders: list(text) }, { title: text })),
      },
    ),
    PostList: object(
      {
        posts: list(object({ ...about, hidden: flag, pinned: flag }, more)),
        total: whole,
        hidden: list(summary),
        pinned: list(summary),
      },
      { unavailable: text },
    ),
    Backup: object({
      feedwren_backup: { const: 1 },
      feeds: { type: 'object', additionalProperties: ref('Definition') },
      hidden: list(object({ ...about, name: text, marks }, { ...more, later: list(marks) })),
      pinned: list(object({ name: text, post: ref('Post'), marks }, { seenAt: whole, busyUntil: whole })),
    }),
  };
}
