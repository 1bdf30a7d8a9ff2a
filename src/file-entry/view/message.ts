import { html, nothing } from 'lit';
import type { Item } from '../list/item.js';
import { iconButton, ICONS, type EntryParts } from './parts.js';

/** How many files the message names. The rows tell of the rest. */
const MAX_NAMED = 3;

const hasProblem = ({ outcome, state, isDismissed }: Item) =>
  outcome && state !== 'done' && outcome.status !== 'cancelled' && !isDismissed;

/** The dismissible message about refusals and failures. */
export function renderMessage({ element, listing, messages }: EntryParts): unknown {
  const problems = listing.items.filter(hasProblem);
  const named = problems.slice(0, MAX_NAMED).map(({ file, outcome }) => messages.describe(file, outcome!));
  const text = [messages.notice, ...named].join('\n').trim();
  if (!text) return nothing;
  const dismiss = () => {
    for (const item of problems) item.isDismissed = true;
    messages.notice = '';
    element.requestUpdate();
  };
  const label = element.localize.text('dismiss');
  return html`<div part="message" class="message">
    <div dir="auto">${text}</div>
    ${iconButton({ part: 'dismiss-button', label, path: ICONS.cross, onClick: dismiss })}
  </div>`;
}
