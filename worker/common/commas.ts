const SEPARATOR = /[,，、](?:\s*[,，、])*\s*/g;
const SCHEME = /^["'<“]?(?:https?|feed):\/\//i;
/** A host, and not the rest of a file's name, as in `/rss/0,1.xml`. */
const HOST = /^(?:[\p{L}\d-]+\.)+(?!(?:xml|rss|atom|json|rdf|opml|php|aspx?|html?)\b)\p{L}{2,}(?:[/:,]|$)/iu;

/** Names and addresses that commas separate. A comma that is part of a path, a query or a login stays. */
export function splitAtCommas(text: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: comma, index } of text.matchAll(SEPARATOR)) {
    const after = text.slice(index + comma.length);
    if (!/\s/.test(comma) && after && isInside(text.slice(start, index).trim(), after)) continue;
    parts.push(text.slice(start, index));
    start = index + comma.length;
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** `written` is the address so far. */
function isInside(written: string, after: string): boolean {
  const before = written.replace(SCHEME, '');
  const query = /\?.*/.exec(before)?.[0];
  // A query may itself list addresses.
  if (query) return !SCHEME.test(after) || /https?(?::|%3A)/i.test(query);
  // A path may hold what looks like a host, as in `/tags/node.js,vue.js`, so a whole URL ends only at another.
  if (before.includes('/')) return !SCHEME.test(after) && (SCHEME.test(written) || !HOST.test(after));
  return before.includes(':') && /^[^/]*@/.test(after);
}
