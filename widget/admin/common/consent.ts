import type { Consent } from '../../../worker/admin/contract.ts';
import { Problem } from '../api.ts';
import type { ShowDialog } from './dialog.tsx';
import { listed } from './words.ts';

/** Sends a request, and shows a dialog if the worker needs consent to download. Returns undefined on Cancel. */
export async function withConsent<Answer>(
  showDialog: ShowDialog,
  send: (consent: Consent) => Promise<Answer>,
): Promise<Answer | undefined> {
  try {
    return await send({});
  } catch (error) {
    if (!(error instanceof Problem && error.confirmation)) throw error;
    const { hosts, token } = error.confirmation;
    const details = ['This worker asks before it contacts a publisher, since its NETWORK setting is “ask”.'];
    const isAgreed = await showDialog({ title: `Download from ${listed(hosts, 5)}?`, details, yes: 'Download' });
    return isAgreed ? send({ token }) : undefined;
  }
}
