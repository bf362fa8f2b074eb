import { LIMITS } from './limits.ts';

export type RefusalCode = 'not-a-feed' | 'too-large';

/** Strangers see the message, so it never quotes the document or its address. */
export class Refusal extends Error {
  readonly code: RefusalCode;

  constructor(code: RefusalCode, detail: string) {
    super(detail);
    this.code = code;
  }
}

export function tooDeep(syntax: string, limit: number): Refusal {
  return new Refusal('too-large', `The publisher sent ${syntax} that is nested more than ${limit} levels deep.`);
}

export function tooManyPosts(): Refusal {
  return new Refusal('too-large', `The publisher sent a feed that lists more than ${LIMITS.listedPosts} posts.`);
}
