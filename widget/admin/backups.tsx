import type { VNode } from 'preact';
import { previewBackup, readBackup, restoreBackup } from './api.ts';
import { ActionButton, FileButton } from './common/action.tsx';
import { useDialog } from './common/dialog.tsx';
import { useToast } from './common/toast.tsx';
import { counted } from './common/words.ts';

async function download(): Promise<void> {
  const file = new Blob([JSON.stringify(await readBackup(), null, 2)], { type: 'application/json' });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = `feedwren-backup-${new Date().toISOString().slice(0, 10)}.json`;
  link.click();
}

export function Backups({ onRestored }: { onRestored(): Promise<void> }): VNode {
  const showDialog = useDialog();
  const showToast = useToast();

  async function restore(file: File): Promise<void> {
    const { names, hidden, pinned } = await previewBackup(file);
    const contents = `${counted(names, 'name')}, ${counted(hidden, 'hidden post')} and ${counted(pinned, 'pin')}`;
    const details = [`It holds ${contents}.`, 'It takes the place of all that is saved here.'];
    if (!(await showDialog({ title: `Restore ${file.name}?`, details, yes: 'Restore' }))) return;
    const change = await restoreBackup(file);
    await onRestored();
    showToast('The backup is restored.', change);
  }

  return (
    <section>
      <h2>Backup</h2>
      <p>
        One file with all that you saved, hid and pinned here. It holds the feeds’ full addresses, secrets included.
      </p>
      <div class="actions">
        <ActionButton action={download}>Download a backup</ActionButton>
        <FileButton action={restore}>Restore a backup</FileButton>
      </div>
    </section>
  );
}
