import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useCallback, useContext, useEffect, useState } from 'preact/hooks';
import type { Changed } from '../../../worker/admin/contract.ts';

const TOAST_MS = 8000;
const DELAYED = 'Some readers may not see that for ten minutes.';

/** Adds a note about the delay if `change` is saved but not yet published. */
type ShowToast = (text: string, change?: Changed) => void;

const ToastContext = createContext<ShowToast>(() => {});

export const useToast = (): ShowToast => useContext(ToastContext);

export function ToastProvider({ children }: { children: ComponentChildren }): VNode {
  const [toast, setToast] = useState<{ text: string }>();
  const showToast = useCallback<ShowToast>(
    (text, change) => setToast({ text: change?.published === false ? `${text} ${DELAYED}` : text }),
    [],
  );

  useEffect(() => {
    const timer = setTimeout(() => setToast(undefined), TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <ToastContext.Provider value={showToast}>
      {children}
      <p class="toast" role="status">
        {toast?.text}
      </p>
    </ToastContext.Provider>
  );
}
