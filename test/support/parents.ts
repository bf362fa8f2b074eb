// The places that themes give a widget. The tests of all three engines use them.

const TEXT = 'Some words of the page. '.repeat(60);
const row = (style, main, side) =>
  `<div style="${style}"><div style="${main}">${TEXT}</div><div class="place" style="${side}">@</div></div>`;
const table = (style, cell) =>
  `<table style="${style}"><tr><td>${TEXT}</td><td class="place" style="${cell}">@</td></tr></table>`;

/** The page sets the width of these. `@` is the widget. */
const FIXED_PARENTS = {
  'flex basis': row('display:flex', 'flex:1', 'flex:0 0 260px'),
  'narrow flex basis': row('display:flex', 'flex:1', 'flex:0 0 180px'),
  'flex share': row('display:flex', 'flex:3', 'flex:1'),
  'grid share': row('display:grid;grid-template-columns:3fr 1fr', '', ''),
  'grid of one column': row('display:grid;grid-template-columns:1fr', '', ''),
  'float with a width': row('display:flow-root', 'float:left;width:70%', 'float:left;width:30%'),
  'cell with a width': table('width:100%', 'width:200px'),
  'column that aligns its items': row('', '', 'display:flex;flex-direction:column;align-items:start;width:200px'),
};

/** The page sizes these by their content. */
const FITTED_PARENTS = {
  'flex item': row('display:flex', '', ''),
  'flex row': `<div class="place" style="display:flex"><div>${TEXT}</div>@</div>`,
  'auto column': row('display:grid;grid-template-columns:1fr auto', '', ''),
  float: row('display:flow-root', '', 'float:right'),
  cell: table('', ''),
};

/** Puts each parent into `<main>`, with `markup` in its place. */
function fillParents(parents, markup) {
  document.querySelector('main').innerHTML = Object.entries(parents)
    .map(([name, html]) => `<section data-name="${name}">${html.replace('@', markup)}</section>`)
    .join('');
}

/** By each parent's name: the width of its place, that of the widget once it has posts, and how far it overflows. */
function measureParents() {
  const measure = (section) => {
    const root = section.querySelector('feed-wren')?.shadowRoot;
    return {
      place: section.querySelector('.place').offsetWidth,
      widget: root?.querySelector('li') ? root.querySelector('[part=panel]').offsetWidth : 0,
      overflow: section.scrollWidth - section.clientWidth,
    };
  };
  return [...document.querySelectorAll('section')].map((section) => ({
    name: section.dataset.name,
    ...measure(section),
  }));
}

/** Lays the parents out, and gives a function that lists the faulty ones. `run` calls a function in the page. */
export async function prepareParents(run, markup) {
  const parents = { ...FIXED_PARENTS, ...FITTED_PARENTS };
  await run(fillParents, parents, '');
  const empty = await run(measureParents);
  await run(fillParents, parents, markup);
  return async () =>
    (await run(measureParents)).filter(({ name, place, widget, overflow }, index) =>
      name in FIXED_PARENTS
        ? place !== empty[index].place || widget < place - 2 || widget > place
        : widget < 260 || widget > 420 || overflow > 0,
    );
}
