import fc from 'fast-check';
import { Arrangement } from '../../../src/data-table/model/columns/arrangement.js';
import { Pipeline } from '../../../src/data-table/model/pipeline/pipeline.js';
import { plainRequest } from '../../../src/data-table/model/pipeline/request.js';
import { Identity } from '../../../src/data-table/model/rows/identity.js';
import { RowSupply } from '../../../src/data-table/model/rows/supply.js';
import { runNow } from '../../../src/data-table/model/tasks.js';

export const check = (property, numRuns = 150) => fc.assert(property, { seed: 20260101, numRuns });

/** Strings made of these pieces. */
export const textOf = (pieces, maxLength = 6) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));

/** A table with no DOM. `show` takes what changes, and gives the snapshot with its rows. */
export function tableOf(data, models, rules = []) {
  const identity = new Identity();
  const problems = new Set();
  const report = (problem) => problems.add(problem);
  const supply = new RowSupply(identity, report);
  const pipeline = new Pipeline(new Arrangement(), identity, report, () => {});
  const request = {
    ...plainRequest('en'),
    columns: models?.map((model) => ({ name: model.name ?? model.field, model })),
    rules: rules.map((model, id) => ({ id, model, cells: [] })),
  };
  supply.assign(data);
  function show({ data, ...change } = {}) {
    if (data) supply.assign(data);
    supply.nestUnder(Object.assign(request, change).tree?.childrenKey);
    const snapshot = runNow(pipeline.run({ ...request }, supply.take()));
    return { ...snapshot, rows: Array.from({ length: snapshot.view.count }, (_, i) => snapshot.view.rowAt(i)) };
  }
  return { show, supply, identity, problems };
}

/** The values of a one-column table after a sort or a filter. */
export function valuesAfter(values, change, model = {}) {
  const table = tableOf(
    values.map((v) => ({ v })),
    [{ field: 'v', ...model }],
  );
  return table.show(change).rows.map(({ v }) => v);
}

/** Runs a test in a time zone. */
export function inZone(zone, test) {
  const before = process.env.TZ;
  process.env.TZ = zone;
  try {
    test();
  } finally {
    if (before) process.env.TZ = before;
    else delete process.env.TZ;
  }
}
