import type { VNode } from 'preact';
import { Byline, languageOf } from './byline.tsx';
import { Media } from './media.tsx';
import { PostMenu } from './post-menu.tsx';
import type { EntryProps } from './ui.ts';
import { originalOf, outboundLink } from './urls.ts';

const LONG_PRESS_MS = 500;
const MIDDLE_BUTTON = 1;
let pressTimer: number;
const endPress = (): void => clearTimeout(pressTimer);
const controlAt = (event: Event): HTMLElement | null => (event.target as Element).closest('a,button,[role=menu]');

export function PostRow(props: EntryProps): VNode {
  const { ui, entry } = props;
  const { post, key, isRead } = entry;
  const hasMenu = ui.menuKey === key;
  const link = ui.opensLinks && originalOf(post);
  const Title = link ? 'a' : 'button';
  const open = (): void => ui.controller.openPost(entry);

  function openMenu(event: MouseEvent): void {
    event.preventDefault();
    const menuOpener = controlAt(event) ?? ui.findTitle(key);
    ui.change({ menuKey: key, menuOpener }, () => {
      const menu = ui.find('[role=menu]');
      if (!menu) return;
      // It stands beside its button, and in a wide row slides over to the pointer.
      menu.style.translate = '';
      const distance = event.type === 'click' ? 0 : event.clientX - menu.getBoundingClientRect().x;
      menu.style.translate = `${Math.min(0, distance)}px`;
      ui.find('[role=menuitem]')?.focus();
    });
  }

  function clickTitle(event: Event): void {
    if (!controlAt(event)) ui.findTitle(key)?.click();
  }

  // iOS sends no `contextmenu` for a long press.
  function startPress(event: PointerEvent): void {
    endPress();
    if (event.pointerType !== 'mouse') pressTimer = setTimeout(openMenu, LONG_PRESS_MS, event);
  }

  // Lifting the finger that opened the menu must not count as a tap.
  function swallowTap(event: Event): void {
    if (hasMenu && !(event.target as Element).closest('[role=menu]')) event.preventDefault();
  }

  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: it only widens the target of the title, which takes keys
    <li
      part={isRead ? 'post' : 'post unread'}
      onClick={clickTitle}
      onContextMenu={openMenu}
      onPointerDown={startPress}
      onPointerUp={endPress}
      onPointerCancel={endPress}
      onTouchEnd={swallowTap}
    >
      {ui.layout === 'cards' && <Media ui={ui} tag="img" address={post.image} />}
      <div class="text">
        <Title
          part="title"
          data-key={key}
          dir="auto"
          lang={languageOf(props)}
          aria-description={isRead ? undefined : ui.say('unread')}
          onClick={open}
          {...(link && {
            ...outboundLink(link),
            onAuxClick: (event: MouseEvent) => event.button === MIDDLE_BUTTON && open(),
          })}
        >
          <span>{post.title || post.summary || ui.say('untitled')}</span>
        </Title>
        {post.title && post.summary && (
          <div part="summary" dir="auto" lang={languageOf(props)}>
            {post.summary}
          </div>
        )}
        <Byline {...props} />
        <button
          type="button"
          part="options"
          aria-label={ui.say('options')}
          aria-haspopup="menu"
          aria-expanded={hasMenu}
          onMouseDown={(event) => event.preventDefault()}
          onClick={hasMenu ? (event) => event.currentTarget.focus() : openMenu}
        />
        {hasMenu && <PostMenu {...props} />}
      </div>
    </li>
  );
}
