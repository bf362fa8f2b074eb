import { LOOKS, REQUEST, VARIABLES, WIDGET_LIMIT } from '../../worker/options.ts';
import {
  appliesTo,
  type Choices,
  FIELDS,
  type Field,
  LIST_FIELDS,
  SELECTION,
  shownByDefault,
  wordsOf,
} from './choices.ts';

export type Pairs = [name: string, value: string][];

const STYLES = FIELDS.filter((field) => field in VARIABLES);
export const PARAMETERS = FIELDS.filter((field) => field in REQUEST || field in SELECTION);
const USUAL_FRAME_HEIGHT = 480;
/** Longer lists differ too much between a phone and a desktop for one height, and scroll inside this. */
const MAX_FRAME_HEIGHT = 600;
const ESCAPES: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

const escaped = (text: string): string => text.replace(/[&"<>]/g, (character) => ESCAPES[character] ?? '');
const quoted = (value: string): string => `"${escaped(value)}"`;

const given = (choices: Choices, fields: readonly Field[]): Pairs =>
  fields.filter((field) => choices[field]).map((field) => [field, choices[field]]);

/** The widget's attributes, without those that say what it would do anyway. */
export function attributesOf(choices: Choices): Pairs {
  const isNeeded = (field: Field): boolean => {
    if (field === 'show') return choices.show !== shownByDefault(choices.layout);
    return choices[field] !== '' && appliesTo(choices.layout, field) && !STYLES.includes(field);
  };
  return FIELDS.filter(isNeeded).map((field) => [field, choices[field]]);
}

export function variablesOf(choices: Choices): Pairs {
  return given(choices, STYLES).map(([name, value]) => [`--feedwren-${name}`, value]);
}

export const listAttributesOf = (choices: Choices): Pairs => given(choices, LIST_FIELDS);

const spelled = (pairs: Pairs): string => pairs.map(([name, value]) => ` ${name}=${quoted(value)}`).join('');

const scriptAt = (address: string): string => `<script src=${quoted(address)} async></script>`;

/** The place that the posts will take. */
export interface Room {
  height?: number;
  /** Where a reader can go if they never come. */
  site?: { title: string; url: string };
}

/** A box holds the room, so that little moves when the posts arrive. Both scripts drop it at their first answer. */
function boxOf({ height, site }: Room): string {
  if (!height) return '';
  const link = site ? `<a href=${quoted(site.url)} dir="auto">${escaped(site.title)}</a>` : '';
  // The link is a publisher's text, and a static site's generator takes braces for code.
  return `  <div slot="room" style="height:${height}px;max-height:100vh">${link.replaceAll('{', '&#123;')}</div>\n`;
}

/** Outside the element, where it could pass for the owner's own fallback. */
const WITHOUT_SCRIPTS = '\n<noscript><style>[slot=room]{height:auto!important}</style></noscript>';

export function tagFor(endpoint: string, choices: Choices, room: Room): string {
  const attributes = attributesOf(choices);
  const rules = variablesOf(choices).map((pair) => pair.join(':'));
  if (rules.length) attributes.push(['style', rules.join(';')]);
  const box = choices.layout === 'badge' ? '' : boxOf({ ...room, height: Number(choices.height) || room.height });
  const element = `<feed-wren${spelled(attributes)}>${box && `\n${box}`}</feed-wren>`;
  return `${scriptAt(`${endpoint}widget.js`)}\n${element}${box && WITHOUT_SCRIPTS}`;
}

/** A start for the owner's own markup, with the fields that are ticked. */
export function templateFor({ show }: Choices): string {
  const ifShown = (field: string, line: string): string[] => (wordsOf(show).includes(field) ? [line] : []);
  const lines = [
    ...ifShown('picture', '<img data-src="image" alt="" width="120">'),
    '<a data-href="url" data-text="title"></a>',
    ...ifShown('source', '<cite data-text="source"></cite>'),
    ...ifShown('author', '<span data-text="author"></span>'),
    ...ifShown('date', '<time data-text="date"></time>'),
    ...ifShown('summary', '<p data-text="summary"></p>'),
  ];
  return `  <ul style="overflow-wrap:anywhere"><template><li>\n${lines.map((line) => `    ${line}\n`).join('')}  </li></template></ul>\n`;
}

export function listTagFor(endpoint: string, choices: Choices, room: Room): string {
  const spacer = boxOf(room);
  const element = `<feed-list${spelled(listAttributesOf(choices))}>\n${templateFor(choices)}${spacer}</feed-list>`;
  return `${scriptAt(`${endpoint}list.js`)}\n${element}${spacer && WITHOUT_SCRIPTS}`;
}

function queryOf(choices: Choices, pairs: Pairs): URLSearchParams {
  const feeds = wordsOf(choices.feed).map((feed) => ['feed', feed]);
  return new URLSearchParams([...feeds, ...pairs.filter(([name]) => name !== 'feed')]);
}

/** A frame cannot grow, so cards stand in one row, whose height is the same at any width. */
export const shapeForFrame = (choices: Choices): Choices =>
  choices.layout === 'cards' && !choices.height ? { ...choices, layout: 'carousel' } : choices;

/** The badge's list opens inside the frame, and a height that was chosen stands. */
export const needsFrameHeight = ({ layout, height }: Choices): boolean => layout !== 'badge' && !height;

function chooseFrameHeight(choices: Choices, measured = USUAL_FRAME_HEIGHT): number {
  if (choices.layout === 'badge') return USUAL_FRAME_HEIGHT;
  return Number(choices.height) || (choices.layout === 'carousel' ? measured : Math.min(measured, MAX_FRAME_HEIGHT));
}

/** `height` is that of `shapeForFrame` on a phone. */
export function iframeFor(endpoint: string, choices: Choices, isPageDark: boolean, height?: number): string {
  // A frame cannot see the page, whose colours a frameless widget takes whatever its theme.
  const followsPage = !choices.theme || (choices.frame === 'none' && choices.layout !== 'badge');
  // /embed is plain, with absolute dates, unless told otherwise. Its list fills the frame, whatever size a host gives it.
  const framed: Choices = {
    ...shapeForFrame(choices),
    mode: choices.mode ? '' : 'reader',
    dates: choices.dates ? '' : 'relative',
    theme: followsPage ? (isPageDark ? 'dark' : '') : choices.theme,
    height: '100vh',
    loading: '',
    trigger: '',
  };
  const address = `${endpoint}embed?${queryOf(choices, [...attributesOf(framed), ...given(choices, STYLES)])}`;
  const attributes: Pairs = [
    ['src', address],
    ['title', choices.heading || 'News'],
    ['width', '100%'],
    ['height', `${chooseFrameHeight(shapeForFrame(choices), height)}`],
    // A frame is transparent only if its scheme is that of its document.
    ['style', isPageDark && followsPage ? 'border:0;color-scheme:dark' : 'border:0'],
    ...given(choices, ['loading']),
  ];
  return `<iframe${spelled(attributes)}></iframe>`;
}

/** The address of the same posts at a route such as `v1/feed`, whose own page size is not the preview's. */
export function addressAt(route: string, choices: Choices, more: Pairs = []): string {
  const selection: Pairs = given({ ...choices, limit: choices.limit || `${WIDGET_LIMIT}` }, PARAMETERS).map(
    ([name, value]) => [name.replaceAll('-', '_'), value],
  );
  return `${route}?${queryOf(choices, [...selection, ...more])}`;
}

export function fragmentAt(route: string, choices: Choices): string {
  const looks = attributesOf({ ...choices, layout: '' }).filter(([name]) => name in LOOKS);
  return addressAt(route, choices, looks);
}
