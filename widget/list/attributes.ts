import { ARRANGEMENT, type AttributeRows, FILTERS, namesOf, REQUEST, WIDGET_LIMIT } from '../../worker/options.ts';
import type { FeedQuery } from '../client/types.ts';
import { findLocale } from '../element/language.ts';
import { PREFIX, readLocal } from '../storage/local.ts';

/** The worker judges these, and a bad value comes back as an error that names it. */
const PARAMETERS = namesOf({ ...REQUEST, ...FILTERS, ...ARRANGEMENT });

export const ATTRIBUTES = [
  ...PARAMETERS,
  'endpoint',
  'loading',
  'dates',
  'lang',
  'target',
] satisfies (keyof AttributeRows)[];
export type AttributeName = (typeof ATTRIBUTES)[number];

export interface Settings {
  endpoint: string;
  query: FeedQuery;
  isLazy: boolean;
  dates?: string;
  locale?: string;
  target?: string;
}

export function readSettings(element: Element, defaultEndpoint: string): Settings {
  const text = (name: string): string | undefined =>
    (element.getAttribute(name) ?? element.getAttribute(name.replace('-', '_')))?.trim() || undefined;
  const savesData = (navigator as { connection?: { saveData: boolean } }).connection?.saveData;
  const network = readLocal(`${PREFIX}network`) || text('network') || (savesData ? 'ask' : 'allow');
  return {
    endpoint: (text('endpoint') ?? defaultEndpoint).replace(/\/?$/, '/'),
    query: {
      ...Object.fromEntries(PARAMETERS.map((name) => [name.replace('-', '_'), text(name)])),
      feed: text('feed')?.split(/\s+/) ?? [],
      limit: Number(text('limit') ?? WIDGET_LIMIT),
      network: network === 'allow' ? undefined : 'ask',
      content: 'none',
    },
    isLazy: text('loading') === 'lazy',
    dates: text('dates'),
    target: text('target'),
    locale: findLocale(element),
  };
}
