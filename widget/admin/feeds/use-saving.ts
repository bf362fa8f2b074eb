import { useState } from 'preact/hooks';
import type { Definition, FeedEntry } from '../../../worker/admin/contract.ts';
import { saveFeed } from '../api.ts';
import { useToast } from '../common/toast.tsx';
import { linkToPosts, linkToTagPage } from '../routes.ts';

type Save = (name: string, definition: Definition) => Promise<void>;

/** Saves a new name and goes on to its tag, or saves over `edited` as it was when the editor opened. */
export function useSaving(onChange: () => Promise<void>, edited?: FeedEntry): Save {
  const [version] = useState(edited?.version);
  const showToast = useToast();
  return async (name, definition) => {
    // After a refusal too, so that the next attempt starts from what another tab has saved.
    const change = await saveFeed(name, definition, version).finally(onChange);
    showToast(`${name} is saved.`, change);
    location.assign(version ? linkToPosts(name) : linkToTagPage(name));
  };
}
