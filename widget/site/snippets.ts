/** Attribute names and values; one left at its default is absent. */
export type Attributes = ReadonlyMap<string, string>;

const ESCAPES: Record<string, string> = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };

function feedsOf(attributes: Attributes): string[] {
  return attributes.get('feed')?.split(' ') ?? [];
}

export function tagFor(endpoint: string, attributes: Attributes): string {
  const quoted = (value: string): string => `"${value.replace(/[&"<>]/g, (character) => ESCAPES[character] ?? '')}"`;
  const data = [...attributes].map(([name, value]) => ` data-${name}=${quoted(value)}`).join('');
  return `<script src=${quoted(`${endpoint}widget.js`)}${data} async></script>`;
}

export function jsonUrlFor(endpoint: string, attributes: Attributes): string {
  const query = new URLSearchParams(feedsOf(attributes).map((feed) => ['feed', feed]));
  for (const name of ['limit', 'q', 'tag', 'network']) {
    const value = attributes.get(name);
    if (value) query.set(name, value);
  }
  return `${endpoint}v1/feed?${query}`;
}
