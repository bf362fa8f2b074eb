import { expect, test } from 'vitest';
import { escapeHtml } from '../../../worker/feed/html/escape.ts';
import { atomPost, feedOf, json, postWithBody, rssPost } from './support.ts';

test.each([
  ['007', '007'],
  ['1e3', '1e3'],
  ['false', 'false'],
  ['  two\n   lines ', 'two lines'],
  ['Vec&lt;T&gt; and the &lt;dialog&gt; and &lt;br&gt; tags', 'Vec<T> and the <dialog> and <br> tags'],
  ['Why &lt;script&gt;go()&lt;/script&gt; blocks', 'Why <script>go()</script> blocks'],
  ['&lt;em&gt;E. coli&lt;/em&gt; and CO&lt;sub&gt;2&lt;/sub&gt;', 'E. coli and CO2'],
  ['Tom &amp;amp; Co&amp;#8217;s', 'Tom & Co’s'],
  ['Tom &amp;amp;amp; Co', 'Tom & Co'],
  ['<![CDATA[Tom &amp; Co<br/>again]]>', 'Tom & Co again'],
  ['👩‍👩‍👧 می‌خواهم', '👩‍👩‍👧 می‌خواهم'],
])('the RSS title %j', (written, title) => expect(rssPost(`<title>${written}</title>`).title).toBe(title));

test.each([
  ['<title type="text">&lt;b&gt;x&lt;/b&gt; &amp;amp;</title>', '<b>x</b> &amp;'],
  ['<title>&lt;b&gt;x&lt;/b&gt; it&amp;#39;s</title>', "<b>x</b> it's"],
  [
    '<title type="html">&lt;b&gt;x&lt;/b&gt; &amp;lt;i&amp;gt;y&amp;lt;/i&amp;gt; &amp;amp;lt;</title>',
    'x <i>y</i> &lt;',
  ],
  ['<title type="html">Vec&lt;T&gt;</title>', 'Vec<T>'],
  ['<title type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">A <em>b</em> &lt; c</div></title>', 'A b < c'],
])('the Atom %s', (written, title) => expect(atomPost(written).title).toBe(title));

test.each([
  ['<content type="text">&lt;b&gt;x&lt;/b&gt;</content>', '&lt;b&gt;x&lt;/b&gt;'],
  ['<content>Use &lt;b&gt; here</content>', 'Use &lt;b&gt; here'],
  ['<content>&lt;p&gt;Unlabelled&lt;/p&gt;</content>', '<p>Unlabelled</p>'],
  [
    '<content type="xhtml"><h:div xmlns:h="http://www.w3.org/1999/xhtml"><h:p>a<h:br/><![CDATA[<b>]]></h:p></h:div></content>',
    '<p>a<br>&lt;b&gt;</p>',
  ],
  ['<content type="image/png">AAAA</content><summary type="html">&lt;i&gt;S&lt;/i&gt;</summary>', '<i>S</i>'],
])('the Atom %s', (written, html) => expect(atomPost(written).content_html).toBe(html));

test('a description without markup keeps its signs and its lines', () => {
  const post = rssPost('<description>Vec&lt;T&gt; if x&lt;y\nsee ?a&amp;copy=2\n\nEnd</description>');
  expect(post.content_html).toBe('<p>Vec&lt;T&gt; if x&lt;y<br>see ?a&amp;copy=2</p><p>End</p>');
  expect(post.summary).toBe('Vec<T> if x<y see ?a&copy=2 End');
});

test('a JSON title is plain text, but for numeric references', () => {
  expect(feedOf(json([{ title: '<b>x</b> &amp; it&#8217;s' }])).items[0].title).toBe('<b>x</b> &amp; it’s');
});

test('a post without a title has a summary, and none is made up', () => {
  const post = postWithBody(
    '<style>p{}</style><figure><figcaption>Photo</figcaption></figure><p>One</p><p>t<b>w</b>o &amp; <i>three</i></p>',
  );
  expect(post.title).toBeUndefined();
  expect(post.summary).toBe('One two & three');
  expect(postWithBody('<figure><figcaption>Photo</figcaption></figure>').summary).toBe('Photo');
});

test('a summary is cut at a word, or between characters where there are no spaces', () => {
  expect(postWithBody(`<p>${'seventy \n '.repeat(99)}</p>`).summary).toBe(`${'seventy '.repeat(37).trim()}…`);
  expect(postWithBody('🐦'.repeat(400)).summary).toBe(`${'🐦'.repeat(149)}…`);
});

test('authors and tags', () => {
  const post =
    rssPost(`<title>A</title><author>desk@example.com (The Desk)</author><author>"Night Desk" &lt;night@example.com&gt;</author>
    <category>R&amp;amp;D</category><category>r&amp;d</category><category/><dc:subject>2024</dc:subject>`);
  expect(post.authors).toEqual([{ name: 'The Desk' }, { name: 'Night Desk' }]);
  expect(post.tags).toEqual(['R&D', '2024']);
});

test('escapeHtml', () => expect(escapeHtml(`<a b="c">&'`)).toBe('&lt;a b=&quot;c&quot;&gt;&amp;&#39;'));

test.each([
  'How to use the <select> element in forms',
  'Why the <script> tag blocks rendering',
  'Returns Option<U> or List<A> here',
  'if a<b and c>d then',
  'Prefer <table>, not <div>.',
])('a description that only names a tag keeps it: %s', (text) => {
  expect(rssPost(`<description>${escapeHtml(text)}</description>`).summary).toBe(text);
});

test.each([
  ['Very <b>bold', 'Very bold'],
  ['One <br> two', 'One two'],
  ['Tom &amp;amp; Jerry&amp;#8217;s', 'Tom & Jerry’s'],
  ['&lt;img src="/a.jpg"&gt;Hello', 'Hello'],
])('the description %s is markup', (html, summary) => {
  expect(rssPost(`<description>${escapeHtml(html)}</description>`).summary).toBe(summary);
});

test('rarer markup and references leave no trace in a title, a summary or a name', () => {
  expect(rssPost('<title>a&#0;b &amp;#55357;&amp;#56832;</title>').title).toBe('ab 😀');
  expect(atomPost('<title type="html"><![CDATA[<dfn>Q</dfn>&amp;amp;A<wbr>s]]></title>').title).toBe('Q&As');
  expect(atomPost('<summary>See &lt;a href="/x"&gt;this&lt;/a&gt;</summary>').summary).toBe('See this');
  const creators = '<dc:creator><rdf:Seq><rdf:li>Desk</rdf:li><rdf:li>Studio</rdf:li></rdf:Seq></dc:creator>';
  expect(rssPost(`<title>A</title>${creators}`).authors).toEqual([{ name: 'Desk' }, { name: 'Studio' }]);
});

test('a body with nothing to show gives way to the description', () => {
  const post = rssPost('<description>Short</description><content:encoded><![CDATA[<p> </p>]]></content:encoded>');
  expect(post.content_html).toBe('Short');
});
