// The posts, driven as any host page would: by attributes, variables and methods.
import { type ComponentChild, h, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { directionOf } from '../../../worker/common/post-text.ts';
import { WIDGET_LIMIT } from '../../../worker/options.ts';
import type { Setup } from '../choices.ts';
import { attributesOf, listAttributesOf, PARAMETERS, templateFor, variablesOf } from '../snippets.ts';

const HOPELESS = ['bad-request', 'unknown-feed', 'host-not-allowed', 'not-a-feed'];
/** A height that has stood for this long is taken as the last. */
const STEADY_MS = 100;

/** What the posts have taught. */
export interface Seen {
  /** The `version` that this is true of. There is none while they may still move. */
  version?: string;
  /** The height of the posts as a reader first sees them, and the feed that they are from. */
  shown?: { height: number; feed: string };
  /** They failed in a way that waiting will not mend. */
  isHopeless?: boolean;
}

export interface PostsProps {
  setup: Setup;
  /** Changes with whatever may change their height. */
  version: string;
  /** A new number starts them afresh. */
  visit: number;
  onSeen(update: (seen: Seen) => Seen): void;
}

function elementFor({ want, choices }: Setup, key: string): ComponentChild {
  // The page's own button is not here, and a preview out of sight must load too.
  const shown = { ...choices, trigger: '', loading: '' };
  // Trying a link must not leave this page.
  const shared = { key, target: '_blank' };
  if (want !== 'markup') {
    return h('feed-wren', {
      ...Object.fromEntries(attributesOf(shown)),
      ...shared,
      style: Object.fromEntries(variablesOf(shown)),
    });
  }
  // The template is made of fixed lines, and holds nothing that was typed.
  return h('feed-list', {
    ...Object.fromEntries(listAttributesOf(shown)),
    ...shared,
    dangerouslySetInnerHTML: { __html: templateFor(shown) },
  });
}

/** Whatever makes an element ask the worker again. Each request gets a new one, so that its answer is known. */
function requestOf({ want, choices }: Setup): unknown[] {
  const { mode, open, layout, lang, dates, show } = choices;
  return [PARAMETERS.map((field) => choices[field]), mode, open, layout, lang, want === 'markup' && [dates, show]];
}

export function Posts({ setup, version, visit, onSeen }: PostsProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const answered = useRef('');
  const key = JSON.stringify([requestOf(setup), visit]);

  useLayoutEffect(() => {
    const place = box.current;
    const host = place?.firstElementChild;
    if (!place || !host) return;
    let timer: number | undefined;

    const measure = (): void => {
      const root = host.shadowRoot ?? host;
      const posts = root.querySelectorAll(host.shadowRoot ? '[part~=post]' : 'li').length;
      const { feed, limit } = setup.choices;
      const shown = posts ? { feed, height: Math.ceil(place.getBoundingClientRect().height) } : undefined;
      // An open post, a player or a second page is not what a reader first sees.
      const isInUse =
        place.matches(':focus-within') ||
        root.querySelector('[part~=article],[part~=player]') ||
        posts > Number(limit || WIDGET_LIMIT);
      onSeen((seen) => (isInUse ? { ...seen, version } : { ...seen, version, shown }));
    };
    const measureSoon = (): void => {
      clearTimeout(timer);
      if (answered.current === key) timer = setTimeout(measure, STEADY_MS);
    };
    const hear = ({ detail }: HTMLElementEventMap['feedwren:outcome']): void => {
      answered.current = key;
      onSeen((seen) => ({
        ...seen,
        isHopeless: detail.outcome === 'unavailable' && HOPELESS.includes(detail.code ?? ''),
      }));
      measureSoon();
    };

    if (answered.current !== key) answered.current = '';
    const observer = new ResizeObserver(measureSoon);
    observer.observe(place);
    place.addEventListener('feedwren:outcome', hear);
    measureSoon();
    return () => {
      clearTimeout(timer);
      observer.disconnect();
      place.removeEventListener('feedwren:outcome', hear);
    };
  }, [key, version]);

  // A page in a right-to-left language runs that way, and so does /embed.
  const dir = directionOf(setup.choices.lang) === 'rtl' ? 'rtl' : 'ltr';
  // `flow-root` makes its height include the margins of a list.
  return (
    <div ref={box} dir={dir} style={{ display: 'flow-root' }}>
      {elementFor(setup, key)}
    </div>
  );
}
