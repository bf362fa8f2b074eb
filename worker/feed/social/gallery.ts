import type { Prose } from '../draft.ts';
import { attribute } from '../html/attributes.ts';

const MOST_IN_GRID = 4;

export interface MediaFile {
  /** A `gif` is a silent video that repeats. */
  kind: 'picture' | 'gif' | 'video' | 'audio';
  url: string;
  /** A smaller picture, or a video's still. */
  preview?: string;
  description?: string;
}

/** A post's files, four to a <figure>. */
export function toGallery(files: readonly MediaFile[]): string {
  let html = '';
  for (let start = 0; start < files.length; start += MOST_IN_GRID) {
    const grid = files.slice(start, start + MOST_IN_GRID);
    html += `<figure>${grid.map(toElement).join('')}</figure>`;
  }
  return html;
}

/** The summary of a post without text: the first description among its files. */
export function describe(files: readonly Pick<MediaFile, 'description'>[]): Prose | undefined {
  const value = files.find(({ description }) => description?.trim())?.description;
  return value ? { type: 'text', value } : undefined;
}

function toElement({ kind, url, preview, description }: MediaFile): string {
  if (kind === 'picture') {
    return `<a${attribute('href', url)}><img${attribute('src', preview ?? url)}${attribute('alt', description ?? '')}></a>`;
  }
  const common = `${attribute('src', url)} controls=""${attribute('title', description)}`;
  if (kind === 'audio') return `<audio${common}></audio>`;
  const manner = kind === 'gif' ? ' loop="" muted="" playsinline=""' : '';
  return `<video${common}${attribute('poster', preview)}${manner}></video>`;
}

export function toMediaKind(mediaType: string): MediaFile['kind'] | undefined {
  const [family] = mediaType.split('/');
  if (family === 'image') return 'picture';
  return family === 'video' || family === 'audio' ? family : undefined;
}
