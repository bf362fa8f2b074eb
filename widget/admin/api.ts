// The routes under /v1/admin/, as functions.
import type {
  BackupPreview,
  Changed,
  CheckedFeed,
  Consent,
  Definition,
  FeedEntry,
  FeedList,
  NameEntry,
  NameList,
  OpmlPreview,
  PostList,
  Preview,
  Saved,
  Session,
} from '../../worker/admin/contract.ts';
import type { ConfirmDocument } from '../../worker/contract.ts';

/** Where the worker is, which in a mounted app has a path. */
export const ENDPOINT = new URL('..', import.meta.url).href;
/** Sent to the window when the worker no longer accepts the cookie. The request waits for SIGNED_IN, and is repeated. */
export const SIGNED_OUT = 'feedwren:signed-out';
export const SIGNED_IN = 'feedwren:signed-in';

const TIMEOUT_MS = 60_000;

type ProblemFields = Partial<Record<'detail' | 'code' | 'outcome', string> & Pick<ConfirmDocument, 'confirmation'>>;

/** Its message is for the owner to read. */
export class Problem extends Error {
  readonly code?: string;
  /** The address is well formed and allowed, but could not be read. */
  readonly isUnavailable: boolean;
  readonly confirmation?: ConfirmDocument['confirmation'];

  constructor({ detail, code, outcome, confirmation }: ProblemFields) {
    super(detail);
    this.code = code;
    this.isUnavailable = outcome === 'unavailable';
    this.confirmation = confirmation;
  }
}

async function call<Answer>(method: string, path: string, body?: object, conditions?: HeadersInit): Promise<Answer> {
  const headers = new Headers(conditions);
  if (body && !(body instanceof Blob)) headers.set('content-type', 'application/json');
  const send = (): Promise<Response> =>
    fetch(`${ENDPOINT}v1/admin/${path}`, {
      method,
      headers,
      body: body instanceof Blob ? body : JSON.stringify(body),
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(() => {
      throw new Problem({ detail: 'The worker could not be reached. Check your connection, and try again.' });
    });
  let response = await send();
  if (response.status === 401 && path !== 'session') {
    dispatchEvent(new Event(SIGNED_OUT));
    await new Promise((resolve) => addEventListener(SIGNED_IN, resolve, { once: true }));
    response = await send();
  }
  const answer = await response.json().catch(() => undefined);
  if (response.ok && answer) return answer;
  const detail = `The answer (HTTP ${response.status}) is not Feedwren's. Try again, then look at the worker's logs.`;
  throw new Problem({ detail, ...answer });
}

const feedPath = (name: string): string => `feeds/${encodeURIComponent(name)}`;

/** Keeps a change from replacing what another tab has saved. No version stands for a new name. */
const unchangedSince = (version?: string): HeadersInit =>
  version ? { 'if-match': `"${version}"` } : { 'if-none-match': '*' };

export const readSession = (): Promise<Session> => call('GET', 'session');
export const signIn = (key: string): Promise<Session> => call('POST', 'session', { key });
export const signOut = (): Promise<Session> => call('DELETE', 'session');

export const listFeeds = (): Promise<FeedList> => call('GET', 'feeds');
export const listNames = async (): Promise<NameEntry[]> => (await call<NameList>('GET', 'names')).names;
export const getFeed = (name: string): Promise<FeedEntry> => call('GET', feedPath(name));
export const preview = (url: string, consent: Consent): Promise<Preview> =>
  call('POST', 'preview', { url, ...consent });
export const previewOpml = (file: File): Promise<OpmlPreview> => call('POST', 'preview/opml', file);
export const checkFeed = (name: string, consent: Consent): Promise<CheckedFeed> =>
  call('POST', `${feedPath(name)}/check`, consent);
export const saveFeed = (name: string, definition: Definition, version?: string): Promise<Saved> =>
  call('PUT', feedPath(name), definition, unchangedSince(version));
export const removeFeed = ({ name, version }: Pick<FeedEntry, 'name' | 'version'>): Promise<Changed> =>
  call('DELETE', feedPath(name), undefined, unchangedSince(version));

export const listPosts = (name: string, q: string, offset: number, limit: number): Promise<PostList> =>
  call('GET', `${feedPath(name)}/posts?${new URLSearchParams({ q, offset: `${offset}`, limit: `${limit}` })}`);
export const markPost = (name: string, id: string, mark: 'hidden' | 'pinned', isOn: boolean): Promise<Changed> =>
  call(isOn ? 'PUT' : 'DELETE', `${feedPath(name)}/${mark}?${new URLSearchParams({ id })}`);

export const readBackup = (): Promise<object> => call('GET', 'backup');
export const previewBackup = (backup: File): Promise<BackupPreview> => call('POST', 'preview/backup', backup);
export const restoreBackup = (backup: File): Promise<Changed> => call('PUT', 'backup', backup);
