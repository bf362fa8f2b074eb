import { decodeHTML } from 'entities/decode';
import type { ElementRule } from './elements.ts';
import { emojiOf } from './images.ts';
import { type Attributes, type Visitor, walkHtml } from './walk.ts';

/** Their text reads badly at the start of a summary, so it counts only where there is no other. */
const ASIDES = new Set(['figcaption', 'audio', 'video', 'rt', 'rp']);

/** Gathers the first words of some HTML: more than `length` characters of them, if there are that many. */
export class Excerpt implements Visitor {
  readonly #length: number;
  readonly #main = { text: '', needsSpace: false };
  readonly #aside = { text: '', needsSpace: false };
  #openAsides = 0;

  constructor(length: number) {
    // Runs of white space within a text will shrink.
    this.#length = length * 1.5;
  }

  get value(): string {
    return this.#main.text || this.#aside.text;
  }

  isDone(): boolean {
    return this.#main.text.length > this.#length;
  }

  open(element: ElementRule, attributes: Attributes): void {
    if (this.isDone()) return;
    if (ASIDES.has(element.name)) this.#openAsides++;
    if (element.separatesWords) this.#main.needsSpace = this.#aside.needsSpace = true;
    else if (element.name === 'img') this.text(emojiOf(attributes) ?? '');
  }

  close(element: ElementRule): void {
    if (this.isDone()) return;
    if (element.separatesWords) this.#main.needsSpace = this.#aside.needsSpace = true;
    if (ASIDES.has(element.name)) this.#openAsides--;
  }

  text(source: string): void {
    const words = this.#openAsides === 0 ? this.#main : this.#aside;
    if (words.text.length > this.#length || source === '') return;
    const text = source.includes('&') ? decodeHTML(source) : source;
    const trimmed = text.trim();
    if (trimmed !== '') {
      const space = words.text !== '' && (words.needsSpace || text[0] !== trimmed[0]) ? ' ' : '';
      words.text += space + trimmed;
    }
    words.needsSpace = text[text.length - 1] !== trimmed[trimmed.length - 1];
  }
}

export function plainText(html: string, length: number): string {
  const excerpt = new Excerpt(length);
  walkHtml(html, excerpt);
  return excerpt.value;
}
