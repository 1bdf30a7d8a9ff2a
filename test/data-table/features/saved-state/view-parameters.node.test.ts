import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readFilters } from '../../../../src/data-table/features/filtering/read-filters.js';
import {
  parametersOf,
  queryTextOf,
  withParameters,
} from '../../../../src/data-table/features/saved-state/query-text.js';
import {
  isViewParameter,
  readView,
  writeView,
} from '../../../../src/data-table/features/saved-state/view-parameters.js';
import { activeFilter } from '../../../../src/data-table/model/filter/filter.js';

const RUNS = { seed: 1, numRuns: 1000 };
const AWKWARD = [...'&=+%#?.,:"{[ \né😀', 'a', '5', '00501', '1e3', '-0', 'null', 'true', ':desc', '%2C', '__proto__'];

const anyText = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((pieces) => pieces.join(''));
const anyName = anyText.filter(Boolean);
const anyValue = fc.oneof(
  anyText,
  fc.integer().map((n) => n / 8),
  fc.boolean(),
  fc.constant(null),
);
const parts = {
  value: anyValue,
  values: fc.array(anyValue, { maxLength: 3 }),
  min: anyValue,
  max: anyValue,
  minExclusive: fc.constant(true),
  maxExclusive: fc.constant(true),
  matchMode: fc.constantFrom('exact', 'notContains', 'blank'),
  own: anyName,
};
const anyView = fc.record({
  sort: fc.array(fc.record({ column: anyName, direction: fc.constantFrom('asc', 'desc') }), { maxLength: 2 }),
  filters: fc
    .array(fc.tuple(anyName, fc.record(parts, { requiredKeys: [] })), { maxLength: 3 })
    .map((entries) => readFilters(Object.fromEntries(entries))),
  filterValue: anyText,
  groupBy: fc.array(anyName, { maxLength: 2 }),
  pivotBy: fc.array(anyName, { maxLength: 1 }),
  page: fc.integer({ min: 1, max: 3 }),
  pageSize: fc.nat(2),
});

/** What decides the rows that are shown. */
function meaningOf({ filters, ...view }) {
  const entries = Object.entries(readFilters(filters)).map(([name, filter]) => [
    name,
    activeFilter(filter),
    filter.own,
  ]);
  return JSON.parse(JSON.stringify({ ...view, filters: entries.sort(([a], [b]) => (a < b ? -1 : 1)) }));
}

describe('a view in a query string', () => {
  it('comes back from a real URL as it was, over any view that the page starts with', () => {
    const property = fc.property(anyView, anyView, (view, initial) => {
      const written = writeView(view, initial);
      const { search } = new URL(`http://localhost/?${queryTextOf(written)}`);
      assert.ok(written.every(({ name }) => isViewParameter(name)));
      assert.deepEqual(meaningOf(readView(parametersOf(search), initial)), meaningOf(view));
      assert.deepEqual(writeView(view, view), []);
    });
    fc.assert(property, RUNS);
  });

  it('is read from any text, or refused with a reason, and never touches a prototype', () => {
    const kinds = fc.constantFrom(
      'sort',
      'page',
      'size',
      'group',
      'filter.',
      'in.',
      'is.',
      'above.',
      'match.',
      'more.',
    );
    const values = fc.oneof(anyText, fc.json({ maxDepth: 2 }), fc.constant('{"__proto__":{"polluted":1}}'));
    const pieces = fc.array(fc.tuple(kinds, fc.oneof(fc.constant(''), anyText), values), { maxLength: 4 });
    const outcomes = { read: 0, refused: 0 };
    const property = fc.property(pieces, anyView, (given, initial) => {
      const search = given.map(([kind, column, value]) => `${kind}${column}=${value}`).join('&');
      let view;
      try {
        view = readView(parametersOf(search), initial);
      } catch (error) {
        outcomes.refused++;
        return assert.match(error.message, /^(page|size) is "|^more\.[^]+ is not a JSON object$/);
      }
      outcomes.read++;
      assert.ok(Number.isSafeInteger(view.page) && Number.isSafeInteger(view.pageSize));
      for (const object of [view.filters, ...Object.values(view.filters)]) assert.ok(!('polluted' in object));
    });
    fc.assert(property, RUNS);
    assert.ok(outcomes.read > 100 && outcomes.refused > 100, JSON.stringify(outcomes));
  });

  it('leaves the page’s own parameters exactly as they were written', () => {
    const isOurs = (name) => name === 't.page';
    assert.equal(
      withParameters('?a=%20+&t%2Epage=2&b&?t.page=%zz', isOurs, 't.page=3'),
      '?a=%20+&b&?t.page=%zz&t.page=3',
    );
    assert.equal(withParameters('?t.page=2', isOurs, ''), '');
  });
});
