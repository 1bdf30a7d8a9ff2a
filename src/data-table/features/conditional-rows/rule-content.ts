import { lookupIn } from '../../../core/content.js';
import { readPath, textOf } from '../../../core/path.js';
import type { Lookup } from '../../../core/template.js';
import type { CellView } from '../../grid/lines/cell-view.js';
import type { Column } from '../../model/columns/columns.js';
import type { Rule } from '../../model/layout/rules.js';
import type { Snapshot } from '../../model/pipeline/request.js';
import type { ConditionalRowContext } from '../../model/types.js';
import { guard } from '../../model/values/keys.js';
import { TOTAL_PATH } from './group-facts.js';

/** A conditional row beside one data row. */
export interface RuleScene {
  snapshot: Snapshot;
  rule: Rule;
  row: object;
  context: ConditionalRowContext;
  /** What renderers' results depend on, beside the row. */
  inputs: readonly unknown[];
  /** What the group of blanks is called. */
  blankText: string;
}

const messageText = ({ messages }: ConditionalRowContext) => messages.map(({ text }) => text).join('\n');

/** Looks up bindings, with totals as they are. */
function rawLookup(row: object, context: ConditionalRowContext): Lookup {
  const inRow = lookupIn(row, context);
  return (path) => {
    if (path === '$messages') return messageText(context);
    if (path === '$group.key') return context.group?.key;
    const [, kind, field] = TOTAL_PATH.exec(path) ?? [];
    return kind ? readPath(context.group?.[kind as 'sum'], field) : inRow(path);
  };
}

/** Looks up bindings, with each total formatted as its column is. */
function formattedLookup({ snapshot, row }: RuleScene, context: ConditionalRowContext): Lookup {
  const lookup = rawLookup(row, context);
  return (path) => {
    const value = lookup(path);
    if (!path.startsWith('$group.')) return value;
    const field = TOTAL_PATH.exec(path)?.[2];
    const column = field && snapshot.columns.find(({ key }) => key.source === field);
    if (column) return column.format(value);
    return value instanceof Date ? value.toLocaleDateString(snapshot.lang) : value;
  };
}

/** Fills a row's one cell of the full width. With no content of its own, that shows its group, or else its messages. */
export function fillWhole(view: CellView, scene: RuleScene): void {
  const { snapshot, rule, row, context, inputs } = scene;
  const { owner, template, model, level } = rule;
  const fallback = () => {
    if (!context.group) return messageText(context);
    const name = snapshot.groups.keys[level].text(row) || scene.blankText;
    return snapshot.groups.openings ? `${name} (${context.group.count.toLocaleString(snapshot.lang)})` : name;
  };
  if (!model.renderer && !template) return view.showText(fallback());
  const lookup = formattedLookup(scene, context);
  view.showContent({ owner, template, renderer: model.renderer, row, context, lookup, inputs, fallback });
}

/** Fills one of the cells that the app has declared for a row. */
export function fillCell(view: CellView, { name, owner, model, template, format }: Column, scene: RuleScene): void {
  const { snapshot, row, inputs } = scene;
  const { field, formatter, renderer } = model;
  const value = field ? rawLookup(row, scene.context)(field) : undefined;
  const context = { ...scene.context, column: name, value };
  const lookup = formattedLookup(scene, context);
  const fallback = () => {
    if (formatter) return textOf(guard(formatter, `the formatter of ${owner}`, snapshot.report)(value, row));
    if (!field) return model.footerText ?? model.headerText ?? '';
    return model.format ? format(value) : textOf(lookup(field));
  };
  if (!renderer && !template) return view.showText(fallback());
  view.showContent({ owner, template, renderer, row, context, lookup, inputs, fallback });
}
