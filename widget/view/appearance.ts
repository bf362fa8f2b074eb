import type { Field, LOOKS, Values, WIDGET } from '../../worker/options.ts';
import type { Texts } from './texts.ts';

export type Scheme = 'light' | 'dark';

export interface Palette {
  /** The colour of the text around the widget. */
  ink?: string;
  /** The colour behind it, if the page has one. */
  paper?: string;
  scheme?: Scheme;
  /** That of the page's content, over which a badge's list opens. The badge may stand in a bar of the other. */
  pageScheme?: Scheme;
}

/** What the element's attributes and the page around it decide. */
export interface Appearance extends Palette, Omit<Values<typeof LOOKS & typeof WIDGET>, 'show' | 'texts'> {
  show: Field[];
  /** Selects the page's own button, which stands in for a badge's. */
  trigger?: string;
  /** Whether a filter may have left posts out. */
  isFiltered?: boolean;
  /** The worker's origin, whose static assets need no placeholder. */
  ownOrigin?: string;
  /** The language of dates. */
  locale?: string;
  /** The language of the texts, if they are translated. */
  textLanguage?: string;
  texts?: Texts;
}
