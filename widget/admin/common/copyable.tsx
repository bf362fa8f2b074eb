import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

interface CopyableProps {
  id?: string;
  text: string;
  label: string;
  /** Stands beside the button. */
  hint?: string;
  /** The text is about to change, so a copy waits for it. */
  isPending?: boolean;
}

export function Copyable({ id, text, label, hint, isPending }: CopyableProps): VNode {
  const [outcome, setOutcome] = useState<{ of: string; words: string }>();
  const [isWaiting, setWaiting] = useState(false);
  const block = useRef<HTMLPreElement>(null);

  async function copy(): Promise<void> {
    setWaiting(!!isPending);
    if (isPending) return;
    try {
      await navigator.clipboard.writeText(text);
      setOutcome({ of: text, words: 'Copied.' });
    } catch {
      if (block.current) getSelection()?.selectAllChildren(block.current);
      setOutcome({ of: text, words: 'It is selected: copy it from there.' });
    }
  }

  useEffect(() => {
    if (isWaiting && !isPending) copy();
  }, [isWaiting, isPending]);

  return (
    <div>
      <pre ref={block} id={id}>
        {text}
      </pre>
      <p class="actions">
        <button type="button" id={id && `copy-${id}`} onClick={copy}>
          {label}
        </button>
        <span role="status">{isWaiting ? 'One moment…' : outcome?.of === text && outcome.words}</span>
        {hint}
      </p>
    </div>
  );
}
