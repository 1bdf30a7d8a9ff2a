import type { ReactiveElement } from 'lit';
import type { ColumnModel, Report } from '../../model/types.js';
import type { Covered, Sections } from './sections.js';
import { shownTextOf } from './shown-text.js';

export type HeaderModel = ColumnModel & { field: string };

/** The `data-…` attributes of a header that are a column's, read just as `<ace-column>` reads its own. */
function settingsOf(header: Element, report: Report): ColumnModel {
  const column = document.createElement('ace-column') as ReactiveElement;
  const owner = `the header "${shownTextOf(header)}"`;
  Object.assign(column, { failSoon: (problem: string, cause: unknown) => report(`${owner}: data-${problem}`, cause) });
  const settings: Record<PropertyKey, unknown> = {};
  for (const [property, { attribute }] of (column.constructor as typeof ReactiveElement).elementProperties) {
    const text = typeof attribute === 'string' ? header.getAttribute(`data-${attribute}`) : null;
    if (text === null) continue;
    Reflect.set(column, property, text);
    settings[property] = Reflect.get(column, property);
  }
  return settings;
}

/** The cells over a column, from the top. Rows of controls under the headers, and blanks over them, do not count. */
function headersOver(index: number, { head }: Sections): HTMLTableCellElement[] {
  const cells = [...new Set(head.flatMap(({ cells }) => cells[index] ?? []))];
  const headers = cells.some(({ localName }) => localName === 'th')
    ? cells.filter(({ localName }) => localName === 'th')
    : cells;
  const named = headers.filter((cell) => shownTextOf(cell));
  return named.length ? named : headers.slice(-1);
}

function footerText(index: number, cells: Covered = []): string | undefined {
  const cell = cells[index];
  return (cell && cell !== cells[index - 1] && shownTextOf(cell)) || undefined;
}

function uniqueIn(taken: Set<string>, base: string): string {
  let name = base;
  for (let n = 2; taken.has(name); n++) name = `${base}-${n}`;
  taken.add(name);
  return name;
}

const asksToSort = ({ sortable, sortBy }: ColumnModel) => sortable || sortBy;
const asksToFilter = ({ filterable, filterBy, filterType }: ColumnModel) => filterable || filterBy || filterType;

/** A model for each column of a table. All that have a name sort and filter, unless the headers say which do. */
export function readHeaders(sections: Sections, report: Report): HeaderModel[] {
  const { head, body, foot } = sections;
  const count = [...head, ...body].reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const taken = new Set<string>();
  const models = Array.from({ length: count }, (_, index): HeaderModel => {
    const headers = headersOver(index, sections);
    const groups = headers.map(shownTextOf);
    const headerText = groups.pop() ?? '';
    const settings = headers.length ? settingsOf(headers.at(-1)!, report) : {};
    return {
      headerText,
      ...(groups.length > 0 && { headerGroup: groups }),
      footerText: settings.aggregate ? undefined : footerText(index, foot[0]?.cells),
      ...settings,
      field: uniqueIn(taken, settings.field || headerText || `column-${index + 1}`),
    };
  });
  const sortsAll = !models.some(asksToSort);
  const filtersAll = !models.some(asksToFilter);
  return models.map((model) => {
    const isNamed = !!model.headerText || !head.length;
    return { sortable: sortsAll && isNamed, filterable: filtersAll && isNamed, ...model };
  });
}
