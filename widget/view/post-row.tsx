import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { nameOf } from '../../worker/common/post-text.ts';
import type { Entry } from '../controller/ports.ts';
import { Byline } from './byline.tsx';
import { useWidgetContext } from './context.ts';
import { Cover } from './cover.tsx';
import { isolateNames } from './direction.tsx';
import { Fold } from './fold.tsx';
import { linkTo } from './link.tsx';
import { EpisodeButton } from './podcast.tsx';
import { PostBody } from './post-body.tsx';
import { findAttachment, getPicture, getPlayerUrl } from './post-media.ts';
import { PostMenu } from './post-menu.tsx';
import { getLanguageProps, getSource } from './source.ts';
import { ignoreSecondTap } from './taps.ts';
import { getOriginalUrl } from './urls.ts';

const LONG_PRESS_MS = 500;
const MIDDLE_BUTTON = 1;

interface PostRowProps {
  entry: Entry;
  isNew: boolean;
  hasCover: boolean;
  /** The post whose title takes the focus. */
  focusKey?: string;
  /** The reader wants the post shown in the widget. */
  onOpen(entry: Entry): void;
}

/** Where a menu was asked for. `x` and `y` are the pointer's, unless it was by the options button. */
interface MenuOrigin {
  opener: HTMLElement | null;
  x?: number;
  y?: number;
}

const isInside = (event: Event, selector: string): boolean => !!(event.target as Element).closest(selector);

export function PostRow({ entry, isNew, hasCover, focusKey, onOpen }: PostRowProps): VNode {
  const { feed, layout, show, isPlain, open, target, actions, say, locale } = useWidgetContext();
  const [menu, setMenu] = useState<MenuOrigin>();
  const title = useRef<HTMLAnchorElement>(null);
  const pressTimer = useRef(0);
  const { post, isRead } = entry;
  const takesFocus = entry.key === focusKey;
  const original = getOriginalUrl(post);
  const source = getSource(post, feed);
  const isWhole = layout === 'timeline';
  const staysInList = isPlain || isWhole;
  // All three take the props of a link.
  const Title = (original ? 'a' : staysInList ? 'span' : 'button') as 'a';

  useLayoutEffect(() => {
    if (takesFocus) title.current?.focus({ preventScroll: layout !== 'carousel' });
  }, [takesFocus]);

  function choose(event: MouseEvent): void {
    if (event.button > MIDDLE_BUTTON) return;
    const wantsLink =
      open === 'link' || event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (staysInList || (original && wantsLink)) actions.visitPost(entry);
    else {
      event.preventDefault();
      ignoreSecondTap(event);
      onOpen(entry);
    }
  }

  function widenTitle(event: MouseEvent): void {
    if (isWhole || isInside(event, '[href],button,[role=menu]')) return;
    title.current?.click();
    ignoreSecondTap(event);
  }

  // A post's own text, links and pictures keep the browser's menu.
  const hasMenuAt = (event: Event): boolean => !isPlain && !isInside(event, '[part=content]');

  function openMenu(event: MouseEvent): void {
    if (!hasMenuAt(event)) return;
    event.preventDefault();
    setMenu({ opener: title.current, x: event.clientX, y: event.clientY });
  }

  const endPress = (): void => clearTimeout(pressTimer.current);

  // iOS sends no `contextmenu` for a long press.
  function startPress(event: PointerEvent): void {
    endPress();
    if (event.pointerType !== 'mouse' && hasMenuAt(event)) {
      pressTimer.current = setTimeout(() => openMenu(event), LONG_PRESS_MS);
    }
  }

  // Lifting the finger that opened the menu must not count as a tap.
  function swallowTap(event: Event): void {
    if (menu && !isInside(event, '[role=menu]')) event.preventDefault();
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: it only widens the target of the title, which takes keys
    <li
      part={isRead ? 'post' : 'post unread'}
      onClick={widenTitle}
      onContextMenu={openMenu}
      onPointerDown={startPress}
      onPointerUp={endPress}
      onPointerCancel={endPress}
      onTouchEnd={swallowTap}
    >
      {isWhole
        ? show.includes('source') && <Cover source={source} />
        : hasCover && (
            <Cover
              source={source}
              picture={getPicture(post)}
              isVideo={!post._warning && (getPlayerUrl(post) || findAttachment(post, 'video'))}
            />
          )}
      <div class="text">
        <Title
          part="title"
          ref={title}
          {...getLanguageProps(post, feed, locale)}
          {...linkTo(original, target)}
          aria-description={isRead ? undefined : say('unread')}
          onClick={choose}
          onAuxClick={choose}
        >
          <span>{isolateNames(nameOf(post, source.title, isWhole) || say('untitled'))}</span>
        </Title>
        {post.title && post.summary && show.includes('summary') && !isWhole && (
          <div part="summary" {...getLanguageProps(post, feed, locale)}>
            {isolateNames(post.summary)}
          </div>
        )}
        {!isWhole && <EpisodeButton post={post} />}
        <Byline post={post} isNew={isNew} source={isWhole ? (post.title ? source : undefined) : post._feedwren} />
        {isWhole && (
          <Fold post={post} onOpen={() => actions.visitPost(entry)}>
            <PostBody post={post} />
          </Fold>
        )}
        {!isPlain && (
          <button
            type="button"
            part="options"
            aria-label={say('options')}
            aria-haspopup="menu"
            aria-expanded={!!menu}
            // The menu would close as it lost the focus, and the click would open it again.
            onMouseDown={(event) => event.preventDefault()}
            onClick={({ currentTarget }) => (menu ? currentTarget.focus() : setMenu({ opener: currentTarget }))}
          />
        )}
        {menu && <PostMenu {...menu} entry={entry} onClose={() => setMenu(undefined)} />}
      </div>
    </li>
  );
}
