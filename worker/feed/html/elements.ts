const setOf = (names: string): Set<string> => new Set(names.split(/\s+/));

const BLOCKS = setOf(`blockquote br caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre
  summary table tbody td tfoot th thead tr ul`);

const INLINE = setOf(`a abbr audio b bdi bdo cite code col colgroup del dfn em i img ins kbd mark picture q rp rt ruby
  s samp small source span strong sub sup time u var video wbr`);

/** Written under the name of an allowed element that looks the same. */
const RENAMED = new Map([
  ...[...setOf('address article aside center fieldset footer header hgroup legend main nav section')].map(
    (name): [string, string] => [name, 'div'],
  ),
  ['acronym', 'abbr'],
  ['amp-img', 'img'],
  ['dir', 'ul'],
  ['menu', 'ul'],
  ['strike', 's'],
  ['tt', 'code'],
  ['xmp', 'pre'],
]);

/** Left out with all that is in them. */
const HIDDEN = setOf(`annotation annotation-xml applet button canvas datalist frameset iframe noembed noframes script
  select style svg template textarea title`);

/** Left out, but their content stays. */
const UNWRAPPED = setOf(`area base basefont big blink body data dialog embed font form frame head html image input label
  link map marquee math meta meter nobr noscript object optgroup option output param plaintext progress slot track`);

const VOID = setOf('area base br col embed hr img input meta param track wbr');
const OPTIONAL_END = setOf('dd dt li option p td th tr');

/** The name to write, or undefined for an element that is not allowed. */
export function allowedName(name: string): string | undefined {
  return BLOCKS.has(name) || INLINE.has(name) ? name : RENAMED.get(name);
}

export const hidesContent = (name: string): boolean => HIDDEN.has(name);

export const separatesWords = (name: string): boolean => BLOCKS.has(allowedName(name) ?? '');

export const isVoid = (name: string): boolean => VOID.has(name) || name === 'source';

export const omitsEndTag = (name: string): boolean => VOID.has(name) || OPTIONAL_END.has(name);

export function isHtmlElement(name: string): boolean {
  return allowedName(name) !== undefined || HIDDEN.has(name) || UNWRAPPED.has(name);
}
