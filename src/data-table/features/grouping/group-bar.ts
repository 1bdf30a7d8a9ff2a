import { html, nothing, type TemplateResult } from 'lit';
import { icon } from '../../../core/icon.js';
import { HEADERS, type HeaderAddition } from '../../grid/bands.js';
import { boxInViewport } from '../../grid/boxes.js';
import { CROSS } from '../../grid/dom.js';
import type { Bars, Feature } from '../../grid/feature.js';
import { followDrag } from '../../grid/input/drag.js';
import { isOn, isOnControl, type Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Column } from '../../model/columns/columns.js';
import type { Pivoting } from '../pivot/pivoting.js';
import type { pivotStrings } from '../pivot/strings.js';
import type { Folding } from './folding.js';
import type { Grouping } from './grouping.js';
import type { groupingStrings } from './strings.js';

const FOLD_BUTTONS = [
  { label: 'expandAll', isFolded: false, path: 'm4.5 6 3.5-3.5L11.5 6m-7 4L8 13.5l3.5-3.5' },
  { label: 'collapseAll', isFolded: true, path: 'M4.5 2.5 8 6l3.5-3.5m-7 11L8 10l3.5 3.5' },
] as const;

export interface GroupBarOptions {
  groupBar: boolean;
}

/** One part of the bar: a list of columns that the user can change. */
interface Zone {
  label: string;
  hint: string;
  removeLabel: 'removeGroup' | 'removePivot';
  columns: Column[];
  takes(column: Column): boolean;
  change(names: readonly string[]): void;
}

type Strings = typeof groupingStrings & typeof pivotStrings;
type Services = Needs<'rows' | 'geometry' | 'elements' | 'text' | 'nameOf' | 'connection', Strings>;

interface Helpers {
  grouping: Pick<Grouping, 'groupBy' | 'canGroupBy' | 'regroup'>;
  pivoting: Pick<Pivoting, 'pivotBy' | 'canPivotBy' | 'repivot'>;
  folding: Pick<Folding, 'setAll'>;
}

const namesOf = (columns: readonly Column[]) => columns.map(({ name }) => name);

function isOver(element: Element, { clientX, clientY }: PointerEvent): boolean {
  const { left, right, top, bottom } = boxInViewport(element);
  return clientX >= left && clientX <= right && clientY >= top && clientY <= bottom;
}

/** The bar that shows what the rows are grouped and pivoted by, and the buttons that open and fold all groups. */
export class GroupBar implements Feature {
  #options: GroupBarOptions;
  #grid: Services;
  #helpers: Helpers;

  constructor(options: GroupBarOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  readonly on = { pointerdown: (spot: Spot, event: PointerEvent) => this.#onPress(spot, event) };

  bars(): Bars {
    const { rules, pivot, tree } = this.#grid.rows.snapshot;
    const canFold = pivot ? !!tree : rules.some(({ groupColumn }) => groupColumn);
    const buttons = canFold ? this.#renderFoldButtons() : undefined;
    if (!this.#options.groupBar) return { toolbarEnd: buttons };
    const zones = this.#zones().map((zone) => this.#renderZone(zone));
    return { above: html`<div part="group-bar" class="bar">${zones}${buttons ?? nothing}</div>` };
  }

  header(column: Column): HeaderAddition {
    return { attributes: { 'data-groupable': this.#takes(column) && 'true' } };
  }

  #takes(column: Column): boolean {
    return this.#options.groupBar && this.#helpers.grouping.canGroupBy(column);
  }

  /** A pivot is offered once there are groups to make its lines. */
  #zones(): Zone[] {
    const { rows, text } = this.#grid;
    const { grouping, pivoting } = this.#helpers;
    const columnsOf = (names: readonly string[]) => names.flatMap((name) => rows.dataColumnNamed(name) ?? []);
    const groups: Zone = {
      label: text('groupBy'),
      hint: text(grouping.groupBy.length ? 'groupBy' : 'groupHint'),
      removeLabel: 'removeGroup',
      columns: columnsOf(grouping.groupBy),
      takes: (column) => grouping.canGroupBy(column) && !pivoting.pivotBy.includes(column.name),
      change: (names) => grouping.regroup(names),
    };
    const pivots: Zone = {
      label: text('pivotBy'),
      hint: text('pivotBy'),
      removeLabel: 'removePivot',
      columns: columnsOf(pivoting.pivotBy),
      takes: (column) => pivoting.canPivotBy(column),
      change: (names) => pivoting.repivot(names),
    };
    return groups.columns.length || pivots.columns.length ? [groups, pivots] : [groups];
  }

  #renderFoldButtons(): TemplateResult {
    const { text } = this.#grid;
    const buttons = FOLD_BUTTONS.map(
      ({ label, isFolded, path }) =>
        html`<button
          class="button quiet"
          aria-label=${text(label)}
          title=${text(label)}
          @click=${() => this.#helpers.folding.setAll(isFolded)}
        >
          ${icon(path)}
        </button>`,
    );
    return html`<span class="fold-buttons">${buttons}</span>`;
  }

  #renderZone(zone: Zone): TemplateResult {
    const { rows, text, nameOf } = this.#grid;
    const shown = rows.arrangement.visible(rows.snapshot.dataColumns);
    const offered = shown.filter((column) => zone.takes(column) && !zone.columns.includes(column));
    const add = ({ target }: { target: HTMLSelectElement }) => {
      const column = offered[target.selectedIndex - 1];
      target.selectedIndex = 0;
      if (column) zone.change(namesOf([...zone.columns, column]));
    };
    return html`
      <div class="zone" role="group" aria-label=${zone.label}>
        <span class="hint">${zone.hint}</span>
        ${zone.columns.map((column) => this.#renderChip(column, zone))}
        <select aria-label=${text('addGroup')} @change=${add}>
          <option>${text('addGroup')}</option>
          ${offered.map((column) => html`<option>${nameOf(column)}</option>`)}
        </select>
      </div>
    `;
  }

  #renderChip(column: Column, zone: Zone): TemplateResult {
    const { text, nameOf } = this.#grid;
    const remove = ({ currentTarget }: { currentTarget: Element }) => {
      // The button is about to go.
      currentTarget.closest('.zone')!.querySelector('select')!.focus();
      zone.change(namesOf(zone.columns.filter((other) => other !== column)));
    };
    return html`
      <span class="group-chip">
        <span>${nameOf(column)}</span>
        <button class="button quiet" aria-label=${text(zone.removeLabel, { column: nameOf(column) })} @click=${remove}>
          ${icon(CROSS)}
        </button>
      </span>
    `;
  }

  #onPress(spot: Spot, down: PointerEvent): void {
    const { column } = spot.placed;
    if (spot.band !== HEADERS || !column || !this.#takes(column)) return;
    if (down.button || isOnControl(spot) || isOn(spot, '.resizer')) return;
    const zones = this.#zones();
    const elements = [...this.#grid.elements.grid.parentElement!.querySelectorAll('.zone')];
    const targetOf = (event?: PointerEvent) =>
      elements.findIndex((element, i) => event && zones[i].takes(column) && isOver(element, event));
    const move = (event?: PointerEvent) =>
      elements.forEach((element, i) => element.toggleAttribute('data-over', i === targetOf(event)));
    const end = (event: PointerEvent | undefined) => {
      const target = targetOf(event);
      move();
      if (target >= 0) this.#drop(column, zones[target], elements[target], event!.clientX);
    };
    followDrag(down, { move, end }, this.#grid.connection());
  }

  /** The column goes before the first chip whose middle is past the pointer. */
  #drop({ name }: Column, zone: Zone, element: Element, x: number): void {
    const sign = this.#grid.geometry.rtl ? -1 : 1;
    const next = [...element.querySelectorAll('.group-chip')].findIndex((chip) => {
      const { left, width } = boxInViewport(chip);
      return (left + width / 2 - x) * sign > 0;
    });
    const names = namesOf(zone.columns);
    const at = next < 0 ? names.length : next;
    const isOther = (other: string) => other !== name;
    zone.change([...names.slice(0, at).filter(isOther), name, ...names.slice(at).filter(isOther)]);
  }
}
