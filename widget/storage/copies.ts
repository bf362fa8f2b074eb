import type { FeedDocument } from '../controller/ports.ts';

const FORMAT_VERSION = 1;
const MAX_COPIES = 12;
const MAX_CHARACTERS = 2_000_000;
/** A database that another tab blocks may never answer. */
const DATABASE_TIMEOUT_MS = 3000;

const awaitRequest = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = reject;
    setTimeout(reject, DATABASE_TIMEOUT_MS);
  });

async function openCopies(): Promise<IDBObjectStore> {
  // The first use of IndexedDB is slow, and must not lengthen the task that starts the widget or draws its posts.
  await new Promise((resolve) => setTimeout(resolve));
  const request = indexedDB.open('feedwren', FORMAT_VERSION);
  request.onupgradeneeded = () => request.result.createObjectStore('copies').createIndex('time', 'time');
  const database = await awaitRequest(request);
  const copies = database.transaction('copies', 'readwrite').objectStore('copies');
  // Takes effect when the transaction ends, so that no idle tab blocks an upgrade.
  database.close();
  return copies;
}

/** Gives undefined if there is no copy, or storage is blocked or corrupt. */
export async function readCopy(key: string): Promise<unknown> {
  try {
    return JSON.parse((await awaitRequest<{ json: string }>((await openCopies()).get(key))).json);
  } catch {}
}

/** Drops the oldest posts of a copy that is too large, and the oldest copies when there are too many. */
export async function writeCopy(key: string, feed: FeedDocument): Promise<void> {
  try {
    const copies = await openCopies();
    for (let count = feed.items.length; ; count >>= 1) {
      const json = JSON.stringify({ ...feed, items: feed.items.slice(0, count) });
      if (json.length <= MAX_CHARACTERS) {
        copies.put({ time: Date.now(), json }, key);
        break;
      }
      if (count < 2) return;
    }
    for (const stale of (await awaitRequest(copies.index('time').getAllKeys())).slice(0, -MAX_COPIES))
      copies.delete(stale);
  } catch {
    // The widget works without a copy.
  }
}
