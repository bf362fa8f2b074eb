import { mapConcurrently } from '../common/concurrency.ts';
import { log } from '../common/log.ts';
import type { Feed, Post } from '../contract.ts';
import { type Findings, NO_FINDINGS, reviewed, unreadPages, withPage, withPictures } from '../pictures/findings.ts';
import { ownHostsOf } from '../pictures/own-hosts.ts';
import { readPagePicture } from '../pictures/page.ts';
import { type HostPattern, mayFetch } from '../publisher/hosts.ts';
import { MAX_REDIRECTS } from '../publisher/redirects.ts';
import type { Fetch } from '../publisher/request.ts';
import type { Source } from '../settings/source.ts';
import type { Housekeeping } from './housekeeping.ts';
import type { KeeperStorage } from './storage.ts';

const KEY = 'pictures';
const AT_ONCE = 2;
/** The free plan's limit for one invocation, which a batch shares with the check before it. */
const MOST_REQUESTS = 50;
/** KV takes one write a second for a key, and the check may just have made one. */
const WRITE_GAP_MS = 1000;

interface Stored extends Findings {
  /** The revision of the copy for which nothing is left to do. */
  settled?: string;
}

/** Gives pictures to a feed's posts that have none, from their pages, in batches that nobody waits for. */
export class PictureFinder {
  readonly #kv: SyncKvStorage;
  readonly #storage: KeeperStorage;
  readonly #housekeeping: Housekeeping;
  /** Set while a batch is under way, so that the copy may soon change. */
  isRunning = false;

  constructor(kv: SyncKvStorage, storage: KeeperStorage, housekeeping: Housekeeping) {
    this.#kv = kv;
    this.#storage = storage;
    this.#housekeeping = housekeeping;
  }

  /** A newly parsed feed, with what was found for its posts before. */
  withFound(feed: Feed): Feed {
    return withPictures(feed, this.#findings);
  }

  /** Makes a batch if there is anything to do. `spent` is how many requests the check has made. */
  async find(source: Source, spent: number): Promise<void> {
    const { record, origin } = this.#storage.state ?? {};
    if (!source.findsPictures || this.isRunning || record?.copy?.revision === this.#findings.settled) return;
    const addresses = [source.address, origin?.discovered ?? []].flat();
    const hosts = addresses.flatMap((address) => ownHostsOf(address, source.hosts));
    if (this.#findings.pages.size === 0 && this.#unread(hosts).length === 0) return;
    this.isRunning = true;
    await this.#batch(source, hosts, spent).finally(() => {
      this.isRunning = false;
    });
  }

  async #batch(source: Source, hosts: readonly HostPattern[], spent: number): Promise<void> {
    const startedAt = Date.now();
    const pages = await this.#readPages(hosts, MOST_REQUESTS - spent);
    await scheduler.wait(Math.max(0, startedAt + WRITE_GAP_MS - Date.now()));
    const isChanged = await this.#apply(hosts);
    if (pages > 0) {
      const { host } = new URL(source.address);
      log({ event: 'pictures', feed: source.name, host, pages, result: isChanged ? 'changed' : 'same-posts' });
    }
    if (isChanged) await this.#housekeeping.publish();
  }

  /** Says how many pages were read. Those for which the requests do not suffice wait for the next check. */
  async #readPages(hosts: readonly HostPattern[], allowance: number): Promise<number> {
    let requestsLeft = allowance;
    let pages = 0;
    const counted: Fetch = (url, init) => {
      requestsLeft--;
      return fetch(url, init);
    };
    await mapConcurrently(AT_ONCE, this.#unread(hosts), async (page) => {
      if (requestsLeft < AT_ONCE * (1 + MAX_REDIRECTS)) return;
      pages++;
      // Noted first, so that not even a page that gets the keeper reset is read twice.
      this.#findings = withPage(this.#findings, page);
      const picture = await readPagePicture(page, hosts, counted);
      if (picture) this.#findings = withPage(this.#findings, page, picture);
    });
    return pages;
  }

  /** Puts the findings into the copy, and says whether that changed it. */
  async #apply(hosts: readonly HostPattern[]): Promise<boolean> {
    const old = this.#storage.readCopy();
    if (!old) return false;
    const feed = old.toFeed();
    const findings = reviewed(this.#findings, feed.items);
    const revision = await this.#storage.replaceCopy(withPictures(feed, findings));
    // A check has replaced the copy meanwhile.
    if (!revision) return this.#apply(hosts);
    const isDone = this.#unread(hosts, feed.items).length === 0;
    this.#findings = { ...findings, settled: isDone ? revision : undefined };
    return revision !== old.revision;
  }

  #unread(hosts: readonly HostPattern[], posts: readonly Post[] = this.#briefs()): string[] {
    return unreadPages(posts, this.#findings).filter((page) => mayFetch(new URL(page), hosts));
  }

  #briefs(): readonly Post[] {
    return this.#storage.readCopy()?.briefs ?? [];
  }

  get #findings(): Stored {
    return this.#kv.get(KEY) ?? NO_FINDINGS;
  }

  set #findings(findings: Stored) {
    this.#kv.put(KEY, findings);
  }
}
