// Finds the parts of an HTML table, and lays their cells out in columns.

/** The cell that covers each column of a row. One that spans is in each place that it covers. */
export type Covered = readonly (HTMLTableCellElement | undefined)[];

export interface CoveredRow {
  element: HTMLTableRowElement;
  cells: Covered;
}

export interface Sections {
  head: CoveredRow[];
  body: CoveredRow[];
  foot: CoveredRow[];
}

/** The children that have another use, and whose tables are therefore not the rows. */
const TAKEN = 'ace-column, ace-row, ace-content, template, [slot]';

/** The children of an element that are its table, or may come to hold it, as a `<turbo-frame>` does. */
export function holdersIn(host: Element): Element[] {
  return [...host.children].filter((child) => !child.matches(TAKEN));
}

export function tableAmong(holders: readonly Element[]): HTMLTableElement | undefined {
  const tables = holders.map(
    (holder) => holder.closest<HTMLTableElement>('table:scope') ?? holder.querySelector('table'),
  );
  return tables.find(Boolean) ?? undefined;
}

function cover(elements: readonly HTMLTableRowElement[]): CoveredRow[] {
  const rows = elements.map((element) => ({ element, cells: [] as (HTMLTableCellElement | undefined)[] }));
  rows.forEach(({ element, cells }, top) => {
    let column = 0;
    for (const cell of cellsOf(element)) {
      while (cells[column]) column++;
      // A span of 0 goes on to the end of its section, and none goes further.
      const end = cell.rowSpan ? top + cell.rowSpan : rows.length;
      for (let i = top; i < end && rows[i]?.element.parentNode === element.parentNode; i++) {
        for (let offset = 0; offset < cell.colSpan; offset++) rows[i].cells[column + offset] = cell;
      }
      column += cell.colSpan;
    }
  });
  return rows.filter(({ element, cells }) => cells.length && !element.hidden);
}

/** Several times faster than `row.cells`, which makes a live collection for each row. */
function* cellsOf(row: Element): Generator<HTMLTableCellElement> {
  for (let child = row.firstElementChild; child; child = child.nextElementSibling) {
    if (child.localName === 'td' || child.localName === 'th') yield child as HTMLTableCellElement;
  }
}

/** With no `<thead>`, the header is the rows at the top that have only `<th>` cells. */
export function sectionsOf(table: HTMLTableElement): Sections {
  const rows = cover([...table.rows]);
  const within = (tag: string) => rows.filter(({ element }) => element.parentElement!.localName === tag);
  const head = within('thead');
  const foot = within('tfoot');
  const body = rows.slice(head.length, rows.length - foot.length);
  if (!head.length) while (body[0]?.cells.every((cell) => cell?.localName === 'th')) head.push(body.shift()!);
  return { head, body: isMessage(body) ? [] : body, foot };
}

/** Whether a body is only the one wide cell in which a server says that there are no rows. */
function isMessage([first, second]: readonly CoveredRow[]): boolean {
  return !!first && !second && first.cells.length > 1 && first.cells.every((cell) => cell === first.cells[0]);
}
