// The floor: it returns, from memory, the bytes that were last PUT.
let bytes;

export default {
  async fetch(request) {
    if (request.method === 'PUT') bytes = new Uint8Array(await request.arrayBuffer());
    return new Response(bytes, { headers: { 'content-type': 'application/feed+json; charset=utf-8' } });
  },
};
