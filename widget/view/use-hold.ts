import { useLayoutEffect } from 'preact/hooks';
import type { Post } from '../controller/ports.ts';
import { useWidgetContext } from './context.ts';

/** Keeps a post in the list while the component has it open, whatever the feed does meanwhile. */
export function useHold(post?: Post): void {
  const { actions } = useWidgetContext();
  useLayoutEffect(() => post && actions.hold(post), [post?.id]);
}
