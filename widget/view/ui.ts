import type { Controller } from '../controller/controller.ts';
import type { Entry, Listing, Notice, Question } from '../controller/ports.ts';
import type { TextName, Texts } from './texts.ts';

/** What the element's attributes decide. */
export interface Appearance {
  layout?: string;
  heading?: string;
  opensLinks?: boolean;
  /** Whose pictures need no placeholder. */
  ownOrigin?: string;
  /** The language of dates. */
  locale?: string;
  /** The language of the texts, if they are translated. */
  textLanguage?: string;
  texts?: Texts;
}

export interface ViewState extends Appearance {
  listing?: Listing;
  notices: Notice[];
  question?: Question;
  busy?: boolean;
  finished?: boolean;
  networkAllowed?: boolean;
  markedCount?: number;
  unreadOnly?: boolean;
  /** The open post. It is held here, so that a newer copy of the feed cannot change it. */
  reading?: Entry;
  /** The key of the post whose menu is open. */
  menuKey?: string;
  menuOpener?: HTMLElement | null;
  /** How many posts may be drawn so far. */
  rowBudget: number;
  /** Addresses that the reader chose to load although connecting is off. */
  revealed: string[];
}

/** Everything that a component needs. */
export interface Ui extends ViewState {
  controller: Controller;
  say(name: TextName, value?: string | number): string;
  /** Changes the state now, and draws it in a microtask. */
  change(changes: Partial<ViewState>, afterDrawing?: () => void): void;
  find(selector: string): HTMLElement | null;
  findTitle(key?: string): HTMLElement | null;
  closePost(): void;
}

export interface EntryProps {
  ui: Ui;
  entry: Entry;
}

export const countUnread = ({ listing }: ViewState): number =>
  listing?.entries.filter((entry) => !entry.isRead).length ?? 0;
