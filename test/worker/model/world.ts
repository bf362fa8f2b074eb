import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'vitest';
import { rss, SECOND } from '../../support/lab.ts';
import { opml } from '../freshness/scene.ts';
import { Publisher } from './publisher.ts';

/** `c` has no name, so it may rest. `e` is saved, and the others are in wrangler.toml. */
export const FEEDS = ['a', 'b', 'c', 'd', 'e'];
/** The feeds whose addresses are edited. The OPML file never lists them. */
export const MOVING = ['d', 'e'];
/** `file` is an OPML file, `nested` a list of that file and `a`, and `saved` a list that the owner saves. */
export const NAMES = ['a', 'b', 'd', 'e', 'list', 'file', 'nested', 'saved'];
/** The posts of a feed that the owner hides and pins. It drops the second after its first edition. */
export const extrasOf = (feed) => [`${feed}-lasting`, `${feed}-passing`];
export const feedOf = (title) => title.split(/[ -]/)[0];
export const idAt = ({ number }, title) => (number ? `${title}@${number}` : title);
export const homeOf = (feed, { number }) => `https://${feed}${number}.example/`;
const STEP_MS = 500;
const QUIET_LOOKS = 2;

/** One run's publishers and settings around the lab worker, and what its readers have been shown. */
export class World {
  /** The members of the two lists that are edited. */
  members = { list: ['a', 'c', 'd'], saved: [] };
  /** The version of the save that added the saved list. */
  savedVersion;
  /** The names that have had a copy since they were added. */
  withCopy = new Set();
  /** By title: the id that a post was first known by. */
  ids = {};
  hidden = new Set();
  /** For each name: its pins, the latest first. */
  pins = Object.fromEntries(NAMES.map((name) => [name, []]));
  /** The owner's last backup, with what the world was like then. */
  backup;
  network = 'allow';
  /** The worker's time at the end of the last command. */
  now = 0;
  /** When the worker was last allowed to download. */
  permittedAt = Number.NEGATIVE_INFINITY;
  /** For each name: how many posts of each feed it has shown. */
  shown = Object.fromEntries(NAMES.map((name) => [name, {}]));
  /** For each name: when this isolate's reader last forced a check. */
  refreshedAt = {};
  #isPermitted = false;
  #requests = 0;

  constructor(lab, owner) {
    this.lab = lab;
    this.owner = owner;
    // A feed's content is its number of posts, and the file's is its members.
    const postsOf = (feed) => (count, site) => {
      const home = homeOf(feed, site);
      const post = (title, day) => ({ title, day, id: idAt(site, title), link: home + encodeURIComponent(title) });
      const numbered = Array.from({ length: count }, (_, n) => post(`${feed} ${count - n}`, count - n));
      const extras = extrasOf(feed).slice(0, count === 1 ? 2 : 1);
      const channel = `<title>Feed ${feed}</title><link>${home}</link>`;
      return rss([...numbered, ...extras.map((title) => post(title, 0))], channel);
    };
    this.publishers = Object.fromEntries(FEEDS.map((feed) => [feed, new Publisher(lab, 1, postsOf(feed))]));
    this.publishers.file = new Publisher(lab, ['b', 'c'], (members) => opml(members.map((feed) => this.#urlOf(feed))));
  }

  get isHolding() {
    return Object.values(this.publishers).some(({ isHolding }) => isHolding);
  }

  /** The settings take effect, in a new isolate. */
  async deploy() {
    const [a, b, d, file] = ['a', 'b', 'd', 'file'].map((name) => this.#urlOf(name));
    const FEEDS = { a, b, d, list: this.written(this.members.list), file, nested: ['file', 'a'] };
    await this.owner.configure({ FEEDS, NETWORK: this.network, LIMITER: null });
    await this.newIsolate();
  }

  /** A list's members, as the owner writes them. */
  written(members) {
    return members.map((feed) => (NAMES.includes(feed) ? feed : this.#urlOf(feed)));
  }

  async newIsolate() {
    this.refreshedAt = {};
    await this.lab.newIsolate();
  }

  /** The address of the keeper for a name or a feed. */
  addressOf(name) {
    if (name === 'saved') return `list:saved ${this.savedVersion}`;
    return name in this.publishers ? this.#urlOf(name) : `list:${name}`;
  }

  /** The command that is running may lead to downloads, until all that it started has ended. */
  permit() {
    this.#isPermitted = true;
    this.permittedAt = this.now;
  }

  /** Awaits the worker's answer. The clock hardly runs by itself, so time is let pass if the worker is waiting. */
  async waitFor(answer) {
    const isDone = answer.then(
      () => true,
      () => true,
    );
    for (let steps = 0; !(await Promise.race([isDone, pause(this.isHolding ? 30 : 500)])); steps++) {
      // Once a reader's wait is over, only a download's time limit is left to wait for.
      const heldMs = steps < 6 ? STEP_MS : 5 * STEP_MS;
      await this.lab.elapse(this.isHolding ? heldMs : STEP_MS / 5);
    }
    return answer;
  }

  /** Downloads that are being held run into their time limit on the way. */
  async pass(ms) {
    const end = this.now + ms;
    while (this.isHolding && this.now < end) {
      await this.lab.elapse(Math.min(end - this.now, 11 * SECOND));
      await this.settle();
    }
    await this.lab.advance(Math.max(0, end - this.now));
    await this.settle();
  }

  /** Waits until the worker is idle, or waits for a publisher. Holds that it downloaded only with permission. */
  async settle() {
    const publishers = Object.values(this.publishers);
    for (let quiet = 0; quiet < (this.#isPermitted ? QUIET_LOOKS : 1); ) {
      if (this.#isPermitted) await pause(this.isHolding ? 15 : 5);
      const { now, openCalls } = await this.lab.look();
      const requests = publishers.flatMap(({ requests }) => requests).length;
      if (!this.#isPermitted) expect(requests - this.#requests, 'downloads against the policy').toBe(0);
      quiet = requests === this.#requests && (openCalls === 0 || this.isHolding) ? quiet + 1 : 0;
      this.#requests = requests;
      this.now = now;
    }
    for (const publisher of publishers) publisher.answeredAt = Math.min(publisher.answeredAt, this.now);
    // A cool-down begins when a check ends, which for a held download is much later.
    if (this.#isPermitted) this.permittedAt = this.now;
    this.#isPermitted &&= this.isHolding;
  }

  /** Leaves nothing running for the next world, even after a failure. */
  async end() {
    this.permit();
    for (const publisher of Object.values(this.publishers)) publisher.turn('well');
    await this.settle();
  }

  #urlOf(name) {
    return this.publishers[name].site.url;
  }
}
