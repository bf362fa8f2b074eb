// What the owner can do at /admin. None of it may lead to a download.
import { expect } from 'vitest';
import { membersOf } from './promises.ts';
import { feedOf, idAt } from './world.ts';

/** The pins of a member that is taken out are deleted. */
export async function editSaved(world, members) {
  const { version } = await world.waitFor(world.owner.save('saved', world.written(members)));
  world.savedVersion ??= version;
  world.members.saved = members;
  world.pins.saved = world.pins.saved.filter((title) => members.includes(feedOf(title)));
  delete world.refreshedAt.saved;
}

/** Its pins go with it, and what was hidden under it stays hidden. */
export async function removeAndAddSaved(world, members) {
  await world.owner.must('DELETE', 'feeds/saved');
  expect((await world.lab.get('saved')).status).toBe(404);
  world.savedVersion = undefined;
  world.withCopy.delete('saved');
  world.shown.saved = {};
  world.pins.saved = [];
  await editSaved(world, members);
}

/** Writes down a `new` address for the feed, or goes `back` to its last one. */
export async function editAddress(world, feed, where) {
  const publisher = world.publishers[feed];
  publisher.moveTo((where === 'back' && publisher.lastSite) || publisher.findNewSite());
  world.refreshedAt = {};
  await (feed === 'e' ? world.waitFor(world.owner.save(feed, publisher.site)) : world.deploy());
}

/** Whether the name's saved copy had the post. It must have, if a reader has been shown it. */
async function mark(world, name, kind, title) {
  const feed = feedOf(title);
  const id = world.ids[title] ?? idAt(world.publishers[feed].site, title);
  const { status } = await world.waitFor(world.owner.call('PUT', `feeds/${name}/${kind}?id=${id}`));
  const { always, some } = membersOf(world, name, -Infinity);
  const isKnown = title.endsWith('lasting') && world.shown[name][feed] && always.includes(feed);
  expect(isKnown ? [200] : [200, 404], `${kind} ${id} under ${name}`).toContain(status);
  if (status !== 200) return false;
  world.ids[title] = id;
  if (some.includes(feed)) world.shown[name][feed] ??= 1;
  return true;
}

export async function hide(world, name, title) {
  if (await mark(world, name, 'hidden', title)) world.hidden.add(title);
}

export async function pin(world, name, title) {
  if (await mark(world, name, 'pinned', title)) world.pins[name] = [...new Set([title, ...world.pins[name]])];
}

/** Brings back the post that was hidden first. */
export async function unhide(world) {
  const [title] = world.hidden;
  const { hidden } = await world.owner.backup();
  for (const { name, id } of hidden) if (id === world.ids[title]) await world.waitFor(world.owner.unhide(name, id));
  world.hidden.delete(title);
}

export async function unpin(world, name) {
  const title = world.pins[name].pop();
  if (title) await world.waitFor(world.owner.unpin(name, world.ids[title]));
}

export async function backUp(world) {
  const { hidden, pins, members, publishers } = world;
  const file = await world.owner.backup();
  world.backup = { file, site: publishers.e.site, members: members.saved, marked: structuredClone({ hidden, pins }) };
}

/** It may edit the saved feed's address and the saved list's members. */
export async function restore(world) {
  const { file, site, members, marked } = world.backup;
  await world.waitFor(world.owner.restore(file));
  Object.assign(world, structuredClone(marked));
  world.members.saved = members;
  world.publishers.e.moveTo(site);
  for (const name of ['e', 'saved']) delete world.refreshedAt[name];
}

export const killRegistry = (world) => world.lab.killRegistry();

export const breakEditionsInKv = (world, fault) => world.lab.breakParts({ editionGet: fault });
