// Sources for lazy tables, over rows in memory.

export const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id, n: id }));

/** Wraps `answer` so that it records its queries. `hold` delays a reply, or fails it. */
export function recorded(answer) {
  const source = { queries: [], hold: undefined };
  source.asked = (ask) => source.queries.filter((query) => query.ask === ask);
  source.dataSource = async (query) => {
    source.queries.push(query);
    await source.hold?.(query);
    return structuredClone(answer(query));
  };
  return source;
}

/** Holds a source's replies to the queries that pass a test. Gives the function that lets them go. */
export function holdBack(source, isHeld = () => true) {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  source.hold = (query) => isHeld(query) && held;
  return release;
}

/** Goes by `offset`, and says nothing of the end. */
export const withoutTotal = (rows) => recorded(({ offset, limit }) => ({ rows: rows.slice(offset, offset + limit) }));

/** Goes by its cursors alone, in pages of its own size. */
export function withCursors(rows, size, extras = {}) {
  return recorded(({ cursor }) => {
    const start = cursor ? Number(cursor.slice('after '.length)) : 0;
    const end = start + size;
    return { rows: rows.slice(start, end), next: end < rows.length ? `after ${end}` : null, ...extras };
  });
}

const blanksLast = (a, b, direction) => {
  if (a === b) return 0;
  if (a === null || b === null) return a === null ? 1 : -1;
  return (a < b ? -1 : 1) * (direction === 'desc' ? -1 : 1);
};

const keyOf = (row, { field, period }) => (period && row[field] ? `${row[field].slice(0, 4)}-01-01` : row[field]);

function meets(row, { fields: [field], value, values, min = -Infinity, max = Infinity, matchMode }) {
  if (values) return values.includes(row[field]);
  if (matchMode === 'blank') return row[field] === null;
  return value === undefined ? row[field] >= min && row[field] <= max : String(row[field]).includes(value);
}

function totalsOf(rows, aggregates) {
  const totalOf = ({ field, aggregate }) => {
    const values = rows.map((row) => row[field]).filter((value) => value !== null);
    if (aggregate === 'count') return values.length;
    return values.length ? values.reduce((a, b) => (aggregate === 'sum' ? a + b : Math.max(a, b))) : null;
  };
  return Object.fromEntries(Object.entries(aggregates).map(([name, asked]) => [name, totalOf(asked)]));
}

function partition(rows, by) {
  const parts = new Map();
  for (const row of rows) (parts.get(keyOf(row, by)) ?? parts.set(keyOf(row, by), []).get(keyOf(row, by))).push(row);
  return [...parts];
}

/** Works out groups, totals and choices, in the plainest way. Its periods are years, and its totals sum, max and count. */
export function summing(all, offers = ['groups', 'totals', 'choices', 'modes']) {
  return recorded(({ ask, offset, limit, filters, within = [], sort, groupBy, aggregates, choicesOf }) => {
    const rows = all
      .filter((row) => Object.values(filters).every((filter) => meets(row, filter)))
      .filter((row) => within.every((group) => keyOf(row, group) === group.key));
    const pageOf = (list) => ({ [ask ?? 'rows']: list.slice(offset, offset + limit), total: list.length });
    if (ask === 'totals') return { totals: totalsOf(rows, aggregates), total: rows.length };
    if (ask === 'choices') {
      return pageOf(
        partition(rows, { field: choicesOf.fields[0] }).map(([value, some]) => ({ value, count: some.length })),
      );
    }
    if (ask === 'groups') {
      const { orderBy, direction } = groupBy;
      const groups = partition(rows, groupBy)
        .map(([key, some]) => ({ key, count: some.length, totals: totalsOf(some, aggregates) }))
        .sort((a, b) => blanksLast(a.key, b.key, orderBy ? 'asc' : direction));
      return pageOf(
        orderBy ? groups.sort((a, b) => blanksLast(a.totals[orderBy], b.totals[orderBy], direction)) : groups,
      );
    }
    for (const { field, direction } of sort.toReversed())
      rows.sort((a, b) => blanksLast(a[field], b[field], direction));
    return { ...pageOf(rows), offers };
  });
}
