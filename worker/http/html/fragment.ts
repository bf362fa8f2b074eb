// A page of posts as semantic HTML, with the classes of https://microformats.org/wiki/h-feed.
import { html } from 'hono/html';
import { directionOfPost, nameOf } from '../../common/post-text.ts';
import type { FeedDocument, Post, PostSource } from '../../contract.ts';
import type { Field } from '../../options.ts';
import { attributes, type Markup, webAddress } from './markup.ts';
import type { Looks } from './query.ts';
import { type Phrase, phraseFor } from './texts.ts';

/** The title of a merge lists its feeds, which is too long a heading for more than this many. */
const MAX_NAMED_FEEDS = 2;
const PICTURE_ATTRIBUTES = html`alt="" loading="lazy" referrerpolicy="no-referrer"`;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SEPARATOR = html`<span class="feedwren-separator"> · </span>`;

export interface FragmentOptions extends Looks {
  /** Whether the browser may be sent to other hosts for pictures, or the worker on its behalf. */
  loadsPictures: boolean;
  /** A reader's switch is known only to the widget. Where it can run, the pictures are left to it. */
  awaitsSwitch?: boolean;
  /** In `/embed`, links leave the frame, and sources have their icons as in the widget. */
  isFramed?: boolean;
}

export function fragmentOf(feed: FeedDocument, options: FragmentOptions): Markup {
  const title = (feed._feedwren.feeds?.length ?? 1) > MAX_NAMED_FEEDS ? undefined : feed.title;
  if (feed.items.length === 0) {
    return noticeOf(phraseFor(options.isFiltered ? 'noMatches' : 'empty', options.lang), options, title);
  }
  const hasPictures = options.show.includes('picture') && feed.items.some(({ image }) => image);
  const dayOf = daySpellerFor(options.lang);
  const entries = feed.items.map((post) => {
    const picture = hasPictures && pictureOf(post, options);
    const text = [wordsOf(post, feed, options), bylineOf(post, dayOf, options)];
    return html`<li class="h-entry">${picture}<div class="feedwren-text">${text}</div></li>\n`;
  });
  return framed(title, html`<ul>\n${entries}</ul>${allPostsOf(feed, options)}`, options);
}

function allPostsOf({ home_page_url: home }: FeedDocument, options: FragmentOptions): Markup | undefined {
  if (!options.show.includes('link') || !webAddress(home)) return undefined;
  const { text, lang } = phraseFor('all-posts', options.lang);
  return html`\n<p class="feedwren-all-posts" lang="${lang}"><a${linkTo(home, options)}>${text}</a></p>`;
}

/** One sentence in place of the posts. */
export function noticeOf({ text, lang }: Phrase, looks: Partial<Looks>, title?: string): Markup {
  return framed(title, html`<p class="feedwren-notice" lang="${lang}" dir="auto">${text}</p>`, looks);
}

function framed(title: string | undefined, content: Markup, { show, heading, lang, dir }: Partial<Looks>): Markup {
  const words = heading || title || phraseFor('news', lang).text;
  const name = show?.includes('heading') && html`<h2 class="p-name" dir="auto">${words}</h2>\n`;
  return html`<section class="h-feed feedwren"${attributes({ dir })}>\n${name}${content}\n</section>\n`;
}

const heldForSwitch = (picture: Markup, { awaitsSwitch }: FragmentOptions): Markup =>
  awaitsSwitch ? html`<noscript>${picture}</noscript>` : picture;

/** A post's box stays when its picture is missing or held back, so that the rows line up. */
function pictureOf(post: Post, options: FragmentOptions): Markup {
  const src = options.loadsPictures && webAddress(post.image);
  const picture =
    src && heldForSwitch(html`<img class="u-featured" src="${src}" width="160" ${PICTURE_ATTRIBUTES}>`, options);
  return html`<div class="feedwren-picture">${picture}</div>`;
}

function linkTo(
  address: string | undefined,
  { isFramed, target = isFramed ? '_blank' : undefined }: FragmentOptions,
): Markup[] {
  const href = webAddress(address);
  return attributes(href && target ? { href, target, rel: 'noopener' } : { href });
}

/** `dir="auto"` passes over a `bdi`, so a mention or an address before a text's own words does not decide. */
const isolateNames = (text: string): (Markup | string)[] =>
  text.split(/((?:@|https?:)\S+)/).map((part, index) => (index % 2 ? html`<bdi>${part}</bdi>` : part));

function wordsOf(post: Post, feed: FeedDocument, options: FragmentOptions): Markup {
  const { title, summary } = post;
  const address = webAddress(post.url) ?? webAddress(post.external_url);
  const lang = post.language ?? feed.language;
  const writing = attributes({ dir: directionOfPost(post, feed.language, options.lang), lang });
  const name = isolateNames(nameOf(post, (post._feedwren ?? feed).title) || phraseFor('untitled', options.lang).text);
  const link = address
    ? html`<a class="p-name u-url"${linkTo(address, options)}${writing}>${name}</a>`
    : html`<span class="p-name"${writing}>${name}</span>`;
  const hasSummary = title && summary && options.show.includes('summary');
  return html`${link}${hasSummary ? html`<p class="p-summary"${writing}>${isolateNames(summary)}</p>` : null}`;
}

function sourceOf({ title, icon, home_page_url }: PostSource, options: FragmentOptions): Markup {
  const src = options.isFramed && options.loadsPictures && webAddress(icon);
  const picture = src && heldForSwitch(html`<img src="${src}" ${PICTURE_ATTRIBUTES}>`, options);
  return html`<a class="feedwren-source" dir="auto"${linkTo(home_page_url, options)}>${picture}${title}</a>`;
}

/** Spells a stored time as its day in UTC. */
type DaySpeller = (time: string) => string;

export function daySpellerFor(lang: string): DaySpeller {
  // A process's first date format loads locale data, at more CPU than a request has. The default language does without.
  if (lang === 'en') return dayInEnglish;
  const format = new Intl.DateTimeFormat(lang, { dateStyle: 'medium', timeZone: 'UTC' });
  return (time) => format.format(new Date(time));
}

function dayInEnglish(time: string): string {
  const date = new Date(time);
  return `${MONTHS[date.getUTCMonth()]} ${date.getUTCDate()}, ${date.getUTCFullYear()}`;
}

function timeOf({ date_published, date_modified }: Post, dayOf: DaySpeller): Markup | undefined {
  const time = date_published ?? date_modified;
  const property = date_published ? 'dt-published' : 'dt-updated';
  return time ? html`<time class="${property}" datetime="${time}">${dayOf(time)}</time>` : undefined;
}

function authorsOf({ authors = [] }: Post): Markup | undefined {
  const names = authors.flatMap(({ name }) => (name ? html`<span class="p-author h-card">${name}</span>` : []));
  return names.length > 0 ? html`<bdi>${joined(names, ', ')}</bdi>` : undefined;
}

function durationOf({ attachments }: Post, lang: string): Markup | undefined {
  const seconds = attachments?.find((file) => file.duration_in_seconds)?.duration_in_seconds;
  if (!seconds) return undefined;
  const minutes = Math.ceil(seconds / 60).toLocaleString(lang, { style: 'unit', unit: 'minute' });
  return html`<span class="feedwren-duration">${minutes}</span>`;
}

const pinOf = ({ text, lang }: Phrase): Markup => html`<b class="feedwren-pinned" lang="${lang}">${text}</b>`;

function bylineOf(post: Post, dayOf: DaySpeller, options: FragmentOptions): Markup | undefined {
  const writers: [Field, () => Markup | undefined][] = [
    ['source', () => post._feedwren && sourceOf(post._feedwren, options)],
    ['author', () => authorsOf(post)],
    ['date', () => timeOf(post, dayOf)],
    ['duration', () => durationOf(post, options.lang)],
  ];
  const parts = writers.flatMap(([field, write]) => (options.show.includes(field) ? (write() ?? []) : []));
  if (post._pinned) parts.unshift(pinOf(phraseFor('pinned', options.lang)));
  if (parts.length === 0) return undefined;
  return html`<p class="feedwren-meta" lang="${options.lang}">${joined(parts, SEPARATOR)}</p>`;
}

function joined(parts: readonly Markup[], separator: Markup | string): (Markup | string)[] {
  return parts.flatMap((part) => [separator, part]).slice(1);
}
