import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Post } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';
import { ignoreSecondTap } from './taps.ts';
import { useHold } from './use-hold.ts';
import { useMeasure } from './use-measure.ts';

interface FoldProps {
  post: Post;
  children: ComponentChildren;
  onOpen(): void;
}

/** Cuts off what is too long, until the reader asks for it, tabs into it or plays it. */
export function Fold({ post, children, onOpen }: FoldProps): VNode {
  const { say } = useWidgetContext();
  const [isOpen, setOpen] = useState(false);
  const [isTooLong, setTooLong] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  useHold(isOpen ? post : undefined);
  useMeasure(box, children, ({ scrollHeight, clientHeight }) => setTooLong(scrollHeight > clientHeight));

  function unfold(event: MouseEvent): void {
    ignoreSecondTap(event);
    box.current?.focus({ preventScroll: true });
    onOpen();
  }

  return (
    <div
      class={isOpen ? '' : 'folded'}
      tabIndex={-1}
      ref={box}
      onFocusIn={() => setOpen(true)}
      onPlayCapture={() => setOpen(true)}
    >
      {children}
      {isTooLong && (
        <button type="button" part="unfold" onFocusIn={(event) => event.stopPropagation()} onClick={unfold}>
          {say('unfold')}
        </button>
      )}
    </div>
  );
}
