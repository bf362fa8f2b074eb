// How a post is named, and which way it reads. The widget and the list import this too.

/**
 * What stands for a post in a list, with or without a link: its title, or else its words, or else its feed's title.
 * Words that are shown apart are not repeated.
 */
export const nameOf = (
  { title, summary }: { title?: string; summary?: string },
  feedTitle: string | undefined,
  areWordsShown = false,
): string | undefined => title || (!areWordsShown && summary) || feedTitle;

const SCRIPT = /^[a-z]+[-_]([a-z]{4})(?![a-z\d])/i;
const RIGHT_TO_LEFT_SCRIPT = /^(adlm|ara[bn]|hebr|mand|nkoo|rohg|samr|syrc|thaa)$/i;
const RIGHT_TO_LEFT_LANGUAGE = /^(ar[syz]?|ckb|dv|fa|he|iw|ks|nqo|pnb|prs|ps|sd|syr|ug|ur|yi)(?![a-z])/i;

/** A post's `dir`. Its first word may be a Latin name, so its words decide only if its language does not. */
export function directionOf(language = ''): 'rtl' | 'auto' {
  // A language may have several scripts: `az`, and `az-Arab`.
  const script = SCRIPT.exec(language)?.[1];
  return (script ? RIGHT_TO_LEFT_SCRIPT.test(script) : RIGHT_TO_LEFT_LANGUAGE.test(language)) ? 'rtl' : 'auto';
}

const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff]/;

/** A post that names no language is taken to be in the page's, if it has letters of such a script. */
export function directionOfPost(
  { language, title, summary }: { language?: string; title?: string; summary?: string },
  feedLanguage?: string,
  pageLanguage?: string,
): 'rtl' | 'auto' {
  const assumed = RIGHT_TO_LEFT_LETTER.test(title || summary || '') ? pageLanguage : undefined;
  return directionOf(language ?? feedLanguage ?? assumed);
}
