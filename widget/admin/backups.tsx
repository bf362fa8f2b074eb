import type { VNode } from 'preact';
import { Problem, readBackup, restoreBackup } from './api.ts';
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

/** Reads only the counts for the dialog. The worker validates the rest. */
async function open(file: File): Promise<{ backup: object; contents: string }> {
  try {
    const backup = JSON.parse(await file.text());
    const { feeds, hidden, pinned } = backup;
    const counts = [counted(Object.keys(feeds).length, 'name'), counted(hidden.length, 'hidden post')];
    return { backup, contents: `${counts.join(', ')} and ${counted(pinned.length, 'pin')}` };
  } catch {
    throw new Problem({ detail: `${file.name} is not a Feedwren backup. Choose a file that this page gave you.` });
  }
}

export function Backups({ onRestored }: { onRestored(): Promise<void> }): VNode {
  const showDialog = useDialog();
  const showToast = useToast();

  async function restore(file: File): Promise<void> {
    const { backup, contents } = await open(file);
    const details = [`It holds ${contents}.`, 'It takes the place of all that is saved here.'];
    if (!(await showDialog({ title: `Restore ${file.name}?`, details, yes: 'Restore' }))) return;
    const change = await restoreBackup(backup);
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
