// The usual design: the feed is one JSON value in KV.
import { Hono } from 'hono';
import { cors } from 'hono/cors';

export default new Hono()
  .use(cors())
  .put('/', async (c) => {
    await c.env.COPIES.put('feed', await c.req.text());
    return c.body(null, 204);
  })
  .get('/v1/feed', async (c) => {
    const feed = await c.env.COPIES.get('feed', 'json');
    return c.json({ ...feed, items: feed.items.slice(0, 20) });
  });
