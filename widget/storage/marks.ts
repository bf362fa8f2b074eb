import { localKeys, PREFIX, readLocal, writeLocal } from './local.ts';

// Each mark has a key of its own, holding the time it was set. With one shared list, two tabs
// writing at once would each drop the other's mark, since localStorage has no lock.
const MARK_PREFIX = `${PREFIX}read:`;
const MAX_MARKS = 2000;

/** FNV-1a, so that a mark is small however long the post's id is. */
function markKey(name: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < name.length; index++) hash = Math.imul(hash ^ name.charCodeAt(index), 0x1000193);
  return MARK_PREFIX + (hash >>> 0).toString(36);
}

export const hasMark = (name: string): boolean => !!readLocal(markKey(name));

export function setMarks(names: string[], isRead: boolean): void {
  for (const name of names) writeLocal(markKey(name), isRead ? `${Date.now()}` : '');
  const keys = localKeys(MARK_PREFIX);
  if (keys.length <= MAX_MARKS) return;
  keys.sort((a, b) => (+readLocal(b) || 0) - (+readLocal(a) || 0));
  for (const key of keys.slice(MAX_MARKS)) writeLocal(key, '');
}
