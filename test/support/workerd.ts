import { build } from 'esbuild';
import { convertV4MiniflareOptions, Miniflare } from 'miniflare';
import { unstable_getMiniflareWorkerOptions } from 'wrangler';

const bundles = new Map();

function bundle(entry) {
  const options = { bundle: true, write: false, format: 'esm', conditions: ['workerd', 'worker', 'browser'] };
  if (!bundles.has(entry)) bundles.set(entry, build({ entryPoints: [entry], ...options }));
  return bundles.get(entry);
}

/**
 * Runs `entry` in workerd with the bindings of wrangler.toml, and answers on workerd's own socket, with no proxy
 * in front. With `folder`, storage outlives the process. With `assets`, their router sees each request first.
 */
export async function startWorkerd(entry, { vars, folder, assets = false } = {}) {
  const { workerOptions } = unstable_getMiniflareWorkerOptions('wrangler.toml');
  const logs = [];
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      ...workerOptions,
      assets: assets ? workerOptions.assets : undefined,
      modulesRules: undefined,
      modules: true,
      script: (await bundle(entry)).outputFiles[0].text,
      bindings: { ...workerOptions.bindings, ...vars },
      unsafeDirectSockets: [{ host: '127.0.0.1', port: 0 }],
      resourcePersistencePath: folder,
      handleStructuredLogs: ({ message }) => logs.push(message),
    }),
  );
  const { origin } = await miniflare.unsafeGetDirectURL();
  return { origin, logs, miniflare, close: () => miniflare.dispose() };
}
