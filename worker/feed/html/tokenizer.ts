import { Tokenizer } from 'htmlparser2';

interface Position {
  buffer: string;
  index: number;
}

/**
 * htmlparser2's tokenizer, for a text that is written in one piece.
 * The original looks for the end of a text or an attribute one character at a time; indexOf is much faster.
 */
export class WholeTextTokenizer extends Tokenizer {}

Object.assign(WholeTextTokenizer.prototype, {
  fastForwardTo(this: Position, code: number): boolean {
    const found = this.buffer.indexOf(String.fromCharCode(code), this.index + 1);
    this.index = found < 0 ? this.buffer.length - 1 : found;
    return found >= 0;
  },
});
