import { buildAssets } from './widget/build.ts';

await buildAssets();
