// What can happen to a deployment. To add a command, write a function of the world and give it a row in COMMANDS.
import { setTimeout as pause } from 'node:timers/promises';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { SECOND, standing, TTL } from '../../support/lab.ts';
import { COOL_DOWN, HOUR, isRefreshing } from '../freshness/scene.ts';
import * as owner from './owner-commands.ts';
import { holdPromises, membersOf, postsIn } from './promises.ts';
import { extrasOf, FEEDS, MOVING, NAMES } from './world.ts';

const MOST_RECHECKS = 100;
const queryOf = (network) => `network=${network}&limit=100`;

/** Judges an answer, and asks again as the widget does, unless it is a publisher that the worker is waiting for. */
async function take(world, name, network, request) {
  let answer = await world.waitFor(request);
  for (let rechecks = 0; ; rechecks++) {
    holdPromises(world, name, answer);
    if (!isRefreshing(answer) || world.isHolding) return answer;
    expect(rechecks, `${name} stays refreshing, though no publisher is slow`).toBeLessThan(MOST_RECHECKS);
    await (rechecks < 5 ? pause(10) : world.lab.elapse(50));
    answer = await world.waitFor(world.lab.get(name, queryOf(network)));
  }
}

const isAllowed = (world, network) => network === 'allow' && world.network === 'allow';

async function read(world, name, network) {
  if (isAllowed(world, network)) world.permit();
  const answer = await take(world, name, network, world.lab.get(name, queryOf(network)));
  if (isAllowed(world, network)) expect(standing(answer)).not.toMatch(/confirm|network-not-allowed/);
  else expect(standing(answer)).not.toBe('fresh');
  if (answer.status === 428) expect(Object.values(world.shown[name]).filter(Boolean), 'a lost copy').toEqual([]);
  return answer;
}

/** Where that leads to the question, the reader may agree to it. */
async function refresh(world, name, network, agrees, pausesFirst) {
  if (pausesFirst) await world.pass(COOL_DOWN);
  const { lab } = world;
  const get = () => lab.get(name, `${queryOf(network)}&refresh=1`);
  if (world.network === 'never') return take(world, name, network, get());
  let send = get;
  if (!isAllowed(world, network)) {
    const question = await world.waitFor(get());
    expect(standing(question)).toBe('428 confirm');
    await world.settle();
    if (!agrees) return;
    send = () => lab.post(name, question.body.confirmation.token, queryOf(network));
  }
  // Otherwise the refresh may share a check that began earlier.
  if (!world.isHolding && world.now - world.permittedAt >= COOL_DOWN) world.refreshedAt[name] = world.now;
  world.permit();
  await take(world, name, network, send());
}

async function cron(world) {
  if (world.network === 'allow') world.permit();
  await world.waitFor(world.lab.cron());
}

const wait = (world, seconds) => world.pass(seconds * SECOND);

function post(world, feeds) {
  for (const feed of feeds) world.publishers[feed].publish(world.publishers[feed].content + 1, world.now);
}

function turn(world, publishers, mood) {
  for (const publisher of publishers) world.publishers[publisher].turn(mood);
}

/** Publishers have new posts but are slow, and a reader refreshes, waits, and asks again. */
async function refreshSlowly(world, name, network, feeds) {
  await world.pass(COOL_DOWN);
  post(world, feeds);
  turn(world, feeds, 'slow');
  await refresh(world, name, network, true, false);
  await world.settle();
  await read(world, name, network);
}

const editFile = (world, members) => world.publishers.file.publish(members, world.now);

function editList(world, members) {
  world.members.list = members;
  return world.deploy();
}

/** The owner looks at the address that the feed will have next, which downloads it if the policy allows. */
async function preview(world, feed) {
  if (world.network === 'allow') world.permit();
  const { url } = world.publishers[feed].findNewSite();
  await world.waitFor(world.owner.call('POST', 'preview', { url }));
  await world.settle();
  // The clock hardly runs by itself, and the next download must not seem to be of the same millisecond.
  await world.pass(SECOND);
}

/** A feed that has readers moves to an address that answers in some mood, and is read again. */
async function move(world, feed, where, mood, isPreviewed, name) {
  if (isPreviewed) await preview(world, feed);
  await read(world, name ?? feed, 'allow');
  await world.settle();
  turn(world, [feed], mood);
  await world.settle();
  await owner.editAddress(world, feed, where);
  await world.settle();
  await read(world, name ?? feed, 'allow');
}

/** KV gives older copies and an older registry from now on. Only a new isolate looks for copies there. */
async function lagKv(world, writes) {
  await world.lab.lagKv(writes);
  await world.newIsolate();
}

/** A reader gets new posts, and then asks in a place that KV has not brought them to. */
async function readElsewhere(world, name, network) {
  await read(world, name, 'allow');
  await world.settle();
  post(world, FEEDS);
  await refresh(world, name, 'allow', true, true);
  await world.settle();
  await lagKv(world, 1);
  await read(world, name, network);
}

function setNetwork(world, network) {
  world.network = network;
  return world.deploy();
}

const newIsolate = (world) => world.newIsolate();

async function killKeeper(world, name) {
  world.refreshedAt = {};
  world.publishers[name]?.dropHeld();
  const keeper = { url: world.addressOf(name) };
  if (world.withCopy.has(name) && !MOVING.includes(name)) {
    expect((await world.lab.keeper(keeper)).keys, `the keeper of ${name}`).toContain('state');
  }
  await world.lab.killKeeper(keeper);
}

const name = fc.constantFrom(...NAMES, 'list', 'file', 'saved');
const network = fc.constantFrom('allow', 'allow', 'ask');
const someFeeds = fc.subarray(FEEDS, { minLength: 1 });
const someFeedsBut = (...others) =>
  fc.subarray(
    FEEDS.filter((feed) => !others.includes(feed)),
    { minLength: 1 },
  );
const somePublishers = fc.subarray([...FEEDS, 'file'], { minLength: 1 });
/** A name, and a post that it may have. */
const postOfName = name.chain((one) => {
  const feeds = FEEDS.includes(one) ? [one] : FEEDS;
  return fc.tuple(fc.constant(one), fc.constantFrom(...feeds.flatMap(extrasOf)));
});
const mood = fc.constantFrom('well', 'well', 'slow', 'slow', 'failing');
const moving = fc.constantFrom(...MOVING);
const where = fc.constantFrom('new', 'back');
const mostly = fc.constantFrom(true, true, true, false);

/** How often each command comes, the command, and its arguments. `postOfName` gives two. */
const COMMANDS = [
  [10, read, name, network],
  [3, refresh, name, network, mostly, mostly],
  [1, refreshSlowly, name, network, someFeeds],
  [1, cron],
  [4, wait, fc.constantFrom(3, 31, 700, 700, 2000, 7 * 3600)],
  [3, post, someFeeds],
  [3, turn, somePublishers, mood],
  [1, editFile, someFeedsBut(...MOVING)],
  [2, editList, someFeedsBut('e')],
  [2, owner.editAddress, moving, where],
  [2, move, moving, where, mood, fc.boolean(), fc.constantFrom(null, null, 'list', 'saved')],
  [1, preview, moving],
  [1, lagKv, fc.constantFrom(0, 1, 2, 100)],
  [1, readElsewhere, name, network],
  [1, setNetwork, fc.constantFrom('allow', 'allow', 'ask', 'never')],
  [1, newIsolate],
  [1, killKeeper, fc.constantFrom(...NAMES, 'c')],
  [2, owner.editSaved, someFeeds],
  [1, owner.removeAndAddSaved, someFeeds],
  [2, owner.hide, postOfName],
  [2, owner.pin, postOfName],
  [1, owner.unhide],
  [1, owner.unpin, name],
  [1, owner.backUp],
  [1, owner.restore],
  [1, owner.killRegistry],
  [1, owner.breakEditionsInKv, fc.constantFrom('fail', 'miss', null)],
];

const command = (perform, ...args) => ({
  check: () => true,
  async run(world) {
    await perform(world, ...args);
    await world.settle();
  },
  toString: () => `${perform.name}(${JSON.stringify(args).slice(1, -1)})`,
});

export const commands = COMMANDS.flatMap(([weight, perform, ...parameters]) =>
  Array(weight).fill(
    (parameters[0] === postOfName ? postOfName : fc.tuple(...parameters)).map((args) => command(perform, ...args)),
  ),
);

/** Scenarios that chance seldom finds, and that are always played. */
export const RARE_SCENARIOS = {
  'a list is edited before it has a copy, and one member has an old one': [
    command(read, 'b', 'allow'),
    command(post, ['b']),
    command(wait, 7 * 3600),
    command(read, 'a', 'allow'),
    command(read, 'list', 'ask'),
    command(editList, ['a', 'b']),
    command(read, 'list', 'allow'),
  ],
  "an OPML file's keeper is killed when a list has only its first part": [
    command(turn, ['b'], 'slow'),
    command(read, 'nested', 'allow'),
    command(killKeeper, 'file'),
    command(turn, ['b'], 'well'),
    command(read, 'nested', 'allow'),
  ],
  'a named member is slow when its list has long expired': [
    command(read, 'list', 'allow'),
    command(post, ['a']),
    command(turn, ['a'], 'slow'),
    command(wait, 2000),
    command(read, 'list', 'allow'),
  ],
  'the saved list is edited and restored under "ask", with a pin and a hidden post that their feeds drop': [
    command(read, 'saved', 'allow'),
    command(owner.pin, 'saved', 'c-passing'),
    command(owner.hide, 'saved', 'b-passing'),
    command(owner.backUp),
    command(post, ['b', 'c']),
    command(setNetwork, 'ask'),
    command(owner.editSaved, ['a', 'c']),
    command(owner.hide, 'saved', 'c-passing'),
    command(read, 'saved', 'ask'),
    command(refresh, 'saved', 'ask', true, true),
    command(owner.restore),
    command(read, 'saved', 'ask'),
  ],
  'KV has an older copy of a feed and of a list, and a registry from before a post was hidden': [
    command(readElsewhere, 'e', 'allow'),
    command(readElsewhere, 'list', 'allow'),
    command(owner.hide, 'e', 'e-lasting'),
    command(wait, 100),
    command(read, 'e', 'allow'),
  ],
  ...Object.fromEntries(
    MOVING.map((feed) => [
      `${feed} has a hidden post and a pin, and moves to an address that was previewed long ago and fails, and back`,
      [
        command(preview, feed),
        command(read, 'saved', 'allow'),
        command(owner.hide, feed, `${feed}-lasting`),
        command(owner.pin, feed, `${feed}-passing`),
        command(owner.pin, 'saved', `${feed}-passing`),
        command(post, [feed]),
        command(wait, 700),
        command(move, feed, 'new', 'failing', false, 'saved'),
        command(read, feed, 'allow'),
        command(turn, [feed], 'well'),
        command(readElsewhere, feed, 'allow'),
        command(setNetwork, 'never'),
        command(move, feed, 'back', 'well', false, null),
        command(read, 'saved', 'allow'),
      ],
    ]),
  ),
  'a member with a pin leaves both lists and the OPML file, and returns': [
    ...['list', 'saved', 'file'].flatMap((name) => [
      command(read, name, 'allow'),
      command(owner.pin, name, 'c-passing'),
    ]),
    command(post, ['c']),
    command(editList, ['a']),
    command(owner.editSaved, ['b']),
    command(editFile, ['b']),
    command(read, 'list', 'ask'),
    command(read, 'saved', 'ask'),
    command(refresh, 'file', 'allow', true, true),
    command(editList, ['a', 'c']),
    command(owner.editSaved, ['b', 'c']),
    command(editFile, ['b', 'c']),
    command(read, 'list', 'ask'),
    command(read, 'saved', 'ask'),
  ],
};

/** Once all is well again, every post arrives: after a refresh, or after the longest rest with the cron. */
export async function recover(world, by) {
  turn(world, Object.keys(world.publishers), 'well');
  await world.settle();
  if (world.network !== 'allow') await setNetwork(world, 'allow');
  post(world, FEEDS);
  await world.pass(by === 'cron' ? 6 * HOUR + TTL : COOL_DOWN);
  if (by === 'cron') await cron(world);
  for (const name of NAMES) {
    if (by === 'refresh') await refresh(world, name, 'allow', true, false);
    await world.settle();
    const answer = await read(world, name, 'allow');
    const { always } = membersOf(world, name, world.now);
    const all = Object.fromEntries(always.map((feed) => [feed, world.publishers[feed].content]));
    expect([standing(answer), postsIn(answer)], `${name} when all is well`).toEqual(['fresh', all]);
  }
  await world.settle();
}
