import { item, rss } from './support.ts';

/** Encodes by searching the decoder's own table, so that the tests need no encoder. */
function encode(text, encoding) {
  const decoder = new TextDecoder(encoding);
  const table = new Map();
  for (let lead = 0xff; lead >= 0x80; lead--) {
    table.set(decoder.decode(Uint8Array.of(lead)), [lead]);
    if (/^(?:windows|iso|koi)/.test(encoding)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) table.set(decoder.decode(Uint8Array.of(lead, trail)), [lead, trail]);
  }
  return Buffer.from(
    [...text].flatMap((character) => (character < '\x80' ? character.charCodeAt(0) : table.get(character))),
  );
}

const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

const ENCODERS = {
  'utf-8': (text) => Buffer.from(text),
  'utf-8 with BOM': (text) => Buffer.from(`\ufeff${text}`),
  'utf-16le': utf16,
  'utf-16be': (text) => utf16(text).swap16(),
  'utf-16be with BOM': (text) => utf16(`\ufeff${text}`).swap16(),
  'utf-32le with BOM': (text) => utf32(`\ufeff${text}`),
  'utf-32be': (text) => utf32(text).swap32(),
};

const WESTERN = '“Café” – 5 €';
const RUSSIAN = 'Новости нашего города за последнюю неделю и погода на завтра';
const JAPANESE = '今日のニュースをお届けします';
const CHINESE = '今天的新闻是我们在中国的生活';
const KOREAN = '오늘의 새로운 소식을 전합니다';
const POLISH = 'PÓŁNOC: zażółć gęślą jaźń';

const CASES = [
  { title: 'Øst 🎟', encoding: 'utf-8 with BOM', declared: 'iso-8859-1' },
  { title: 'Øst 🎟', encoding: 'utf-16le' },
  { title: 'Øst 🎟', encoding: 'utf-16be' },
  { title: 'Øst 🎟', encoding: 'utf-16be with BOM', declared: 'utf-8' },
  { title: 'Øst 🎟', encoding: 'utf-32le with BOM' },
  { title: 'Øst 🎟', encoding: 'utf-32be' },
  { title: WESTERN, encoding: 'utf-8', declared: 'utf-16' },
  { title: WESTERN, encoding: 'utf-8', declared: 'iso-8859-1', charset: 'iso-8859-1' },
  { title: WESTERN, encoding: 'utf-8', declared: 'no-such-thing' },
  { title: WESTERN, encoding: 'windows-1252', declared: 'latin-1' },
  { title: WESTERN, encoding: 'windows-1252', declared: 'utf-8', charset: 'utf-8' },
  { title: WESTERN, encoding: 'windows-1252' },
  { title: 'àéîõü äöüß', encoding: 'windows-1252', declared: 'iso-8859-1' },
  { title: 'Größe, déjà, ação', encoding: 'windows-1252' },
  { title: '5 €, œuf', encoding: 'iso-8859-15', charset: '"ISO-8859-15"' },
  { title: POLISH, encoding: 'iso-8859-2', declared: 'ISO8859_2' },
  { title: POLISH, encoding: 'windows-1250', language: 'pl' },
  { title: RUSSIAN, encoding: 'windows-1251', declared: 'utf-8', charset: 'win-1251' },
  { title: RUSSIAN, encoding: 'windows-1251', declared: 'windows-1251', charset: 'iso-8859-1' },
  { title: RUSSIAN, encoding: 'windows-1251', declared: 'windows-1251', charset: 'utf-8' },
  { title: RUSSIAN, encoding: 'koi8-r', declared: 'windows-1251', charset: 'koi8-r' },
  { title: RUSSIAN, encoding: 'windows-1251', charset: 'iso-8859-1' },
  { title: RUSSIAN, encoding: 'windows-1251' },
  { title: RUSSIAN, encoding: 'koi8-r' },
  { title: JAPANESE, encoding: 'shift_jis', declared: 'cp932' },
  { title: JAPANESE, encoding: 'shift_jis' },
  { title: JAPANESE, encoding: 'euc-jp', declared: 'shift_jis' },
  { title: CHINESE, encoding: 'gbk', declared: 'gb2312' },
  { title: CHINESE, encoding: 'gbk', declared: 'utf-8' },
  { title: '今天的新聞是我們在這個國家的生活', encoding: 'big5' },
  { title: KOREAN, encoding: 'euc-kr', declared: 'cp949' },
  { title: KOREAN, encoding: 'euc-kr' },
];

function toCase({ title, encoding, declared, charset, language = 'en' }) {
  const declaration = declared ? `<?xml version="1.0" encoding="${declared}"?>` : '';
  const text = declaration + rss(item(title), `<language>${language}</language>`);
  return {
    name: `${encoding}, declared ${declared ?? 'as nothing'}, served as ${charset ?? 'nothing'}: ${title}`,
    title,
    bytes: ENCODERS[encoding]?.(text) ?? encode(text, encoding),
    contentType: charset ? `text/xml; charset=${charset}` : 'text/xml',
  };
}

const withBytes = (name, title, written, declaration = '') => ({
  name,
  title,
  bytes: Buffer.from(declaration + rss(item(written)), 'latin1'),
  contentType: 'text/xml',
});

export const ENCODING_CASES = [
  ...CASES.map(toCase),
  withBytes('UTF-8 with a legacy byte pasted in', 'café – it’s', 'caf\xc3\xa9 \xe2\x80\x93 it\x92s'),
  withBytes('legacy text with some UTF-8 pasted in', 'é à ü –', '\xe9 \xe0 \xfc \xe2\x80\x93'),
  withBytes('ISO-2022-JP', 'こん', '\x1b$B$3$s\x1b(B', '<?xml version="1.0" encoding="ISO-2022-JP"?>'),
];
