import { PREFIX, readLocal, writeLocal } from './local.ts';

/** Holds a line for each episode, the latest first: the seconds played, and its address. */
const KEY = `${PREFIX}positions`;
const MAX_EPISODES = 30;
/** Each write wakes the site's other tabs. */
const STEP_SECONDS = 5;

/** Exact, and for all the widgets of a page. */
const positions = new Map<string, number>();

const readLines = (): string[] => readLocal(KEY).split('\n');
const readSaved = (url: string): number =>
  Number.parseInt(readLines().find((line) => line.endsWith(` ${url}`)) ?? '', 10) || 0;

/** How many seconds of an episode have been played. */
export const getPosition = (url: string): number => positions.get(url) ?? readSaved(url);

/** Unless it `isSaved`, the position lasts as long as the page. */
export function setPosition(url: string, seconds: number, isSaved: boolean): void {
  positions.set(url, seconds);
  if (!isSaved || Math.abs(seconds - readSaved(url)) < STEP_SECONDS) return;
  const others = readLines().filter((line) => line && !line.endsWith(` ${url}`));
  writeLocal(KEY, [`${Math.floor(seconds)} ${url}`, ...others].slice(0, MAX_EPISODES).join('\n'));
}
