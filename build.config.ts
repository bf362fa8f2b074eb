import { buildWidget } from './widget/build.ts';
import { buildSite } from './widget/site/build.ts';

await buildWidget();
await buildSite();
