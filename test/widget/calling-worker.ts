import { createClient } from '../../widget/client/index.ts';

// wrangler.toml's bindings need this class to exist.
export class Keeper {}

export default {
  fetch: async (_request, { ENDPOINT }) =>
    Response.json(await createClient({ endpoint: ENDPOINT }).get({ feed: 'blog' })),
};
