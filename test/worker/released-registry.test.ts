// The files in test/fixtures/released/9bcd20f are never regenerated. That commit's worker wrote them in workerd, as an
// owner saved, hid, pinned and removed through its API. Its KV and every object's storage were then read out.
//
// wrangler.toml  hedge; friends = hedge + marsh's address
// Saved          wood (with a title), shore, radio; birds = wood + hedge + moor's address;
//                blogroll = an OPML file of shore, fen and echo; planet = birds + radio + blogroll;
//                walks = shore + moor's address, and then heath's, added under NETWORK=ask and never downloaded
// Removed        fen, and pond, which nothing else leads to
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SECOND, standing, TTL, useLab } from '../support/lab.ts';
import { asOwner, OWNER_KEY } from '../support/lab-owner.ts';

const fixture = (name) => readFileSync(`test/fixtures/released/9bcd20f/${name}`, 'utf8');
const stored = JSON.parse(fixture('stored.json'));
const { settings, answers, ownerAnswers, tokens } = stored;
const backup = JSON.parse(fixture('backup.json'));
const addressOf = (site) => `https://${site}.example.com/feed.xml`;
const QUERIES = Object.keys(answers);
const EDITED = 'feed=walks';
const UNEDITED = QUERIES.filter((query) => query !== EDITED);
/** A feed that only collections had asked for was not written to KV. */
const IN_KV = QUERIES.filter((query) => !/marsh|moor|echo/.test(query));

/** The name that a post was hidden under, its title then, and the posts that only one rule of 9bcd20f ties to it. */
const HIDDEN = [
  // Its id within its feed.
  ['wood', 'Draft', ['wood', 'Second draft']],
  // Its feed, time, title and summary.
  ['wood', 'Oak gall', ['wood', 'Oak gall']],
  // A global id, with the link, the title or the date.
  ['wood', 'Owls', ['wood', 'Owls'], ['echo', 'Owls, retold']],
  ['birds', 'Badgers', ['wood', 'Badgers'], ['echo', 'Badgers']],
  ['wood', 'Fungi', ['wood', 'Fungi'], ['echo', 'Toadstools']],
  // The link, title and summary, with no date.
  ['hedge', 'Lost dog', ['hedge', 'Lost dog']],
  // A link that other posts have too, with the title and the date.
  ['radio', 'Episode two', ['radio', 'Episode two'], ['echo', 'Episode two']],
  // The link and the date.
  ['birds', 'Heather', ['moor', 'Heather'], ['echo', 'Heather in bloom']],
  // The link and the title, in another feed.
  ['hedge', 'Hawthorn', ['hedge', 'Hawthorn'], ['echo', 'Hawthorn']],
  // The next forecast has this one's link and title, and is not hidden.
  ['hedge', 'Forecast'],
  ['friends', 'Reeds', ['marsh', 'Reeds']],
  ['blogroll', 'Wrack', ['shore', 'Wrack']],
  ['fen', 'Eels', ['fen', 'Eels']],
];

let documents;
let requests;
const lab = useLab({
  assets: false,
  outbound({ url, headers }) {
    const body = documents[url];
    const etag = `"${createHash('sha256')
      .update(body ?? '')
      .digest('hex')
      .slice(0, 8)}"`;
    const status = !body ? 404 : headers.get('if-none-match') === etag ? 304 : 200;
    requests.push(`${status} ${url}`);
    return new Response(status === 200 ? body : null, { status, headers: { etag, 'content-type': 'application/xml' } });
  },
});

const configure = (vars) => lab.configure({ ...settings, OWNER_KEY, LIMITER: null, ...vars });
const eventually = (read) => expect.poll(read, { timeout: 10_000, interval: 200 });
const mapQueries = async (queries, map) =>
  Object.fromEntries(await Promise.all(queries.map(async (query) => [query, await map(query)])));

async function owner(...request) {
  const { status, text, body } = await asOwner(lab.worker.origin, ...request);
  expect(status, text).toBeLessThan(300);
  return body;
}

async function deployEmpty(vars) {
  if (documents) await lab.restart();
  documents = { ...stored.documents };
  requests = [];
  await Promise.all([configure(vars), lab.advance(stored.writtenAt - Date.now())]);
}

/** Starts from the release's own state, so that nothing which an earlier test stored can stand in for it. */
async function upgrade(vars) {
  await deployEmpty(vars);
  const seedKeeper = async ([address, keeper], n) => {
    await lab.seed({ address, keeper, kv: n === 0 ? stored.kv : {} });
    // As after a deploy, each object starts with its storage in place.
    await lab.killKeeper({ url: address });
  };
  await Promise.all([...Object.entries(stored.keepers).map(seedKeeper), lab.seedRegistry(stored.registry)]);
  await lab.killRegistry();
}

/** In the OPML file, 9bcd20f knew shore only by a hash of its address. Either name will do there. */
const parse = (text) =>
  JSON.parse(text.replaceAll(new URL(lab.worker.origin).host, 'WORKER').replaceAll('~7136c32bb4f762e6', 'shore'));
const read = async (query) => parse((await lab.request(`/v1/feed?${query}`)).text);
const recorded = (query) => parse(JSON.stringify(answers[query]));
const content = ({ _feedwren, ...feed }) => ({ ...feed, total: _feedwren?.total });
const label = ({ _feedwren }) => [_feedwren?.outcome, _feedwren?.reason].filter(Boolean).join(' ');
const titles = ({ items }) => items?.map(({ title, _pinned }) => (_pinned ? `pinned ${title}` : title));
const readTitles = async (feed) => titles(await read(`feed=${feed}`));

/** Once heath is downloaded, the edited list has its post too. */
const titlesOnceChecked = (query) =>
  query === EDITED ? ['pinned Limpets', 'Nightjars', 'Curlews', 'Terns', 'Peat'] : titles(answers[query]);

async function expectSameContent(queries) {
  const found = await mapQueries(queries, read);
  expect(await mapQueries(queries, (query) => content(found[query]))).toEqual(
    await mapQueries(queries, (query) => content(recorded(query))),
  );
  return found;
}

async function checkAll() {
  await lab.advance(TTL + 60 * SECOND);
  await lab.cron();
}

describe('every answer is the same, with no download', () => {
  test.each([
    ['as it was left', {}],
    ['when KV has nothing', { kvGet: 'miss', editionGet: 'miss' }],
    ['when the registry fails', { registry: 'fail' }],
  ])('%s', async (_, faults) => {
    await upgrade();
    await lab.breakParts(faults);
    expect(await mapQueries(UNEDITED, read)).toEqual(await mapQueries(UNEDITED, recorded));
    await configure({ NETWORK: 'ask' });
    const edited = await read(EDITED);
    expect([label(edited), content(edited)]).toEqual([label(recorded(EDITED)), content(recorded(EDITED))]);
    expect(requests).toEqual([]);
  });

  test.each([
    ['under NETWORK=never', { NETWORK: 'never' }, {}, 'cached network-not-allowed'],
    ['under NETWORK=ask', { NETWORK: 'ask' }, {}, 'cached network-not-allowed'],
    ['when the keepers fail', {}, { keeper: 'fail' }, 'cached network-error'],
    ['when the keepers and the registry fail', {}, { keeper: 'fail', registry: 'fail' }, 'cached network-error'],
  ])('%s', async (_, vars, faults, expected) => {
    await upgrade(vars);
    await lab.breakParts(faults);
    const found = await expectSameContent(faults.keeper ? IN_KV : QUERIES);
    expect([...new Set(Object.values(found).map(label))]).toEqual([expected]);
    expect(requests).toEqual([]);
  });
});

test('the owner finds the same feeds, posts and backup', async () => {
  await upgrade({ NETWORK: 'never' });
  const { feeds, ...postLists } = ownerAnswers;
  const byName = (entries) => Object.fromEntries(entries.map((entry) => [entry.name, entry]));
  // The edited list had no health of its own yet.
  const expected = feeds.feeds.map(({ health: { posts, last_check, failure }, member_health, ...entry }) =>
    entry.name === 'walks' ? entry : { ...entry, health: { posts, last_check, failure } },
  );
  const listed = byName((await owner('GET', 'feeds')).feeds);
  expect(listed).toMatchObject(byName(expected));
  expect(Object.keys(listed).sort()).toEqual(Object.keys(byName(expected)).sort());
  const lists = await mapQueries(Object.keys(postLists), (path) => owner('GET', path));
  // That release listed a hidden post only under the name that hid it, and did not mark one that is pinned too.
  for (const [path, { hidden, ...rest }] of Object.entries(postLists)) {
    const amongHidden = expect.arrayContaining(hidden.map((post) => expect.objectContaining(post)));
    expect(lists[path], path).toMatchObject({ ...rest, hidden: amongHidden });
  }

  const { feeds: definitions, hidden, pinned } = await owner('GET', 'backup');
  const withoutMarks = (entries) => entries.map(({ marks, ...entry }) => entry);
  expect([definitions, hidden, pinned]).toMatchObject([
    backup.feeds,
    withoutMarks(backup.hidden),
    withoutMarks(backup.pinned),
  ]);
  expect([(await lab.get('fen')).status, requests]).toEqual([404, []]);
});

test('each hidden post can be brought back, and each pin taken off', async () => {
  await upgrade({ NETWORK: 'never' });
  const undo = (name, mark, id) => owner('DELETE', `feeds/${name}/${mark}?${new URLSearchParams({ id })}`);
  const sites = ['wood', 'hedge', 'marsh', 'moor', 'shore', 'radio', 'fen', 'echo'];
  const visible = async () =>
    (
      await Promise.all(
        sites.map(async (site) => (await readTitles(addressOf(site))).map((title) => [site, title].join())),
      )
    )
      .flat()
      .sort();

  let shown = await visible();
  for (const [name, title, ...posts] of HIDDEN) {
    await undo(name, 'hidden', backup.hidden.find((post) => post.title === title).id);
    shown = [...shown, ...posts.map((post) => post.join())].sort();
    expect(await visible(), title).toEqual(shown);
  }
  for (const { name, post } of backup.pinned) {
    expect(await readTitles(name)).toContain(`pinned ${post.title}`);
    await undo(name, 'pinned', post.id);
    const left = (await readTitles(name)).filter((title) => title.endsWith(post.title));
    // The feed has dropped this one.
    expect(left).toEqual(post.title === 'Open day' ? [] : [post.title]);
  }
  expect(await owner('GET', 'backup')).toMatchObject({ hidden: [], pinned: [] });
  expect(requests).toEqual([]);
});

test("a list's spent token stays spent, and its unspent one works once", async () => {
  await upgrade({ NETWORK: 'ask' });
  const outcomes = [];
  for (const token of [tokens.spent, tokens.unspent, tokens.unspent])
    outcomes.push(standing(await lab.post('birds', token)));
  expect(outcomes).toEqual(['403 confirmation-invalid', 'fresh', '403 confirmation-invalid']);
});

test('the next check uses the validators, fills the edited list, and lets a removed feed expire', async () => {
  await upgrade();
  await checkAll();
  await eventually(() => mapQueries(QUERIES, async (query) => label(await read(query)))).toEqual(
    await mapQueries(QUERIES, () => 'fresh'),
  );
  await expectSameContent(UNEDITED);
  expect(await readTitles('walks')).toEqual(titlesOnceChecked(EDITED));
  const [added, removed] = ['heath', 'pond'].map(addressOf);
  const unchanged = Object.keys(documents).filter((url) => url !== added && url !== removed);
  expect(requests.sort()).toEqual([`200 ${added}`, ...unchanged.map((url) => `304 ${url}`).sort()]);

  // This is the keeper that the release left.
  const deletionTime = async () => (await lab.keeper({ url: removed })).alarm;
  expect([await lab.ringRegistry(), await deletionTime()]).toEqual([expect.any(Number), null]);
  await lab.advance(TTL);
  expect([await lab.ringRegistry(), await deletionTime()]).toEqual([null, expect.any(Number)]);
});

test('the backup gives an empty deployment the same answers', async () => {
  await deployEmpty();
  await owner('PUT', 'backup', fixture('backup.json'));
  await lab.cron();
  await eventually(() => mapQueries(QUERIES, async (query) => titles(await read(query)))).toEqual(
    await mapQueries(QUERIES, titlesOnceChecked),
  );
  await expectSameContent(UNEDITED);
});

describe.each([
  ['id', '</guid>'],
  ['link', '</link>'],
])('when a publisher changes only the %s of a hidden post', (_, endTag) => {
  const NEW_POST = '<item><title>Just in</title><guid isPermaLink="false">SITE-new</guid></item>';
  /** Those that still have the id and the link with which they were hidden. */
  const CHANGED = {
    wood: ['Owls', 'Badgers', 'Fungi'],
    hedge: ['Hawthorn'],
    marsh: ['Reeds'],
    moor: ['Heather'],
    shore: ['Wrack'],
    radio: ['Episode two'],
    fen: ['Eels'],
    echo: [],
  };

  async function expectStillHidden() {
    for (const [site, changed] of Object.entries(CHANGED)) {
      let document = documents[addressOf(site)].replace('</channel>', `${NEW_POST.replace('SITE', site)}$&`);
      for (const title of changed)
        document = document.replace(RegExp(`(<title>${title}</title>.*?)${endTag}`), `$1moved${endTag}`);
      documents[addressOf(site)] = document;
    }
    await checkAll();
    // The new post of each member shows that its new document has been read.
    const sourcesIn = ({ items }) => new Set(items.map((post) => post._feedwren?.feed)).size;
    await eventually(() => mapQueries(QUERIES, async (query) => titles(await read(`${query}&limit=50`)))).toEqual(
      await mapQueries(QUERIES, (query) => [
        ...titlesOnceChecked(query),
        ...Array(sourcesIn(answers[query])).fill('Just in'),
      ]),
    );
  }

  test('it stays hidden under every name and address', async () => {
    await upgrade();
    await expectStillHidden();
  });

  test('it stays hidden after a restore, with no earlier copy to know it by', async () => {
    await deployEmpty();
    await owner('PUT', 'backup', fixture('backup.json'));
    await expectStillHidden();
  });
});
