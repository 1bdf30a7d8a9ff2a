// What is wrong with the names and the types of the settings that an app has given. Each problem is a whole message.
import type { PropertyDeclaration, ReactiveElement } from 'lit';
import type { PropertyOptions } from '../../../core/property.js';
import { isRecord } from '../../model/check.js';
import type { ColumnModel } from '../../model/types.js';
import { meantBy } from './spelling.js';

type Declarations = Map<string, PropertyDeclaration>;

/** A model has the properties of its element, so the element's class is the one list of them. */
function declarationsOf(tag: string): Declarations {
  const { elementProperties } = (customElements.get(tag) ?? {}) as Partial<typeof ReactiveElement>;
  return (elementProperties ?? new Map()) as Declarations;
}

/** An app may keep names of its own beside the known ones, so only a near miss of one that is not given counts. */
function slipsAmong(given: readonly string[], known: readonly string[], owner: string): string[] {
  return given.flatMap((name) => {
    const meant = known.includes(name) ? undefined : meantBy(name, known);
    return meant && !given.includes(meant) ? `${owner} has "${name}", which is ignored. Did you mean "${meant}"?` : [];
  });
}

export function misspeltAttributes(element: Element, owner: string): string[] {
  const known = [...declarationsOf(element.localName).values()].flatMap(({ attribute }) =>
    typeof attribute === 'string' ? attribute : [],
  );
  const isHtml = (name: string) => name.startsWith('data-') || (name in HTMLElement.prototype && !known.includes(name));
  const given = element.getAttributeNames().filter((name) => !isHtml(name));
  return slipsAmong(given, known, owner);
}

/** What a property should have been given, if this is not that. */
function wantedInstead(value: unknown, { type, orFunction }: PropertyOptions): string | undefined {
  if (!value || (orFunction && typeof value === 'function')) return undefined;
  if (type === Array && !Array.isArray(value)) return 'an array';
  if (type === Object && !isRecord(value)) return 'an object';
  return type === Boolean && value === 'false' ? 'true or false, not text' : undefined;
}

/** Of a column or a conditional row, whether it is an element or a plain object. */
export function problemsOfModel(model: object, tag: 'ace-column' | 'ace-row', owner: string): string[] {
  const declarations = declarationsOf(tag);
  const slips =
    model instanceof Element
      ? misspeltAttributes(model, owner)
      : slipsAmong(Object.keys(model), [...declarations.keys()], owner);
  const wrongTypes = [...declarations].flatMap(([name, declaration]) => {
    const wanted = wantedInstead(Reflect.get(model, name), declaration);
    return wanted ? `the ${name} of ${owner} has the wrong type. Give it ${wanted}.` : [];
  });
  return [...slips, ...wrongTypes];
}

export function idleSettings({ editable, field }: ColumnModel, owner: string): string[] {
  return editable && !field ? [`${owner} is editable, but has no field to write to. Give it one.`] : [];
}
