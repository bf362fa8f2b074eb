import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'esbuild';

const SOURCE = join(dirname(fileURLToPath(import.meta.resolve('preact/package.json'))), 'src');

/**
 * The widget draws stateless function components, from the top, into an empty root. So these expressions
 * in Preact's source never hold, and a minifier that is told so drops the code behind them.
 */
const NEVER_TRUE: Record<string, RegExp[]> = {
  'class components': [
    /isClassComponent(?! =)/g,
    /\w\.(shouldComponentUpdate|componentWill(Update|Unmount))(?= &&|\))/g,
  ],
  context: [/(?<=if \()(provider|c\.getChildContext)(?=\))/g],
  hydration: [
    /(?<=if \()(isHydrating \|\| excessDomChildren|excessDomChildren|!isHydrating && excessDomChildren)(?=\))/g,
  ],
  suspense: [/oldVNode\._flags & MODE_SUSPENDED/g, /\(r = r\._excess\)/g],
  portals: [/(?<=if \()newProps\._parentDom(?=\))/g],
  refs: [
    /oldVNode\.ref != childVNode\.ref \|\| oldVNode\._flags & REF_DETACHED/g,
    /\(r = vnode\.ref\)/g,
    /i < refQueue\.length/g,
  ],
  'raw HTML': [/i == 'dangerouslySetInnerHTML'/g, /(?<=if \()newHtml(?=\))/g],
  'form fields': [/(!isHydrating \|\| )?nodeType == 'textarea'/g, /i == '(value|checked)'/g],
  'SVG and MathML': [/nodeType == '(svg|math|foreignObject)'|namespace == (SVG|MATH)_NAMESPACE/g],
  'inline styles': [/name == 'style'/g],
};

/** Components without state are never queued, and none of them catches errors. */
const REMOVED = [/^BaseComponent\.prototype\.(setState|forceUpdate) = [\s\S]*?^};/gm];
const OPTIONS = 'export default { _catchError(error) { throw error; } };';

/** Bundles Preact without what the widget does not use. Fails if an upgrade has moved any of it. */
export const leanPreact: Plugin = {
  name: 'lean-preact',
  setup(bundler) {
    const edits = new Map<RegExp, string>([
      ...Object.values(NEVER_TRUE).flatMap((patterns) => patterns.map((pattern) => [pattern, 'false'] as const)),
      ...REMOVED.map((pattern) => [pattern, ''] as const),
    ]);
    const unmatched = new Set(edits.keys());

    bundler.onResolve({ filter: /^preact$/ }, () => ({ path: join(SOURCE, 'index.js') }));
    bundler.onLoad({ filter: /\.js$/ }, async ({ path }) => {
      if (!path.startsWith(SOURCE)) return;
      if (path === join(SOURCE, 'options.js')) return { contents: OPTIONS };
      let contents = await readFile(path, 'utf8');
      for (const [pattern, replacement] of edits) {
        if (contents.search(pattern) >= 0) unmatched.delete(pattern);
        contents = contents.replace(pattern, replacement);
      }
      return { contents };
    });
    bundler.onEnd(() => ({
      errors: [...unmatched].map((pattern) => ({ text: `Preact's source no longer matches ${pattern}.` })),
    }));
  },
};
