// The real worker on real KV and Durable Objects, with a clock to move, counters to read and faults to switch on.
import { createApp, Keeper as RealKeeper, Registry as RealRegistry, scheduled } from '../../worker/index.ts';
import { clock } from './lab-clock.ts';

let compressions = 0;
globalThis.CompressionStream = class extends CompressionStream {
  constructor(format) {
    super(format);
    compressions++;
  }
};

/** By the header x-isolate, which most requests do not have. */
const apps = new Map();
const appFor = (isolate = null) => apps.get(isolate) ?? apps.set(isolate, createApp()).get(isolate);
let faults = {};
let vars = {};
const counts = {};
let delayed = 0;
let deployment = '';
/** A name outlasts its address, so tests that use the same name get different objects for it. */
const scoped = (name) => (/^(?:name:|list:(?!\[))/.test(name) ? name + deployment : name);
const openCalls = new Set();
const never = () => new Promise((resolve) => setTimeout(resolve, 60_000));
const revived = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) => {
    if (value?.base64) return Uint8Array.fromBase64(value.base64);
    return Array.isArray(value?.map) ? new Map(value.map) : value;
  });

async function fill(storage, request) {
  for (const [key, value] of Object.entries(await request.json())) storage.kv.put(key, revived(value));
  return new Response();
}

async function pass(operation, perform) {
  counts[operation] = (counts[operation] ?? 0) + 1;
  // A list gives one fault to each call, and then none.
  const fault = Array.isArray(faults[operation]) ? faults[operation].shift() : faults[operation];
  if (fault === 'fail') throw new Error(`${operation} refused`);
  if (fault?.error) throw Object.assign(new Error(`${operation} refused`), fault.error);
  if (fault?.delay) {
    counts.delayedAtOnce = Math.max(counts.delayedAtOnce ?? 0, ++delayed);
    await scheduler.wait(fault.delay);
    delayed--;
  }
  if (fault === 'hang') await never();
  return fault === 'miss' ? null : perform();
}

/** How many writes KV's reads are behind. Once that is set, `written` has each key's values, the latest last. */
let kvLag;
const written = new Map();

function lagging(kv) {
  async function note(key, value, write) {
    await write;
    if (kvLag !== undefined) written.set(key, [...(written.get(key) ?? []), value]);
  }
  return {
    get(key, how) {
      const values = kvLag && written.get(key);
      if (!values) return kv.get(key, how);
      const value = values[Math.max(0, values.length - 1 - kvLag)];
      return Promise.resolve(value && new Response(value)[how === 'arrayBuffer' ? how : 'text']());
    },
    put: (key, value) => note(key, value, kv.put(key, value)),
    delete: (key) => note(key, null, kv.delete(key)),
  };
}

function watched(env, caller = 'worker') {
  async function noted(answer) {
    const call = { caller };
    openCalls.add(call);
    try {
      return await answer;
    } finally {
      openCalls.delete(call);
    }
  }
  const spied = (namespace, operation) => ({
    idFromName: (name) => namespace.idFromName(scoped(name)),
    get: (id) =>
      new Proxy(
        {},
        {
          get:
            (_, call) =>
            (...args) =>
              pass(operation, () => noted(namespace.get(id)[call](...args))),
        },
      ),
  });
  const kv = lagging(env.COPIES);
  return {
    ...env,
    REGISTRY: env.REGISTRY && spied(env.REGISTRY, 'registry'),
    ...vars,
    COPIES: {
      get: (key, how) => pass(key === 'registry' ? 'editionGet' : 'kvGet', () => kv.get(key, how)),
      put: (key, value) => pass(key === 'registry' ? 'editionPut' : 'kvPut', () => kv.put(key, value)),
      delete: (key) => pass('kvDelete', () => kv.delete(key)),
    },
    KEEPER: spied(env.KEEPER, 'keeper'),
  };
}

let rows = 0;

/** Cloudflare counts a row for each put, for each delete that finds one, and for each alarm that is set or deleted. */
function countWrites(storage, putOperation) {
  for (const [owner, method] of [
    [storage.kv, 'put'],
    [storage.kv, 'delete'],
    [storage, 'setAlarm'],
    [storage, 'deleteAlarm'],
  ]) {
    const write = owner[method].bind(owner);
    owner[method] = (...args) => {
      const result = write(...args);
      if (result !== false) rows++;
      if (method === 'put' && putOperation) counts[putOperation] = (counts[putOperation] ?? 0) + 1;
      return result;
    };
  }
}

export class Keeper extends RealKeeper {
  constructor(context, env) {
    super(context, watched(env, context.id.name));
    this.storage = context.storage;
    countWrites(this.storage, 'keeperWrite');
  }

  async fetch(request) {
    if (request.method === 'DELETE') this.ctx.abort();
    if (request.method === 'PUT') return fill(this.storage, request);
    const { searchParams } = new URL(request.url);
    if (searchParams.has('ring')) await this.alarm().catch(() => {});
    const stored = Object.fromEntries(this.storage.kv.list());
    return Response.json({ keys: Object.keys(stored), state: stored.state, alarm: await this.storage.getAlarm() });
  }
}

export class Registry extends RealRegistry {
  constructor(context, env) {
    super(context, watched(env, 'registry'));
    countWrites(context.storage);
  }

  async fetch(request) {
    if (request.method === 'DELETE') this.ctx.abort();
    if (request.method === 'PUT') return fill(this.ctx.storage, request);
    await this.alarm();
    return Response.json(await this.ctx.storage.getAlarm());
  }
}

const REGISTRY_OPERATIONS = ['registry', 'editionGet', 'editionPut'];
const registryOf = ({ REGISTRY }) => REGISTRY.get(REGISTRY.idFromName('registry'));

function take(isWanted) {
  const taken = Object.entries(counts).filter(([operation]) => isWanted(operation));
  for (const [operation] of taken) delete counts[operation];
  return Object.fromEntries(taken);
}

const controls = {
  ...clock,
  /** Forgets what the front worker holds in memory. */
  newIsolate: () => apps.clear(),
  routes: () => appFor().routes.map(({ method, path }) => ({ method, path })),
  configure(next) {
    vars = next;
  },
  setDeployment(next) {
    deployment = next;
  },
  breakParts(next) {
    faults = next;
  },
  lagKv(writes) {
    kvLag = writes;
  },
  takeCounts: () => take((operation) => !REGISTRY_OPERATIONS.includes(operation)),
  takeRegistryCounts: () => take((operation) => REGISTRY_OPERATIONS.includes(operation)),
  /** Runs the registry's alarm, and gives the time of the next. */
  ringRegistry: async (_, env) => (await registryOf(env).fetch('https://registry/')).json(),
  async seedRegistry(stored, env) {
    await registryOf(env).fetch('https://registry/', { method: 'PUT', body: JSON.stringify(stored) });
  },
  killRegistry: (_, env) =>
    registryOf(env)
      .fetch('https://registry/', { method: 'DELETE' })
      .catch(() => {}),
  look: () => ({ now: Date.now(), openCalls: openCalls.size }),
  takeRows() {
    const taken = rows;
    rows = 0;
    return taken;
  },
  takeCompressions() {
    const taken = compressions;
    compressions = 0;
    return taken;
  },
  cron: (scheduledTime, env) => scheduled({ scheduledTime }, watched(env)),
  kvKeys: async (_, env) => (await env.COPIES.list({ prefix: 'copy:' })).keys.map(({ name }) => name),
  async seed({ address, kv, keeper }, env) {
    for (const [key, value] of Object.entries(kv)) await env.COPIES.put(key, revived(value));
    const stub = env.KEEPER.get(env.KEEPER.idFromName(address));
    await stub.fetch('https://keeper/', { method: 'PUT', body: JSON.stringify(keeper) });
  },
  /** Resets a keeper with no warning, as the platform does to one that passes a limit. */
  async killKeeper(address, env) {
    const stub = env.KEEPER.get(env.KEEPER.idFromName(scoped(address)));
    await stub.fetch('https://keeper/', { method: 'DELETE' }).catch(() => {});
    for (const call of openCalls) if (call.caller === scoped(address)) openCalls.delete(call);
  },
  async inspectKeeper({ address, ring }, env) {
    const keeper = env.KEEPER.get(env.KEEPER.idFromName(scoped(address)));
    return (await keeper.fetch(`https://keeper/${ring ? '?ring' : ''}`)).json();
  },
};

export default {
  async fetch(request, env, context) {
    const control = /\/lab\/(\w+)$/.exec(request.url)?.[1];
    if (request.headers.has('x-killed')) {
      // The request ends in the middle of its work, whose promises and timers then never settle.
      appFor().fetch(request, watched(env), { waitUntil() {} });
      await scheduler.wait(50);
      return new Response();
    }
    if (!control) return appFor(request.headers.get('x-isolate')).fetch(request, watched(env), context);
    return Response.json((await controls[control](await request.json(), env)) ?? null);
  },
};
