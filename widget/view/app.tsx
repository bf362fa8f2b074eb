import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { fill } from '../controller/messages.ts';
import type { Appearance } from './appearance.ts';
import { Badge } from './badge.tsx';
import { type Episode, WidgetContext, type WidgetContextValue } from './context.ts';
import { Panel } from './panel.tsx';
import type { Session } from './state.ts';
import { Strut } from './strut.tsx';
import { ENGLISH } from './texts.ts';

interface AppProps {
  session: Session;
  appearance: Appearance;
}

export function App({ session, appearance }: AppProps): VNode {
  const [state, setState] = useState(session.state);
  useLayoutEffect(() => {
    session.onChange = setState;
  }, [session]);

  const { listing, networkAllowed, hasContent } = state;
  const { layout, height, mode, frame, columns, scheme, ink, paper, texts, textLanguage = 'en' } = appearance;
  const [episode, setEpisode] = useState<Episode>();
  // A player would go on fetching after the reader has switched connecting off.
  useLayoutEffect(() => {
    if (!networkAllowed) setEpisode(undefined);
  }, [networkAllowed]);
  const context: WidgetContextValue = {
    ...appearance,
    actions: session.actions,
    isPlain: mode === 'plain',
    networkAllowed,
    feed: listing?.feed,
    episode,
    setEpisode,
    say: (name, value) => fill(`${texts?.[name] ?? ENGLISH[name]}`, value),
  };
  const variables = {
    '--card': columns ? `max(11em, 100% / ${columns} - 16px)` : '17em',
    ...(frame === 'none' && { '--ink': ink, '--paper': paper }),
  };
  const widget = (
    <div
      class={`root ${layout} ${mode} ${frame} ${scheme} ${episode ? 'with-player' : ''}`}
      lang={textLanguage}
      style={variables}
    >
      <WidgetContext value={context}>
        {layout === 'badge' ? <Badge state={state} /> : <Panel state={state} />}
      </WidgetContext>
    </div>
  );
  // The page's own button must work before the first answer.
  const isShown = hasContent || appearance.trigger;
  // The `room` slot reserves space until the first answer, whatever its outcome.
  // The default slot shows the element's children. With none, and a fixed height, it shows the skeleton.
  return (
    <>
      <div class={height ? 'frame scrolls' : 'frame'} style={{ height }}>
        {isShown && widget}
        {!hasContent && <slot name="room" />}
        {!listing && <slot>{!isShown && height && widget}</slot>}
      </div>
      {layout !== 'badge' && <Strut />}
    </>
  );
}
