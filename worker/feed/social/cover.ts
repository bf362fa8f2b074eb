// Puts what a reader may not want to see inside <details>. It works on sanitised HTML, whose tags are in pairs.
import type { Attachment, Post } from '../../contract.ts';
import { escapeHtml, escapeText } from '../html/escape.ts';
import { LIMITS } from '../limits.ts';
import { toLine } from '../text.ts';
import { type MediaFile, toGallery, toMediaKind } from './gallery.ts';

const MEDIA_TAG = /<(\/?)(figure|picture|video|img)\b[^>]*>/g;
const CUSTOM_EMOJI = /^<img alt=":[^"]*:" src="[^"]*" width="20" height="20">$/;
const LINE_START = /^(?:<(?:a|p|br|div|li)\b[^>]*>)?$/;
const EMPTY_LINK = /<a href="[^"]*"><\/a>/g;

const covered = (html: string, label = ''): string =>
  `<details><summary>${escapeText(label)}</summary>${html}</details>`;

/** Hides all of a post but its warning. */
export function behindWarning(post: Post, text: string): Post {
  const warning = toLine(text, LIMITS.summary);
  const body = post.content_html ?? '';
  return {
    ...post,
    title: undefined,
    summary: warning,
    content_html: covered(body + toGallery(filesBeside(body, post.attachments)), warning),
    content_text: undefined,
    image: undefined,
    attachments: post.attachments?.map(({ title: _description, ...file }) => file),
    _warning: warning,
  };
}

/** Hides a post's pictures and videos, but not its text. `named` is a picture that the feed gives for it. */
export function withMediaCovered(post: Post, named: string | undefined): Post {
  const body = post.content_html ?? '';
  const { rest, loose } = coverFigures(body);
  const files = filesBeside(body, post.attachments).filter(({ kind }) => kind !== 'audio');
  if (named && rest === body && files.length === 0) files.push({ kind: 'picture', url: named });
  const media = loose + toGallery(files);
  const html = (loose ? rest.replace(EMPTY_LINK, '') : rest) + (media && covered(media));
  if (html === '') return { ...post, image: undefined };
  return { ...post, content_html: html, content_text: post.content_text || undefined, image: undefined };
}

/** A figure is covered where it stands. Other media are taken out, since a paragraph or a link cannot hold a cover. */
function coverFigures(html: string): { rest: string; loose: string } {
  let [rest, loose] = ['', ''];
  let [depth, start, end] = [0, 0, 0];
  for (const { 0: tag, 1: slash, 2: name, index } of html.matchAll(MEDIA_TAG)) {
    if (depth === 0) start = index;
    if (name !== 'img') depth += slash ? -1 : 1;
    if (depth > 0 || CUSTOM_EMOJI.test(tag)) continue;
    rest += html.slice(end, start);
    end = index + tag.length;
    const element = html.slice(start, end);
    if (name === 'figure') rest += /<(?:img|video)\b/.test(element) ? covered(element) : element;
    else {
      loose += `<figure>${name === 'img' ? linkedToItself(element) : element}</figure>`;
      // One that had a line to itself leaves no empty line.
      if (html.startsWith('<br>', end) && LINE_START.test(rest.slice(rest.lastIndexOf('<')))) end += '<br>'.length;
    }
  }
  return { rest: rest + html.slice(end), loose };
}

const linkedToItself = (img: string): string => `<a href="${/ src="([^"]*)"/.exec(img)?.[1]}">${img}</a>`;

/** The attachments that the body does not show, and that would otherwise be shown beside it. */
function filesBeside(body: string, attachments: readonly Attachment[] = []): MediaFile[] {
  return attachments.flatMap(({ url, mime_type, title }) => {
    const kind = toMediaKind(mime_type);
    return kind && !body.includes(`="${escapeHtml(url)}"`) ? { kind, url, description: title } : [];
  });
}
