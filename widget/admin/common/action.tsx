// Controls that start something, wait for it, and say why if it fails.
import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

const SLOW_DOUBLE_CLICK_MS = 700;

interface Action {
  /** Does nothing while the last one is running. */
  run(work: () => Promise<unknown>): Promise<void>;
  isBusy: boolean;
  problem: string;
}

export function useAction(): Action {
  const [state, setState] = useState({ isBusy: false, problem: '' });
  const isRunning = useRef(false);

  async function run(work: () => Promise<unknown>): Promise<void> {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true, problem: '' });
    const problem = await work().then(
      () => '',
      (error: Error) => error.message,
    );
    isRunning.current = false;
    setState({ isBusy: false, problem });
  }

  return { ...state, run };
}

export function Alert({ children }: { children: string }): VNode | null {
  return children ? (
    <p class="problem" role="alert">
      {children}
    </p>
  ) : null;
}

interface ButtonProps {
  action(): Promise<unknown>;
  children: string;
  /** What it acts on, for those who hear the button without its row. */
  subject?: string;
  /** Its next press undoes this one, so it stays busy for as long as a slow double click takes. */
  isToggle?: boolean;
}

// A busy control is not `disabled`, which would drop the keyboard's focus.
export function ActionButton({ action, children, subject, isToggle }: ButtonProps): VNode {
  const { run, isBusy, problem } = useAction();
  const rest = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, SLOW_DOUBLE_CLICK_MS));
  return (
    <>
      <button
        type="button"
        aria-label={subject && `${children}: ${subject}`}
        aria-disabled={isBusy}
        onClick={() => run(() => Promise.all([action(), isToggle && rest()]))}
      >
        {children}
      </button>
      <Alert>{problem}</Alert>
    </>
  );
}

export function FileButton({ action, children }: { action(file: File): Promise<unknown>; children: string }): VNode {
  const { run, isBusy, problem } = useAction();

  async function take(input: HTMLInputElement): Promise<void> {
    const file = input.files?.[0];
    if (file) await run(() => action(file));
    // Otherwise choosing the same file again would be no change.
    input.value = '';
  }

  return (
    <>
      <label class="button">
        {children}
        <input type="file" aria-disabled={isBusy} onChange={({ currentTarget }) => take(currentTarget)} />
      </label>
      <Alert>{problem}</Alert>
    </>
  );
}

interface FormProps {
  /** `field` gives what the named field holds, trimmed. */
  action(field: (name: string) => string): Promise<unknown>;
  submit: string;
  cancelTo?: string;
  children: ComponentChildren;
}

export function ActionForm({ action, submit, cancelTo, children }: FormProps): VNode {
  const { run, isBusy, problem } = useAction();

  function send(event: SubmitEvent): void {
    event.preventDefault();
    const fields = new FormData(event.target as HTMLFormElement);
    run(() => action((name) => `${fields.get(name) ?? ''}`.trim()));
  }

  return (
    <form onSubmit={send}>
      {children}
      <Alert>{problem}</Alert>
      <div class="actions">
        <button type="submit" class="primary" aria-disabled={isBusy}>
          {submit}
        </button>
        {cancelTo && (
          <a class="button" href={cancelTo}>
            Cancel
          </a>
        )}
      </div>
    </form>
  );
}
