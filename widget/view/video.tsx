import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Post } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';
import { Media } from './media.tsx';
import { silenceOthers } from './one-sound.ts';
import { PlayButton } from './play-button.tsx';

/** The button that had the focus is gone. */
const focus = (frame: HTMLElement | null): void => frame?.focus();

/** A still, until a press puts another site's player in its place. */
export function Video({ post, url }: { post: Post; url: URL }): VNode {
  const { say } = useWidgetContext();
  const [isPlaying, setPlaying] = useState(false);

  function play(): void {
    silenceOthers({ pause: () => setPlaying(false) });
    setPlaying(true);
  }

  return (
    <div class="screen">
      {isPlaying ? (
        <iframe
          ref={focus}
          title={post.title || say('untitled')}
          allow="autoplay;fullscreen;encrypted-media"
          // YouTube refuses to play without a referrer.
          referrerpolicy="strict-origin-when-cross-origin"
          src={url.href}
        />
      ) : (
        [<Media address={post.image} />, <PlayButton url={url} title={post.title} onClick={play} />]
      )}
    </div>
  );
}
