import { TICKETS, type Loans } from './loans.js';

const CONTROLS = 'input[name], select[name], textarea[name]';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** How many entries a control adds to its form's data. */
function entryCountOf(control: Control): number {
  if (control.matches(':disabled, [type=submit], [type=button], [type=reset], [type=image]')) return 0;
  if ('selectedOptions' in control)
    return [...control.selectedOptions].filter((each) => !each.matches(':disabled')).length;
  if (control.type === 'checkbox' || control.type === 'radio') return Number((control as HTMLInputElement).checked);
  return (control as HTMLInputElement).files?.length || 1;
}

/** The control that each entry came from. A name that also has entries from elsewhere, such as a script, gets none. */
function ownersOf(names: readonly string[], form: HTMLFormElement, root: ParentNode): (Control | undefined)[] {
  const queues = new Map<string, Control[]>(names.map((name) => [name, []]));
  for (const control of root.querySelectorAll<Control>(CONTROLS)) {
    if (control.form === form) queues.get(control.name)?.push(...Array<Control>(entryCountOf(control)).fill(control));
  }
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  for (const [name, count] of counts) if (queues.get(name)!.length !== count) queues.delete(name);
  return names
    .toReversed()
    .map((name) => queues.get(name)?.pop())
    .reverse();
}

/**
 * Puts a form's entries back in the order of the table's markup. The controls on loan come after all the others in
 * the page, and a server pairs up repeated names, such as `id[]` and `quantity[]`, by their order.
 */
export function restoreEntryOrder(form: HTMLFormElement, data: FormData, table: Element, loans: Loans): void {
  const controls = [...table.querySelectorAll(`${CONTROLS}, ${TICKETS}`)].flatMap((element) => [
    ...(loans.redeem(element)?.querySelectorAll(CONTROLS) ?? [element]),
  ]);
  if (!controls.some((control) => (control as Control).form === form)) return;
  const entries = [...data];
  const names = entries.map(([name]) => name);
  const distinct = new Set(names);
  if (distinct.size === names.length) return;

  const places = new Map<Element | undefined, number>(controls.map((control, i) => [control, i]));
  const owners = ownersOf(names, form, table.getRootNode() as ParentNode);
  const placeOf = (index: number) => places.get(owners[index])!;
  const fromTable = [...entries.keys()].filter((index) => places.has(owners[index]));
  const inOrder = fromTable.toSorted((a, b) => placeOf(a) - placeOf(b));
  const restored = [...entries];
  fromTable.forEach((index, i) => (restored[index] = entries[inOrder[i]]));
  for (const name of distinct) data.delete(name);
  for (const [name, value] of restored) data.append(name, value);
}
