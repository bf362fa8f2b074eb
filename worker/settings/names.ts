// Settings that are misspelt or misplaced, and so would be ignored.
import { isNearly, lettersOf } from '../common/typing.ts';
import { isTable, wrong } from './values.ts';

export const SETTINGS = [
  'FEEDS',
  'ALLOWED_HOSTS',
  'ALLOWED_ORIGINS',
  'NETWORK',
  'TTL_SECONDS',
  'FIND_PICTURES',
  'PICTURES',
  'OWNER_KEY',
];

/** Under a setting's name these are its value, even if a feed has that name too. */
const SETTING_VALUE = /^(?:allow|ask|never|direct|worker|true|false|\d+)$/i;

/** `ALLOW_HOSTS`, `TTL` and `FEEDWREN_NETWORK` are further off than a letter, and as plainly meant. */
const toStem = (name: string): string => lettersOf(name).replace(/^feedwren|(?<=^allow)ed|(?<=^ttl)sec.*/g, '');

const settingNear = (name: string): string | undefined =>
  SETTINGS.find((setting) => isNearly(toStem(name), toStem(setting)));

const describePlace = (setting: string): string =>
  setting === 'OWNER_KEY' ? 'among the secrets' : 'under [vars], above [vars.FEEDS]';

/** These are no errors, since a mounted worker has variables of its own, and a feed may have any name. */
export function warnOfVariables(env: { FEEDS?: unknown }): string[] {
  const ignored = Object.entries(env).flatMap(([name, value]) => {
    const meant = !SETTINGS.includes(name) && !isBinding(value) && settingNear(name);
    return meant ? `The variable ${name} is ignored. Did you mean ${meant}?` : [];
  });
  const misplaced = Object.keys(isTable(env.FEEDS) ? env.FEEDS : {}).flatMap((name) => {
    const meant = (name === name.toUpperCase() || name.includes('_')) && settingNear(name);
    return meant ? `FEEDS.${name} is read as a feed. If you meant ${meant}, it belongs ${describePlace(meant)}.` : [];
  });
  return [...ignored, ...misplaced];
}

function isBinding(value: unknown): boolean {
  return typeof value === 'function' || (isTable(value) && Object.getPrototypeOf(value) !== Object.prototype);
}

/** In TOML, a line after the last feed is a feed too. A feed may still be called `pictures`. */
export function refuseMisplaced(name: string, feeds: Record<string, unknown>): void {
  const setting = SETTINGS.find((each) => lettersOf(each) === lettersOf(name));
  if (!setting) return;
  // A host, an origin or a key could pass for a site's address, so under those names a feed needs a path.
  const address = setting.includes('_') ? /^(?:https?:\/\/[^/]+)?\/./ : /[.:/]/;
  const isFeed = (value: unknown): boolean =>
    typeof value === 'string'
      ? address.test(value) || (Object.hasOwn(feeds, value.trim()) && !SETTING_VALUE.test(value.trim()))
      : isTable(value) && ('url' in value || 'members' in value);
  if ([feeds[name]].flat().some(isFeed)) return;
  throw wrong(`FEEDS.${name}`, `is no feed. ${setting} is a setting, and belongs ${describePlace(setting)}`);
}
