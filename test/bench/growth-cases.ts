// Documents that repeat one token or construct, for finding what grows faster than its input.
const words = (text) => text.split('|');

const XML = words(
  '<|>|]]>|]]|<![CDATA[|<![CDATA[x]]>|<!--|<!--x-->|<?|<?x?>|<!|&|&amp;|&#|&#x41;|&lt;a&gt;|"|\'|=| |\r|\n|x |é|Ã©|€|<a>|</a>|<a/>|<a b="c"/>|<a "|' +
    '<p>|<br>|<li>x|<pre>x\n|<img src="/a">|<a href="/a">x</a>|<item>|</item>|<item/>|<channel>|<channel></channel>|<title>x</title>|' +
    '<category>x</category>|<author><name>x</name></author>|<enclosure url="/a.mp3"/>|<x xmlns:a="b" xml:base="c/"/>|' +
    '<media:group><media:content url="/a.mp4"/></media:group>|http://a.example/ |[a]',
);
const JSON_VALUES = words('{},|[],|0,|1e9,|null,|"",|"a",|{"a":0},|,|{|[|}|]|"|:| |//|NaN,|{"post":{}},');
const JSON_TEXT = words('x|x |€|&|<|\\"|"|\\\\|\\|\\n|\n|\\u0041|\\ud800|<a>|<p>x</p>|&#65;|http://a.example/ ');

const rss = (inside) => `<rss version="2.0"><channel><title>T</title>${inside}</channel></rss>`;
const post = (fields) => rss(`<item><guid>1</guid>${fields}</item>`);
const jsonFeed = (items) => `{"version":"https://jsonfeed.org/version/1.1","title":"T","items":[${items}]}`;
const entry = (fields) => `{"post":{"uri":"at://a/app.bsky.feed.post/1","author":{"handle":"a.example"},${fields}}}`;
const card = (text) =>
  entry(
    `"embed":{"$type":"app.bsky.embed.external#view","external":{"uri":"https://a.example/","description":"${text}"}}`,
  );

/** Each takes the unit and how often to repeat it. */
const once = (wrap) => (unit, times) => wrap(unit.repeat(times));
const inEach = (wrapOne, wrapAll, glue) => (unit, times) =>
  wrapAll(
    Array(100)
      .fill(wrapOne(unit.repeat(times / 100)))
      .join(glue),
  );
const answer = (entries) => `{"feed":[${entries}]}`;

export const PLACES = {
  'a description': [XML, once((run) => post(`<description>${run}</description>`))],
  'every description': [XML, inEach((run) => `<item><description>${run}</description></item>`, rss, '')],
  'a title': [XML, once((run) => post(`<title>${run}</title>`))],
  'an attribute': [XML, once((run) => post(`<enclosure url="${run}"/>`))],
  'a post': [XML, once(post)],
  'the channel': [XML, once(rss)],
  'nested channels': [XML, once((run) => rss(`${'<channel><a>€</a>'.repeat(9)}${run}${'</channel>'.repeat(9)}`))],
  "Atom's content": [
    XML,
    once((run) => `<feed><entry><id>1</id><content type="xhtml">${run}</content></entry></feed>`),
  ],
  "a JSON Feed's list": [JSON_VALUES, once(jsonFeed)],
  "a JSON Feed's tags": [JSON_VALUES, inEach((run) => `{"id":"1","tags":[${run}0]}`, jsonFeed, ',')],
  "a JSON Feed's text": [JSON_TEXT, once((run) => jsonFeed(`{"id":"1","content_html":"${run}"}`))],
  "Bluesky's list": [JSON_VALUES, once((run) => answer(run + card('')))],
  "Bluesky's records": [JSON_VALUES, inEach((run) => entry(`"record":{"facets":[${run}0]}`), answer, ',')],
  "Bluesky's link card": [JSON_TEXT, once((run) => answer(card(run)))],
};

export const makeDocument = (place, unit, bytes) =>
  Buffer.from(PLACES[place][1](unit, Math.floor(bytes / Buffer.byteLength(unit))));
