// A quoted value may hold `<` and `>`. That stays linear: an attempt ends at a `<` outside quotes, and
// attempts that began at different tags are never in the same kind of quotes, so at most three overlap.
const TAG = /<\/?[A-Za-z_][\w:.-]*(?:\s[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*){0,200}|\/)?>/y;
const TAG_WITH_STRAY_QUOTE = /<\/?[A-Za-z_][\w:.-]*\s[^<>]*>/y;

/** A CDATA section, a comment or a processing instruction. */
class Section {
  readonly opener: string;
  readonly closer: string;
  #closerAt = 0;

  constructor(opener: string, closer: string) {
    this.opener = opener;
    this.closer = closer;
  }

  /** Where the section that opens at `start` ends, or -1 if the next one opens before it is closed. */
  end(text: string, start: number): number {
    const inside = start + this.opener.length;
    // Remembered, or a run of openers would each search the whole text.
    if (this.#closerAt >= 0 && this.#closerAt < inside) this.#closerAt = text.indexOf(this.closer, inside);
    if (this.#closerAt < 0) return -1;
    const end = this.#closerAt + this.closer.length;
    const reopened = text.indexOf(this.opener.slice(1), inside);
    const isUnclosed = reopened > 0 && reopened < end && text[reopened - 1] === '<';
    // `]]]]><![CDATA[>` is how a section quotes a whole other one.
    return isUnclosed && !text.startsWith('<![CDATA[>', end) ? -1 : end;
  }
}

/** Steps forward through the tags of XML that may be damaged. A `<` that starts no tag is text. */
export class TagCursor {
  kind: 'open' | 'close' | 'empty' | 'cdata' | 'comment' = 'open';
  /** In lower case, with its prefix. */
  name = '';
  start = 0;
  end: number;
  readonly #text: string;
  #sections: Section[] | undefined;

  constructor(text: string, from = 0) {
    this.#text = text;
    this.end = from;
  }

  /** What stands between the name and the end of the tag. */
  get attributes(): string {
    return this.#text.slice(this.start + 1 + this.name.length, this.end - (this.kind === 'empty' ? 2 : 1));
  }

  nextTag(): boolean {
    while (this.next()) if (this.name !== '') return true;
    return false;
  }

  /** Also stops at CDATA sections and comments, which have no name. Processing instructions count as comments. */
  next(): boolean {
    const text = this.#text;
    for (let at = text.indexOf('<', this.end); at >= 0; at = text.indexOf('<', at + 1)) {
      const second = text[at + 1];
      if (second === '!' || second === '?' ? this.#readSection(at) : this.#readTag(at)) {
        this.start = at;
        return true;
      }
    }
    return false;
  }

  #readSection(at: number): boolean {
    this.#sections ??= [new Section('<![CDATA[', ']]>'), new Section('<!--', '-->'), new Section('<?', '>')];
    const section = this.#sections.find(({ opener }) => this.#text.startsWith(opener, at));
    const end = section?.end(this.#text, at) ?? -1;
    if (end < 0) return false;
    this.kind = section === this.#sections[0] ? 'cdata' : 'comment';
    this.name = '';
    this.end = end;
    return true;
  }

  #readTag(at: number): boolean {
    const text = this.#text;
    let end = matchEnd(TAG, text, at);
    const inner = end < 0 ? -1 : text.indexOf('<', at + 1);
    // A quote that is never closed must not swallow the end of its element.
    if (end < 0 || (inner > 0 && inner < end && text.slice(inner, end).includes('</'))) {
      end = matchEnd(TAG_WITH_STRAY_QUOTE, text, at);
    }
    if (end < 0) return false;
    const closes = text[at + 1] === '/';
    const nameStart = at + (closes ? 2 : 1);
    this.kind = closes ? 'close' : text[end - 2] === '/' ? 'empty' : 'open';
    this.name = text.slice(nameStart, matchEnd(NAME, text, nameStart)).toLowerCase();
    this.end = end;
    return true;
  }
}

const NAME = /[\w:.-]+/y;

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}
