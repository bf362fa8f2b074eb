import { useEffect, useRef, useState } from 'preact/hooks';
import type { Changed, Definition, NameEntry } from '../../../worker/admin/contract.ts';
import { findNearName, toName } from '../../../worker/common/names.ts';
import { listNames, listPosts, Problem, saveFeed } from '../api.ts';
import { type ShowDialog, useDialog } from '../common/dialog.tsx';
import { useToast } from '../common/toast.tsx';
import { linkToPosts, linkToTagPage, OVERVIEW } from '../routes.ts';
import { listDifferences, rebase, toDefinition } from './definitions.ts';

type Save = (name: string, definition: Definition) => Promise<void>;

/** The name as it is saved now, if that is why a save was refused. */
async function findRival(name: string, problem: unknown): Promise<NameEntry | undefined> {
  if (!(problem instanceof Problem && problem.code === 'changed-meanwhile')) throw problem;
  return (await listNames()).find((entry) => entry.name === name);
}

/** An attempt whose answer was lost may have saved it already. */
async function add(name: string, definition: Definition): Promise<Changed | undefined> {
  try {
    return await saveFeed(name, definition);
  } catch (problem) {
    const rival = await findRival(name, problem);
    if (!rival || listDifferences(definition, rival).length > 0) throw problem;
    return undefined;
  }
}

/** Saves over `base`. If another tab has changed that, the owner chooses. `undefined` if theirs stays. */
export async function replace(
  base: NameEntry,
  definition: Definition,
  showDialog: ShowDialog,
  keepTheirs: (rival?: NameEntry) => void,
): Promise<Changed | undefined> {
  const { name, version } = base;
  const change = await saveFeed(name, definition, version).catch(async (problem) => {
    const rival = await findRival(name, problem);
    const mine = rival ? rebase(definition, base, rival) : definition;
    const changes = rival ? listDifferences(toDefinition(base), rival) : [];
    const details = rival
      ? [...changes, 'Keeping yours replaces only the fields that you edited.']
      : ['Keeping yours adds it again.'];
    const mustAsk = !rival || (changes.length > 0 && listDifferences(mine, rival).length > 0);
    const title = `${name} was ${rival ? 'changed' : 'removed'} elsewhere meanwhile`;
    const other = { label: 'Keep theirs', choose: () => keepTheirs(rival) };
    if (mustAsk && !(await showDialog({ title, details, yes: 'Keep mine', other }))) return undefined;
    return replace(rival ?? { ...base, version: undefined }, mine, showDialog, keepTheirs);
  });
  // A read has its new members checked, so that the health that is shown next is that of the new state.
  if (change) await listPosts(name, '', 0, 1).catch(() => {});
  return change;
}

/** Has the browser ask before it drops what was typed. Gives the function that ends that. */
export function useUnloadWarning(): () => void {
  const isEdited = useRef(false);
  useEffect(() => {
    const listening = new AbortController();
    const note = ({ target }: Event): void => {
      isEdited.current ||= !!(target as Element).closest('.card');
    };
    addEventListener('input', note, listening);
    addEventListener('beforeunload', (event) => isEdited.current && event.preventDefault(), listening);
    return () => listening.abort();
  }, []);
  return () => {
    isEdited.current = false;
  };
}

/** Saves a new name and goes on to its tag, or saves over `edited` as it was when the editor opened. */
export function useSaving(edited?: NameEntry): Save {
  const [base] = useState(edited);
  const showDialog = useDialog();
  const showToast = useToast();
  const endWarning = useUnloadWarning();

  function leave(to: string): void {
    endWarning();
    location.assign(to);
  }

  async function saveEdit(entry: NameEntry, definition: Definition): Promise<void> {
    const { name } = entry;
    const change = await replace(entry, definition, showDialog, (rival) => leave(rival ? linkToPosts(name) : OVERVIEW));
    if (!change) return;
    showToast(`${name} is saved.`, change);
    leave(linkToPosts(name));
  }

  async function saveNew(typed: string, definition: Definition): Promise<void> {
    const name = toName(typed);
    const names = (await listNames()).map((entry) => entry.name);
    const near = !names.includes(name) && findNearName(name, names);
    if (near) {
      const details = [`A tag must spell its name exactly, so ${name} would be another feed.`];
      const other = { label: `Open ${near}`, choose: () => leave(linkToPosts(near)) };
      if (!(await showDialog({ title: `You have ${near} already`, details, yes: 'Add it anyway', other }))) return;
    }
    showToast(`${name} is saved.`, await add(name, definition));
    leave(linkToTagPage(name, { saved: '1' }));
  }

  return base ? (_, definition) => saveEdit(base, definition) : saveNew;
}
