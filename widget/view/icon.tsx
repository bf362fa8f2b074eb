import type { VNode } from 'preact';

export const REFRESH_ICON = 'M20 12a8 8 0 1 1-2-5l2 2m0-5v5h-5';
export const OPTIONS_ICON = 'M5 12h.1M12 12h.1M19 12h.1';
export const BACK_ICON = 'm14 6-6 6 6 6';

export const Icon = ({ path }: { path: string }): VNode => (
  <svg viewBox="0 0 24 24" aria-hidden="true">
    <path d={path} />
  </svg>
);
