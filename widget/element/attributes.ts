import { isNearly } from '../../worker/common/typing.ts';
import {
  ARRANGEMENT,
  type AttributeRows,
  ELEMENT_ONLY,
  FILTERS,
  type Field,
  LOOKS,
  type Option,
  REQUEST,
  usualFields,
  type Values,
  WIDGET,
  WIDGET_LIMIT,
  wordsIn,
} from '../../worker/options.ts';
import type { Appearance } from '../view/appearance.ts';
import { webUrl } from '../view/urls.ts';
import { findLocale, parseTexts } from './language.ts';
import { logError } from './log.ts';
import type { SessionSettings } from './session.ts';

/** The worker judges these, and a bad value comes back as an error that names it. */
const SELECTION = { ...FILTERS, ...ARRANGEMENT };
const APPEARANCE = { ...LOOKS, ...WIDGET };
const ROWS: AttributeRows = { ...REQUEST, ...ELEMENT_ONLY, ...SELECTION, ...APPEARANCE };

/** `per_feed` is how the API spells `per-feed`. */
export const ATTRIBUTES = [...Object.keys(ROWS), 'per_feed'];

/** A page may put any attribute on a tag, so only a near miss is worth a word. */
export function checkNames(element: Element, prefix = ''): void {
  for (const { name } of element.attributes) {
    const meant = ATTRIBUTES.find((each) => isNearly(name, each));
    if (meant && !ATTRIBUTES.some((each) => prefix + each === name)) logError(`"${name}" must be "${prefix + meant}".`);
  }
}

export interface Configuration {
  settings: SessionSettings;
  appearance: Appearance;
}

/** Gives `isValid`, and tells the owner if it is false. */
function check(name: string, isValid: boolean, expected: readonly string[]): boolean {
  if (!isValid) logError(`"${name}" must be ${expected.join(' or ')}.`);
  return isValid;
}

function parseFields(list: string): Field[] {
  const { words } = LOOKS.show;
  return wordsIn(list).filter((word): word is Field => check('show', words.includes(word as Field), words));
}

function parseHeight(value?: string): string | undefined {
  const height = Number(value) ? `${value}px` : value;
  if (height && check('height', CSS.supports('height', height), ['a length'])) return height;
}

function parseSelector(value?: string): string | undefined {
  try {
    if (value) document.querySelector(value);
    return value;
  } catch {
    check('trigger', false, ['a selector']);
  }
}

const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

export function readAttributes(element: Element, defaultEndpoint: string): Configuration {
  const text = (name: string): string | undefined =>
    (element.getAttribute(name) ?? element.getAttribute(name.replace('-', '_')))?.trim() || undefined;
  checkNames(element);

  function given(name: string, { max }: Option): string | number | undefined {
    const value = text(name);
    return value && max ? Number(value) : value;
  }

  function checked(name: string, option: Option): string | number | undefined {
    const { values, min = 0, max } = option;
    const value = text(name);
    if (values) return value && check(name, values.includes(value), values) ? value : values[0];
    if (!max || (value && check(name, +value >= min && +value <= max, [`from ${min} to ${max}`])))
      return given(name, option);
  }

  const looks = Object.fromEntries(
    Object.entries<Option>(APPEARANCE).map(([name, option]) => [name, checked(name, option)]),
  ) as Values<typeof APPEARANCE>;
  const { layout, mode, open, texts } = looks;
  // Serialised, this is the key of the offline copy. So its order stays, and a member that is not set is undefined.
  const query: SessionSettings['query'] = {
    feed: text('feed')?.split(/\s+/) ?? [],
    limit: Number(text('limit') ?? WIDGET_LIMIT),
    content: (mode === 'plain' || open === 'link') && layout !== 'timeline' ? 'none' : undefined,
    ...Object.fromEntries(
      Object.entries<Option>(SELECTION).map(([name, option]) => [camelCase(name), given(name, option)]),
    ),
  };
  const address = (text('endpoint') ?? defaultEndpoint).replace(/\/?$/, '/');
  const url = webUrl(address, document.baseURI);
  const locale = findLocale(element);
  return {
    settings: { endpoint: url?.href ?? address, query, network: text('network'), mode },
    appearance: {
      ...looks,
      show: element.hasAttribute('show') ? parseFields(looks.show ?? '') : usualFields(layout),
      height: layout === 'badge' ? undefined : parseHeight(looks.height),
      trigger: layout === 'badge' ? parseSelector(text('trigger')) : undefined,
      isFiltered: Object.keys(FILTERS).some(text),
      ownOrigin: url?.origin,
      locale,
      textLanguage: texts && locale,
      texts: parseTexts(texts),
    },
  };
}
