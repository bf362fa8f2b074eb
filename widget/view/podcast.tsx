import type { ComponentChild, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Post } from '../controller/ports.ts';
import { type Episode, useWidgetContext } from './context.ts';
import { silenceOthers } from './one-sound.ts';
import { PlayButton } from './play-button.tsx';
import { findEpisode, getPicture } from './post-media.ts';
import { getLanguageProps, getSource } from './source.ts';
import { ignoreSecondTap } from './taps.ts';
import { webUrl } from './urls.ts';
import { useHold } from './use-hold.ts';

/** Hands a post's audio to the widget's player, or pauses it there. */
export function EpisodeButton({ post }: { post: Post }): ComponentChild {
  const { episode, setEpisode } = useWidgetContext();
  const url = findEpisode(post);
  const isPlaying = episode?.url.href === url?.href && episode?.isPlaying;
  return (
    url && (
      <PlayButton
        url={url}
        title={post.title}
        isPlaying={isPlaying}
        onClick={() => setEpisode({ post, url, isPlaying: !isPlaying })}
      />
    )
  );
}

/** The widget's one player. It stands outside the list and the open post, and so outlasts both. */
export function Player({ episode }: { episode: Episode }): VNode {
  const { feed, networkAllowed, actions, setEpisode, say, locale } = useWidgetContext();
  const audio = useRef<HTMLAudioElement>(null);
  const { post, url, isPlaying, hasFailed } = episode;
  const source = getSource(post, feed);
  const title = post.title || post.summary;
  useHold(post);

  useLayoutEffect(() => {
    // A file that cannot be played is reported by `onError`.
    if (isPlaying) audio.current?.play().catch(() => {});
    else audio.current?.pause();
  }, [episode]);

  /** Reads the element's state, not the event's: seeking fires pause and play together, and stale events would loop. */
  function follow(): void {
    const element = audio.current;
    // A removed player fires `pause` too, which must not restore the episode.
    if (!element) return;
    setEpisode(element.ended ? undefined : { post, url, isPlaying: !element.paused });
    if (element.paused) return;
    silenceOthers(element);
    const src = networkAllowed && webUrl(getPicture(post) ?? source.icon)?.href;
    if (navigator.mediaSession) {
      navigator.mediaSession.metadata = new MediaMetadata({
        title,
        artist: source.title,
        artwork: src ? [{ src }] : [],
      });
    }
  }

  function resume(): void {
    const element = audio.current;
    const position = actions.getPosition(url.href);
    if (element && position && position < element.duration) element.currentTime = position;
  }

  function notePosition(): void {
    const element = audio.current;
    // The time is also 0 while another file is loading.
    if (element?.currentTime) actions.setPosition(url.href, element.ended ? 0 : element.currentTime);
  }

  function close(event: MouseEvent): void {
    ignoreSecondTap(event);
    setEpisode();
  }

  return (
    <div part="player">
      <div {...getLanguageProps(post, feed, locale)}>{title}</div>
      <button type="button" part="button" onClick={close}>
        {say('close')}
      </button>
      {hasFailed ? (
        <div role="alert">{say('unplayable', url.host)}</div>
      ) : (
        // biome-ignore lint/a11y/useMediaCaption: feeds give no captions
        <audio
          controls
          ref={audio}
          src={url.href}
          aria-label={title}
          onLoadedMetadata={resume}
          onTimeUpdate={notePosition}
          onPlay={follow}
          onPause={follow}
          onError={() => setEpisode({ post, url, hasFailed: true })}
        />
      )}
    </div>
  );
}
