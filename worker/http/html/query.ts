// What a query says about the fragment and about `/embed`, besides the posts that they show.
import { Refusal } from '../../common/refusal.ts';
import {
  ARRANGEMENT,
  FILTERS,
  type Field,
  type Group,
  LOOKS,
  type Option,
  usualFields,
  VARIABLES,
  type Values,
  WIDGET,
  WIDGET_LIMIT,
  wordsIn,
} from '../../options.ts';
import { isFiltering } from '../../selection/filter.ts';
import { givenIn, readInteger, readOptions, spellParameter } from '../query.ts';

export interface Looks extends Omit<Values<typeof LOOKS>, 'show'> {
  show: readonly Field[];
  /** The language of dates, and of the few words that are not the feed's. */
  lang: string;
  /** The direction of `lang`, if that was given. */
  dir?: 'ltr' | 'rtl';
  /** Whether a filter may be why there are no posts. */
  isFiltered: boolean;
}

export interface EmbedOptions extends Looks, Values<typeof WIDGET> {
  /** As `/v1/feed` takes it. */
  query: URLSearchParams;
  /** Checked CSS values, by name. */
  variables: Map<string, string>;
  /** The widget's attributes. Neither `endpoint` nor anything unknown is among them. */
  passed: Record<string, string | number | undefined>;
  /** The widget always starts at the first post. */
  hasWidget: boolean;
}

/** The same rows, with the defaults that they have in `/embed`. */
export function inFrame<Rows extends Group>(rows: Rows): Rows {
  const withDefault = ({ inFrame: usual, ...option }: Option): Option => {
    if (typeof usual === 'string') return { ...option, values: [...new Set([usual, ...(option.values ?? [])])] };
    return { ...option, default: usual ?? option.default };
  };
  return Object.fromEntries(Object.entries(rows).map(([name, option]) => [name, withDefault(option)])) as Rows;
}

export function readLooks(query: URLSearchParams, layout = 'list'): Looks {
  const { show, lang, ...others } = readOptions(query, LOOKS);
  return {
    ...others,
    show: show === undefined ? usualFields(layout) : (wordsIn(show) as Field[]),
    ...readLanguage(lang),
    isFiltered: isFiltering(readOptions(query, FILTERS)),
  };
}

export function readEmbedOptions(given: URLSearchParams): EmbedOptions {
  const query = toFeedQuery(given);
  const widget = readOptions(given, inFrame(WIDGET));
  const variables = Object.entries({
    ...readOptions(given, VARIABLES),
    height: widget.height,
    columns: widget.columns,
  });
  // The widget takes its language from the page.
  const { lang, ...asGiven } = { ...FILTERS, ...ARRANGEMENT, ...LOOKS };
  return {
    ...readLooks(given, widget.layout),
    ...widget,
    query,
    variables: new Map(variables.flatMap(([name, value]) => (value ? [[name, `${value}`]] : []))),
    passed: {
      feed: query.getAll('feed').join(' '),
      ...Object.fromEntries(
        ['limit', ...Object.keys(asGiven)].map((name) => [name, givenIn(query, spellParameter(name))]),
      ),
      ...widget,
    },
    hasWidget: !readInteger(given, 'offset', 0),
  };
}

/** Takes `feed` as the attribute has it too, with spaces. */
function toFeedQuery(given: URLSearchParams): URLSearchParams {
  const query = new URLSearchParams(given);
  query.delete('feed');
  for (const feed of given.getAll('feed').join(' ').match(/\S+/g) ?? []) query.append('feed', feed);
  // In a frame, the attribute's spelling comes before the API's.
  const perFeed = given.get('per-feed');
  if (perFeed) query.set('per_feed', perFeed);
  if (!givenIn(given, 'limit')) query.set('limit', String(WIDGET_LIMIT));
  return query;
}

const RIGHT_TO_LEFT = new Set(['Adlm', 'Arab', 'Aran', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa']);

function readLanguage(tag: string | undefined): Pick<Looks, 'lang' | 'dir'> {
  if (!tag) return { lang: 'en' };
  try {
    const locale = new Intl.Locale(tag.replace('_', '-'));
    // By the script, since a language may have several: `az`, and `az-Arab`.
    return { lang: locale.toString(), dir: RIGHT_TO_LEFT.has(locale.maximize().script ?? '') ? 'rtl' : 'ltr' };
  } catch {
    throw new Refusal('bad-request', 'lang must be a language tag, such as en or pt-BR.');
  }
}
