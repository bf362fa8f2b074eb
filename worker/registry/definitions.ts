import { splitAtCommas } from '../common/commas.ts';
import { findNearName } from '../common/names.ts';
import { Refusal } from '../common/refusal.ts';
import { MAX_ADDRESS_LENGTH, parseAddress } from '../publisher/address.ts';
import { mayFetch } from '../publisher/hosts.ts';
import { MAX_TITLE_LENGTH } from '../settings/entry.ts';
import { NAME } from '../settings/feeds.ts';
import type { Settings } from '../settings/settings.ts';
import { isTable } from '../settings/values.ts';
import type { Definition } from './contract.ts';
import type { SavedFeed } from './format.ts';
import { LIMITS, over } from './limits.ts';
import { isAddress, makeSavedSource, membersIn, withSavedFeeds } from './sources.ts';

const bad = (detail: string): Refusal => new Refusal('bad-request', detail);

export function requireName(name: string, settings: Settings): void {
  // A path cannot hold "." or "..".
  if (!NAME.test(name) || /^\.\.?$/.test(name)) throw bad('A name has up to 64 letters, digits, "_", "." or "-".');
  if (settings.feeds.has(name)) {
    throw new Refusal('conflict', `${name} is a name in wrangler.toml, and can be changed only there.`);
  }
}

/** The whole URL for an address as it was pasted, if it may be saved. `what` begins the sentence that refuses it. */
export function readAddress(written: unknown, settings: Settings, what = 'url'): string {
  const url = typeof written === 'string' && /[.:]/.test(written) ? parseAddress(written) : undefined;
  if (!url || url.href.length > MAX_ADDRESS_LENGTH) {
    throw bad(`${what} must be an http(s) address of up to ${MAX_ADDRESS_LENGTH} characters.`);
  }
  if (!mayFetch(url, makeSavedSource(url.href, settings).hosts)) {
    throw new Refusal('host-not-allowed', `${url.host} is private. Only ALLOWED_HOSTS in wrangler.toml can allow it.`);
  }
  return url.href;
}

/** As `readAddress`, for what the owner has typed, where a comma may come along. */
export function readTypedAddress(written: unknown, settings: Settings, what: string): string {
  const [first, ...others] = typeof written === 'string' ? splitAtCommas(written) : [];
  if (others.length > 0) throw bad(`${what} is several addresses. Give one, or make a collection of them.`);
  return readAddress(first, settings, what);
}

const tidyTitle = (title: string): string | undefined =>
  title
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .toWellFormed()
    .trim() || undefined;

/**
 * `savedNames` are those that a member may give, besides the settings'. A backup may list `any`, as it was saved.
 * The addresses that it had `before` keep their commas.
 */
export function readDefinition(
  name: string,
  given: unknown,
  savedNames: ReadonlySet<string> | 'any',
  settings: Settings,
  before?: Definition,
): Definition {
  const {
    url,
    members,
    title: givenTitle,
    member_titles: titles = {},
    ...rest
  } = isTable(given) ? given : ({} as Record<string, unknown>);
  if ((url === undefined) === (members === undefined) || Object.keys(rest).length > 0) {
    throw bad(`${name} needs either {"url": "..."} or {"members": [...]}, and may have a "title" besides.`);
  }
  const written = givenTitle ?? '';
  if (typeof written !== 'string' || written.length > MAX_TITLE_LENGTH) {
    throw bad(`The title of ${name} must be text of up to ${MAX_TITLE_LENGTH} characters.`);
  }
  const title = tidyTitle(written);
  const isTyped = savedNames !== 'any';
  const kept = new Set<unknown>(before && ('url' in before ? [before.url] : before.members));
  const mayBeSeveral = (text: unknown): boolean => isTyped && !kept.has(text);
  if (url !== undefined)
    return { url: (mayBeSeveral(url) ? readTypedAddress : readAddress)(url, settings, `The url of ${name}`), title };

  if (!Array.isArray(members) || members.length === 0)
    throw bad(`The members of ${name} must be a list, and not empty.`);
  const texts = members.flatMap((member) => {
    const text = typeof member === 'string' ? member.trim() : '';
    const parts = mayBeSeveral(text) ? splitAtCommas(text) : [];
    return parts.length > 0 ? parts : text;
  });
  const read = texts.map((text, index) => {
    if ((savedNames === 'any' ? NAME.test(text) : savedNames.has(text)) || settings.feeds.has(text)) return text;
    if (NAME.test(text) && !text.includes('.')) {
      const near = findNearName(text, [...(isTyped ? savedNames : []), ...settings.feeds.keys()]);
      throw bad(`${name} lists ${text}, and no feed has that name.${near ? ` Did you mean ${near}?` : ''}`);
    }
    return readAddress(text, settings, `Member ${index + 1} of ${name}`);
  });
  if (!isTable(titles) || Object.values(titles).some((each) => typeof each !== 'string')) {
    throw bad(`The member_titles of ${name} must be a table of URLs and titles.`);
  }
  const titled = read.flatMap((member, index) => {
    const given = isAddress(member) && (titles[texts[index] ?? ''] ?? titles[member]);
    const tidy = typeof given === 'string' && tidyTitle(given.slice(0, MAX_TITLE_LENGTH));
    return tidy ? [[member, tidy]] : [];
  });
  return {
    members: [...new Set(read)],
    title,
    ...(titled.length > 0 && { member_titles: Object.fromEntries(titled) }),
  };
}

/** One edit can make a cycle, or overfill another collection that lists this one. */
export function requireSoundCollections(feeds: readonly SavedFeed[], settings: Settings): void {
  const definitions = new Map(feeds.map(({ name, definition }) => [name, definition]));
  const sound = new Set(settings.feeds.keys());
  const visit = (name: string, path: readonly string[]): void => {
    const definition = definitions.get(name);
    if (!definition || sound.has(name)) return;
    if (path.includes(name)) throw bad(`${name} would include itself, in a cycle: ${[...path, name].join(' > ')}.`);
    for (const member of membersIn(definition)) if (!isAddress(member)) visit(member, [...path, name]);
    sound.add(name);
  };
  for (const { name } of feeds) visit(name, []);

  for (const [name, { members = [] }] of withSavedFeeds(settings, feeds).feeds) {
    if (members.length > LIMITS.members) {
      throw over(`${name} would have ${members.length} members, and a collection can have ${LIMITS.members} at most.`);
    }
  }
}
