import type { AceFileEntry } from './file-entry.js';

/** Tells the form the entry's value and validity. */
export function updateFormState(host: AceFileEntry, customError: string): void {
  const { internals, items, name, action, localize } = host;
  const value = new FormData();
  for (const { file, state, outcome, delivered } of items) {
    if (action ? state === 'done' : state !== 'refused' && !delivered) {
      value.append(name, action ? (outcome!.id ?? file.name) : file);
    }
  }
  // As a file input does.
  if (!action && !value.has(name)) value.append(name, new File([], '', { type: 'application/octet-stream' }));
  internals.setFormValue(name ? value : null);

  const refused = items.find(({ state }) => state === 'refused');
  const valueMissing = host.required && !items.length;
  const isUnsent = action && items.some(({ state }) => state !== 'done');
  const problem =
    customError || (refused ? host.describe(refused.file, refused.outcome!) : isUnsent ? localize.text('unsent') : '');
  const message = problem || (valueMissing ? localize.text('required') : '');
  const anchor = host.shadowRoot?.querySelector('button') ?? undefined;
  internals.setValidity({ valueMissing, customError: !!problem }, message, anchor);
}
