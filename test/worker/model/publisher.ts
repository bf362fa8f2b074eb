import { failing, serving } from '../../support/lab.ts';

/** A publisher that answers, fails or holds its answers back, and remembers every edition of its document. */
export class Publisher {
  mood = 'well';
  /** Once a download has failed, backoff may delay its posts, so less is promised of them. */
  hasFailed = false;
  /** No earlier than its last good answer. */
  answeredAt = Number.NEGATIVE_INFINITY;
  /** Its addresses. Each has the same posts, with ids and links of its own. */
  sites = [];
  /** The one that the owner has written down, and the one before that. */
  site;
  lastSite;
  #lab;
  #editions;
  #render;
  #held = new Map();

  constructor(lab, content, render) {
    this.#editions = [{ content, at: Number.NEGATIVE_INFINITY }];
    this.#render = render;
    this.#lab = lab;
    this.site = this.openSite();
  }

  get requests() {
    return this.sites.flatMap(({ requests }) => requests);
  }

  get content() {
    return this.#editions.at(-1).content;
  }

  get isHolding() {
    return this.#held.size > 0;
  }

  openSite() {
    const site = this.#lab.publish((_, response) => this.#answer(response, site));
    site.number = this.sites.push(site) - 1;
    return site;
  }

  /** The first address that the owner has never written down. */
  findNewSite() {
    return this.sites.find((site) => site !== this.site && !site.wasUsed) ?? this.openSite();
  }

  moveTo(site) {
    if (site === this.site) return;
    this.site.wasUsed = true;
    [this.lastSite, this.site] = [this.site, site];
  }

  publish(content, at) {
    this.#editions.push({ content, at });
  }

  /** What a download at `time` or later may have got, oldest first. */
  contentsSince(time) {
    return this.#editions.slice(this.#editions.findLastIndex(({ at }) => at <= time)).map(({ content }) => content);
  }

  /** A publisher that was `slow` gives its late answers in the new mood. Left `slow`, it hangs. */
  turn(mood) {
    this.mood = mood;
    const held = [...this.#held];
    this.#held.clear();
    for (const [response, site] of held) this.#answer(response, site);
  }

  /** The keeper that was waiting for it is gone. */
  dropHeld() {
    for (const response of this.#held.keys()) this.#drop(response);
  }

  #drop(response) {
    if (!this.#held.delete(response)) return;
    this.hasFailed = true;
    response.destroy();
  }

  #answer(response, site) {
    if (this.mood === 'slow') {
      this.#held.set(response, site);
      response.once('close', () => this.#drop(response));
    } else if (this.mood === 'failing') {
      this.hasFailed = true;
      failing(403)(null, response);
    } else {
      // The world puts in the time when it next looks at the clock.
      this.answeredAt = Number.POSITIVE_INFINITY;
      serving(this.#render(this.content, site))(null, response);
    }
  }
}
