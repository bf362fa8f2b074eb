// The page at `/admin`.
import { render } from 'preact';
import { App } from './app.tsx';
import { DialogProvider } from './common/dialog.tsx';
import { ignoreDoubleClicks } from './common/single-clicks.ts';
import { ToastProvider } from './common/toast.tsx';

ignoreDoubleClicks();
render(
  <ToastProvider>
    <DialogProvider>
      <App />
    </DialogProvider>
  </ToastProvider>,
  document.body,
);
