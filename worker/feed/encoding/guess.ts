/** Each encoding with the commonest characters of the languages written in it. */
const SCRIPTS: [encoding: string, common: RegExp][] = [
  ['shift_jis', /[ぁ-んァ-ー、。日本新]/g],
  ['euc-jp', /[ぁ-んァ-ー、。日本新]/g],
  ['euc-kr', /[이다는의에을를하가고지한로기서사은도리자대어시인수스정일해국나아니습소식새]/g],
  ['gbk', /[的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能新闻年月日文发网天今，。、]/g],
  ['big5', /[的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能新聞年月日文發網天今，。、]/g],
  ['windows-1251', /[оеаинтсрвл](?=[а-я])/g],
  ['koi8-r', /[оеаинтсрвл](?=[а-я])/g],
];

const BY_LANGUAGE: [languages: RegExp, encoding: string][] = [
  [/^(?:cs|sk|pl|hu|sl|hr|ro)$/, 'windows-1250'],
  [/^(?:ru|uk|bg|be|mk)$/, 'windows-1251'],
  [/^el$/, 'windows-1253'],
  [/^tr$/, 'windows-1254'],
  [/^he$/, 'windows-1255'],
  [/^(?:ar|fa)$/, 'windows-1256'],
  [/^(?:lt|lv|et)$/, 'windows-1257'],
  [/^th$/, 'windows-874'],
];

/** For text that is not UTF-8 and has no label that fits. `opening` is searched for the feed's language. */
export function guessLegacyEncoding(
  sample: Uint8Array,
  opening: string,
  isLabelledWestern: boolean,
): string | undefined {
  // It takes more than a few words to overrule a label.
  if (isLabelledWestern) return isNonLatin(sample, 40) ? bestScript(sample) : undefined;
  const language = /(?:language>|xml:lang=["']|"language": ?")([a-z]{2})(?![a-z])/i.exec(opening)?.[1]?.toLowerCase();
  const ofLanguage = BY_LANGUAGE.find(([languages]) => languages.test(language ?? ''))?.[1];
  // Russian has two code pages in use, and the text tells them apart.
  if (ofLanguage && language !== 'ru') return ofLanguage;
  return (isNonLatin(sample, 6) ? bestScript(sample) : undefined) ?? ofLanguage;
}

/** When header and declaration disagree: the first, unless the text plainly fits the other or neither. */
export function settleBetween(encodings: string[], sample: Uint8Array): string | undefined {
  const script = isNonLatin(sample, 6) ? bestScript(sample) : undefined;
  if (script && encodings.includes(script)) return script;
  return encodings.find((encoding) => {
    const text = new TextDecoder(encoding).decode(sample);
    // Accented letters read as Greek, Cyrillic, Hebrew or Arabic ones turn up inside Latin words.
    const misplaced = text.match(/[a-z][\u0370-\u06ff]/gi)?.length ?? 0;
    return 3 * misplaced <= (text.match(/[\u0370-\u06ff]/g)?.length ?? 0);
  });
}

/** Accented Latin letters stand alone among ASCII ones, while other scripts come in runs. */
function isNonLatin(sample: Uint8Array, fewestBytes: number): boolean {
  let high = 0;
  let inRuns = 0;
  for (let at = 0; at < sample.length; at++) {
    if ((sample[at] ?? 0) < 0x80) continue;
    high++;
    if ((sample[at + 1] ?? 0) >= 0x80 || (sample[at + 2] ?? 0) >= 0x80) inRuns++;
  }
  return high >= fewestBytes && inRuns > high * 0.6;
}

function bestScript(sample: Uint8Array): string | undefined {
  let best: { encoding?: string; share: number } = { share: 0.1 };
  for (const [encoding, common] of SCRIPTS) {
    const text = new TextDecoder(encoding).decode(sample);
    const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
    // Bytes of any script land on some Cyrillic letter, but only real words keep to one letter case.
    const nonsense = count(/\ufffd|[а-я][А-Я]|[a-z][а-я]|[а-я][a-z]/g);
    const share = (count(common) - 3 * nonsense) / count(/[\x80-\uffff]/g);
    if (share > best.share) best = { encoding, share };
  }
  return best.encoding;
}
