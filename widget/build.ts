import { cp, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { minify } from '@swc/core';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { ENGLISH } from './view/texts.ts';

/** The oldest browsers that the widget works in. */
const BROWSERS = ['safari16.4', 'chrome111', 'firefox115'];

/** Has Chromium compile the whole script while it downloads, off the page's thread. It works only as the first line. */
const COMPILE_HINT = '//# allFunctionsCalledOnLoad\n';

const here = (path: string): string => join(import.meta.dirname, path);

async function buildText(options: BuildOptions): Promise<string> {
  const { outputFiles } = await build({ ...options, write: false });
  return outputFiles.map((file) => file.text).join('');
}

/** Imports a style sheet as one minified string. */
const cssAsText: Plugin = {
  name: 'css-as-text',
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: (await buildText({ entryPoints: [path], bundle: true, minify: true, target: BROWSERS })).trim(),
      loader: 'text',
    }));
  },
};

/** What any bundle of the widget's source needs. */
export const libraryOptions: BuildOptions = {
  bundle: true,
  format: 'esm',
  target: ['es2022', ...BROWSERS],
  // The tsconfig would choose the automatic JSX runtime.
  tsconfigRaw: {},
  jsxFactory: 'h',
  jsxFragment: 'Fragment',
  inject: [here('view/jsx.ts')],
  plugins: [cssAsText],
};

/** The list has no JSX, and injecting its factory would bring all of Preact along. */
export const listOptions: BuildOptions = { ...libraryOptions, inject: [] };

async function bundleScript(options: BuildOptions): Promise<string> {
  const bundle = await buildText({ ...options, format: 'iife', minifySyntax: true });
  // After gzip, SWC's output is about 4% smaller than esbuild's. A copy of it may be served without its encoding.
  return (await minify(bundle, { ecma: 2022, compress: true, mangle: true, format: { asciiOnly: true } })).code;
}

async function writeScript(options: BuildOptions, folder: string, name: string, banner = ''): Promise<void> {
  const script = await bundleScript(options);
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, name), banner + script);
}

/** Writes widget.js and the texts. It has the English ones built in; list.js has not. */
export async function buildWidget(folder = 'dist/assets'): Promise<void> {
  await writeScript({ ...libraryOptions, entryPoints: [here('index.ts')] }, folder, 'widget.js', COMPILE_HINT);
  await cp(here('lang'), join(folder, 'lang'), { recursive: true });
  await writeFile(join(folder, 'lang/en.json'), JSON.stringify(ENGLISH));
}

export const buildList = (folder = 'dist/assets'): Promise<void> =>
  writeScript({ ...listOptions, entryPoints: [here('list/script.ts')] }, folder, 'list.js');
