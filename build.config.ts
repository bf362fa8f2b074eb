// `npm run build`: the static assets, then the package's code and types.
import { execFileSync } from 'node:child_process';
import { copyFile, rm } from 'node:fs/promises';
import { build } from 'esbuild';
import { buildWidget, libraryOptions } from './widget/build.ts';
import { buildSite } from './widget/site/build.ts';

await rm('dist', { recursive: true, force: true });
await buildWidget();
await buildSite();

await build({
  ...libraryOptions,
  entryPoints: {
    worker: 'worker/index.ts',
    cli: 'worker/cli/main.ts',
    widget: 'widget/element/index.ts',
    client: 'widget/client/index.ts',
    controller: 'widget/controller/index.ts',
  },
  packages: 'external',
  outdir: 'dist',
});
await copyFile('wrangler.toml', 'dist/wrangler.template.toml');

const declarations = '--noCheck --noEmit false --declaration --emitDeclarationOnly --rootDir . --outDir dist/types';
for (const project of ['.', 'widget']) {
  const args = ['node_modules/typescript/bin/tsc', '--project', project, ...declarations.split(' ')];
  execFileSync(process.execPath, args, { stdio: 'inherit' });
}
