import { html, nothing, render, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { create } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { Needs } from '../../grid/services.js';
import type { Range } from '../../model/groups/groups.js';
import type { Rule } from '../../model/layout/rules.js';
import { LazyGroup } from '../../model/lazy/lazy-group.js';
import { sameItems } from '../../model/tasks.js';
import type { SelectionControls } from '../selection/selection-controls.js';
import type { Folding } from './folding.js';
import type { GroupCell, GroupRows } from './group-rows.js';

/** An open group whose own row has scrolled out of its place. */
interface StuckGroup {
  rule: Rule;
  range: Range;
  path: string;
  /** The line of its own row. */
  line: number;
  /** Whether the next group is pushing it out. */
  isLeaving: boolean;
}

type Services = Needs<'rows' | 'geometry' | 'scroller' | 'focus' | 'elements'>;

interface Helpers {
  groupRows: Pick<GroupRows, 'cellsOf'>;
  folding: Pick<Folding, 'toggle'>;
  selectionControls: Pick<SelectionControls, 'isOwnColumn' | 'extentOf' | 'toggleRange'>;
}

/**
 * Keeps the rows of the groups that the reader is in under the header. These are copies for the eye and the pointer:
 * keys and screen readers use the rows themselves.
 */
export class StuckGroups implements Feature {
  #grid: Services;
  #helpers: Helpers;
  #layer?: HTMLElement;
  #drawnFor?: unknown[];

  constructor(grid: Services, helpers: Helpers) {
    this.#grid = grid;
    this.#helpers = helpers;
  }

  request(): void {
    this.#drawnFor = undefined;
  }

  drawn(): void {
    const { rows, geometry, scroller, elements } = this.#grid;
    const rules = rows.snapshot.rules.filter(({ groupColumn }) => groupColumn);
    if (!rules.length && !this.#layer) return;
    const { line, offset } = scroller.placeFrom();
    // Over cards, the copies would take too much of a phone's screen.
    const stuck = (line || offset) && !geometry.isStacked ? this.#stuckAt(line, rules) : [];
    const layer = (this.#layer ??= this.#createLayer());
    layer.style.top = `${parseFloat(getComputedStyle(elements.head).height)}px`;
    layer.style.setProperty('--_pushed', `${-offset}px`);
    const inputs = [geometry.all, ...stuck.flatMap(({ path, isLeaving }) => [path, isLeaving])];
    if (sameItems(this.#drawnFor, inputs)) return;
    this.#drawnFor = inputs;
    render(
      stuck.map((group) => this.#renderRow(group)),
      layer,
    );
  }

  /** Scrolls a row that a key has reached out from under the copies. */
  navigated(_: Spot, { view }: Spot): void {
    const { rows, scroller, focus } = this.#grid;
    const levels = rows.snapshot.rules.filter(({ groupColumn }) => groupColumn).length;
    const covered = view?.rule?.groupColumn ? view.rule.level : levels;
    if (!view || !covered || this.#grid.geometry.isStacked) return;
    const { line, offset } = scroller.placeFrom();
    if (view.line - covered > line || (view.line - covered === line && !offset)) return;
    scroller.alignTop(Math.max(0, view.line - covered));
    focus.reveal();
  }

  #createLayer(): HTMLElement {
    const layer = create('div', { className: 'stuck-groups', ariaHidden: 'true' });
    // The copies take no focus.
    layer.addEventListener('mousedown', (event) => event.preventDefault());
    this.#grid.elements.canvas.before(layer);
    return layer;
  }

  /** The copy of each level covers one more line, and stands for the group that this line is in. */
  #stuckAt(firstVisible: number, rules: readonly Rule[]): StuckGroup[] {
    const { layout, groups, request, from } = this.#grid.rows.snapshot;
    const opensUpTo = (line: number, level: number) => {
      const { rule } = layout.at(line);
      return !!rule?.groupColumn && rule.level <= level;
    };
    const stuck: StuckGroup[] = [];
    for (const rule of rules) {
      const covered = firstVisible + rule.level;
      if (covered >= layout.count || opensUpTo(covered, rule.level - 1) || layout.at(covered).index < 0) break;
      const range = groups.rangeOf(layout.at(covered).index, rule.level);
      // A lazy table may have yet to learn which group that is.
      if (range instanceof LazyGroup && range.level < rule.level) break;
      const path = groups.path(groups.rowFor(range.from, rule.level), rule.level);
      if (request.folds.has(() => path)) break;
      const isLeaving = covered + 1 < layout.count && opensUpTo(covered + 1, rule.level);
      stuck.push({ rule, range, path, isLeaving, line: layout.lineOf(Math.max(range.from, from), rule) });
    }
    return stuck;
  }

  #renderRow(group: StuckGroup): TemplateResult {
    const { rule, range, isLeaving } = group;
    const cells = this.#helpers.groupRows.cellsOf(range, rule.level);
    return html`<div
      part="group-row"
      class="row extra group by-column ${isLeaving ? 'leaving' : ''}"
      .style=${`--_level:${rule.level}`}
    >
      ${cells.map((cell) => this.#renderCell(cell, group))}
    </div>`;
  }

  #renderCell({ box, text, note, isLead }: GroupCell, group: StuckGroup): TemplateResult {
    const { selectionControls } = this.#helpers;
    const isCheckbox = selectionControls.isOwnColumn(box.placed);
    const onClick = () => (isCheckbox ? selectionControls.toggleRange(group.range) : this.#fold(group));
    let control: unknown = isLead ? html`<span class="button quiet toggle" aria-expanded="true"></span>` : nothing;
    if (isCheckbox) {
      const extent = selectionControls.extentOf(group.range);
      control = html`<input
        type="checkbox"
        tabindex="-1"
        .checked=${live(extent === true)}
        .indeterminate=${live(extent === 'mixed')}
      />`;
    }
    return html`<div
      class=${box.className}
      .style=${box.style}
      title=${note ?? nothing}
      ?data-skipped=${!!note}
      @click=${onClick}
    >
      ${control}${text}
    </div>`;
  }

  /** The group's own row comes to where its copy was. */
  #fold({ path, line, rule }: StuckGroup): void {
    this.#grid.scroller.alignTop(Math.max(0, line - rule.level));
    this.#helpers.folding.toggle(path);
  }
}
