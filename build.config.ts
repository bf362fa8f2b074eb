import { buildWidget } from './widget/build.ts';

await buildWidget();
