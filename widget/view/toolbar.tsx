import type { VNode } from 'preact';
import { useWidgetContext } from './context.ts';
import { countUnread, type ViewState } from './state.ts';

interface ToolbarProps {
  unreadOnly: boolean;
  state: ViewState;
  onChange(unreadOnly: boolean): void;
}

export function Toolbar({ unreadOnly, state, onChange }: ToolbarProps): VNode {
  const { actions, say } = useWidgetContext();
  return (
    <div part="toolbar">
      <button type="button" part="button" aria-pressed={unreadOnly} onClick={() => onChange(!unreadOnly)}>
        {say('unread-only')}
      </button>
      <button type="button" part="button" disabled={!countUnread(state.listing)} onClick={actions.markAllRead}>
        {say('mark-all')}
      </button>
    </div>
  );
}
