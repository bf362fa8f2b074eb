import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

// The table in docs/architecture.md. `type:` allows types only.
const MAY_IMPORT = {
  'worker/contract.ts': [],
  'worker/options.ts': [],
  'worker/common/': [],
  'worker/admin/': [
    'worker/registry/',
    'worker/http/',
    'worker/news/',
    'worker/keeper/',
    'worker/selection/',
    'worker/settings/',
    'worker/publisher/',
    'worker/feed/',
    'worker/store/',
  ],
  'worker/registry/': ['worker/settings/', 'worker/publisher/', 'worker/store/'],
  'worker/http/': [
    'worker/news/',
    'worker/pictures/',
    'worker/selection/',
    'worker/settings/',
    'worker/store/bytes.ts',
    'widget/lang/',
  ],
  'worker/news/': [
    'worker/keeper/',
    'worker/registry/',
    'worker/settings/',
    'worker/store/',
    'worker/publisher/',
    'worker/selection/',
  ],
  'worker/keeper/': [
    'worker/registry/',
    'worker/discovery/',
    'worker/pictures/',
    'worker/selection/',
    'worker/settings/',
    'worker/publisher/',
    'worker/feed/',
    'worker/store/',
  ],
  'worker/selection/': ['worker/store/'],
  'worker/settings/': ['worker/publisher/'],
  'worker/discovery/': ['worker/publisher/', 'worker/feed/'],
  'worker/pictures/': ['worker/publisher/', 'worker/feed/', 'worker/store/'],
  'worker/publisher/': [],
  'worker/feed/': [],
  'worker/store/': [],
  'worker/cli/': ['worker/settings/', 'worker/discovery/', 'worker/publisher/', 'worker/feed/'],
  'widget/element/': ['widget/', 'worker/options.ts', 'worker/common/typing.ts'],
  'widget/client/': ['type:worker/contract.ts', 'worker/options.ts'],
  'widget/controller/': ['widget/client/', 'worker/options.ts'],
  'widget/view/': ['widget/controller/', 'type:worker/options.ts', 'worker/common/post-text.ts'],
  'widget/storage/': ['type:widget/controller/'],
  'widget/admin/': [
    'type:worker/contract.ts',
    'type:worker/admin/contract.ts',
    'worker/common/commas.ts',
    'worker/common/names.ts',
    'widget/view/time.ts',
  ],
  'widget/list/': [
    'widget/client/',
    'worker/options.ts',
    'worker/common/post-text.ts',
    'worker/common/typing.ts',
    'widget/element/language.ts',
    'widget/element/when-near.ts',
    'widget/storage/local.ts',
    'widget/view/time.ts',
    'widget/view/urls.ts',
    'type:widget/controller/',
    'type:widget/element/',
  ],
  'widget/site/': [
    'type:worker/contract.ts',
    'worker/options.ts',
    'worker/common/typing.ts',
    'worker/common/post-text.ts',
    'widget/list/attributes.ts',
    'widget/admin/common/',
  ],
};
const ALL_OF_THE_WORKER_MAY_IMPORT = ['worker/contract.ts', 'worker/options.ts', 'worker/common/'];

test.each(Object.entries(MAY_IMPORT))('%s imports only %j', (place, allowed) => {
  const files = globSync(place.endsWith('/') ? `${place}**/*.{ts,tsx}` : place).map((file) =>
    file.replaceAll('\\', '/'),
  );
  expect(files).not.toEqual([]);
  const common = /^worker\/.*\/$/.test(place) ? ALL_OF_THE_WORKER_MAY_IMPORT : [];
  const strays = files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/^(?:import|export) (type )?(?:[^;']*from )?'(\.[^']*)'/gm)].flatMap(
      ([, typesOnly, path]) => {
        const target = posix.join(posix.dirname(file), path);
        const fits = (rule) => target.startsWith(rule) || (typesOnly && `type:${target}`.startsWith(rule));
        return [place, ...common, ...allowed].some(fits) ? [] : `${file} -> ${target}`;
      },
    ),
  );
  expect(strays).toEqual([]);
});
