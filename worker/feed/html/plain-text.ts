import { decodeHTML } from 'entities/decode';
import { separatesWords } from './elements.ts';
import { emojiOf } from './images.ts';
import { type Attributes, type Visitor, walkHtml } from './walk.ts';

/** Their text reads badly at the start of a summary, so it counts only where there is no other. */
const ASIDES = new Set(['figcaption', 'audio', 'video', 'rt', 'rp']);

/** Gathers the first words of some HTML: more than `length` characters of them, if there are that many. */
export class Excerpt implements Visitor {
  readonly #length: number;
  #main = '';
  #aside = '';
  #openAsides = 0;

  constructor(length: number) {
    this.#length = length;
  }

  get value(): string {
    return this.#main.trim() || this.#aside.trim();
  }

  isDone(): boolean {
    return this.#main.length > this.#length * 1.5;
  }

  open(name: string, attributes: Attributes): void {
    if (this.isDone()) return;
    if (ASIDES.has(name)) this.#openAsides++;
    if (separatesWords(name)) this.text(' ');
    else if (name === 'img') this.text(emojiOf(attributes) ?? '');
  }

  close(name: string): void {
    if (this.isDone()) return;
    if (separatesWords(name)) this.text(' ');
    if (ASIDES.has(name)) this.#openAsides--;
  }

  text(text: string): void {
    if (this.isDone()) return;
    if (this.#openAsides === 0) this.#main = this.#extend(this.#main, text);
    else if (this.#aside.length <= this.#length * 1.5) this.#aside = this.#extend(this.#aside, text);
  }

  #extend(words: string, text: string): string {
    const more = text.slice(0, this.#length * 8).replace(/\s{2,}|[^\S ]/g, ' ');
    return more.startsWith(' ') && words.endsWith(' ') ? words + more.slice(1) : words + more;
  }
}

export function plainText(html: string, length: number): string {
  if (!html.includes('<')) return decodeHTML(html);
  const excerpt = new Excerpt(length);
  walkHtml(html, excerpt);
  return excerpt.value;
}
