import { render, type VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { shapeForFrame } from '../snippets.ts';
import { Posts, type PostsProps } from './posts.tsx';

/** A list is at its tallest on a phone, and a row of cards once they have their full width. */
const widthFor = (layout: string): string => (layout === 'carousel' ? '390px' : '320px');

/** Lays out the iframe's posts unseen, for their height. The preview has another shape, width and font. */
export function FrameProbe({ setup, ...props }: PostsProps): VNode {
  const host = useRef<HTMLDivElement>(null);
  const root = useRef<ShadowRoot>(null);
  const choices = { ...shapeForFrame(setup.choices), every: '' };

  useLayoutEffect(() => {
    // As in a frame, none of this page's styles or scripts reach it.
    root.current ??= host.current?.attachShadow({ mode: 'closed' }) ?? null;
    const posts = (
      <div style={{ width: widthFor(choices.layout) }}>
        <Posts {...props} setup={{ ...setup, choices }} />
      </div>
    );
    if (root.current) render(posts, root.current);
  }, [props.version]);
  useLayoutEffect(() => () => void (root.current && render(null, root.current)), []);

  return <div ref={host} id="frame-probe" inert />;
}
