import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useWidgetContext } from './context.ts';

interface SpoilerProps {
  label?: ComponentChildren;
  open?: boolean;
  children: ComponentChildren;
}

/** A `details` that is empty while it is closed, since browsers load what a closed one holds. */
export function Spoiler({ label, open, children, ...attributes }: SpoilerProps): VNode {
  const { say } = useWidgetContext();
  const [isOpen, setOpen] = useState(open);
  return (
    <details {...attributes} open={open} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary dir="auto">{label || say('sensitive')}</summary>
      {isOpen && children}
    </details>
  );
}
