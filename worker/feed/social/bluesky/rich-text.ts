import { attribute } from '../../html/attributes.ts';
import { escapeText } from '../../html/escape.ts';
import type { JsonObject } from '../../json/object.ts';
import { detectDirAttribute } from '../direction.ts';
import { pageOfActor, pageOfTag } from './pages.ts';
import { objectOf, objectsOf, stringOf, stringsOf } from './values.ts';

const FACET = 'app.bsky.richtext.facet';

export const paragraph = (html: string): string => `<p${detectDirAttribute(html)}>${html}</p>`;

/** A record's text as paragraphs, with its links, mentions and tags. */
export function renderText(record: JsonObject): string {
  return withFacets(stringOf(record.text), objectsOf(record.facets))
    .split(/\n\s*\n/)
    .map((lines) => lines.trim().replace(/\r?\n/g, '<br>'))
    .filter(Boolean)
    .map(paragraph)
    .join('');
}

export function readTags({ facets, tags }: JsonObject): string[] {
  const features = objectsOf(facets).flatMap((facet) => objectsOf(facet.features));
  return [...features.map(({ tag }) => stringOf(tag)), ...stringsOf(tags)];
}

/** Facets count UTF-8 bytes. One that overlaps another, or splits a character, is passed over. */
function withFacets(text: string, facets: JsonObject[]): string {
  const bytes = new TextEncoder().encode(text);
  const decoder = new TextDecoder();
  const part = (start: number, end?: number): string => escapeText(decoder.decode(bytes.subarray(start, end)));
  const isBoundary = (at: number): boolean => at <= bytes.length && ((bytes[at] ?? 0) & 0xc0) !== 0x80;
  const links = facets.map(({ index, features }) => ({
    start: toOffset(objectOf(index).byteStart),
    end: toOffset(objectOf(index).byteEnd),
    href: objectsOf(features).map(findTarget).find(Boolean),
  }));

  let html = '';
  let written = 0;
  for (const { start, end, href } of links.sort((a, b) => a.start - b.start)) {
    if (!href || start < written || end <= start || !isBoundary(start) || !isBoundary(end)) continue;
    html += `${part(written, start)}<a${attribute('href', href)}>${part(start, end).replace(/\s+/g, ' ')}</a>`;
    written = end;
  }
  return html + part(written);
}

const toOffset = (value: unknown): number => (Number.isInteger(value) ? Number(value) : -1);

function findTarget({ $type, uri, did, tag }: JsonObject): string | undefined {
  if ($type === `${FACET}#mention`) return pageOfActor(stringOf(did));
  if ($type === `${FACET}#tag`) return pageOfTag(stringOf(tag));
  return $type === `${FACET}#link` ? stringOf(uri) : undefined;
}
