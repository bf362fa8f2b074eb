import { Refusal } from '../common/refusal.ts';
import { ASSET_ORIGIN } from '../settings/source.ts';
import { type AppContext, handle } from './context.ts';

export const notFound = /* @__PURE__ */ handle(() => {
  throw new Refusal('not-found', 'There is nothing at this path. /v1/openapi.json lists the routes.');
});

/** At the root, the platform serves assets before the worker runs. Under a path, the worker has to. */
export async function asset(context: AppContext, path: string): Promise<Response> {
  const response = await context.env.ASSETS?.fetch(ASSET_ORIGIN + path, { headers: context.req.raw.headers });
  return response && response.status !== 404 ? new Response(response.body, response) : notFound(context);
}
