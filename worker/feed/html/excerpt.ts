import { decodeHTML } from 'entities/decode';
import { mend } from '../encoding/mend.ts';
import {
  ASIDE_CLASSES,
  ASIDE_PARAGRAPH_CLASSES,
  FURNITURE_CLASSES,
  HIDING_CLASS,
  SHOWING_CLASS,
} from '../platforms.ts';
import { cut } from '../text.ts';
import type { ElementRule } from './elements.ts';
import { emojiOf } from './images.ts';
import { inScript, type Script } from './scripts.ts';
import { type Attributes, type Visitor, walkHtml } from './walk.ts';

/** Where a link's label stands in its line. */
export interface LineLink {
  start: number;
  end: number;
  attributes: Attributes;
}

/** The text between two line breaks or block boundaries. */
export interface Line {
  text: string;
  links: LineLink[];
  hasCode?: boolean;
  /** It begins an item of a list, and the line before it is in that list too. */
  isNextItem?: boolean;
  /** It follows another line of the same <pre>, with no empty one between them. */
  continuesPre?: boolean;
}

/** Items of a list that no punctuation parts get a dot between them. */
export function joinLines(lines: readonly Line[]): string {
  let whole = '';
  let last = '';
  for (const { text, isNextItem } of lines) {
    if (text === '') continue;
    const runsOn = isNextItem && !/[.,;:!?…。、，；：！？]["”’»)]?$/.test(last.slice(-2));
    whole += last === '' ? text : `${runsOn ? ' · ' : ' '}${text}`;
    last = text;
  }
  return whole;
}

const anyClassOf = (rows: Record<string, string>): RegExp =>
  new RegExp(`(?:^|\\s)(?:${Object.values(rows).join(' ').replaceAll(' ', '|')})(?:\\s|$)`);
const FURNITURE = anyClassOf(FURNITURE_CLASSES);
const ASIDE = anyClassOf(ASIDE_CLASSES);
const ASIDE_PARAGRAPH = anyClassOf({ ...ASIDE_CLASSES, ...ASIDE_PARAGRAPH_CLASSES });

/** Their text reads badly at the start of a summary, so it counts only where there is no other. */
const ASIDES = new Set(['figcaption', 'audio', 'video', 'rt', 'rp']);
const HIDING_STYLE = /(?:^|[;\s])(?:display\s?:\s*none|visibility\s?:\s*hidden)/i;
const CODE = new Set(['code', 'pre', 'kbd', 'samp', 'tt']);
/** Runs of white space within a text will shrink. */
const SLACK = 60;
/** A footer that starts within the wanted length is read to its end, to be known for one. */
const LONGEST_FOOTER = 400;

function isHidden(attributes: Attributes, classes = ''): boolean {
  return (
    attributes.has('hidden') ||
    HIDING_STYLE.test(attributes.get('style') ?? '') ||
    (HIDING_CLASS.test(classes) && !SHOWING_CLASS.test(classes))
  );
}

/** Gathers the first lines of some HTML: more than `length` characters of them, if there are that many. */
export class Excerpt implements Visitor {
  readonly lines: Line[] = [];
  /** Captions and the like. */
  aside = '';
  /** Whether there was more text. */
  isCut = false;
  readonly #length: number;
  #limit: number;
  #size = 0;
  #line: Line | undefined;
  #needsSpace = false;
  #anchor: Attributes | undefined;
  #depth = 0;
  /** The depth of the open element of each kind, or 0. */
  #asideAt = 0;
  #furnitureAt = 0;
  #codeAt = 0;
  #preAt = 0;
  #itemAt = 0;
  #script: Script | undefined;
  #startsItem = false;
  #wasInItem = false;
  #continuesPre = false;

  constructor(length: number) {
    this.#length = length;
    this.#limit = length + SLACK;
  }

  static ofHtml(html: string, length: number): Excerpt {
    const excerpt = new Excerpt(length);
    walkHtml(html, excerpt);
    return excerpt;
  }

  static ofText(text: string, length: number): Excerpt {
    const excerpt = new Excerpt(length);
    excerpt.#addLines(text);
    return excerpt;
  }

  isDone(): boolean {
    return this.isCut;
  }

  open(element: ElementRule, attributes: Attributes): void {
    if (this.isCut) return;
    const { name } = element;
    const classes = attributes.get('class');
    this.#depth++;
    if (classes && FURNITURE.test(classes)) this.#furnitureAt ||= this.#depth;
    const asideClass = name === 'p' ? ASIDE_PARAGRAPH : ASIDE;
    const isAside = attributes.size > 0 && ((classes && asideClass.test(classes)) || isHidden(attributes, classes));
    if (isAside || ASIDES.has(name)) this.#asideAt ||= this.#depth;
    if (element.separatesWords) this.#endLine();
    if (name === 'img') this.text(emojiOf(attributes) ?? '');
    else if (name === 'a' && attributes.has('href')) {
      this.#anchor = attributes;
      if (this.#size < this.#length + SLACK) this.#limit = Math.max(this.#limit, this.#size + LONGEST_FOOTER);
    } else if (CODE.has(name)) this.#codeAt ||= this.#depth;
    else if (name === 'sup' || name === 'sub') this.#script = name;
    else if (name === 'li') {
      this.#itemAt ||= this.#depth;
      this.#startsItem = true;
    }
    if (name === 'pre') this.#preAt ||= this.#depth;
  }

  close(element: ElementRule): void {
    if (this.isCut) return;
    if (element.separatesWords) this.#endLine();
    else if (element.name === 'a') this.#anchor = undefined;
    else if (element.name === this.#script) this.#script = undefined;
    if (this.#asideAt === this.#depth) this.#asideAt = 0;
    if (this.#furnitureAt === this.#depth) this.#furnitureAt = 0;
    if (this.#codeAt === this.#depth) this.#codeAt = 0;
    if (this.#preAt === this.#depth) this.#preAt = 0;
    if (this.#itemAt === this.#depth) this.#itemAt = 0;
    this.#depth--;
  }

  text(source: string): void {
    if (this.isCut || source === '') return;
    const text = source.includes('&') ? decodeHTML(source) : source;
    if (this.#script) this.#add(inScript(text, this.#script, this.#line?.text ?? ''));
    else if (this.#preAt > 0) this.#addLines(text);
    else this.#add(text);
  }

  #addLines(text: string): void {
    for (let start = 0, end = 0; end >= 0 && !this.isCut; start = end + 1) {
      end = text.indexOf('\n', start);
      this.#add(end < 0 ? text.slice(start) : text.slice(start, end));
      if (end >= 0) this.#endLine(this.#preAt > 0 && this.#line !== undefined);
    }
  }

  #endLine(continuesPre = false): void {
    this.#continuesPre = continuesPre;
    this.#line = undefined;
    if (this.aside !== '' && this.aside.length < this.#limit) this.aside = `${this.aside.trimEnd()} `;
  }

  #add(text: string): void {
    if (this.#furnitureAt > 0) return;
    const room = this.#limit + LONGEST_FOOTER;
    // A text that is longer still cannot end in a footer that a summary would show.
    const isLong = text.length > room && text.trim().length > room;
    const whole = mend(isLong ? cut(text.replace(/^\s+/, ' '), this.#limit) : text);
    const words = whole.trim();
    if (words === '') {
      this.#needsSpace = true;
      return;
    }
    const space = this.#needsSpace || whole[0] !== words[0] ? ' ' : '';
    this.#needsSpace = whole[whole.length - 1] !== words[words.length - 1];
    if (this.#asideAt > 0) {
      if (this.aside.length < room) this.aside += space + words;
      this.#needsSpace ||= space !== '';
    } else if (this.#size > this.#limit) {
      this.isCut = true;
    } else {
      this.isCut = isLong;
      this.#append(space, words);
    }
  }

  #append(space: string, words: string): void {
    if (this.#line) {
      this.#line.text += space + words;
    } else {
      const isNextItem = this.#startsItem && this.#wasInItem && this.#itemAt > 0;
      this.#line = { text: words, links: [], isNextItem, continuesPre: this.#continuesPre };
      this.#startsItem = false;
      this.#wasInItem = this.#itemAt > 0;
      this.lines.push(this.#line);
    }
    this.#size += words.length + 1;
    const line = this.#line;
    if (this.#codeAt > 0) line.hasCode = true;
    if (!this.#anchor) return;
    const end = line.text.length;
    const link = line.links.at(-1);
    if (link?.attributes === this.#anchor) link.end = end;
    else line.links.push({ start: end - words.length, end, attributes: this.#anchor });
  }
}
