// Repeats each token and construct at two sizes, and seeded pairs of them. A seeded sample is also read at the
// largest sizes. GROWTH_SEED picks others, and GROWTH_SAMPLE says how many.
import { fork } from 'node:child_process';
import * as fc from 'fast-check';
import { PLACES } from './growth-cases.ts';
import { report } from './measure.ts';

const SMALL = 200_000;
const TIMES = 4;
const PAIRS = 8;
/** Below this, a time is mostly noise. */
const FLOOR_MS = 10;
const LARGEST = [3.9e6, 19e6];

export async function benchGrowth() {
  const seed = Number(process.env.GROWTH_SEED ?? 1);
  const cases = [];
  for (const [place, [units]] of Object.entries(PLACES)) {
    const one = fc.constantFrom(...units);
    const pairs = await fc.sample(fc.tuple(one, one), { seed: seed + cases.length, numRuns: PAIRS });
    for (const unit of [...units, ...pairs.map((pair) => pair.join(''))]) {
      cases.push({ place, unit, name: `${JSON.stringify(unit)} in ${place}` });
    }
  }
  const numRuns = Number(process.env.GROWTH_SAMPLE ?? 30);
  const sample = new Set(
    await fc.sample(fc.integer({ min: 0, max: cases.length - 1 }), { seed, numRuns, unbiased: true }),
  );
  const parser = makeParser();
  const ratios = [];
  const ended = [];
  for (const [at, { place, unit, name }] of cases.entries()) {
    const time = (bytes) => parser.time({ place, unit, bytes });
    const ratio = async () => (await time(SMALL * TIMES)) / Math.max(await time(SMALL), FLOOR_MS) / TIMES;
    const first = await ratio();
    ratios.push({ name, ratio: first > 1.5 ? Math.min(first, await ratio(), await ratio()) : first });
    if (!sample.has(at)) continue;
    for (const bytes of LARGEST) if ((await time(bytes)) === Infinity) ended.push(`${bytes / 1e6} MB of ${name}`);
  }
  parser.close();
  const worst = ratios.sort((a, b) => b.ratio - a.ratio).slice(0, 5);
  const readings = worst.map(({ name, ratio }) => `${ratio.toFixed(1)} ${name}`).join('; ');
  report(`Time per byte at ${TIMES} times the size, worst of ${cases.length}`, worst[0].ratio, { atMost: 2 }, readings);
  report(
    'Documents that exhaust a heap of 128 MB, or take 30 s',
    ended.length,
    { atMost: 0, unit: '' },
    ended.join('; '),
  );
}

/** A process of its own, which is started again when a document ends it. Such a document's time is infinite. */
function makeParser() {
  let child;
  return {
    close: () => child?.kill(),
    time: (task) =>
      new Promise((resolve) => {
        child ??= fork(new URL('growth-parser.ts', import.meta.url), {
          execArgv: ['--max-old-space-size=128'],
          stdio: 'ignore',
        });
        const timer = setTimeout(() => child.kill(), 30_000);
        const end = (ms) => {
          clearTimeout(timer);
          child.removeAllListeners('message').removeAllListeners('exit');
          if (ms === Infinity) child = undefined;
          resolve(ms);
        };
        child
          .on('message', end)
          .on('exit', () => end(Infinity))
          .send(task);
      }),
  };
}
