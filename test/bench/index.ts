// npm run bench -- [--only worker,registry,admin,first-read,rows,html,pictures,memory,growth,parser,widget]
//   [--against COMMIT] [FOLDER_OF_FEEDS]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { feedsInFolder, generatedFeeds } from './feeds.ts';

process.env.CLOUDFLARE_CF_FETCH_ENABLED = 'false';
process.env.WRANGLER_SEND_METRICS = 'false';

const PARTS = {
  worker: async (feeds) => (await import('./worker.ts')).benchWorker(feeds),
  registry: async () => (await import('./registry.ts')).benchRegistry(),
  admin: async () => (await import('./admin.ts')).benchAdmin(),
  'first-read': async () => (await import('./first-read.ts')).benchFirstRead(values.against),
  rows: async () => (await import('./rows.ts')).benchRows(),
  html: async () => (await import('./html.ts')).benchHtml(),
  pictures: async () => (await import('./pictures.ts')).benchPictures(),
  memory: async () => (await import('./memory.ts')).benchMemory(),
  growth: async () => (await import('./growth.ts')).benchGrowth(),
  parser: async (feeds) => (await import('./parser.ts')).benchParser(feeds),
  widget: async () => (await import('./widget.ts')).benchWidget(),
};

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, against: { type: 'string' } },
  allowPositionals: true,
});
const chosen = values.only?.split(',') ?? Object.keys(PARTS);
if (!chosen.every((part) => part in PARTS)) throw new Error(`--only takes some of: ${Object.keys(PARTS)}`);
const feeds = positionals[0] ? feedsInFolder(positionals[0]) : generatedFeeds();
if (feeds.length === 0) throw new Error(`There are no feeds in ${positionals[0]}.`);

console.log(`${feeds.length} feeds; Node ${process.version}; ${cpus().length} x ${cpus()[0].model}`);
for (const part of chosen) {
  console.log(`\n${part}`);
  await PARTS[part](feeds);
}
