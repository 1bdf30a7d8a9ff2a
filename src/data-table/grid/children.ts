import { childTemplate } from '../../core/content.js';
import type { DeclaredColumn } from '../model/columns/columns.js';
import type { ColumnModel, ConditionalRowModel, Report } from '../model/types.js';
import { isRow } from '../model/values/values.js';

/** The method through which a table, or a conditional row, hears that one of its children has changed. */
export const CHILD_CHANGED: unique symbol = Symbol('childChanged');

/** The property by which a child says what it declares. */
export const CHILD_KIND: unique symbol = Symbol('childKind');

interface Kinds {
  column: ColumnModel;
  row: ConditionalRowModel;
}

/** A parent's `<ace-column>` or `<ace-row>` children. */
export function childModels<Kind extends keyof Kinds>(parent: Element, kind: Kind): Kinds[Kind][] {
  return [...parent.children].filter((child) => Reflect.get(child, CHILD_KIND) === kind) as Kinds[Kind][];
}

/** Checks a list of models that the app has given. Undefined where it gave none, or nothing of use. */
export function givenModels<T>(given: readonly T[] | undefined, what: string, report: Report): T[] | undefined {
  if (given == null) return undefined;
  // `flag && model` is a usual way to leave one out.
  const models = Array.isArray(given) ? given.filter(Boolean) : undefined;
  if (models?.every(isRow)) return models as T[];
  report(`${what} is ignored. Give it an array of objects.`);
  return undefined;
}

export function templateOf(model: ColumnModel | ConditionalRowModel): HTMLTemplateElement | undefined {
  return model.template ?? (model instanceof Element ? childTemplate(model) : undefined);
}

export function declareColumn(model: ColumnModel, name: string): DeclaredColumn {
  const template = templateOf(model);
  return { name, model, template, templateText: template?.content.textContent ?? undefined };
}

/** Whether a column is an element with a child for this slot. */
export function hasSlot({ model }: DeclaredColumn, name: 'header' | 'filter'): boolean {
  return model instanceof Element && !!model.querySelector(`:scope > [slot=${name}]`);
}
