// Each body of the owner's API, declared once. Its type, its validation and its OpenAPI schema follow from this.
import * as v from 'valibot';
import { FAILURES, linkSchema, postSchema, timeSchema, wholeSchema } from '../http/post-schema.ts';

/** A function, so that readers' isolates never build them. Its return type is inferred, since the wire types are. */
export function makeSchemas() {
  const [text, flag, link, time, whole] = [v.string(), v.boolean(), linkSchema(), timeSchema(), wholeSchema()];
  const maybeText = v.optional(text);
  const texts = v.array(text);
  const note = <Schema extends v.GenericSchema>(schema: Schema, description: string): Schema =>
    v.pipe(schema, v.description(description)) as v.GenericSchema as Schema;

  const network = v.picklist(['allow', 'ask', 'never']);
  const Session = v.variant('state', [
    v.object({ state: v.literal('signed-in'), network }),
    note(v.object({ state: v.literal('open') }), 'There is a good key, and this client has not shown it'),
    v.object({ state: v.literal('closed'), reason: v.picklist(['no-key', 'short-key']), min_length: whole }),
    v.object({ state: v.literal('no-binding'), lines: note(text, 'What to add to wrangler.toml') }),
  ]);
  const Consent = v.object({ token: note(maybeText, 'From the 428 that NETWORK = "ask" gives first') });

  const feed = { url: text, title: maybeText };
  const collection = {
    members: note(texts, 'Names or URLs'),
    title: maybeText,
    member_titles: note(v.optional(v.record(text, text)), 'By URL: what to call a member that has given no title'),
  };
  const Definition = v.union([v.object(feed), v.object(collection)]);
  const Changed = v.object({ published: note(flag, 'If false, it is saved, but may need ten minutes to show') });

  const Health = v.object({
    title: note(maybeText, 'Of the saved copy'),
    host: text,
    posts: whole,
    last_post: v.nullable(time),
    last_check: v.nullable(time),
    failure: note(
      v.nullable(v.object({ at: time, code: v.picklist(FAILURES), detail: text, advice: text })),
      'Set while the last check is a failed one. `advice` is empty if `detail` says what to do',
    ),
  });
  const MemberHealth = v.object({
    ...Health.entries,
    name: note(text, 'Its own name, or ~ and a hash for a member that is only an address'),
    url: v.optional(link),
  });
  const NameEntry = v.object({
    name: text,
    from: v.picklist(['saved', 'wrangler.toml']),
    ...v.partial(v.object({ ...feed, ...collection })).entries,
    version: note(maybeText, 'Of a saved one, for If-Match'),
    shadowed: note(
      v.optional(v.union([v.object({ ...feed, version: text }), v.object({ ...collection, version: text })])),
      'A saved feed whose name wrangler.toml has taken. DELETE removes that one',
    ),
    used_by: note(texts, 'The collections that list it'),
  });
  const FeedEntry = v.object({
    ...NameEntry.entries,
    hidden: note(whole, 'How many posts were hidden under this name'),
    pinned: whole,
    health: Health,
    member_health: note(v.optional(v.array(MemberHealth)), 'Of a list or an OPML file, the broken first'),
  });
  const Hold = v.object({ reason: v.picklist(['retry-after', 'quota']), until: time });
  const held = note(v.optional(Hold), 'Why nobody was asked, and until when');
  const check = v.object({
    state: v.picklist(['done', 'running', 'not-asked']),
    held,
    members_held: note(v.optional(v.array(time)), 'When the Retry-After ends of each member that was not asked'),
  });

  const PostSummary = v.object({
    id: text,
    title: text,
    url: v.optional(link),
    date: v.optional(time),
    source: maybeText,
  });
  const markedPosts = v.array(
    v.object({
      ...PostSummary.entries,
      hidden: v.optional(flag),
      pinned: v.optional(flag),
      dropped: note(v.optional(flag), 'The feed no longer has it'),
    }),
  );
  const suggested_name = note(text, 'A name that is free');
  const listedFeed = v.object({
    url: link,
    title: maybeText,
    folders: note(texts, 'Outermost first'),
    also_in: note(v.optional(v.array(texts)), 'The other folders that it is filed in'),
  });
  const OpmlPreview = v.object({
    kind: v.literal('opml'),
    title: maybeText,
    suggested_name,
    feeds: v.array(listedFeed),
  });
  const found = {
    url: note(link, 'The address to save'),
    saved_as: note(maybeText, 'The name that this feed has already'),
    posts: note(v.array(PostSummary), 'The newest five'),
    held,
  };

  const marks = v.object({
    ...v.entriesFromList(['feed', 'own', 'identity', 'words', 'summary'], text),
    ...v.entriesFromList(['name', 'content', 'text', 'link'], maybeText),
    time: v.pipe(v.number(), v.integer()),
    aliases: v.optional(texts),
    shared: v.optional(v.literal(true)),
  });
  const Post = postSchema();
  return {
    Post,
    Session,
    SignIn: v.object({ key: text }),
    Consent,
    Definition,
    Changed,
    Saved: v.object({ ...Changed.entries, name: text, version: text }),
    Health,
    MemberHealth,
    NameEntry,
    NameList: v.object({ names: v.array(NameEntry) }),
    FeedEntry,
    FeedList: v.object({
      network,
      feeds: note(v.array(FeedEntry), 'Broken feeds first, then collections with a broken member'),
      limits: v.object(v.entriesFromList(['names', 'members', 'hidden', 'pinned_per_name'], whole)),
    }),
    Hold,
    CheckedFeed: v.object({ ...FeedEntry.entries, check }),
    PreviewRequest: v.object({ ...Consent.entries, url: text }),
    OpmlPreview,
    Preview: v.variant('kind', [
      v.object({ ...found, kind: v.literal('feed'), title: text, suggested_name }),
      v.object({ ...found, ...OpmlPreview.entries }),
    ]),
    PostSummary,
    PostList: v.object({
      posts: note(v.array(v.object({ ...PostSummary.entries, hidden: flag, pinned: flag })), 'A page, newest first'),
      total: whole,
      hidden: note(markedPosts, 'All of its hidden posts, the latest first, even if the feed has dropped them'),
      pinned: note(markedPosts, 'In the order in which readers see them'),
      unavailable: note(maybeText, 'Why there is no copy'),
    }),
    Backup: v.object({
      feedwren_backup: v.literal(1),
      feeds: v.record(text, Definition),
      hidden: v.array(v.object({ ...PostSummary.entries, name: text, marks, later: v.optional(v.array(marks)) })),
      pinned: v.array(
        v.object({ name: text, post: Post, marks, seenAt: v.optional(whole), busyUntil: v.optional(whole) }),
      ),
    }),
    BackupPreview: v.object({ names: whole, hidden: whole, pinned: whole }),
  };
}
