import { expect } from '@open-wc/testing';
import { columns, makeRows, mount } from '../../harness.js';

const RUNS = 100;
const COLUMNS = columns(
  'id',
  'field="name" sortable filterable',
  'field="team" filter-type="select"',
  'field="n" aggregate="sum" filter-type="range"',
);
const WHOLE = {
  version: 1,
  sort: [{ column: 'name', direction: 'desc' }],
  filters: { name: { value: 'row', matchMode: 'startsWith' }, team: { values: ['red', null] }, n: { min: 1, max: 20 } },
  filterValue: 'r',
  page: 2,
  pageSize: 3,
  columns: [
    { name: 'n', width: 90, pinned: 'start' },
    { name: 'id', hidden: true },
  ],
  groupBy: ['team'],
  folds: { collapsed: false, except: [['blue']] },
  pivotBy: [],
  nodes: { collapsed: true, except: [1] },
  aggregates: { n: 'avg' },
};
const JUNK = [
  null,
  true,
  0,
  -1,
  1.5,
  1e300,
  '',
  'team',
  '[',
  '__proto__',
  'constructor',
  [],
  [null],
  [[]],
  [{}],
  {},
  { toString: 1 },
];

function seeded(seed) {
  return (count) => (seed = (seed * 48271) % 2147483647) % count;
}

/** Every object and array in some JSON, with each of its keys. */
function placesIn(holder) {
  if (typeof holder !== 'object' || !holder) return [];
  return Object.keys(holder).flatMap((key) => [{ holder, key }, ...placesIn(holder[key])]);
}

function damaged(pick) {
  const state = structuredClone(WHOLE);
  for (let n = 1 + pick(2); n > 0; n--) {
    const places = placesIn(state);
    const { holder, key } = places[pick(places.length)];
    holder[key] = structuredClone(JUNK[pick(JUNK.length)]);
  }
  return state;
}

describe('state that is damaged', () => {
  const { warn } = console;
  beforeEach(() => (console.warn = () => {}));
  afterEach(() => (console.warn = warn));

  it('is taken whole or refused whole, and leaves a table that works and state that opens again', async () => {
    const pick = seeded(1);
    const t = await mount('', COLUMNS, { data: makeRows(6) });
    const clean = t.table.state;
    let refusals = 0;
    for (let run = 0; run < RUNS; run++) {
      const state = damaged(pick);
      const about = JSON.stringify(state);
      t.errors.length = 0;
      await t.set({ state });
      expect(t.$('[part=error]')?.textContent, about).to.equal(undefined);
      if (t.messages.some((message) => /state is ignored/.test(message))) {
        refusals++;
        expect(t.table.state, about).to.eql(clean);
        expect(t.messages.join(), about).not.to.match(/Cannot (read|convert|destructure)|not a function|not iterable/);
        continue;
      }
      const saved = t.table.state;
      await t.set({ state: saved });
      expect(t.table.state, about).to.eql(saved);
      await t.set({ state: clean });
      expect(t.texts(), about).to.have.length(6);
    }
    expect(refusals).to.be.within(RUNS * 0.2, RUNS * 0.8);
  });

  it('in the address is read or reported, and leaves a table that works', async () => {
    const pick = seeded(2);
    const names = [
      'sort',
      'search',
      'group',
      'pivot',
      'page',
      'size',
      'filter.name',
      'in.team',
      'is.n',
      'min.n',
      'below.n',
      'match.name',
      'more.n',
      'filter.__proto__',
    ];
    const values = [
      ...JUNK.map((value) => JSON.stringify(value)),
      'n',
      'n:desc',
      'blank',
      '%',
      '{"values":3}',
      '{"min":{}}',
    ];
    const { href } = location;
    try {
      // Safari allows a page 100 changes of its address in ten seconds.
      for (let run = 0; run < 30; run++) {
        const link = [0, 1, 2].map(() => `&t.${names[pick(names.length)]}=${values[pick(values.length)]}`).join('');
        history.replaceState(null, '', href + link);
        const t = await mount('persist="t" persist-in="url"', COLUMNS, { data: makeRows(6) });
        expect([t.$('[part=error]'), t.headers.length > 0], link).to.eql([null, true]);
        if (t.messages.some((message) => /address is ignored/.test(message))) expect(t.texts(), link).to.have.length(6);
        t.table.remove();
      }
    } finally {
      history.replaceState(null, '', href);
    }
  });
});
