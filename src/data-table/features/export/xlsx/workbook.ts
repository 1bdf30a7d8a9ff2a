// The files of a workbook, and the sheets over which its rows are spread.
import { nextTurn } from '../../../model/tasks.js';
import type { CellStyles } from './cell-styles.js';
import { columnLetters, escapeXml, SPREADSHEET_NAMESPACE, XML_START } from './xml.js';
import { entryOf, EntryWriter, zipOf, type ZipEntry } from './zip.js';

export const MOST_ROWS = 1_048_576;
export const MOST_COLUMNS = 16_384;
export const MOST_OUTLINE_LEVELS = 7;
const LONGEST_NAME = 31;
/** This much XML is compressed in a few milliseconds. */
const PIECE_LENGTH = 200_000;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** What every sheet of a workbook begins with. */
export interface SheetPlan {
  name: string;
  /** In characters. */
  widths: readonly number[];
  /** The cells of each row of the header. The last has the filters. */
  header: readonly string[];
  /** Ranges of the header, such as `A1:C1`. */
  merges: readonly string[];
  frozenColumns: number;
  outlineLevels: number;
  isRightToLeft: boolean;
}

/** A row's place in the outline. */
export interface Outline {
  level?: number;
  isHidden?: boolean;
  isFolded?: boolean;
}

interface Sheet {
  name: string;
  /** The last row that its filters cover. */
  lastFiltered: number;
}

/** A name that Excel accepts, for the sheet of this number. */
function sheetName(wanted: string, number: number): string {
  const suffix = number > 1 ? ` (${number})` : '';
  const cut = wanted.replace(/[\s\p{Cc}\\/?*:[\]]+/gu, ' ').slice(0, LONGEST_NAME - suffix.length);
  const name = cut.replace(/^[' ]+|[' \ud800-\udbff]+$/g, '');
  // Excel keeps the name History for itself.
  return name && name.toLowerCase() !== 'history' ? name + suffix : `Sheet${number}`;
}

function sheetStart({ widths, header, frozenColumns, outlineLevels, isRightToLeft }: SheetPlan): string {
  const split = frozenColumns ? `xSplit="${frozenColumns}" activePane="bottomRight"` : 'activePane="bottomLeft"';
  const corner = columnLetters(frozenColumns) + (header.length + 1);
  const columns = widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`);
  return [
    `${XML_START}<worksheet xmlns="${SPREADSHEET_NAMESPACE}">`,
    '<sheetPr><outlinePr summaryBelow="0"/></sheetPr>',
    `<sheetViews><sheetView workbookViewId="0" rightToLeft="${Number(isRightToLeft)}">`,
    `<pane ${split} ySplit="${header.length}" topLeftCell="${corner}" state="frozen"/></sheetView></sheetViews>`,
    `<sheetFormatPr defaultRowHeight="15" outlineLevelRow="${Math.min(outlineLevels, MOST_OUTLINE_LEVELS)}"/>`,
    columns.length ? `<cols>${columns.join('')}</cols>` : '',
    '<sheetData>',
    ...header.map((cells, i) => `<row r="${i + 1}">${cells}</row>`),
  ].join('');
}

function outlineAttributes({ level, isHidden, isFolded }: Outline): string {
  const depth = level ? ` outlineLevel="${Math.min(level, MOST_OUTLINE_LEVELS)}"` : '';
  return depth + (isHidden ? ' hidden="1"' : '') + (isFolded ? ' collapsed="1"' : '');
}

function relationships(targets: readonly { type: string; path: string }[]): string {
  const items = targets.map(
    ({ type, path }, i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `${XML_START}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
}

function contentTypes(parts: readonly { type: string; path: string }[]): string {
  return [
    `${XML_START}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    ...parts.map(({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${TYPES}.${type}+xml"/>`),
    '</Types>',
  ].join('');
}

/** Takes rows one by one, and compresses them as they come. Where a sheet is full, it starts another. */
export class Workbook {
  #plan: SheetPlan;
  #styles: CellStyles;
  #sheets: Sheet[] = [];
  #entries: ZipEntry[] = [];
  #writer!: EntryWriter;
  #pending = '';
  #rowCount = 0;

  constructor(plan: SheetPlan, styles: CellStyles) {
    this.#plan = plan;
    this.#styles = styles;
    this.#startSheet();
  }

  /** Adds a row. Yield the result: it is a promise where the next row has to wait. */
  add(cells: string, outline: Outline, isFiltered = true): Promise<unknown> | undefined {
    if (this.#rowCount === MOST_ROWS) {
      return this.#endSheet().then(() => {
        this.#startSheet();
        return this.add(cells, outline, isFiltered);
      });
    }
    this.#pending += `<row r="${++this.#rowCount}"${outlineAttributes(outline)}>${cells}</row>`;
    if (isFiltered) this.#sheets[this.#sheets.length - 1].lastFiltered = this.#rowCount;
    // A write can end without the page's getting a turn.
    return this.#pending.length < PIECE_LENGTH ? undefined : this.#flush().then(nextTurn);
  }

  abandon(): void {
    this.#writer.abandon();
  }

  async finish(): Promise<Blob> {
    await this.#endSheet();
    const sheets = this.#sheets.map((_, i) => ({ type: 'worksheet', path: `worksheets/sheet${i + 1}.xml` }));
    const parts = [...sheets, { type: 'styles', path: 'styles.xml' }];
    const others = await Promise.all([
      entryOf('[Content_Types].xml', contentTypes([{ type: 'sheet.main', path: 'workbook.xml' }, ...parts])),
      entryOf('_rels/.rels', relationships([{ type: 'officeDocument', path: 'xl/workbook.xml' }])),
      entryOf('xl/workbook.xml', this.#index),
      entryOf('xl/_rels/workbook.xml.rels', relationships(parts)),
      entryOf('xl/styles.xml', this.#styles.xml),
    ]);
    return zipOf([...others, ...this.#entries], `${TYPES}.sheet`);
  }

  get #index(): string {
    const sheets = this.#sheets.map(
      ({ name }, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`,
    );
    const filters = this.#sheets.map((sheet, i) => {
      const range = `'${sheet.name.replaceAll("'", "''")}'!${this.#filteredRange(sheet).replace(/[A-Z]+|\d+/g, '$$$&')}`;
      return `<definedName name="_xlnm._FilterDatabase" localSheetId="${i}" hidden="1">${escapeXml(range)}</definedName>`;
    });
    return [
      `${XML_START}<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">`,
      `<bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets>`,
      `<definedNames>${filters.join('')}</definedNames></workbook>`,
    ].join('');
  }

  #filteredRange({ lastFiltered }: Sheet): string {
    const { header, widths } = this.#plan;
    return `A${header.length}:${columnLetters(Math.max(0, widths.length - 1))}${lastFiltered}`;
  }

  #startSheet(): void {
    const number = this.#sheets.length + 1;
    this.#rowCount = this.#plan.header.length;
    this.#sheets.push({ name: sheetName(this.#plan.name, number), lastFiltered: this.#rowCount });
    this.#writer = new EntryWriter(`xl/worksheets/sheet${number}.xml`);
    this.#pending = sheetStart(this.#plan);
  }

  async #endSheet(): Promise<void> {
    const merges = this.#plan.merges.map((range) => `<mergeCell ref="${range}"/>`).join('');
    this.#pending += `</sheetData><autoFilter ref="${this.#filteredRange(this.#sheets.at(-1)!)}"/>`;
    this.#pending += `${merges && `<mergeCells>${merges}</mergeCells>`}</worksheet>`;
    await this.#flush();
    this.#entries.push(await this.#writer.finish());
  }

  #flush(): Promise<void> {
    const text = this.#pending;
    this.#pending = '';
    return this.#writer.write(text);
  }
}
