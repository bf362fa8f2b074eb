import type { RefusalDocument, StatusDocument } from '../../worker/contract.ts';

export interface Advice {
  text: string;
  isProblem: boolean;
}

/** Resolves to the names in FEEDS, or to the reason why they cannot be listed. */
export async function namedFeeds(endpoint: string): Promise<string[] | Advice> {
  try {
    const body: StatusDocument | RefusalDocument = await (await fetch(`${endpoint}v1/status`)).json();
    return 'feeds' in body ? body.feeds.map(({ name }) => name) : { text: body.detail, isProblem: true };
  } catch {
    return { text: 'The worker could not be reached, so its named feeds are not listed.', isProblem: true };
  }
}

/** Asks the worker whether it accepts a pasted address. With `network=ask`, that downloads nothing. */
export async function adviseOn(endpoint: string, address: string): Promise<Advice> {
  const query = new URLSearchParams({ feed: address, network: 'ask', content: 'none', limit: '1' });
  const refusal: Partial<RefusalDocument> = await fetch(`${endpoint}v1/feed?${query}`)
    .then((response) => response.json())
    .catch(() => ({ status: 400, detail: 'The worker could not be reached.' }));
  if (refusal.code === 'host-not-allowed') {
    return { text: `This worker may not fetch that address yet. ${refusal.detail}`, isProblem: true };
  }
  if (refusal.detail && refusal.status !== 428 && refusal.status !== 503) {
    return { text: refusal.detail, isProblem: true };
  }
  const text =
    'This worker accepts that address. Wherever you deploy, its host must be in ALLOWED_HOSTS, or the feed named in ' +
    'FEEDS: only npm start allows every public host by itself.';
  return { text, isProblem: false };
}
