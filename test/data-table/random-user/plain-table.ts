// The table as the simplest program would have it, written from the manual. It works everything out anew each time.

export const HEADERS = { id: 'Id', name: 'Name', team: 'Team', n: 'N' };

const isBlank = (value) => value === null || value === '';
const sumOf = (rows) => (rows.some(({ n }) => n !== null) ? rows.reduce((sum, { n }) => sum + n, 0) : null);
const toggle = (set, item) => set.delete(item) || set.add(item);

/** Blanks are last in both directions. */
function compare(a, b, sign) {
  if (isBlank(a) || isBlank(b)) return isBlank(a) - isBlank(b);
  return sign * ((a > b) - (a < b));
}

export class PlainTable {
  data = [];
  selected = new Set();
  /** All that `state` holds. */
  settings = {
    sort: [],
    filter: '',
    isGrouped: false,
    foldedGroups: new Set(),
    openNodes: new Set(),
    order: Object.keys(HEADERS),
    hidden: new Set(),
    page: 1,
    pageSize: 0,
  };
  /** A filter opens every node, and has folds of its own. */
  foldedMatches = new Set();

  history = { undo: [], redo: [] };
  /** Whether an undo or a redo has met a cell that something else had changed, which the app is told. */
  hasMissed = false;

  constructor(isTree) {
    this.isTree = isTree;
  }

  get columns() {
    return this.settings.order.filter((name) => !this.settings.hidden.has(name));
  }

  get matches() {
    return this.data.filter(({ name }) => name.includes(this.settings.filter));
  }

  rowOf = (id) => this.data.find((row) => row.id === id);
  ancestorsOf = (row) =>
    this.rowOf(row.parent) ? [this.rowOf(row.parent), ...this.ancestorsOf(this.rowOf(row.parent))] : [];

  /** The children that the filter keeps; with no row, the roots. */
  childrenOf(parent) {
    const kept = new Set(this.matches.flatMap((row) => [row, ...this.ancestorsOf(row)]));
    return this.data.filter((row) => kept.has(row) && this.rowOf(row.parent) === parent);
  }

  descendantsOf = (row) => this.childrenOf(row).flatMap((child) => [child, ...this.descendantsOf(child)]);
  leavesOf = (row) => this.descendantsOf(row).filter((node) => !this.childrenOf(node).length);
  isOpen = ({ id }) => (this.settings.filter ? !this.foldedMatches.has(id) : this.settings.openNodes.has(id));

  shownValue(row, name) {
    return this.isTree && name === 'n' && row.n === null ? sumOf(this.leavesOf(row)) : row[name];
  }

  sorted(rows) {
    return rows.toSorted((a, b) => {
      for (const { name, sign } of this.settings.sort) {
        const order = compare(this.shownValue(a, name), this.shownValue(b, name), sign);
        if (order) return order;
      }
      return 0;
    });
  }

  get groups() {
    const first = this.settings.sort.find(({ name }) => name === 'team' || name === 'n');
    const teams = [...new Set(this.matches.map(({ team }) => team))];
    const groups = teams.map((team) => {
      const rows = this.sorted(this.matches.filter((row) => row.team === team));
      return { team, rows, total: sumOf(rows), isOpen: !this.settings.foldedGroups.has(team) };
    });
    groups.sort((a, b) => compare(a.team, b.team, first?.name === 'team' ? first.sign : 1));
    return first?.name === 'n' ? groups.sort((a, b) => compare(a.total, b.total, first.sign)) : groups;
  }

  get view() {
    const inSight = (parent) =>
      this.sorted(this.childrenOf(parent)).flatMap((row) => [row, ...(this.isOpen(row) ? inSight(row) : [])]);
    if (this.isTree) return inSight(undefined);
    return this.settings.isGrouped ? this.groups.flatMap(({ rows }) => rows) : this.sorted(this.matches);
  }

  get total() {
    return sumOf(this.isTree ? this.leavesOf(undefined) : this.matches);
  }

  /** The lines of all pages: each a `row`, a `group`, or a row in a group. */
  get allLines() {
    if (!this.settings.isGrouped) return this.view.map((row) => ({ row }));
    return this.groups.flatMap((group) => [
      { group },
      ...(group.isOpen ? group.rows : []).map((row) => ({ row, group })),
    ]);
  }

  get lines() {
    const { page, pageSize } = this.settings;
    if (!pageSize) return this.allLines;
    const lines = this.allLines.slice((page - 1) * pageSize, page * pageSize);
    // A group's line goes on the page of its first row, and a page that begins inside a group repeats it.
    if (lines.at(-1)?.group?.isOpen && !lines.at(-1).row) lines.pop();
    return lines[0]?.group && lines[0].row ? [{ group: lines[0].group }, ...lines] : lines;
  }

  /** The state of a checkbox that stands for these rows. */
  extentOf(rows) {
    const count = rows.filter(({ id }) => this.selected.has(id)).length;
    return count > 0 && (count === rows.length || 'mixed');
  }

  rowsOfBox({ row, group }) {
    if (!row) return group.rows;
    return this.isTree ? [row, ...this.descendantsOf(row)] : [row];
  }

  select(rows, isSelected) {
    for (const { id } of rows) this.selected[isSelected ? 'add' : 'delete'](id);
  }

  toggleBox(line) {
    const rows = this.rowsOfBox(line);
    const isSelected = this.extentOf(rows) !== true;
    this.select(rows, isSelected);
    for (const ancestor of this.isTree ? this.ancestorsOf(line.row) : []) {
      if (!isSelected || this.extentOf(this.childrenOf(ancestor)) === true) this.select([ancestor], isSelected);
    }
  }

  toggleAll() {
    this.select(this.isTree ? this.descendantsOf(undefined) : this.view, this.extentOf(this.view) !== true);
  }

  toggleFold({ row, group }) {
    if (!row) toggle(this.settings.foldedGroups, group.team);
    else toggle(this.settings.filter ? this.foldedMatches : this.settings.openNodes, row.id);
  }

  cycleSort(name, adds) {
    const { sort } = this.settings;
    const old = sort.find((entry) => entry.name === name);
    const next = old?.sign < 0 ? [] : [{ name, sign: old ? -1 : 1 }];
    const withOthers = old ? sort.flatMap((entry) => (entry === old ? next : entry)) : [...sort, ...next];
    this.adopt({ sort: adds ? withOthers : next, page: 1 });
  }

  adopt(settings) {
    if ((settings.filter ?? this.settings.filter) !== this.settings.filter) this.foldedMatches.clear();
    Object.assign(this.settings, structuredClone(settings));
  }

  put(rows) {
    for (const row of rows) {
      const index = this.data.indexOf(this.rowOf(row.id));
      this.data = index < 0 ? [...this.data, row] : this.data.with(index, row);
    }
  }

  /** Writes the cells that hold something else, and gives what takes that back. */
  #set(cells) {
    const changing = cells.filter(({ id, field, value }) => this.rowOf(id)[field] !== value);
    const inverse = changing.map(({ id, field, value }) => ({
      id,
      field,
      value: this.rowOf(id)[field],
      expected: value,
    }));
    for (const { id, field, value } of changing) this.put([{ ...this.rowOf(id), [field]: value }]);
    return inverse;
  }

  write(cells) {
    const inverse = this.#set(cells);
    if (inverse.length) this.history = { undo: [...this.history.undo, inverse], redo: [] };
  }

  travel(direction) {
    const cells = this.history[direction].pop();
    const untouched = cells.filter(({ id, field, expected }) => this.rowOf(id)?.[field] === expected);
    this.hasMissed ||= untouched.length < cells.length;
    if (untouched.length) this.history[direction === 'undo' ? 'redo' : 'undo'].push(this.#set(untouched));
  }

  /** What follows from any change. */
  settle() {
    const { settings, allLines } = this;
    for (const id of this.selected) if (!this.rowOf(id)) this.selected.delete(id);
    if (!settings.pageSize || !allLines.length) return;
    settings.page = Math.max(1, Math.min(settings.page, Math.ceil(allLines.length / settings.pageSize)));
  }
}
