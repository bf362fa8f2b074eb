import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

// The table in docs/architecture.md. `type:` allows types only.
const MAY_IMPORT = {
  'worker/contract.ts': [],
  'worker/http/': ['worker/news/', 'worker/contract.ts'],
  'worker/news/': ['worker/publisher/', 'worker/feed/', 'worker/store/', 'worker/contract.ts'],
  'worker/publisher/': ['worker/contract.ts'],
  'worker/feed/': ['worker/contract.ts'],
  'worker/store/': ['worker/contract.ts'],
  'worker/cli/': ['worker/publisher/'],
  'widget/element/': ['widget/'],
  'widget/client/': ['type:worker/contract.ts'],
  'widget/controller/': ['widget/client/'],
  'widget/view/': ['widget/controller/'],
  'widget/storage/': ['type:widget/controller/'],
  'widget/site/': ['type:worker/contract.ts'],
};

test.each(Object.entries(MAY_IMPORT))('%s imports only %j', (place, allowed) => {
  const files = globSync(place.endsWith('/') ? `${place}**/*.{ts,tsx}` : place).map((file) =>
    file.replaceAll('\\', '/'),
  );
  expect(files).not.toEqual([]);
  const strays = files.flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/^(?:import|export) (type )?(?:[^;']*from )?'(\.[^']*)'/gm)].flatMap(
      ([, typesOnly, path]) => {
        const target = posix.join(posix.dirname(file), path);
        const fits = (rule) => target.startsWith(rule) || (typesOnly && `type:${target}`.startsWith(rule));
        return [place, ...allowed].some(fits) ? [] : `${file} -> ${target}`;
      },
    ),
  );
  expect(strays).toEqual([]);
});
