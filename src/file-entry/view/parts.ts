import { html, type TemplateResult } from 'lit';
import { icon } from '../../core/icon.js';
import type { EntryElement } from '../entry-element.js';
import type { Intake } from '../list/intake.js';
import type { Listing } from '../list/listing.js';
import type { Messages } from '../messages.js';
import type { Sender } from '../send/sender.js';

/** What the view draws, and acts on. */
export interface EntryParts {
  element: EntryElement;
  listing: Listing;
  messages: Messages;
  sender: Sender;
  intake: Intake;
}

export const ICONS = {
  cross: 'm4 4 8 8m0-8-8 8',
  retry: 'M13 8a5 5 0 1 1-2-4l2 2m0-4v4H9',
  page: 'M9 2H4v12h9V6L9 2v4h4',
  tick: 'm3 8 4 4 6-8',
};

interface IconButton {
  part: string;
  label: string;
  path: string;
  disabled?: boolean;
  onClick(event: MouseEvent): unknown;
}

export function iconButton({ part, label, path, disabled, onClick }: IconButton): TemplateResult {
  return html`<button
    class="button quiet"
    part=${part}
    aria-label=${label}
    title=${label}
    ?disabled=${disabled}
    @click=${onClick}
  >
    ${icon(path)}
  </button>`;
}

/** Never 100%: that is for the server to say. */
export const capped = (fraction: number): number => Math.min(fraction, 0.99);
