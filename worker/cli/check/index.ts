import type { FeedStatus } from '../../contract.ts';
import { parseAddress } from '../../publisher/address.ts';
import { counted, UsageError } from '../terminal.ts';
import { Checklist, type Remark } from './checklist.ts';
import { checkConfirmation } from './confirmation.ts';
import { Deployment, feedPath } from './deployment.ts';
import type { Answer } from './diagnosis.ts';
import { judgeFeed, readFeed } from './feeds.ts';
import { checkAtom, checkEmbed, checkPicture } from './formats.ts';
import { reportMembers } from './members.ts';
import { checkScript, checkScriptHeaders } from './script.ts';
import { checkCompression, checkCors, checkRevalidation } from './transport.ts';

export interface CheckOptions {
  /** The pages that must be able to call the API. With none, any page must. */
  origins: readonly string[];
  /** Agree to downloads where NETWORK is `ask`. */
  confirm: boolean;
}

/** Tries a deployment from outside, printing a line for each step. Resolves to whether nothing failed. */
export async function check(address: string, options: CheckOptions, print: (line: string) => void): Promise<boolean> {
  const base = parseBaseUrl(address);
  const origins = options.origins.map((origin) => webAddress(origin, '--origin').origin);
  const checklist = new Checklist(print);
  const deployment = new Deployment(base, (seconds) =>
    checklist.note(`Waiting ${seconds} s for the worker's rate limit.`),
  );
  print(`Checking ${base.href}\n`);
  await runSteps(deployment, { ...options, origins }, checklist);
  checklist.close();
  return !checklist.hasFailed;
}

async function runSteps(
  deployment: Deployment,
  { origins, confirm }: CheckOptions,
  checklist: Checklist,
): Promise<void> {
  const status = await checklist.attempt('worker', () => deployment.status());
  if (!status) return checklist.note('The other steps need this one.');
  const { network } = status;
  checklist.add('worker', {
    level: 'ok',
    seen: `NETWORK is ${network}, ${counted(status.feeds.length, 'named feed')}`,
  });
  for (const seen of status.warnings ?? []) {
    checklist.add('settings', { level: 'warn', seen, advice: 'If so, correct it in wrangler.toml, and deploy again.' });
  }
  await checklist.step('script', () => checkScript(deployment));
  await checklist.step('headers', () => checkScriptHeaders(deployment));

  const mayConfirm = (feed: FeedStatus): boolean => network === 'allow' || confirm || isOwn(feed, deployment);
  const withCopy = new Map<string, Answer>();
  for (const feed of status.feeds) {
    await checklist.step(`feed ${feed.name}`, async () => {
      const reading = await readFeed(deployment, feed.name, mayConfirm(feed));
      if (reading.answer.json._feedwren) withCopy.set(feed.name, reading.answer);
      return judgeFeed(deployment, feed, network, reading);
    });
  }
  // Asked again, since an OPML file's members are known only once it has been read.
  const { feeds } = (await checklist.attempt('status', () => deployment.status())) ?? status;
  for (const feed of feeds) if (feed.members?.length) reportMembers(feed, network, checklist);

  const largest = [...withCopy].sort(([, a], [, b]) => b.text.length - a.text.length)[0]?.[0];
  const noCopy = skip('no named feed has a copy to try it on');
  await checklist.step('compression', async () => (largest ? checkCompression(deployment, largest) : noCopy));
  await checklist.step('304', async () => (largest ? checkRevalidation(deployment, largest) : noCopy));
  await checklist.step('Atom', async () => (largest ? checkAtom(deployment, largest) : noCopy));
  await checklist.step('embed', async () => (largest ? checkEmbed(deployment, largest) : noCopy));
  const documents = [...withCopy.values()].map(({ json }) => json);
  if (documents.some(({ _feedwren }) => _feedwren?.picture_widths)) {
    await checklist.step('picture', () => checkPicture(deployment, documents));
  }
  const path = largest ? feedPath(largest, { limit: '1' }) : 'v1/openapi.json';
  for (const origin of origins.length > 0 ? origins : [undefined]) {
    await checklist.step('CORS', () => checkCors(deployment, path, origin));
  }

  // A confirmation forces a download, so it is tried on the feed that troubles publishers least.
  const single = feeds.filter(({ members }) => !members);
  const quietest =
    single.find((feed) => isOwn(feed, deployment)) ??
    single.find(({ name }) => withCopy.has(name)) ??
    single[0] ??
    feeds[0];
  await checklist.step('confirmation', async () => {
    if (network === 'never') return skip('NETWORK is never, so nobody is asked');
    return quietest ? checkConfirmation(deployment, quietest, mayConfirm(quietest)) : skip('no feed is named');
  });
}

function skip(seen: string): Remark {
  return { level: 'skip', seen };
}

/** A feed among the worker's own assets needs nobody's consent. One that is unread could be a list of other hosts. */
function isOwn({ name, host, posts, members }: FeedStatus, { base }: Deployment): boolean {
  return host === base.host && !members && (posts > 0 || name === 'demo');
}

/** Takes the script's or an API route's address too, as it is copied from a tag or a browser. */
function parseBaseUrl(address: string): URL {
  const { origin, pathname } = webAddress(address, "The worker's address");
  return new URL(`${origin}${pathname.replace(/\/(?:widget\.js|embed|v1\/[^/]*)?$/, '')}/`);
}

function webAddress(text: string, what: string): URL {
  const url = /[.:]|^localhost$/.test(text) && !text.includes('*') ? parseAddress(text) : undefined;
  if (!url) throw new UsageError(`${what} must look like https://example.com, and ${JSON.stringify(text)} does not.`);
  return url;
}
