import { parseBindings } from '../../../core/path.js';
import { childModels, declareColumn, givenModels, templateOf } from '../../grid/children.js';
import { setAttribute } from '../../grid/dom.js';
import type { Feature } from '../../grid/feature.js';
import type { RowView } from '../../grid/lines/row-view.js';
import type { Needs } from '../../grid/services.js';
import type { DeclaredRule, RowTest, Rule } from '../../model/layout/rules.js';
import type { Request, Snapshot } from '../../model/pipeline/request.js';
import { andThen, Memo, type Task } from '../../model/tasks.js';
import type { ConditionalRowModel } from '../../model/types.js';
import type { RowDetails } from '../details/row-details.js';
import type { Folding } from '../grouping/folding.js';
import type { RowMessages } from '../messages/row-messages.js';
import { planCells } from './cell-plans.js';
import { GroupFacts, TOTAL_PATH } from './group-facts.js';
import { fillCell, fillWhole, type RuleScene } from './rule-content.js';

export interface ConditionalRowOptions extends Element {
  conditionalRows?: readonly ConditionalRowModel[];
}

type Services = Needs<'rows' | 'geometry' | 'report' | 'text' | 'wasAssigned'>;

interface Helpers {
  messages: Pick<RowMessages, 'test' | 'of'>;
  details: Pick<RowDetails, 'test'>;
  folding: Pick<Folding, 'showToggle'>;
}

/** The fields whose totals a row's templates and cells show. */
function totalledIn({ template, cells }: Rule): string[] {
  const texts = [template?.content.textContent, ...cells.map((cell) => cell.templateText ?? `{${cell.model.field}}`)];
  return parseBindings(texts.join('')).flatMap(
    (segment) => ('field' in segment && TOTAL_PATH.exec(segment.field)?.[2]) || [],
  );
}

/** The rows that `<ace-row>` and `conditionalRows` put beside the data rows: reads them, and draws them. */
export class ConditionalRows implements Feature {
  #options: ConditionalRowOptions;
  #grid: Services;
  #helpers: Helpers;
  #declared: readonly DeclaredRule[] = [];
  #nextFacts = new Memo<GroupFacts>();
  #facts?: GroupFacts;

  constructor(options: ConditionalRowOptions, grid: Services, helpers: Helpers) {
    this.#options = options;
    this.#grid = grid;
    this.#helpers = helpers;
  }

  request(request: Request): void {
    const { wasAssigned, report } = this.#grid;
    if (wasAssigned('children') || wasAssigned('conditionalRows')) {
      const models =
        givenModels(this.#options.conditionalRows, 'conditionalRows', report) ?? childModels(this.#options, 'row');
      this.#declared = models.map((model, id) => this.#declare(model, id));
    }
    request.rules.push(...this.#declared);
  }

  *prepare(next: Snapshot): Task<() => void> {
    const facts = yield* this.#nextFacts.get([next.groups, next.columns], () => {
      const fresh = new GroupFacts(next);
      return andThen(fresh.readFields(new Set(next.rules.flatMap(totalledIn))), () => fresh);
    });
    return () => (this.#facts = facts);
  }

  decorateRow(view: RowView): void {
    const { element, rule, row } = view;
    if (!rule || rule.isDrawnByOwner) return;
    const { rows, geometry } = this.#grid;
    setAttribute(element, 'part', 'conditional-row');
    setAttribute(element, 'class', `row extra ${rule.condition}`);
    element.style.setProperty('--_level', String(Math.max(rule.level, 0)));
    const plans = planCells(rule.cells, rows.snapshot.columns, geometry);
    const scene = row && this.#sceneOf(view, rule, row);
    view.arrangeCells(plans);
    view.cells.forEach((cellView, i) => {
      const { cell, isLead } = plans[i];
      if (isLead) this.#helpers.folding.showToggle(cellView, view);
      else cellView.showToggle(undefined, '');
      if (scene && !rule.cells.length) fillWhole(cellView, scene);
      else if (scene && cell) fillCell(cellView, cell, scene);
      else cellView.showText('');
    });
  }

  #sceneOf({ index, touched, contentInputs }: RowView, rule: Rule, row: object): RuleScene {
    const { rows, text } = this.#grid;
    const group = rule.level >= 0 ? this.#facts!.of(row, index, rule.level) : undefined;
    const messages = this.#helpers.messages.of(row);
    // What the user has put in a detail row matters more than a message that it may not even show.
    const shownMessages = touched && rule.condition === 'expanded' ? this.#helpers.messages.of(undefined) : messages;
    const inputs = [...contentInputs, group, shownMessages];
    return {
      snapshot: rows.snapshot,
      rule,
      row,
      context: { index, group, messages },
      inputs,
      blankText: text('blank'),
    };
  }

  #declare(model: ConditionalRowModel, id: number): DeclaredRule {
    const children = model instanceof Element ? childModels(model, 'column') : [];
    const cellModels = givenModels(model.columns, 'columns', this.#grid.report) ?? children;
    const cells = cellModels.map((cell) => declareColumn(cell, cell.name ?? cell.field ?? ''));
    return { id, model, cells, template: templateOf(model), test: this.#testOf(model) };
  }

  #testOf({ condition, predicate, showWhen }: ConditionalRowModel): RowTest | undefined {
    if (condition === 'expanded') return this.#helpers.details.test;
    return showWhen === '$messages' && !predicate ? this.#helpers.messages.test : undefined;
  }
}
