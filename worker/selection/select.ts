import { ARRANGEMENT, type ParameterRows, type Value, type Values } from '../options.ts';
import { UNDATED } from '../store/catalogue.ts';
import type { Form } from '../store/copy.ts';
import { entriesMatching, isFiltering, namesInUse } from './filter.ts';
import { Merger, type SelectedPost } from './merge.ts';
import type { AvailableFeed } from './result.ts';

/** The parameters that choose a page from the copies. */
export interface Selection extends Omit<Values<ParameterRows>, 'feed' | 'network' | 'refresh' | 'recheck' | 'content'> {
  form: Form;
}

type Rows = typeof ARRANGEMENT;

/** One for each row of ARRANGEMENT. */
const STEPS: { [Name in keyof Rows]: (posts: SelectedPost[], value: Value<Rows[Name]>) => SelectedPost[] } = {
  'per-feed': fewOfEach,
  order: (posts, order) => (order === 'oldest' ? oldestFirst(posts) : posts),
};

/** Whether a page of one feed is a run of its posts as they are stored. */
export function keepsStoredOrder(selection: Selection): boolean {
  return !isFiltering(selection) && namesInUse(ARRANGEMENT, selection).length === 0;
}

/** All the posts that match, in the order of the answer. */
export function select(feeds: readonly AvailableFeed[], selection: Selection, now: number): SelectedPost[] {
  const merger = feeds.length > 1 ? new Merger() : undefined;
  const matching = feeds.flatMap((result) => {
    const entries = entriesMatching(result.copy, selection, now);
    return merger?.add(result, entries) ?? entries.map((entry) => ({ result, entry }));
  });
  if (merger) matching.sort((a, b) => b.entry.time - a.entry.time);
  const arrange = <Name extends keyof Rows>(posts: SelectedPost[], name: Name): SelectedPost[] =>
    STEPS[name](posts, selection[name] as Value<Rows[Name]>);
  return namesInUse(ARRANGEMENT, selection).reduce(arrange, matching);
}

/** Pins do not count. */
function fewOfEach(newestFirst: SelectedPost[], most: number): SelectedPost[] {
  const counts = new Map<string, number>();
  return newestFirst.filter(({ result, entry }) => {
    if (entry.isOnTop) return true;
    const source = entry.source ?? result.feed;
    const count = (counts.get(source) ?? 0) + 1;
    counts.set(source, count);
    return count <= most;
  });
}

/** Undated posts come last in either order. */
function oldestFirst(newestFirst: SelectedPost[]): SelectedPost[] {
  const top = newestFirst.filter(({ entry }) => entry.isOnTop);
  const reversed = newestFirst.slice(top.length).reverse();
  const isDated = ({ entry }: SelectedPost): boolean => entry.time !== UNDATED;
  return [...top, ...reversed.filter(isDated), ...reversed.filter((selected) => !isDated(selected))];
}
