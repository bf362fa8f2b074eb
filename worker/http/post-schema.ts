// The schemas that both the readers' API and the owner's use. Each is made on demand, so a new isolate pays nothing.
import * as v from 'valibot';
import type { Author, FailureCode, Post } from '../contract.ts';

export const FAILURES: FailureCode[] = [
  'publisher-unauthenticated',
  'publisher-client-error',
  'publisher-server-error',
  'network-error',
  'timeout',
  'not-a-feed',
  'too-large',
];

export const linkSchema = (): v.GenericSchema<string> => v.pipe(v.string(), v.regex(/^https?:\/\//));
export const wholeSchema = (): v.GenericSchema<number> => v.pipe(v.number(), v.integer(), v.minValue(0));

export function timeSchema(): v.GenericSchema<string> {
  const isTime = (text: string): boolean => /^[\d+-]+T[\d:.]+Z$/.test(text) && !Number.isNaN(Date.parse(text));
  return v.pipe(v.string(), v.check(isTime), v.metadata({ format: 'date-time' }));
}

export function authorsSchema(): v.GenericSchema<Author[]> {
  return v.array(v.partial(v.object({ name: v.string(), url: linkSchema(), avatar: linkSchema() })));
}

export function postSchema(): v.GenericSchema<Post> {
  const [text, link, time] = [v.optional(v.string()), v.optional(linkSchema()), v.optional(timeSchema())];
  const attachment = v.object({
    url: linkSchema(),
    mime_type: v.string(),
    title: text,
    size_in_bytes: v.optional(wholeSchema()),
    duration_in_seconds: v.optional(v.pipe(v.number(), v.minValue(0))),
  });
  return v.object({
    id: v.string(),
    ...v.entriesFromList(['title', 'summary', 'content_html', 'content_text', 'language', '_warning'], text),
    ...v.entriesFromList(['url', 'external_url', 'image'], link),
    date_published: time,
    date_modified: time,
    authors: v.optional(authorsSchema()),
    tags: v.optional(v.array(v.string())),
    attachments: v.optional(v.array(attachment)),
    _pinned: v.optional(v.literal(true)),
    _rating: v.optional(v.object({ adult: v.literal(true) })),
    _feedwren: v.optional(v.object({ feed: v.string(), title: v.string(), id: text, home_page_url: link, icon: link })),
  });
}
