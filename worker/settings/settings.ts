import { log } from '../common/log.ts';
import { oncePer } from '../common/once.ts';
import { hasSoundHost, isWebAddress } from '../publisher/address.ts';
import type { HostPattern } from '../publisher/hosts.ts';
import type { Env } from './env.ts';
import { readFeeds } from './feeds.ts';
import { warnOfVariables } from './names.ts';
import type { Source } from './source.ts';
import { given, readAllowedHosts, readList, wrong } from './values.ts';

const NETWORKS = ['allow', 'ask', 'never'] as const;
export type Network = (typeof NETWORKS)[number];

export interface Settings {
  feeds: ReadonlyMap<string, Source>;
  allowedHosts: readonly HostPattern[];
  network: Network;
  ttlMs: number;
  findsPictures: boolean;
  pictures: 'direct' | 'worker';
}

export const loadSettings = oncePer((env: Env): Settings => {
  for (const binding of ['COPIES', 'KEEPER'] as const) {
    if (!env[binding]) throw wrong(binding, 'is not bound. Add its binding to wrangler.toml');
  }
  const allowedHosts = readAllowedHosts(env.ALLOWED_HOSTS);
  const network = readNetwork(given(env.NETWORK) ?? 'allow');
  const findsPictures = readSwitch('FIND_PICTURES', given(env.FIND_PICTURES) ?? true) && network === 'allow';
  const feeds = readFeeds(given(env.FEEDS) ?? { demo: '/demo/feed.xml' }, allowedHosts, findsPictures);
  for (const detail of warnOfVariables(env)) log({ event: 'ignored-variable', detail });
  return {
    feeds,
    allowedHosts,
    network,
    findsPictures,
    ttlMs: readTtl(given(env.TTL_SECONDS) ?? 600) * 1000,
    pictures: readPictures(given(env.PICTURES) ?? 'direct', network),
  };
});

/** Read apart from the rest, so that a page can still be told what else is wrong. */
export const loadAllowedOrigins = oncePer(
  (env: Env): ReadonlySet<string> =>
    new Set(readList('ALLOWED_ORIGINS', given(env.ALLOWED_ORIGINS) ?? '*').map(readOrigin)),
);

function readOrigin(entry: string, index: number): string {
  if (entry === '*') return entry;
  const url = entry.includes('*') ? null : URL.parse(entry);
  if (url && isWebAddress(url) && hasSoundHost(url, entry) && url.href === `${url.origin}/`) return url.origin;
  throw wrong('ALLOWED_ORIGINS', `entry ${index + 1} must be * or look like https://example.com, with no path`);
}

function readNetwork(value: unknown): Network {
  const network = NETWORKS.find((each) => each === value);
  if (!network) throw wrong('NETWORK', 'must be allow, ask or never');
  return network;
}

function readSwitch(setting: string, value: unknown): boolean {
  if (value === true || value === 'true') return true;
  if (value === false || value === 'false') return false;
  throw wrong(setting, 'must be true or false');
}

function readPictures(value: unknown, network: Network): Settings['pictures'] {
  if (value !== 'direct' && value !== 'worker') throw wrong('PICTURES', 'must be direct or worker');
  if (value === 'direct' || network === 'allow') return value;
  throw wrong('PICTURES', 'can be worker only while NETWORK is allow, since each picture makes the worker fetch it');
}

function readTtl(value: unknown): number {
  const seconds = typeof value === 'string' ? Number(value) : value;
  if (typeof seconds === 'number' && Number.isFinite(seconds) && seconds >= 1) return seconds;
  throw wrong('TTL_SECONDS', 'must be a number, 1 or more');
}
