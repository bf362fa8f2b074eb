import type { Feed } from '../contract.ts';
import type { Download } from '../publisher/download.ts';
import type { Failure } from '../publisher/failure.ts';
import type { HttpValidators } from '../publisher/request.ts';
import type { ApiNotes } from './bluesky/stand-in.ts';
import type { WebPage } from './signs.ts';

/** A document that is no feed, though it may lead to one. */
export interface OtherDocument extends WebPage {
  kind: 'other';
  detail: string;
}

/** Where a copy came from. It is stored. */
export interface Provenance {
  /** The feed's own address, when the given one only leads to it. */
  discovered?: string;
  /** Its author does not want it shown, and any copy is empty. */
  isWithheld?: boolean;
  /** Of a profile that has an API. */
  api?: ApiNotes;
}

export type Answer = Exclude<Download, Failure>;

/** Gives a feed what the last copy knew better. */
export type Amend = (feed: Feed, copy: Feed) => Feed;

/** Whoever wants a feed found. `discovered` is undefined for the given address itself. */
export interface Reader<Found> {
  /** Given when there is a copy, with how many checks in a row have failed since. */
  last?: Provenance & { failures?: number };
  /** Whether the copy has any. */
  hasPosts?(): boolean;
  validatorsFor?(discovered: string | undefined): HttpValidators | undefined;
  read(answer: Answer, discovered: string | undefined, amend?: Amend): Promise<Found | OtherDocument | Failure>;
}

export const isOther = (result: { kind: string }): result is OtherDocument => result.kind === 'other';
export const isFailure = (result: { kind: string }): result is Failure => result.kind === 'failure';
