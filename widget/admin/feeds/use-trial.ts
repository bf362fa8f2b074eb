import type { Preview } from '../../../worker/admin/contract.ts';
import { Problem, preview } from '../api.ts';
import { withConsent } from '../common/consent.ts';
import { useDialog } from '../common/dialog.tsx';
import { counted } from '../common/words.ts';
import { getPostTitle } from '../posts/row.tsx';
import { describeHold } from './check.tsx';

function describe(found: Preview): string[] {
  return [
    found.held && describeHold(found.held),
    found.saved_as && `You have this feed as ${found.saved_as}.`,
    found.kind === 'opml' && `It is a list of ${counted(found.feeds.length, 'feed')}.`,
    found.posts.length > 0 ? 'Its newest posts:' : 'It has no posts yet.',
  ].filter((line): line is string => !!line);
}

/** Tries an address, and shows what it gives. Resolves to the address to save, unless the owner thinks better of it. */
export function useTrial(): (address: string) => Promise<string | undefined> {
  const showDialog = useDialog();
  return async (address) => {
    try {
      const found = await withConsent(showDialog, (consent) => preview(address, consent));
      const isAgreed = await showDialog(
        found
          ? {
              title: `Use “${found.title || 'Untitled'}”?`,
              details: describe(found),
              items: found.posts.map(getPostTitle),
              yes: 'Save',
            }
          : { title: 'Save it untried?', details: ['Nothing was downloaded.'], yes: 'Save anyway' },
      );
      return isAgreed ? (found?.url ?? address) : undefined;
    } catch (problem) {
      if (!(problem instanceof Problem && problem.isUnavailable)) throw problem;
      const title = problem.code === 'network-not-allowed' ? 'Save it untried?' : 'Save an address that fails?';
      return (await showDialog({ title, details: [problem.message], yes: 'Save anyway' })) ? address : undefined;
    }
  };
}
