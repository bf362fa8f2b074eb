// Anything may happen in any order (commands.ts), and every answer must keep the promises (promises.ts).
// To search further: MODEL_SEED=5 MODEL_RUNS=200 npx vitest run test/worker/model
// MODEL_SHRINK=1 makes a failing scenario as short as it can be, which may take minutes.
import * as fc from 'fast-check';
import { beforeEach, test } from 'vitest';
import { useLab } from '../../support/lab.ts';
import { useOwner } from '../../support/lab-owner.ts';
import { commands, RARE_SCENARIOS, recover } from './commands.ts';
import { backUp, editSaved } from './owner-commands.ts';
import { World } from './world.ts';

const { MODEL_SEED, MODEL_RUNS, MODEL_SHRINK } = process.env;
const isSearch = Boolean(MODEL_RUNS ?? MODEL_SHRINK);
const lab = useLab();
const owner = useOwner(lab);

// Time passes when a command says so, and not because the machine is busy.
beforeEach(() => lab.speed(0.05));

async function play(scenario, recovery) {
  const world = new World(lab, owner);
  try {
    await Promise.all([lab.breakParts({}), lab.lagKv(0), lab.forgetNames(), owner.restore()]);
    await world.deploy();
    await owner.save('e', world.publishers.e.site);
    await editSaved(world, ['b', 'c', 'd', 'e']);
    await backUp(world);
    await world.settle();
    await fc.asyncModelRun(() => ({ model: world, real: lab }), scenario);
    await recover(world, recovery);
  } finally {
    await world.end();
  }
}

test('no copy is lost, the policy holds, fresh is true, and every post arrives unless it is hidden', {
  timeout: isSearch ? 0 : 120_000,
}, async () => {
  const scenarios = fc.commands(commands, { maxCommands: 40, size: 'max' });
  await fc.assert(fc.asyncProperty(scenarios, fc.constantFrom('refresh', 'cron'), play), {
    seed: Number(MODEL_SEED ?? 18),
    numRuns: Number(MODEL_RUNS ?? 6),
    endOnFailure: !MODEL_SHRINK,
  });
});

test.each(Object.entries(RARE_SCENARIOS))('the promises hold when %s', (_, scenario) => play(scenario, 'refresh'));
