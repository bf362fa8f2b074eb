// Bluesky's API hands out everything with its labels, and leaves it to the caller to obey them.
import type { JsonObject } from '../../json/object.ts';
import { objectOf, objectsOf, stringOf } from './values.ts';

const SIGNED_IN_ONLY = '!no-unauthenticated';
const MODERATION_SERVICE = 'did:plc:ar7c4by46qjdydhdevvrndac';

// What Bluesky's own app does by default.
const HIDING = `${SIGNED_IN_ONLY} !hide !takedown !suspend dmca-violation doxxing spam scam impersonation security
  unsafe-link threat extremist illicit rude engagement-farming inauthentic`.split(/\s+/);
const COVERING = ['!warn', 'self-harm', 'sensitive', 'intolerant', 'misleading', 'misinformation', 'rumor'];
const ADULT = ['porn', 'sexual', 'sexual-figurative', 'nudity', 'graphic-media', 'gore', 'nsfl'];
const KNOWN = [...HIDING, ...COVERING, ...ADULT];

/** In the widget's languages. Model-translated. */
const WARNINGS = new Map([
  ['de', 'Inhaltswarnung'],
  ['es', 'Advertencia de contenido'],
  ['fr', 'Avertissement de contenu'],
  ['it', 'Avviso sul contenuto'],
  ['ja', '閲覧注意'],
  ['pt', 'Aviso de conteúdo'],
]);

export interface Verdict {
  isHidden: boolean;
  /** A moderator wants a warning before it. */
  isWarned: boolean;
  isAdult: boolean;
}

/** By the labels of a post, those that its author put in its record, and those of the account. */
export function verdictOn(post: JsonObject, record: JsonObject): Verdict {
  const author = objectOf(post.author);
  // A label on the profile's record is about its name and pictures, and not about its posts.
  const ofAccount = objectsOf(author.labels).filter(({ uri }) => !stringOf(uri).endsWith('.actor.profile/self'));
  const values = [post.labels, objectOf(record.labels).values, ofAccount].flatMap(valuesOf);
  return {
    isHidden: isForSignedInOnly(author) || values.some((value) => HIDING.includes(value)),
    isWarned: values.some((value) => COVERING.includes(value)),
    isAdult: values.some((value) => ADULT.includes(value)),
  };
}

/** A label has no words of its own. As on Mastodon, they are in the post's language. */
export function warningIn(language = ''): string {
  return WARNINGS.get(language.toLowerCase().split('-')[0] ?? '') ?? 'Content warning';
}

export const isForSignedInOnly = (account: JsonObject): boolean => valuesOf(account.labels).includes(SIGNED_IN_ONLY);

/** An avatar cannot be covered, so a labelled account has none. */
export function avatarOf({ avatar, labels }: JsonObject): string {
  return valuesOf(labels).some((value) => value.startsWith('!') || KNOWN.includes(value)) ? '' : stringOf(avatar);
}

/** A label with `neg` takes back an earlier one of the same labeller. Bluesky's own new labels count as `!warn`. */
function valuesOf(labels: unknown): string[] {
  const latest = new Map(objectsOf(labels).map((label) => [`${stringOf(label.src)} ${stringOf(label.val)}`, label]));
  return [...latest.values()].flatMap(({ src, val, neg }) => {
    if (neg === true) return [];
    return src === MODERATION_SERVICE && !KNOWN.includes(stringOf(val)) ? '!warn' : stringOf(val);
  });
}
