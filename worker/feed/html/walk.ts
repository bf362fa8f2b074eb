import { decodeHTML } from 'entities/decode';
import { Parser } from 'htmlparser2';
import { LIMITS } from '../limits.ts';
import { hidesContent, isHtmlElement } from './elements.ts';

/** Their values are as written, with references not yet decoded. */
export type Attributes = Record<string, string>;

export interface Visitor {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  isDone?(): boolean;
}

/** "<T>", "<K, V>" or "<ann@example.com>": one word or a few, with no attribute. */
const BRACKETED_WORDS = /^<[a-z][^=/<>]{0,80}>$|^<https?:\/\/[^\s<>]+>$/i;

/**
 * Visits what a reader would see of some HTML; every `open` gets its `close`.
 * At the depth limit all open elements are closed and the walk goes on from the top, so no text is lost.
 */
export function walkHtml(html: string, visitor: Visitor): void {
  let closedNames: Set<string> | undefined;
  const isWordInBrackets = (name: string, tag: string): boolean => {
    if (!BRACKETED_WORDS.test(tag)) return false;
    closedNames ??= new Set(Array.from(html.matchAll(/<\/([^\s<>]+)/g), ([, closed = '']) => closed.toLowerCase()));
    return !closedNames.has(name);
  };
  for (let rest = html; rest !== ''; ) rest = walkUntilTooDeep(rest, visitor, isWordInBrackets);
}

/** Returns what is left to walk. */
function walkUntilTooDeep(html: string, visitor: Visitor, isText: (name: string, tag: string) => boolean): string {
  /** For each open element, the name that the visitor was told, or '' if it was not. */
  const open: string[] = [];
  let hiddenFrom = Number.POSITIVE_INFINITY;
  let rest: string | undefined;

  const stop = (left: string): void => {
    rest = left;
    parser.pause();
  };
  const close = (): void => {
    const name = open.pop();
    if (open.length <= hiddenFrom) hiddenFrom = Number.POSITIVE_INFINITY;
    if (name) visitor.close?.(name);
  };

  const parser: Parser = new Parser(
    {
      onopentag(name, attributes) {
        let told = '';
        if (open.length <= hiddenFrom) {
          const tag = isHtmlElement(name) ? '' : html.slice(parser.startIndex, parser.endIndex + 1);
          if (tag && isText(name, tag)) visitor.text?.(tag);
          else told = name;
        }
        if (told) visitor.open(name, attributes);
        if (told && hidesContent(name)) hiddenFrom = open.length;
        open.push(told);
        if (visitor.isDone?.()) stop('');
        else if (open.length >= LIMITS.htmlDepth && !hidesContent(name)) stop(html.slice(parser.endIndex + 1));
        else if (open.length > LIMITS.htmlDepth) stop(html.slice(parser.endIndex + 1));
      },
      onclosetag: close,
      ontext(text) {
        if (open.length <= hiddenFrom) visitor.text?.(text.includes('&') ? decodeHTML(text) : text);
      },
    },
    { decodeEntities: false, recognizeSelfClosing: true },
  );
  parser.end(html);
  while (open.length > 0) close();
  return rest ?? '';
}
