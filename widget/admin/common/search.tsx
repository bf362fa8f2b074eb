import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';

const TYPING_PAUSE_MS = 300;

export function Search({ label, onSearch }: { label: string; onSearch(words: string): void }): VNode {
  const timer = useRef(0);

  function type(words: string): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => onSearch(words.trim()), TYPING_PAUSE_MS);
  }

  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      // In a form, Enter would send it.
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
      onInput={({ currentTarget }) => type(currentTarget.value)}
    />
  );
}

export function hasWords(texts: (string | undefined)[], words: string): boolean {
  const text = texts.join(' ').toLowerCase();
  return words.split(/\s+/).every((word) => text.includes(word.toLowerCase()));
}
