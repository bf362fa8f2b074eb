// Stands in for worker/index.ts in the lab. The setting RELEASED lists the parts that run the code of commit RELEASE.
import { DurableObject } from 'cloudflare:workers';
import * as withRegistry from 'released:9bcd20f';
import * as withCollections from 'released:c525926';
import * as today from '../../worker/index.ts';

const VERSIONS = { c525926: withCollections, '9bcd20f': withRegistry, today };

const versionOf = (part, { RELEASED, RELEASE = 'c525926' }) => (RELEASED?.includes(part) ? RELEASE : 'today');

export function createApp() {
  const apps = new Map(Object.entries(VERSIONS).map(([version, code]) => [version, code.createApp()]));
  return { fetch: (request, env, context) => apps.get(versionOf('worker', env)).fetch(request, env, context) };
}

export const scheduled = (controller, env) => VERSIONS[versionOf('worker', env)].scheduled(controller, env);

/** An object keeps the code that it started with. A call which that code lacks throws, as it would on the platform. */
function switching(className, partOf) {
  class Switch extends DurableObject {
    constructor(context, env) {
      super(context, env);
      const version = versionOf(partOf(context.id.name), env);
      this.real = new VERSIONS[version][className](context, env);
      console.log(`${className} ${version} ${context.id.name}`);
    }
  }
  const classes = Object.values(VERSIONS).flatMap((code) => code[className] ?? []);
  for (const call of classes.flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype))) {
    if (call === 'constructor') continue;
    Switch.prototype[call] = function (...args) {
      return this.real[call](...args);
    };
  }
  return Switch;
}

export const Keeper = switching('Keeper', (name) => (/^list:|\.opml$/.test(name) ? 'collections' : 'feeds'));
export const Registry = switching('Registry', () => 'registry');
