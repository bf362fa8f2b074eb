// The fragment's few words, from the widget's translations.
import de from '../../../widget/lang/de.json' with { type: 'json' };
import es from '../../../widget/lang/es.json' with { type: 'json' };
import fr from '../../../widget/lang/fr.json' with { type: 'json' };
import it from '../../../widget/lang/it.json' with { type: 'json' };
import ja from '../../../widget/lang/ja.json' with { type: 'json' };
import pt from '../../../widget/lang/pt.json' with { type: 'json' };
import type { UnavailableCode } from '../../contract.ts';

const ENGLISH = {
  news: 'News',
  empty: 'No posts yet.',
  noMatches: 'No posts match.',
  pinned: 'Pinned',
  untitled: 'Untitled',
  'all-posts': 'All posts',
};

/** In English, a failure has the worker's own sentence, which says more. */
type Texts = typeof ENGLISH & Partial<Record<UnavailableCode, string>>;

const TRANSLATIONS = new Map<string, Texts>(Object.entries({ de, es, fr, it, ja, pt }));

/** Words, with the language that they are in. */
export interface Phrase {
  text: string;
  lang: string;
}

function textsFor(tag = 'en'): { texts: Texts; lang: string } {
  const [lang = ''] = tag.split('-');
  const texts = TRANSLATIONS.get(lang);
  return texts ? { texts, lang } : { texts: ENGLISH, lang: 'en' };
}

export const inEnglish = (text: string): Phrase => ({ text, lang: 'en' });

export function phraseFor(name: keyof typeof ENGLISH, tag?: string): Phrase {
  const { texts, lang } = textsFor(tag);
  return { text: texts[name], lang };
}

/** Why there are no posts: `code` in a language that is translated, and otherwise `english`. */
export function reasonFor(code: UnavailableCode, english: string, tag: string): Phrase {
  const { texts, lang } = textsFor(tag);
  return { text: texts[code] ?? english, lang };
}
