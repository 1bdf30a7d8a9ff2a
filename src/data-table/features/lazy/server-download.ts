import type { Needs } from '../../grid/services.js';
import { check, isRecord } from '../../model/check.js';
import { composedParts, type Column } from '../../model/columns/columns.js';
import { fetchOk, requestInit, type RequestOptions } from '../../model/fetch-ok.js';
import { BULK_LIMIT, LazyView } from '../../model/lazy/lazy-view.js';
import { sentType } from '../../model/lazy/query.js';
import type { DownloadReply, QueryCsvColumn } from '../../model/lazy/wire.js';
import type { ServerCsv, ServerCsvRequest } from '../export/exporter.js';
import { save } from '../../grid/save-file.js';
import { downloadInFrame } from './frame-download.js';
import type { LazyOptions } from './lazy-rows.js';

type Services = Needs<'rows' | 'notices' | 'report'>;

/** A column as a server can write it. Undefined where its text takes code or settings that only the page has. */
function asShown(column: Column): QueryCsvColumn | undefined {
  const { header, key, model } = column;
  const parts = composedParts(column);
  if (parts && !model.formatter) return { header, type: 'text', parts };
  if (!model.field || !key.format || key.epoch || model.decimalMark) return undefined;
  const format = key.type === 'number' || key.type === 'date' ? model.format : undefined;
  return { header, type: key.type, fields: [model.field], ...(format && { format }) };
}

/** Has a lazy table's source send the whole view as a CSV file, which then never passes through the page. */
export class ServerDownload implements ServerCsv {
  #options: LazyOptions & RequestOptions;
  #grid: Services;

  constructor(options: LazyOptions & RequestOptions, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  async downloadFromServer({ name, separator, columns, signal }: ServerCsvRequest): Promise<boolean> {
    const { view, lang } = this.#grid.rows.snapshot;
    if (!(view instanceof LazyView) || !view.plan.source.offers('download')) return false;
    // The page writes such columns as they are shown, for as many rows as it can fetch.
    if (!columns.every(asShown) && view.count <= BULK_LIMIT) return false;
    const sent = columns.flatMap((column) => asShown(column) ?? this.#asStored(column));
    const csv = { fileName: name, separator, locale: lang, columns: sent };
    const { download } = await view.plan.source.ask(
      { offset: 0, limit: 1, ...view.query, ask: 'download', csv },
      signal,
    );
    check(isRecord(download), 'the reply is not {download}');
    return this.#start(download, name, signal);
  }

  #asStored({ header, owner, key, model: { field } }: Column): QueryCsvColumn[] {
    const outcome = field ? 'has its values as they are stored' : 'is left out';
    this.#grid.report(`${owner} ${outcome} in a file that the server writes. Give it only a field and a format.`);
    return field ? [{ header, type: sentType(key), fields: [field] }] : [];
  }

  async #start({ url: given, form }: DownloadReply['download'], name: string, signal: AbortSignal): Promise<boolean> {
    const { src, dataSource, headers } = this.#options;
    // A function that passes on a server's reply does not say where that server is.
    if (!given && dataSource) return false;
    const base = new URL(dataSource ? '' : src!, document.baseURI);
    const url = new URL(given ?? '', base);
    check(/^https?:$/.test(url.protocol), `the download's url is not http or https`);
    if (!headers || given) {
      downloadInFrame(url, form, (cause) => this.#grid.notices.actionFailed('the export', cause));
      return true;
    }
    // A form cannot have the app's headers, so the browser collects this file before it saves it.
    const post = form && { method: 'POST', body: new URLSearchParams(form) };
    const init = await requestInit(this.#options);
    init.headers.delete('content-type');
    const response = await fetchOk(url.href, { ...init, ...post, signal });
    save(await response.blob(), name);
    return true;
  }
}
