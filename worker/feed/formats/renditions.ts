import { toMediaType } from '../attachments.ts';
import type { DraftAttachment } from '../draft.ts';

/** One quality of the work in a media:group. */
export interface Rendition extends DraftAttachment {
  isDefault: boolean;
  /** PeerTube gives a video's sound track a video's type, and a height of 0. */
  isSoundTrack: boolean;
}

function kindOf(file: DraftAttachment & Partial<Rendition>): string | undefined {
  return file.isSoundTrack ? 'audio' : toMediaType(file.type, file.link.href).split('/')[0];
}

const isPlayable = (file: DraftAttachment): boolean => kindOf(file) === 'audio' || kindOf(file) === 'video';

/** A post's files, with one for each group. An enclosure that is a group's work once more is not listed beside it. */
export function listFiles(
  enclosures: DraftAttachment[],
  others: DraftAttachment[],
  groups: Rendition[][],
): DraftAttachment[] {
  const files = [...enclosures, ...others];
  const playable = enclosures.filter(isPlayable);
  const only = playable.length === 1 && groups.length === 1 ? playable[0] : undefined;
  const places = new Map(enclosures.map((file, at) => [file.link.href, at]));
  for (const group of groups) {
    const best = chooseRendition(group);
    if (!best) continue;
    const listed = group.find((file) => isPlayable(file) && places.has(file.link.href));
    const twin = listed ?? (only && group.find((file) => kindOf(file) === kindOf(only)));
    const at = places.get((listed ?? only)?.link.href ?? '');
    const enclosure = at === undefined ? undefined : files[at];
    if (!twin || at === undefined || !enclosure) files.push(best);
    else if (kindOf(twin) !== kindOf(best)) files[at] = best;
    else {
      const { title = twin.title, duration = twin.duration } = enclosure;
      files[at] = { ...enclosure, title, duration };
      // The same address twice becomes one attachment, with the facts of both.
      if (listed) files.push(listed);
    }
  }
  return files;
}

/** A video is never stood for by its sound. */
function chooseRendition(group: Rendition[]): Rendition | undefined {
  const hasVideo = group.some((file) => kindOf(file) === 'video');
  const whole = hasVideo ? group.filter((file) => kindOf(file) !== 'audio') : group;
  return whole.find(({ isDefault }) => isDefault) ?? whole[0];
}
