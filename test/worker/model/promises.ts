// What every answer must keep to, whatever came before it.
import { expect } from 'vitest';
import { SECOND, standing, TTL, titles } from '../../support/lab.ts';
import { HOUR } from '../freshness/scene.ts';
import { extrasOf, FEEDS, feedOf, homeOf, NAMES } from './world.ts';

const EVER = Number.NEGATIVE_INFINITY;
const LONGEST_REST = 6 * HOUR;
/** A check ends this long after its first download at most. */
const LONGEST_CHECK = 30 * SECOND;
/** How many keepers stand between a publisher and a name's reader. Each may go by what it heard a TTL ago. */
const KEEPERS = { a: 1, b: 1, d: 1, e: 1, list: 2, file: 2, nested: 3, saved: 2 };
const EXTRAS = FEEDS.flatMap(extrasOf);

/** The number of posts that an answer has of each feed. */
export function postsIn(answer) {
  const posts = answer.status === 200 ? titles(answer).filter((title) => !EXTRAS.includes(title)) : [];
  const counts = {};
  for (const [feed, own] of Object.entries(Object.groupBy(posts, feedOf))) {
    expect(own, 'the posts of one whole edition').toEqual(own.map((_, n) => `${feed} ${own.length - n}`));
    counts[feed] = own.length;
  }
  return counts;
}

/**
 * The feeds that a name has had `always` since a time, and those that it has had at `some` moment since. The owner's
 * edit of a list holds at once, so only the OPML file has a past.
 */
export function membersOf(world, name, since) {
  const inFile = world.publishers.file.contentsSince(since);
  const nested = inFile.map((members) => [...members, 'a']);
  const editions = { file: inFile, nested }[name] ?? [world.members[name] ?? [name]];
  return {
    always: FEEDS.filter((feed) => editions.every((members) => members.includes(feed))),
    some: FEEDS.filter((feed) => editions.some((members) => members.includes(feed))),
  };
}

export function holdPromises(world, name, answer) {
  const outcome = standing(answer);
  expect(outcome).toMatch(/^(fresh|cached \S+|503 \S+|428 confirm)$/);
  if (world.withCopy.has(name)) expect(outcome, `${name} lost its copy`).toMatch(/^(fresh|cached)/);
  if (answer.status === 200) world.withCopy.add(name);
  if (outcome === '428 confirm') return;
  const posts = postsIn(answer);
  const said = `${name} is "${outcome}" with ${JSON.stringify(posts)}`;
  holdThatNothingIsLost(world, name, posts, said);
  if (answer.status === 200) holdThatItIsModerated(world, name, answer, posts);
  if (answer.status === 200) holdThatIdsStay(world, name, answer);
  if (outcome === 'fresh') holdThatAddressesAreCurrent(world, name, answer);
  if (outcome === 'fresh') holdThatFreshIsTrue(world, name, posts, said);
  if (outcome === 'fresh' || outcome === 'cached network-not-allowed') {
    holdThatItIsAsNewAs(() => world.refreshedAt[name] ?? EVER, world, name, posts, `${said} after a refresh`);
  }
}

/** A post has one id, at every address of its feed and in every collection. */
function holdThatIdsStay({ ids }, name, { body }) {
  for (const { title, id } of body.items) {
    ids[title] ??= id;
    expect(id, `the id of "${title}" under ${name}`).toBe(ids[title]);
  }
}

/** A fresh answer is from the address that is written down now, unless a member is slow or has failed. */
function holdThatAddressesAreCurrent({ publishers }, name, { body }) {
  for (const { title, url } of body.items.filter(({ _pinned }) => !_pinned)) {
    const feed = feedOf(title);
    const { site, hasFailed, isHolding } = publishers[feed];
    if (name === feed || !(hasFailed || isHolding)) expect(url, `${name} is "fresh"`).toContain(homeOf(feed, site));
  }
}

/** The pins come first, and leave and return with their member. No hidden post shows, and every other does. */
function holdThatItIsModerated({ pins, hidden }, name, answer, posts) {
  const top = pins[name].filter((title) => !hidden.has(title) && posts[feedOf(title)]);
  const published = Object.entries(posts).flatMap(([feed, count]) => extrasOf(feed).slice(0, count === 1 ? 2 : 1));
  const others = published.filter((title) => !hidden.has(title) && !top.includes(title));
  const shown = titles(answer);
  const rest = shown.slice(top.length).filter((title) => EXTRAS.includes(title));
  expect([shown.slice(0, top.length), rest.sort()], `the pinned and other posts of ${name}`).toEqual([
    top,
    others.sort(),
  ]);
}

function holdThatNothingIsLost(world, name, posts, said) {
  const { always, some } = membersOf(world, name, EVER);
  expect(some, `${said}, of a feed that is no member`).toEqual(expect.arrayContaining(Object.keys(posts)));
  for (const feed of always) {
    expect(posts[feed] ?? 0, `${said}, which goes back`).toBeGreaterThanOrEqual(world.shown[name][feed] ?? 0);
    world.shown[name][feed] = posts[feed];
  }
}

function holdThatFreshIsTrue(world, name, posts, said) {
  const oldestCheckOf = (feed) =>
    world.now - KEEPERS[name] * (TTL + LONGEST_CHECK) - (NAMES.includes(feed) ? 0 : LONGEST_REST);
  const heard = Object.keys(posts).filter((feed) => world.publishers[feed].answeredAt >= oldestCheckOf(feed));
  expect(heard, `${said}, though no publisher has answered lately`).not.toEqual([]);
  // A slow member is no warning, so what a collection has of it may be of any age. It must have something, though.
  const isSlowMember = (feed) => name !== feed && feed !== 'file' && world.publishers[feed].isHolding;
  holdThatItIsAsNewAs((feed) => (isSlowMember(feed) ? EVER : oldestCheckOf(feed)), world, name, posts, said);
}

/** The answer has the members and the posts that publishers which never failed had at their `timeOf`, or later. */
function holdThatItIsAsNewAs(timeOf, world, name, posts, said) {
  const { publishers } = world;
  if (timeOf('file') === EVER) return;
  const { always, some } = membersOf(world, name, publishers.file.hasFailed ? EVER : timeOf('file'));
  expect(some, `${said}, of a member that has left`).toEqual(expect.arrayContaining(Object.keys(posts)));
  const mayLackFile = publishers.file.hasFailed && (name === 'file' || name === 'nested');
  for (const feed of always.filter((feed) => !publishers[feed].hasFailed && !mayLackFile)) {
    const [published] = publishers[feed].contentsSince(timeOf(feed));
    expect(posts[feed] ?? 0, `${said}, and lacks posts of ${feed}`).toBeGreaterThanOrEqual(published);
  }
}
