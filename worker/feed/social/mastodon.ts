// What Mastodon's RSS says by convention: warnings, polls, and a post's files.
import { toMediaType } from '../attachments.ts';
import type { DraftPost, Prose } from '../draft.ts';
import { asText } from '../formats/fields.ts';
import { LIMITS } from '../limits.ts';
import { toDescription, toHtml } from '../prose.ts';
import type { Element } from '../xml/element.ts';
import { detectDirAttribute } from './direction.ts';
import { describe, type MediaFile, toGallery, toMediaKind } from './gallery.ts';

const RULE_AFTER_PARAGRAPH = /^<\/p>\s*<hr\s*\/?>/;
/** It is in the post's language, and some releases leave it out. */
const LABEL = /^\s*<strong>[^<]*<\/strong>/;
const POLL = /^<p>\s*<(?:radio|checkbox|input)\b/;
const OPTION_TAG = /<\/?(?:radio|checkbox|input)\b[^<>]*>/g;

export function isByMastodon(channel: Element): boolean {
  return /^Mastodon\b/.test(channel.textOf('generator', 'atom:generator') ?? '');
}

/** An aggregator tells in <atom:source> what feed it took a post from. */
export const isFromMastodon = (item: Element): boolean => item.all('atom:source').some(isByMastodon);

export function asMastodonPost(draft: DraftPost, item: Element): DraftPost {
  const { warning, rest } = splitWarning(draft.summary ? toHtml(draft.summary) : '');
  const text = rest
    .split(/(?=<p[ >])/)
    .map(rewriteParagraph)
    .join('');
  const files = item.collect('media:content', asMediaFile).slice(0, LIMITS.attachments);
  // Sound is left to the attachments, where players look for it.
  const gallery = toGallery(files.filter(({ kind }) => kind !== 'audio'));
  const bases = draft.summary?.bases;
  const words: Prose = { type: 'html', value: text, bases };
  const description = draft.isAdult ? undefined : describe(files);
  return {
    ...draft,
    warning,
    summary: description && !toDescription(words) ? description : words,
    body: { type: 'html', value: text + gallery, bases },
    attachments: draft.attachments.map((file) => ({
      ...file,
      title: file.title ?? files.find(({ url }) => url === file.link.href)?.description,
    })),
  };
}

/** A warning is a first paragraph with a rule after it. Mastodon's writers cannot type a rule. */
function splitWarning(html: string): { warning?: string; rest: string } {
  const end = html.startsWith('<p>') ? html.indexOf('</p>') : -1;
  const rule = end < 0 ? undefined : RULE_AFTER_PARAGRAPH.exec(html.slice(end))?.[0];
  if (!rule) return { rest: html };
  const first = html.slice('<p>'.length, end);
  const toText = (value: string): string => toDescription({ type: 'html', value });
  return { warning: toText(first.replace(LABEL, '')) || toText(first), rest: html.slice(end + rule.length) };
}

/** `html` runs from one paragraph's start to the next one's. */
function rewriteParagraph(html: string): string {
  const end = html.indexOf('</p>');
  if (!html.startsWith('<p') || end < 0) return html;
  const dir = detectDirAttribute(html.slice(0, end));
  if (!POLL.test(html)) return `<p${dir}${html.slice('<p'.length)}`;
  const options = html
    .slice('<p>'.length, end)
    .replace(OPTION_TAG, '')
    .split(/<br\s*\/?>/);
  const items = options.map((option) => `<li>${option.trim()}</li>`);
  return `<ul${dir}>${items.join('')}</ul>${html.slice(end + '</p>'.length)}`;
}

function asMediaFile(content: Element): MediaFile | undefined {
  const url = content.attribute('url');
  const medium = content.attribute('medium');
  const kind = url && (toMediaKind(toMediaType(content.attribute('type'), url)) ?? toMediaKind(medium ?? ''));
  if (!url || !kind) return undefined;
  return {
    kind: kind === 'video' && medium === 'image' ? 'gif' : kind,
    url,
    preview: content.find(['media:thumbnail'], (thumbnail) => thumbnail.attribute('url')),
    description: content.find(['media:description'], asText),
  };
}
