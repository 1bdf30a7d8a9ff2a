import { abortable, isPromise } from '../../../core/latest.js';
import { FEW_CELLS, putNow, putWhenReady, type Flavours } from '../../grid/clipboard.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import { GROUPS_COLUMN } from '../../model/pivot/cross-columns.js';
import { runSliced, type Task } from '../../model/tasks.js';
import type { totalStrings } from '../totals/strings.js';
import type { Totals } from '../totals/totals.js';
import type { TreeRows } from '../tree/tree-rows.js';
import { toDelimited, writeDelimited } from './csv.js';
import { ExportedColumns } from './exported-columns.js';
import { exportedRows, type ExportedRows, type Selection } from './exported-rows.js';
import { scopeOf, type CsvOptions, type ExportOptions, type Scope } from './options.js';
import { ExportProgress, type ProgressServices } from './progress.js';
import { save } from '../../grid/save-file.js';
import type { exportStrings } from './strings.js';

export interface ExportSettings {
  csvSeparator: string;
  label?: string;
  readonly updateComplete: Promise<unknown>;
}

export interface ServerCsvRequest {
  name: string;
  separator: string;
  columns: Column[];
  signal: AbortSignal;
}

/** Has a lazy table's server send the whole view as a CSV file. It resolves to false where the server cannot. */
export interface ServerCsv {
  downloadFromServer(request: ServerCsvRequest): Promise<boolean>;
}

interface Helpers {
  selection: Selection;
  treeRows: Pick<TreeRows, 'rollUpsOf'>;
  totals: Pick<Totals, 'values'>;
  server?: ServerCsv;
}

/** What one export works from. */
interface Job {
  scope: Scope;
  columns: ExportedColumns;
  progress: ExportProgress;
}

type Services = Needs<
  keyof ProgressServices | 'rows' | 'geometry' | 'report' | 'lightDom',
  typeof exportStrings & typeof totalStrings
>;

/** The view as CSV and as an Excel file, as a download, and on the clipboard. */
export class Exporter implements Feature {
  #options: ExportSettings;
  #grid: Services;
  #helpers: Helpers;
  #running = new Set<ExportProgress>();

  constructor(options: ExportSettings, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  readonly keys = {
    'Mod+C': () => {
      // Text that the user has selected is the browser's to copy.
      if (String(getSelection())) return false;
      this.#copy();
      return true;
    },
  };

  bars(): Bars {
    return this.#running.size ? { below: [...this.#running].map((progress) => progress.render()) } : {};
  }

  toCSV(options: CsvOptions = {}): Promise<string> {
    return this.#run(options, async (job) => {
      let text = '';
      await this.#writeCsv(job, this.#separatorOf(options), (piece) => (text += piece));
      return text;
    });
  }

  async downloadCSV(name: string, options: CsvOptions = {}): Promise<void> {
    const file = await this.#run(options, async (job) => {
      const separator = this.#separatorOf(options);
      const { server } = this.#helpers;
      const columns = job.columns.list.map(({ column }) => column);
      const request = { name, separator, columns, signal: job.progress.signal };
      const isServers = server && job.scope === 'view' && this.#grid.rows.snapshot.request.source;
      if (isServers && (await server.downloadFromServer(request))) return undefined;
      // Without the mark, Excel reads UTF-8 as the local code page.
      const parts: BlobPart[] = ['\ufeff'];
      // Encoding all the text at the end would freeze the page.
      await this.#writeCsv(job, separator, (piece) => parts.push(new Blob([piece])));
      return new Blob(parts, { type: 'text/csv;charset=utf-8' });
    });
    if (file) save(file, name);
  }

  toXLSX(options: ExportOptions = {}): Promise<Blob> {
    return this.#run(options, async ({ scope, columns, progress }) => {
      const { rows, geometry, text } = this.#grid;
      const { signal } = progress;
      const table = {
        name: this.#options.label,
        snapshot: rows.snapshot,
        columns: columns.list.map((each) => ({ ...each, placed: geometry.byName(each.column.name) })),
        isRightToLeft: geometry.rtl,
        isWhole: scope === 'view',
        totals: this.#helpers.totals.values,
        words: { total: text('total'), blank: text('blank') },
      };
      const loading = Promise.all([
        import('./xlsx/xlsx-writer.js'),
        exportedRows(scope, rows, this.#helpers.selection, signal),
      ]);
      const [{ writeXlsx }, exported] = await abortable(loading, signal);
      return writeXlsx({ ...table, rows: exported }, signal, (done) => progress.advance(done));
    });
  }

  async downloadXLSX(name: string, options?: ExportOptions): Promise<void> {
    save(await this.toXLSX(options), name);
  }

  /** Runs an export once the table is up to date, with its progress on show. A failure is shown; cancelling is none. */
  async #run<T>(options: ExportOptions, work: (job: Job) => Promise<T>): Promise<T> {
    let progress: ExportProgress | undefined;
    let columns: ExportedColumns | undefined;
    try {
      const scope = scopeOf(options);
      await abortable(this.#options.updateComplete, options.signal ?? new AbortController().signal);
      progress = new ExportProgress(this.#grid, options);
      this.#running.add(progress);
      const wanted = this.#grid.rows.visibleColumns.filter(({ model }) => !model.noExport);
      columns = new ExportedColumns(wanted, this.#grid, this.#helpers.treeRows);
      const result = await work({ scope, columns, progress });
      progress.signal.throwIfAborted();
      progress.advance(1);
      return result;
    } catch (cause) {
      if (!(progress ?? options).signal?.aborted) this.#grid.notices.actionFailed('the export', cause);
      throw cause;
    } finally {
      columns?.release();
      progress?.end();
      this.#running.delete(progress!);
    }
  }

  #separatorOf({ separator = this.#options.csvSeparator }: CsvOptions): string {
    if (!/^[^"\r\n]+$/.test(separator)) throw new TypeError(`"${separator}" cannot be a separator`);
    return separator;
  }

  #writeCsv({ scope, columns, progress }: Job, separator: string, take: (piece: string) => void): Promise<void> {
    const source = this.#lines(scope, progress.signal);
    function* write(): Task {
      const { count, rowAt } = yield* source;
      yield* writeDelimited(count, rowAt, columns.list, separator, (piece, done) => {
        take(piece);
        progress.advance(done);
      });
    }
    return runSliced(write(), progress.signal);
  }

  /** The rows, and after all those of a pivot, its totals. */
  *#lines(scope: Scope, signal: AbortSignal): Task<ExportedRows> {
    const { pivot } = this.#grid.rows.snapshot;
    let rows = exportedRows(scope, this.#grid.rows, this.#helpers.selection, signal);
    if (isPromise(rows)) yield rows.then((fetched) => (rows = fetched));
    const { count, rowAt } = rows as ExportedRows;
    if (!pivot || scope !== 'view') return { count, rowAt };
    const totals = { ...pivot.totals, [GROUPS_COLUMN]: pivot.columns[0].model.footerText };
    return { count: count + 1, rowAt: (index) => (index < count ? rowAt(index) : totals) };
  }

  /** Copies the selected rows, or else all. */
  #copy(): void {
    const { host, rows, notices, text } = this.#grid;
    const { selection, treeRows } = this.#helpers;
    const { view } = rows.snapshot;
    const signal = this.#grid.connection();
    const selected = selection.isEnabled ? selection.selected.countIn(view) : 0;
    const columns = new ExportedColumns(rows.visibleColumns, this.#grid, treeRows);
    const source = this.#lines(selected ? 'selected' : 'view', signal);
    let ready: Flavours | undefined;
    function* make(): Task<Flavours> {
      const { count, rowAt } = yield* source;
      return (ready = { text: yield* toDelimited(count, rowAt, columns.list, '\t') });
    }
    const isShort = (selected || view.count) * columns.list.length <= FEW_CELLS;
    const whole = runSliced(make(), signal, isShort ? Infinity : undefined).finally(() => columns.release());
    const write = async () => {
      if (!ready || !putNow(ready)) await putWhenReady(whole, false);
    };
    const announce = () => notices.announce(text('copied', { count: selected || view.count }));
    host.track(write().then(announce, (cause) => notices.actionFailed('the copy', cause)));
  }
}
