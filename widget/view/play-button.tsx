import type { VNode } from 'preact';
import { useWidgetContext } from './context.ts';
import { isStaticAsset } from './urls.ts';

interface PlayButtonProps {
  url: URL;
  title?: string;
  isPlaying?: boolean;
  onClick(): void;
}

/** While connecting is off, it names the host that a press would contact. */
export function PlayButton({ url, title, isPlaying, onClick }: PlayButtonProps): VNode {
  const { networkAllowed, ownOrigin, say } = useWidgetContext();
  const mayLoad = networkAllowed || isStaticAsset(url, ownOrigin);
  return (
    <button
      type="button"
      part="button play"
      class={isPlaying ? 'playing' : ''}
      aria-description={title}
      onClick={onClick}
    >
      {say(isPlaying ? 'pause' : mayLoad ? 'play' : 'load-media', url.host)}
    </button>
  );
}
