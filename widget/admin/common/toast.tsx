import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useCallback, useContext, useEffect, useState } from 'preact/hooks';
import type { Changed } from '../../../worker/admin/contract.ts';
import { ActionButton } from './action.tsx';

const DELAYED = 'Some readers may not see that for ten minutes.';
/** A notice outlasts the move to another screen that comes with it. */
const SAME_STEP_MS = 1000;

type Undo = () => Promise<unknown>;

/** Adds a note about the delay if `change` is saved but not yet published. */
type ShowToast = (text: string, change?: Changed, undo?: Undo) => void;

const ToastContext = createContext<ShowToast>(() => {});

export const useToast = (): ShowToast => useContext(ToastContext);

/** A notice has no timer: if it went by itself, a tap that was meant for it would press what lies beneath. */
export function ToastProvider({ children }: { children: ComponentChildren }): VNode {
  const [toast, setToast] = useState<{ text: string; undo?: Undo; shownAt: number }>();
  const showToast = useCallback<ShowToast>((text, change, undo) => {
    setToast({ text: change?.published === false ? `${text} ${DELAYED}` : text, undo, shownAt: Date.now() });
  }, []);

  useEffect(() => {
    const leave = (): void => setToast((last) => (last && Date.now() - last.shownAt < SAME_STEP_MS ? last : undefined));
    // "Saved" must not stand beside the next edit.
    const edit = ({ target }: Event): void => {
      if ((target as Element).closest('.card')) setToast(undefined);
    };
    const listening = new AbortController();
    addEventListener('hashchange', leave, listening);
    addEventListener('input', edit, listening);
    return () => listening.abort();
  }, []);

  return (
    <ToastContext.Provider value={showToast}>
      {children}
      <aside class={toast ? 'toast is-shown' : 'toast'} aria-label="Notice">
        <p role="status">{toast?.text}</p>
        {toast?.undo && (
          <ActionButton key={toast.shownAt} action={toast.undo}>
            Undo
          </ActionButton>
        )}
        {toast && (
          <button type="button" onClick={() => setToast(undefined)}>
            Dismiss
          </button>
        )}
      </aside>
    </ToastContext.Provider>
  );
}
