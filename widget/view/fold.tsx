import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { useWidgetContext } from './context.ts';
import { useMeasure } from './use-measure.ts';

/** Cuts off what is too long, until the reader asks for it or tabs into it. */
export function Fold({ children, onOpen }: { children: ComponentChildren; onOpen(): void }): VNode {
  const { say } = useWidgetContext();
  const [isOpen, setOpen] = useState(false);
  const [isTooLong, setTooLong] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  useMeasure(box, children, ({ scrollHeight, clientHeight }) => setTooLong(scrollHeight > clientHeight));

  function unfold(): void {
    box.current?.focus({ preventScroll: true });
    onOpen();
  }

  return (
    <div class={isOpen ? '' : 'folded'} tabIndex={-1} ref={box} onFocusIn={() => setOpen(true)}>
      {children}
      {isTooLong && (
        <button type="button" part="unfold" onFocusIn={(event) => event.stopPropagation()} onClick={unfold}>
          {say('unfold')}
        </button>
      )}
    </div>
  );
}
