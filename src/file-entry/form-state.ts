import { UNKNOWN_TYPE } from '../upload/media-types.js';
import type { EntryElement } from './entry-element.js';
import { appendFile } from './list/item.js';
import type { Listing } from './list/listing.js';
import type { Messages } from './messages.js';

interface Parts {
  element: EntryElement;
  listing: Listing;
  messages: Messages;
}

/** The ids of the files that are on the server, and the files that the form has yet to take there. */
function valueOf({ element: { name, action, savedFiles }, listing }: Parts): FormData {
  const value = new FormData();
  for (const { id } of listing.savedFiles) value.append(name, String(id));
  for (const item of listing.items) {
    const { state, outcome, isDelivered } = item;
    if (action) {
      if (state === 'done') value.append(name, outcome?.id ?? item.file.name);
    } else if (isDelivered) {
      // Beside saved files, the server takes a missing id to mean that the file was removed.
      if (savedFiles && outcome?.id) value.append(name, outcome.id);
    } else if (state !== 'refused' && state !== 'preparing') {
      appendFile(value, name, item);
    }
  }
  // As a file input does.
  if (!action && !value.has(name)) value.append(name, new File([], '', { type: UNKNOWN_TYPE }));
  return value;
}

/** Why the listed files keep the form from being sent, if they do. */
function problemOf({ element: { action, localize }, listing, messages }: Parts): string {
  const refused = listing.items.find(({ state }) => state === 'refused');
  if (refused) return messages.describe(refused.file, refused.outcome!);
  if (listing.isPreparing) return localize.text('notReady');
  return action && listing.items.some(({ state }) => state !== 'done') ? localize.text('unsent') : '';
}

/** Tells the form the entry's value and validity. */
export function updateFormState(parts: Parts, customError: string): void {
  const { internals, name, required, localize, shadowRoot } = parts.element;
  internals.setFormValue(name ? valueOf(parts) : null);

  const valueMissing = !!required && !parts.listing.count;
  const problem = customError || problemOf(parts);
  const message = problem || (valueMissing ? localize.text('required') : '');
  const anchor = shadowRoot?.querySelector('button') ?? undefined;
  internals.setValidity({ valueMissing, customError: !!problem }, message, anchor);
}
