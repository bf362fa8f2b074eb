// The owner's API, as a script calls it.
import { beforeEach, expect } from 'vitest';
import { call } from './lab.ts';

export const OWNER_KEY = 'a-key-that-only-these-tests-use';
export const NOTHING_SAVED = { feedwren_backup: 1, feeds: {}, hidden: [], pinned: [] };

export const asOwner = (base, method, path, body, headers) =>
  call(`${base}/v1/admin/${path}`, {
    method,
    headers: { authorization: `Bearer ${OWNER_KEY}`, ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });

/** The owner of the lab's worker. Every test begins with the key set, nothing saved, and a new isolate. */
export function useOwner(lab) {
  const owner = {
    configure: (vars) => lab.configure({ OWNER_KEY, FIND_PICTURES: false, ...vars }),
    call: (method, path, body, headers) =>
      asOwner(lab.worker.origin, method, path, body, { ...lab.client(), ...headers }),
    /** A call that must succeed. Gives its body. */
    async must(...request) {
      const { status, text, body } = await owner.call(...request);
      expect(status, text).toBeLessThan(300);
      return body;
    },
    /** `what` is a published feed, a list of those and of names, or a definition. */
    save(name, what) {
      const definition = what.requests ? { url: what.url } : what;
      const members = Array.isArray(what) && what.map((member) => member.url ?? member);
      return owner.must('PUT', `feeds/${name}`, members ? { members } : definition);
    },
    mark: (method, name, mark, id) => owner.must(method, `feeds/${name}/${mark}?${new URLSearchParams({ id })}`),
    hide: (name, id) => owner.mark('PUT', name, 'hidden', id),
    unhide: (name, id) => owner.mark('DELETE', name, 'hidden', id),
    pin: (name, id) => owner.mark('PUT', name, 'pinned', id),
    unpin: (name, id) => owner.mark('DELETE', name, 'pinned', id),
    backup: () => owner.must('GET', 'backup'),
    restore: (parts) => owner.must('PUT', 'backup', { ...NOTHING_SAVED, ...parts }),
    entry: async (name) => (await owner.must('GET', 'feeds')).feeds.find((feed) => feed.name === name),
  };
  beforeEach(async () => {
    await owner.configure();
    // From another client, so that it costs the test's own nothing of its allowance.
    await owner.must('PUT', 'backup', NOTHING_SAVED, {
      'cf-connecting-ip': lab.client()['cf-connecting-ip'].replace('203.0.113', '192.0.2'),
    });
    await lab.newIsolate();
  });
  return owner;
}
