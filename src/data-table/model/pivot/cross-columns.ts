import type { Column, DeclaredColumn } from '../columns/columns.js';
import type { Total } from '../totals/total.js';
import { totalText } from '../totals/total-text.js';
import type { Aggregate, ColumnModel } from '../types.js';

/** The name, and the field, of the column that has the groups' names. */
export const GROUPS_COLUMN = 'pivot:groups';

/** The words that a cross table needs, in the user's language. */
export interface PivotWords {
  blank: string;
  total: string;
  count: string;
}

/** What is totalled at each crossing. Without a column, it is the number of rows. */
export interface Measure {
  column?: Column;
  aggregate: Aggregate;
}

/** One value of each pivot column. With none, it stands for all rows. */
export interface PivotValue {
  /** What `groupIdOf` gives for its rows. */
  ids: readonly (string | number)[];
  labels: readonly string[];
}

export function figureName({ ids }: PivotValue, { column }: Measure): string {
  return `pivot:${JSON.stringify(ids)}:${column?.name ?? ''}`;
}

/** Where a line says how a figure is written, if it totals numbers such as `$1,200`. */
export const writtenName = (figure: string): string => `${figure}:written`;

export function writtenFigure(line: object, figure: string): Pick<Total, 'text' | 'form'> | undefined {
  return Reflect.get(line, writtenName(figure));
}

function figureColumn(value: PivotValue, measure: Measure, words: PivotWords, lang: string): DeclaredColumn {
  const { column, aggregate } = measure;
  const name = figureName(value, measure);
  const keepsType = column?.key.type === 'date' && (aggregate === 'min' || aggregate === 'max');
  const model: ColumnModel = {
    field: name,
    headerText: column?.header ?? words.count,
    headerGroup: value.labels.length ? value.labels.map((label) => label || words.blank) : words.total,
    type: keepsType ? 'date' : 'number',
    dateOrder: column?.key.dateOrder,
    epoch: keepsType ? column.key.epoch : undefined,
    format: aggregate === 'count' || aggregate === 'distinct' ? undefined : column?.model.format,
    noExport: column?.model.noExport,
    formatter: (figure, line) => writtenFigure(line, name)?.text ?? totalText(figure ?? null, column, aggregate, lang),
    sortable: true,
  };
  return { name, model };
}

/** The columns of a cross table: the groups' names, then each measure under each value. */
export function crossColumns(
  groupedBy: readonly Column[],
  values: readonly PivotValue[],
  measures: readonly Measure[],
  words: PivotWords,
  lang: string,
): DeclaredColumn[] {
  const names: ColumnModel = {
    field: GROUPS_COLUMN,
    headerText: groupedBy.map(({ header }) => header).join(' / '),
    footerText: words.total,
    type: 'text',
    pinned: 'start',
    locked: true,
    sortBy: 'pivot:order',
  };
  const figures = values.flatMap((value) => measures.map((measure) => figureColumn(value, measure, words, lang)));
  return [{ name: GROUPS_COLUMN, model: names }, ...figures];
}
