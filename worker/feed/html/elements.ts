export interface ElementRule {
  /** In lower case, as the document named it. */
  name: string;
  /** The name that it is written under; '' if it is not allowed. */
  allowedAs: string;
  /** Without attributes. */
  startTag: string;
  endTag: string;
  separatesWords: boolean;
  hidesContent: boolean;
  isVoid: boolean;
  /** The open elements that its start tag ends. */
  ends?: ReadonlySet<string>;
}

const words = (text: string): string[] => text.split(/\s+/);

const BLOCKS = words(`blockquote br caption dd details div dl dt figcaption figure h1 h2 h3 h4 h5 h6 hr li ol p pre
  summary table tbody td tfoot th thead tr ul`);

const INLINE = words(`a abbr audio b bdi bdo cite code col colgroup del dfn em i img ins kbd mark picture q rp rt ruby
  s samp small source span strong sub sup time u var video wbr`);

/** Written under the name of an allowed element that looks the same. */
const RENAMED = new Map([
  ...words('address article aside center fieldset footer header hgroup legend main nav section').map(
    (name): [string, string] => [name, 'div'],
  ),
  ['acronym', 'abbr'],
  ['amp-img', 'img'],
  ['dir', 'ul'],
  ['image', 'img'],
  ['menu', 'ul'],
  ['strike', 's'],
  ['tt', 'code'],
  ['xmp', 'pre'],
]);

/** Left out with all that is in them. */
const HIDDEN = words(`annotation annotation-xml applet button canvas datalist frameset iframe noembed noframes script
  select style svg template textarea title`);

/** Left out, but their content stays. */
const UNWRAPPED = words(`area base basefont big blink body data dialog embed font form frame head html input label link
  map marquee math meta meter nobr noscript object optgroup option output param plaintext progress slot track`);

const VOID = words('area base basefont br col embed frame hr image img input link meta param source track wbr');

/** HTML lets these end tags be left out. */
const IMPLIED_ENDS: [starts: string, ends: string][] = [
  ['blockquote details div dl figcaption figure h1 h2 h3 h4 h5 h6 hr ol p pre table ul', 'p'],
  ['li', 'li p'],
  ['dd dt', 'dd dt p'],
  ['td th', 'td th p'],
  ['tr', 'tr td th p'],
  ['tbody tfoot', 'thead tbody tr td th p'],
  ['rp rt', 'rp rt'],
  ['a', 'a'],
];

function makeRule(name: string): ElementRule {
  const allowedAs = BLOCKS.includes(name) || INLINE.includes(name) ? name : (RENAMED.get(name) ?? '');
  const isVoid = VOID.includes(name);
  const ends = IMPLIED_ENDS.find(([starts]) => words(starts).includes(allowedAs))?.[1];
  return {
    name,
    allowedAs,
    startTag: allowedAs && `<${allowedAs}>`,
    endTag: allowedAs && !isVoid ? `</${allowedAs}>` : '',
    separatesWords: BLOCKS.includes(allowedAs),
    hidesContent: HIDDEN.includes(name),
    isVoid,
    ends: ends === undefined ? undefined : new Set(words(ends)),
  };
}

const RULES = new Map(
  [...BLOCKS, ...INLINE, ...RENAMED.keys(), ...HIDDEN, ...UNWRAPPED].map((name) => [name, makeRule(name)]),
);
const UNKNOWN = makeRule('');

/** An element that HTML does not have is unwrapped. */
export function ruleFor(written: string): ElementRule {
  return RULES.get(written) ?? RULES.get(written.toLowerCase()) ?? { ...UNKNOWN, name: written.toLowerCase() };
}

export const isHtmlElement = (name: string): boolean => RULES.has(name);

const OMITS_END_TAG = new Set([...VOID, ...words('dd dt li option p td th tr')]);

export const omitsEndTag = (name: string): boolean => OMITS_END_TAG.has(name);
