// The page at `/admin`.
import { render } from 'preact';
import { App } from './app.tsx';
import { DialogProvider } from './common/dialog.tsx';
import { ToastProvider } from './common/toast.tsx';

render(
  <ToastProvider>
    <DialogProvider>
      <App />
    </DialogProvider>
  </ToastProvider>,
  document.body,
);
