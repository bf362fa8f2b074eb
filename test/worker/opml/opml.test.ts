import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { generateOpml } from 'feedsmith';
import { expect, test } from 'vitest';
import { readOpml } from '../../../worker/feed/opml/index.ts';

const url = 'https://lists.example/me/blogroll.opml';
const sample = readFileSync('test/worker/opml/blogroll.opml', 'utf8');
const read = (document, contentType) => readOpml({ bytes: Buffer.from(document), contentType, url });
const membersOf = (outlines) => read(`<opml><body>${outlines}</body></opml>`).members;
const A = 'https://a.example/feed';
const expected = {
  title: 'Blogs über Vögel & Gärten',
  complete: true,
  members: [
    {
      address: 'https://wren.example/feed.xml',
      title: 'Café Zaunkönig',
      homePage: 'https://wren.example/',
      folders: ['Birds'],
      alsoIn: [['Favourites']],
    },
    {
      address: 'https://mud.example/?feed=rss2&cat=3',
      title: 'Mud & Tide',
      homePage: 'https://mud.example/',
      folders: ['Birds', 'Waders'],
    },
    { address: 'https://lists.example/me/seeds/atom.xml', title: 'Seeds' },
  ],
};

test.each([
  ['as it is', sample],
  ['with a byte-order mark and CRLF', `\ufeff${sample.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${sample}`, 'utf16le')],
  ['in Latin-1', Buffer.from(sample.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
  ['in Latin-1 that claims to be UTF-8', Buffer.from(sample, 'latin1')],
  ['in upper case', sample.replace(/<\/?\w+| [a-zU]+="/g, (name) => name.toUpperCase())],
  ['with bare ampersands', sample.replaceAll('&amp;', '&')],
  ['escaped twice', sample.replaceAll('&amp;', '&amp;amp;')],
  ['with single quotes and spaces', sample.replaceAll('="', ' = "').replaceAll('"', "'")],
  ['after a PHP warning', `<br />\n<b>Warning</b>: no time zone<br />\n${sample}`],
  ['after a comment that names other tags', sample.replace('<opml', '<!-- <html><title>No</title> --><opml')],
  ['before a host’s footer', `${sample}<body><outline xmlUrl="${A}"/>`],
  ['with a CDATA title', sample.replace(/<title>.*</, '<title><![CDATA[Blogs über Vögel & Gärten]]><')],
])('a list is read %s', (_, document) => {
  expect(read(document)).toEqual(expected);
});

test('the header names the encoding of a list that does not', () => {
  const bytes = Buffer.from('<opml><head><title>\xcf\xf2\xe8\xf6\xfb</title></head></opml>', 'latin1');
  expect(read(bytes, 'text/x-opml; charset=windows-1251').title).toBe('Птицы');
});

test.each([
  [`text="The "Best" 12" records" xmlUrl="${A}"`, { title: 'The "Best" 12" records' }],
  [`text='Wren's nest' xmlUrl='${A}'`, { title: "Wren's nest" }],
  [`text="a > b" description="<a href="/x" title="y">Hi</a><br/>" xmlUrl="${A}"`, { title: 'a > b' }],
  [`text="Say xmlUrl='x'" xmlUrl="${A}"`, { title: "Say xmlUrl='x'" }],
  [`text="" title="Two\n  lines" xmlUrl=" ${A}\n" htmlUrl=""`, { title: 'Two lines' }],
  [`text="Mine" title="Theirs" xmlUrl="${A}"`, { title: 'Mine' }],
  [`TEXT="First" text="" xmlUrl="${A}" xmlUrl="https://b.example/"`, { title: 'First' }],
  [`text="Plain" type=rss xmlUrl=${A} `, { title: 'Plain' }],
  [`type="rss" url="${A}"`, {}],
  [`xmlUrl="feed:${A}" htmlUrl="javascript:alert(1)"`, {}],
  [`xmlUrl="a.example/feed" htmlUrl="/about"`, { homePage: 'https://a.example/about' }],
  [`xmlUrl="//a.example/feed"`, {}],
  [`xmlUrl="feed://a.example/feed"`, { address: 'http://a.example/feed' }],
  [`xmlUrl="${A}?a=1&copy=2&reg"`, { address: `${A}?a=1&copy=2&reg` }],
  [`xmlUrl="https://me:pw@a.example/feed"`, { address: 'https://me:pw@a.example/feed' }],
  [`text="${A}?key=1" xmlUrl="${A}?key=1" htmlUrl="${A}?key=1"`, { address: `${A}?key=1` }],
])('<outline %s/>', (attributes, member) => {
  expect(membersOf(`<outline ${attributes}/>`)).toEqual([{ address: A, ...member }]);
});

test('what is no subscription is passed over, and the rest is kept', () => {
  const outlines = `<outline type="link" url="https://page.example/"/>
    <outline xmlUrl=""/><outline xmlUrl="#"/><outline xmlUrl="query:Unread:age &lt; 2"/><outline xmlUrl="file:///a"/>
    <outline xmlUrl="https://long.example/${'x'.repeat(2048)}"/>
    <outline isComment="true" xmlUrl="https://off.example/1"/>
    <outline isComment="true"><outline><outline xmlUrl="https://off.example/2"/></outline>
      <outline xmlUrl="https://off.example/3"/></outline>
    <outline text="Folder"><!-- <outline xmlUrl="https://off.example/4"/> -->
      <outline isComment="false" xmlUrl="${A}"/></outline>`;
  expect(membersOf(outlines)).toEqual([{ address: A, folders: ['Folder'] }]);
});

test('a member has the named folders around it, four at most', () => {
  const feed = (n) => `<outline xmlUrl="${A}${n}"/>`;
  const outlines = `<outline title="Sea &amp; Sky">${feed(1)}<outline text="Empty"/>
      <outline isComment="true"><outline text="Off"></outline></outline><outline>${feed(2)}</outline></outline>
    <outline text="A feed" xmlUrl="${A}3">${feed(4)}</outline>
    ${[...'abcde'].map((name) => `<outline text="${name}">`).join('')}${feed(5)}${'</outline>'.repeat(5)}${feed(6)}`;
  const folders = membersOf(outlines).map((member) => member.folders?.join('/'));
  expect(folders).toEqual(['Sea & Sky', 'Sea & Sky', undefined, undefined, 'a/b/c/d', undefined]);
});

test('an outline with only a site is a member, unless it is a folder', () => {
  const outlines = `<outline text="Ann" htmlUrl="https://ann.example/"/>
    <outline text="bob.example" xmlUrl="" htmlUrl="https://bob.example/"></outline>
    <outline text="Club" htmlUrl="https://club.example/"><outline xmlUrl="${A}"/></outline>
    <outline xmlUrl="query:Unread" htmlUrl="https://reader.example/"/><outline htmlUrl="mailto:ann@example.com"/>`;
  expect(membersOf(outlines).map(({ address, title, folders }) => [address, title, folders])).toEqual([
    ['https://ann.example/', 'Ann', undefined],
    ['https://bob.example/', 'bob.example', undefined],
    [A, undefined, ['Club']],
  ]);
});

test('includes are listed apart', () => {
  const { members, includes } = read(`<opml><body><outline type="Include" text="More" url="more.xml"/>
    <outline type="link" url="https://b.example/b.opml"/><outline type="link" url="https://b.example/opml-guide"/>
    <outline type="include" isComment="true" url="off.opml"/><outline xmlUrl="${A}"/></body></opml>`);
  expect(members).toEqual([{ address: A }]);
  expect(includes).toEqual([
    { address: 'https://lists.example/me/more.xml', title: 'More' },
    { address: 'https://b.example/b.opml' },
  ]);
});

test("no title gives away the list's address, or a member's", () => {
  const list = 'https://lists.example/export?token=LIST';
  const document = `<opml><head><title>From ${list} and ${A}?key=MEMBER</title></head><body>
    <outline text="Paid (${A}?key=MEMBER)" xmlUrl="${A}?key=MEMBER"/><outline text="See ${list}" xmlUrl="${A}/2"/>
    <outline text="ann:pw@b.example/" xmlUrl="https://ann:pw@b.example/"/>
    <outline text="Free at a.example/feed" xmlUrl="${A}"/></body></opml>`;
  const { title, members } = readOpml({ bytes: Buffer.from(document), url, asked: list });
  expect([title, ...members.map((member) => member.title)]).toEqual([
    'From lists.example/… and a.example/…',
    'Paid (a.example/…)',
    'See lists.example/…',
    undefined,
    'Free at a.example/…',
  ]);
});

test.each(['<opml/>', '<opml><head><title/><ownerName>Me</ownerName></head><body/></opml>'])('%s is empty', (text) => {
  expect(read(text)).toEqual({ members: [], complete: true });
});

test.each([
  '',
  'plain text',
  `<rss><channel><item><description><opml><outline xmlUrl="${A}"/></opml></description></item></channel></rss>`,
  '<!DOCTYPE html><p>Write <opml> first',
  '<html><body><opml>',
  '{"version":"https://jsonfeed.org/version/1.1","items":[{"content_html":"<opml>"}]}',
  '<!-- <opml> --><urlset/>',
])('%j is no OPML', (document) => {
  expect(read(document)).toBeUndefined();
});

test('a list that is cut off says so, and gives no part of an address', () => {
  const bytes = Buffer.from(sample);
  const counts = new Set();
  for (let length = bytes.indexOf('<head>'); length < bytes.indexOf('</body>'); length++) {
    const { members, complete } = read(bytes.subarray(0, length));
    const firstFiled = (all) => all.map(({ alsoIn, ...member }) => member);
    expect([firstFiled(members), complete]).toEqual([firstFiled(expected.members.slice(0, members.length)), false]);
    counts.add(members.length);
  }
  expect([...counts]).toEqual([0, 1, 2, 3]);
});

test('any names that feedsmith exports come back', async () => {
  const name = fc.stringMatching(/^[a-z<>"'=/é鳥-][a-z<>"'=/&é鳥!-]{0,30}$/u);
  const property = fc.property(fc.array(name, { minLength: 1 }), (names) => {
    const members = names.map((title, n) => ({ title, address: `${A}?n=${n}&b` }));
    const outlines = members.map(({ title, address }) => ({ text: title, xmlUrl: address }));
    expect(read(generateOpml({ body: { outlines: [{ text: 'Folder', outlines }] } })).members).toEqual(
      members.map((member) => ({ ...member, folders: ['Folder'] })),
    );
  });
  await fc.assert(property, { seed: 14 });
});

// Quadratic work on a megabyte would outlast the test's timeout many times over.
test.each(['<!--', '<![CDATA[', '<outline ', '<outline>', 'a', 'a="', '" ', ' ', 'a =', '"a', '<title>', 'a.'])(
  'a megabyte of %j is read through',
  (unit) => {
    const run = unit.repeat(2 ** 20 / unit.length);
    for (const start of ['<outline ', '<outline xmlUrl="x:', '<title>']) {
      expect(membersOf(`${start}${run}><outline xmlUrl="${A}"/>`)).toEqual([{ address: A }]);
    }
  },
);
