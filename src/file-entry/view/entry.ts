import { html, noChange, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { isPending } from '../list/item.js';
import { renderMessage } from './message.js';
import type { EntryParts } from './parts.js';
import { renderProgress } from './progress.js';
import { renderRows } from './rows.js';

/** The hidden input's own events are no business of the page's. */
const stop = (event: Event) => event.stopPropagation();

function renderPicker({ element }: EntryParts, disabled: boolean): TemplateResult {
  const capture = element.capture === true ? '' : element.capture;
  const onPicked = ({ target }: { target: HTMLInputElement }) => {
    element.addFiles(target.files!);
    // Or picking the same file again would be no change.
    target.value = '';
  };
  return html`<input
    type="file"
    hidden
    accept=${element.accept}
    capture=${typeof capture === 'string' ? capture : nothing}
    ?multiple=${element.multiple}
    ?disabled=${disabled}
    @click=${stop}
    @input=${stop}
    @change=${onPicked}
  />`;
}

function renderButtonBar({ element, listing, sender, intake }: EntryParts, disabled: boolean): TemplateResult {
  const { localize, action, autoUpload } = element;
  const { attempt } = sender;
  const isWaiting = autoUpload && listing.isPreparing;
  const canStart = !attempt && !isWaiting && listing.items.some((item) => isPending(item) && item.state !== 'refused');
  // Start is never really disabled by an upload, so that it keeps the focus.
  return html`<div part="button-bar" class="bar">
    <button
      part="add-button"
      class="button"
      aria-describedby="why"
      ?disabled=${disabled}
      @click=${intake.openPicker}
      @blur=${() => element.requestUpdate()}
    >
      ${localize.text(element.multiple ? 'addFiles' : 'addFile')}
    </button>
    <span part="drop-hint" class="hint">${localize.text('dropHint')}</span>
    <button
      part="pause-button"
      class="button"
      ?hidden=${!attempt?.canPause}
      @click=${() => sender.setPaused(!attempt?.paused)}
    >
      ${localize.text(attempt?.paused ? 'resumeUpload' : 'pauseUpload')}
    </button>
    <button part="cancel-button" class="button" ?hidden=${!attempt} @click=${() => element.cancel()}>
      ${localize.text('cancelUpload')}
    </button>
    <button
      part="start-button"
      class="button primary"
      aria-disabled=${!canStart}
      ?disabled=${disabled}
      ?hidden=${!action || (autoUpload && !canStart)}
      @click=${() => canStart && element.upload()}
    >
      ${localize.text('startUpload')}
    </button>
  </div>`;
}

/**
 * What is wrong, as the add button's description. A screen reader speaks a change to that while the button has the focus,
 * and the message has said it already, so it waits until the focus leaves.
 */
function descriptionOf({ element }: EntryParts): string | typeof noChange {
  const hasFocus = element.shadowRoot!.activeElement?.part.contains('add-button');
  return hasFocus ? noChange : element.internals.validationMessage;
}

export function renderEntry(parts: EntryParts): TemplateResult {
  const { element, intake, messages } = parts;
  const disabled = element.matches(':disabled');
  return html`
    <div part="label" class="label" aria-hidden="true" ?hidden=${!element.label}>${element.label}</div>
    <div part="drop-zone" class="zone ${intake.isDraggedOver && !disabled ? 'over' : ''}">
      ${renderPicker(parts, disabled)} ${renderButtonBar(parts, disabled)} ${renderProgress(parts)} ${renderRows(parts)}
    </div>
    <div role="alert">${renderMessage(parts)}</div>
    <div role="status" class="visually-hidden">
      ${keyed(messages.announcement, html`<span>${messages.announcement.text}</span>`)}
    </div>
    <div id="why" hidden>${descriptionOf(parts)}</div>
  `;
}
