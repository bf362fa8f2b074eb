import { isIP } from 'node:net';
import { basename, extname } from 'node:path';
import { freeName, stemOf } from '../../common/names.ts';
import { Refusal } from '../../common/refusal.ts';
import { unquoted, withPlainAmpersands } from '../../common/typing.ts';
import { isPrivate, parseAddress } from '../../publisher/address.ts';
import { readFeeds } from '../../settings/feeds.ts';
import type { Source } from '../../settings/source.ts';
import { isTable, readAllowedHosts } from '../../settings/values.ts';
import { readAddress } from '../names.ts';
import { LOCAL_WORKER, tagFor } from '../project.ts';
import { UsageError } from '../terminal.ts';
import { ConfigFile } from './config-file.ts';
import { readSource } from './read.ts';

export interface AddOptions {
  address: string;
  name?: string;
  force: boolean;
  /** Where to start looking for wrangler.toml. */
  folder: string;
}

interface Naming {
  name: string;
  isNew: boolean;
}

const isAssetPath = (address: string): boolean => /^\/(?!\/)/.test(address);

/** Reads an address, and names it in FEEDS. Throws a UsageError, with nothing changed, if it cannot. */
export async function add(options: AddOptions, print: (text: string) => void): Promise<void> {
  const address = normalised(options.address);
  const before = new ConfigFile(options.folder);
  const verdict = await readSource(
    buildSource(namingFor(address, options.name, before), address, before),
    before.assetsFolder,
  );
  if ('problem' in verdict && !options.force) {
    throw new UsageError(`${verdict.problem}\nNothing was changed. With --force, the address is added all the same.`);
  }
  print(`${'problem' in verdict ? verdict.problem : verdict.preview}\n`);

  // Opened again, since its owner may have saved it during the download.
  const file = new ConfigFile(options.folder);
  const { name, isNew } = namingFor(address, options.name, file);
  if (isNew) file.addFeed(name, address);
  print(isNew ? `Added ${name} to FEEDS in wrangler.toml.` : `This address is in FEEDS already, as ${name}.`);
  for (const caveat of isNew ? caveatsOn(address, file) : []) print(caveat);
  const domain = file.customDomain;
  print(`
${domain ? 'Deploy, and put this tag on a page.' : "Put this tag on a page. After a deploy, use the worker's own address in it."}

  ${tagFor(domain ? `https://${domain}` : LOCAL_WORKER, [name])}`);
}

function normalised(address: string): string {
  const text = withPlainAmpersands(unquoted(address));
  return isAssetPath(text) ? text : readAddress(address).href;
}

function namingFor(address: string, wanted: string | undefined, file: ConfigFile): Naming {
  const { feeds, secretsFiles } = file;
  const names = Object.keys(feeds);
  const isSame = (value: unknown): boolean => {
    const written = isTable(value) ? value.url : value;
    return typeof written === 'string' && (written === address || parseAddress(written)?.href === address);
  };
  const name = wanted ?? names.find((each) => isSame(feeds[each])) ?? freeName(stemFor(address), names);
  if (secretsFiles.length > 0 && !file.hasFeeds) {
    const entry = `${JSON.stringify(name)}: ${JSON.stringify(address)}`;
    // In a JSON file, FEEDS is JSON within a string.
    const edits = secretsFiles.map(
      (each) => `${each}: ${each.endsWith('.json') ? JSON.stringify(entry).slice(1, -1) : entry}`,
    );
    throw new UsageError(
      `FEEDS is a secret. Add the feed inside its braces, after a comma:\n\n  ${edits.join('\n  ')}`,
    );
  }
  const isNew = !names.includes(name);
  if (!isNew && !isSame(feeds[name])) {
    throw new UsageError(`FEEDS already has a feed named ${name}. Choose another name, or edit wrangler.toml.`);
  }
  return { name, isNew };
}

function stemFor(address: string): string {
  if (!isAssetPath(address)) return stemOf(new URL(address));
  const words = basename(address, extname(address))
    .slice(0, 40)
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join('-') ?? 'feed';
}

/** The worker's own reading of the entry, so that `add` accepts just what the worker would. */
function buildSource({ name }: Naming, address: string, { config }: ConfigFile): Source {
  try {
    return readFeeds({ [name]: address }, readAllowedHosts(config.vars?.ALLOWED_HOSTS)).get(name) as Source;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw new UsageError(error.message.replace('FEEDS entry 1', 'A feed'));
  }
}

function caveatsOn(address: string, { config, hasFeeds, secretsFiles }: ConfigFile): string[] {
  const url = isAssetPath(address) ? undefined : new URL(address);
  const isOutOfReach = url && (isPrivate(url) || isIP(url.hostname) !== 0 || url.hostname.startsWith('['));
  return [
    isOutOfReach && 'Only a local worker can read it: Cloudflare reaches neither a private host nor a bare IP address.',
    Boolean(url?.password) && 'The address holds a login. Keep wrangler.toml private, or make FEEDS a secret.',
    !hasFeeds && 'FEEDS was not in the file. If the deployed worker has it as a secret, add the feed there instead.',
    ...secretsFiles.map((file) => `${file} sets FEEDS too, and wrangler prefers that where it reads the file.`),
    config.vars?.NETWORK === 'never' && 'NETWORK is never, so the worker will not download it.',
    config.env && 'An environment under [env] has its own vars, which were not changed.',
  ].filter((caveat) => typeof caveat === 'string');
}
