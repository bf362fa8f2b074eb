// How a Bluesky profile is reached. Its API tells more than its RSS, so it is asked wherever the search meets one.
import { download } from '../../publisher/download.ts';
import { type Failure, failure } from '../../publisher/failure.ts';
import type { Visit } from '../../publisher/visit.ts';
import { isFailure, isOther, type Reader } from '../reader.ts';
import type { Search } from '../search.ts';
import { apiOfProfile, isApi, rssOfApi } from './addresses.ts';
import { downloadAuthorFeed } from './download.ts';
import { type ApiNotes, asLabelled, isReliedOn } from './stand-in.ts';

export interface Finding<Found> {
  result: Found | Failure;
  /** To be stored with the copy, and given back at the next check. */
  api?: ApiNotes;
}

export class BlueskyAdapter<Found extends { kind: string }> {
  readonly #visit: Visit;
  readonly #reader: Reader<Found>;
  /** Unset until a profile is met. */
  #notes: ApiNotes | undefined;
  #apiFailure: Failure | undefined;
  #final: Found | Failure | undefined;

  constructor(visit: Visit, reader: Reader<Found>) {
    this.#visit = visit;
    this.#reader = reader;
  }

  /** Runs `search`, unless the profile is known already and its API settles the matter. */
  async find(
    search: (steps: Pick<Search<Found>, 'last' | 'read'>) => Promise<Found | Failure>,
  ): Promise<Finding<Found>> {
    const { last } = this.#reader;
    const discovered = last?.discovered;
    const lastApi = isApi(discovered) ? discovered : undefined;
    const result =
      (await this.#ask(apiOfProfile(this.#visit.address) ?? lastApi ?? apiOfProfile(discovered))) ??
      (await search({
        // A withheld copy is empty, and has forgotten where it came from.
        last: last && !last.isWithheld ? { discovered: lastApi ? rssOfApi(lastApi) : discovered } : undefined,
        read: (url, isGuess) => this.#read(url, isGuess),
      }));
    return { result: this.#final ?? this.#withApiFailure(result), api: this.#notes };
  }

  async #read(discovered: string | undefined, isGuess: boolean): ReturnType<Reader<Found>['read']> {
    const early = await this.#ask(apiOfProfile(discovered));
    if (early) return early;
    const url = discovered ?? this.#visit.address;
    const options = { url, isGuess, validators: this.#reader.validatorsFor?.(discovered) };
    const answer = await (isApi(url)
      ? downloadAuthorFeed(this.#visit, options, this.#reader.hasPosts)
      : download(this.#visit, options));
    if (answer.kind === 'failure') return answer;
    const redirected = answer.kind === 'document' && (await this.#ask(apiOfProfile(answer.url)));
    if (redirected) return redirected;
    const answeredAt = this.#notes?.answeredAt;
    return this.#reader.read(
      answer,
      discovered,
      answeredAt ? (feed, copy) => asLabelled(feed, copy, answeredAt) : undefined,
    );
  }

  /** Asks once in a check. Undefined if there is no API to ask, or if the RSS may stand in for it. */
  async #ask(url: string | undefined): Promise<Found | Failure | undefined> {
    if (!url || this.#notes) return this.#final;
    const { last, read, validatorsFor, hasPosts } = this.#reader;
    const notes = last?.api ?? {};
    this.#notes = notes;
    if (Date.now() < (notes.embargoUntil ?? 0)) return undefined;

    const isNeeded = last?.discovered === url && isReliedOn(notes, last.failures ?? 0, Date.now());
    const options = { url, isGuess: !isNeeded, validators: validatorsFor?.(url) };
    const answer = await downloadAuthorFeed(this.#visit, options, hasPosts);
    const reading = answer.kind === 'failure' ? answer : await read(answer, url);
    const result = isOther(reading) ? failure('not-a-feed', reading.detail) : reading;
    if (isFailure(result)) {
      if (result.retryAfterMs) this.#notes = { ...notes, embargoUntil: Date.now() + result.retryAfterMs };
      this.#apiFailure = result;
      // Only the API can say that a withheld feed may be shown again.
      if (!result.isWithheld && !last?.isWithheld && (!isNeeded || result.isRefusal)) return undefined;
    } else {
      this.#notes = { answeredAt: Date.now() };
    }
    this.#final = result;
    return result;
  }

  /** If both fail, the API's Retry-After has to outlast this check, and other address rules might have allowed it. */
  #withApiFailure(result: Found | Failure): Found | Failure {
    const api = this.#apiFailure;
    if (!api || !isFailure(result)) return result;
    if ((api.retryAfterMs ?? 0) > (result.retryAfterMs ?? 0)) return api;
    return api.isRefusal && !result.retryAfterMs ? { ...result, isRefusal: true } : result;
  }
}
