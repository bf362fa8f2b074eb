// `npm start`: wrangler dev with every public host allowed, on top of the hosts that the owner wrote out.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { parse } from 'smol-toml';

const { vars } = parse(readFileSync('wrangler.toml', 'utf8')) as { vars?: { ALLOWED_HOSTS?: string | string[] } };
const hosts = [vars?.ALLOWED_HOSTS ?? [], '*'].flat().join(',');

const wrangler = spawn(
  process.execPath,
  ['node_modules/wrangler/bin/wrangler.js', 'dev', '--var', `ALLOWED_HOSTS:${hosts}`, ...process.argv.slice(2)],
  // Miniflare would otherwise ask Cloudflare where this machine is.
  { stdio: 'inherit', env: { CLOUDFLARE_CF_FETCH_ENABLED: 'false', ...process.env } },
);
for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => wrangler.kill(signal));
wrangler.on('exit', (code) => process.exit(code ?? 0));
