import { Excerpt, type Line } from '../html/excerpt.ts';

const READ_LENGTH = 1_000;
const RIGHT_TO_LEFT =
  /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}\p{sc=Mandaic}\p{sc=Samaritan}\u200f]/u;
/** A letter, or a mark that a writer puts first to set the direction. */
const STRONG = /[\p{L}\u200e\u200f]/u;
/** Mentions, addresses and the names of emoji are in Latin letters, whatever the language. */
const NO_WORDS = /@[\w.@-]+|https?:\/\/\S+|:\w+:/g;

/** The `dir` attribute for a paragraph's HTML: that of its first letter, where links count last. */
export function detectDirAttribute(html: string): string {
  const { lines } = Excerpt.ofHtml(html, READ_LENGTH);
  const text = [...lines.map(outsideLinks), ...lines.map((line) => line.text)].join(' ');
  const first = STRONG.exec(text.replace(NO_WORDS, ''))?.[0] ?? '';
  return ` dir="${RIGHT_TO_LEFT.test(first) ? 'rtl' : 'ltr'}"`;
}

function outsideLinks({ text, links }: Line): string {
  return [...links, undefined].map((link, index) => text.slice(links[index - 1]?.end, link?.start)).join(' ');
}
