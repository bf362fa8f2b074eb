import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { FeedDocument, Post } from '../controller/ports.ts';
import type { Appearance } from './appearance.ts';
import type { Actions } from './state.ts';
import type { TextName } from './texts.ts';

/** The episode in the widget's player. */
export interface Episode {
  post: Post;
  url: URL;
  isPlaying?: boolean;
  hasFailed?: boolean;
}

/** Shared by all of a widget's components. */
export interface WidgetContextValue extends Appearance {
  say(name: TextName, value?: string | number): string;
  actions: Actions;
  isPlain: boolean;
  networkAllowed?: boolean;
  /** Used for the feed's name, icon, language and picture widths. */
  feed?: FeedDocument;
  episode?: Episode;
  setEpisode(episode?: Episode): void;
}

export const WidgetContext = createContext({} as WidgetContextValue);

export const useWidgetContext = (): WidgetContextValue => useContext(WidgetContext);
