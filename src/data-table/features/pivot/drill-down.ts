import { html } from 'lit';
import { icon } from '../../../core/icon.js';
import type { Bars, Feature } from '../../grid/feature.js';
import type { Spot } from '../../grid/input/spot.js';
import type { ScrollPlace } from '../../grid/lines/scroller.js';
import type { Needs } from '../../grid/services.js';
import type { Request } from '../../model/pipeline/request.js';
import { GROUPS_COLUMN } from '../../model/pivot/cross-columns.js';
import type { Crossing } from '../../model/pivot/drill.js';
import { signature } from '../../model/tasks.js';
import type { pivotStrings } from './strings.js';

const ARROW_BACK = 'M13 8H3m4-4L3 8l4 4';

/** A figure whose rows are shown, and the way back to it. */
interface Visit {
  crossing: Crossing;
  label: string;
  /** The groups and the pivot that it is a figure of. */
  shape: string;
  page: number;
  place: ScrollPlace;
  line: number;
  columnIndex: number;
}

type Services = Needs<'host' | 'rows' | 'scroller' | 'focus' | 'notices' | 'text', typeof pivotStrings>;

const shapeOf = (request: Request) =>
  signature(
    request.pivot?.by,
    request.rules.map(({ groupColumn }) => groupColumn),
  );

/** Shows the rows behind a figure of a cross table, with a way back. It comes after the pivot, and before the pages. */
export class DrillDown implements Feature {
  #options: { page: number };
  #grid: Services;
  #visit?: Visit;
  /** What to do once the rows that were asked for are on screen. */
  #onArrival?: () => void;

  constructor(options: { page: number }, grid: Services) {
    this.#options = options;
    this.#grid = grid;
  }

  readonly keys = { Enter: (spot: Spot) => this.#open(spot), Escape: () => this.#goBack() };
  readonly on = { dblclick: (spot: Spot) => this.#open(spot) };

  request(request: Request): void {
    if (this.#visit?.shape !== shapeOf(request)) this.#visit = undefined;
    if (request.pivot) request.pivot.crossing = this.#visit?.crossing;
  }

  settled(): void {
    const onArrival = this.#onArrival;
    if (this.#grid.rows.snapshot.request.pivot?.crossing !== this.#visit?.crossing) return;
    this.#onArrival = undefined;
    onArrival?.();
  }

  bars(): Bars {
    const { rows, text } = this.#grid;
    if (!this.#visit || !rows.snapshot.request.pivot?.crossing) return {};
    return {
      above: html`
        <div part="drill-bar" class="bar">
          <button class="button" @click=${() => this.#goBack()}>${icon(ARROW_BACK)}${text('backToPivot')}</button>
          <span>${this.#visit.label}</span>
        </div>
      `,
    };
  }

  #open({ view, placed }: Spot): boolean {
    const { host, rows, scroller, focus, notices, text } = this.#grid;
    const { pivot, request, page } = rows.snapshot;
    const value = pivot?.valueOf(placed.name);
    if (!pivot || !value || !view?.row || placed.column!.key.read(view.row) === undefined) return false;
    const names: string[] = [];
    for (let at = view.position; at >= 0; at = pivot.parents[at])
      names.unshift(pivot.lines[at][GROUPS_COLUMN] as string);
    const figure = [...names, ...value.labels.map((label) => label || text('blank'))].join(' \u00b7 ');
    this.#visit = {
      crossing: { group: pivot.ids.get(view.row)!, value: value.ids },
      label: text('rowsBehind', { figure }),
      shape: shapeOf(request),
      page,
      place: scroller.placeFrom(),
      line: view.line,
      columnIndex: placed.index,
    };
    this.#onArrival = () => focus.moveTo(focus.bodyStart, 0);
    notices.announce(this.#visit.label);
    host.requestUpdate();
    return true;
  }

  #goBack(): boolean {
    const { host, scroller, focus } = this.#grid;
    if (!this.#visit) return false;
    const { page, place, line, columnIndex } = this.#visit;
    this.#visit = undefined;
    this.#options.page = page;
    this.#onArrival = () => {
      scroller.alignTop(place.line, place.offset);
      focus.moveTo(Math.min(focus.bodyStart + line, focus.bodyEnd - 1), columnIndex);
    };
    host.requestUpdate();
    return true;
  }
}
