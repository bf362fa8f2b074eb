/** Names that publishers use and TextDecoder does not know. */
const ALIASES: [pattern: RegExp, label: string][] = [
  [/^(?:cp|ms|windows)-?932$|^s(?:hift)?-?jis$/, 'shift_jis'],
  [/^(?:cp|ms|windows)-?936$|^euc-?cn$|^gb-?2312$/, 'gbk'],
  [/^(?:cp|ms|windows)-?949$|^uhc$|^euckr$/, 'euc-kr'],
  [/^(?:cp|ms|windows)-?950$|^big-5$/, 'big5'],
  [/^eucjp$/, 'euc-jp'],
  [/^(?:cp|win|windows)-?(125\d|874)$/, 'windows-$1'],
  [/^(?:iso)?-?8859-?(\d+)$/, 'iso-8859-$1'],
  [/^latin-?9$/, 'iso-8859-15'],
  [/^latin-(\d)$/, 'latin$1'],
  [/^koi-?8-?([ru])$/, 'koi8-$1'],
  [/^mac-?roman$/, 'macintosh'],
];

/** The encodings that the HTTP header and the document's opening name, in that order, under their WHATWG names. */
export function declaredEncodings(opening: string, contentType: string): string[] {
  const labels = [
    /charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType),
    /<\?xml[^<>]*?encoding\s*=\s*["']?([\w.:-]+)/i.exec(opening) ??
      /<meta[^<>]*?charset=["']?([\w.:-]+)/i.exec(opening),
  ];
  return labels.flatMap((match) => (match?.[1] && toEncoding(match[1].toLowerCase())) || []);
}

function toEncoding(label: string): string | undefined {
  const dashed = label.replaceAll('_', '-');
  const alias = ALIASES.find(([pattern]) => pattern.test(dashed));
  try {
    return new TextDecoder(alias ? dashed.replace(...alias) : label).encoding;
  } catch {
    return undefined;
  }
}
