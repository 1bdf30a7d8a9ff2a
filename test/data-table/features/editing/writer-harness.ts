import { Changes } from '../../../../src/data-table/features/changes/changes.js';
import { CellWriter } from '../../../../src/data-table/features/editing/cell-writer.js';
import { Refusals } from '../../../../src/data-table/features/editing/refusals.js';
import { RowWriter } from '../../../../src/data-table/features/editing/row-writer.js';
import { History } from '../../../../src/data-table/features/history/history.js';
import { RowMessages } from '../../../../src/data-table/features/messages/row-messages.js';
import { RowMaker } from '../../../../src/data-table/features/row-actions/row-maker.js';
import { Rows } from '../../../../src/data-table/grid/rows.js';
import { Pipeline } from '../../../../src/data-table/model/pipeline/pipeline.js';
import { plainRequest } from '../../../../src/data-table/model/pipeline/request.js';
import { runNow } from '../../../../src/data-table/model/tasks.js';

/** The features that write to a table's rows, on the real pipeline, with no DOM. A string is given as its key and values. */
export function writableTable(data, models, { rowKey, listener = () => {}, newRow, ...asked } = {}) {
  const problems = [];
  const report = (problem) => problems.push(problem);
  const rows = new Rows(report);
  const host = { emit: (type, detail) => listener(type, detail) !== false, requestUpdate() {}, track: (work) => work };
  const text = (key, values) => [key, values?.text, values?.reason].filter(Boolean).join(' ');
  const grid = { host, rows, report, text, notices: { actionFailed: report } };
  const messages = new RowMessages(grid);
  const refusals = new Refusals(messages);
  const writer = new RowWriter(grid);
  const rowMaker = new RowMaker({ addable: !!newRow, newRow }, grid, writer);
  const cellWriter = new CellWriter(grid, { writer, refusals, rowMaker });
  const pipeline = new Pipeline(rows.arrangement, rows.identity, report, () => {});
  const request = { ...plainRequest('en'), columns: models.map((model) => ({ name: model.field, model })) };

  function show(change = {}) {
    rows.supply.nestUnder(Object.assign(request, change).tree?.childrenKey);
    rows.show(runNow(pipeline.run({ ...request }, rows.supply.take())));
    return rows.inView;
  }

  /** Writes lines of cells from a row of the view and a column on, as a paste does. */
  async function paste(lines, top = 0, left = 0) {
    const targets = show().slice(top, top + lines.length);
    const counts = await cellWriter.write({
      rows: targets,
      positions: targets.map((_, i) => rows.snapshot.view.positionAt(top + i)),
      extraRows: lines.length - targets.length,
      columns: rows.snapshot.columns.slice(left, left + lines[0].length),
      inputAt: (row, column) => lines[row][column],
    });
    show();
    return counts;
  }

  rows.identity.readKey = rowKey && ((row) => row[rowKey]);
  rows.supply.assign(data);
  show(asked);
  return {
    ...{ rows, writer, cellWriter, problems, show, paste },
    history: new History(grid, { writer }),
    changes: new Changes({}, grid, { writer, refusals }),
    messagesOf: (row) => messages.of(row).map(({ column, text }) => `${column}: ${text}`),
    get data() {
      return rows.supply.data;
    },
  };
}
