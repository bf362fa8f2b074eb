import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useCallback, useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';

interface Question {
  title: string;
  details: string[];
  /** Listed after the details. */
  items?: string[];
  /** The label of the confirm button. */
  yes: string;
  /** A third way, besides Cancel. The answer is then no. */
  other?: { label: string; choose(): void };
}

/** Resolves to true if the owner confirms. */
export type ShowDialog = (question: Question) => Promise<boolean>;

const DialogContext = createContext<ShowDialog>(async () => false);

export const useDialog = (): ShowDialog => useContext(DialogContext);

/** Shows one confirmation dialog at a time, and queues the others. */
export function DialogProvider({ children }: { children: ComponentChildren }): VNode {
  const [queue, setQueue] = useState<{ question: Question; resolve(isYes: boolean): void }[]>([]);
  const showDialog = useCallback<ShowDialog>(
    (question) => new Promise((resolve) => setQueue((earlier) => [...earlier, { question, resolve }])),
    [],
  );

  const [first] = queue;
  function answer(isYes: boolean): void {
    first?.resolve(isYes);
    setQueue((all) => all.slice(1));
  }

  return (
    <DialogContext.Provider value={showDialog}>
      {children}
      {first && <ConfirmDialog key={first} question={first.question} onAnswer={answer} />}
    </DialogContext.Provider>
  );
}

function ConfirmDialog({ question, onAnswer }: { question: Question; onAnswer(isYes: boolean): void }): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="question"
      aria-describedby="details"
      onClose={({ currentTarget: { returnValue } }) => {
        onAnswer(returnValue === 'yes');
        if (returnValue === 'other') question.other?.choose();
      }}
    >
      <h2 id="question">{question.title}</h2>
      <div id="details">
        {question.details.map((detail) => (
          <p key={detail}>{detail}</p>
        ))}
        {!!question.items?.length && (
          <ul>
            {question.items.map((item) => (
              <li key={item} dir="auto">
                {item}
              </li>
            ))}
          </ul>
        )}
      </div>
      <div class="actions">
        <button type="button" onClick={() => dialog.current?.close()}>
          Cancel
        </button>
        {question.other && (
          <button type="button" onClick={() => dialog.current?.close('other')}>
            {question.other.label}
          </button>
        )}
        <button type="button" class="primary" onClick={() => dialog.current?.close('yes')}>
          {question.yes}
        </button>
      </div>
    </dialog>
  );
}
