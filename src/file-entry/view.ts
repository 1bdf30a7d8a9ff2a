import { html, type TemplateResult } from 'lit';
import { icon } from '../core/icon.js';
import { formatSize } from '../upload/size.js';
import type { AceFileEntry } from './file-entry.js';
import { isPending, type Item } from './queue.js';

const CROSS = 'm4 4 8 8m0-8-8 8';
const RETRY = 'M13 8a5 5 0 1 1-2-4l2 2m0-4v4H9';
const PAGE = 'M9 2H4v12h9V6L9 2v4h4';
const TICK = 'm3 8 4 4 6-8';

/** How many files the message names. The rows tell of the rest. */
const MAX_NAMED = 3;

function iconButton(part: string, label: string, path: string, disabled: boolean, onClick: () => unknown) {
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

function renderFile(host: AceFileEntry, item: Item, disabled: boolean): TemplateResult {
  const { localize, sender } = host;
  const { file, state, outcome } = item;
  const { name, size } = file;
  const isSent = item.loaded > 0 && item.loaded === size;
  const waiting = state === 'queued' ? state : host.paused ? 'paused' : isSent ? 'finishing' : 'uploading';
  const percent = item.loaded && !isSent ? ` ${formatPercent(item.loaded / size, localize.lang)}` : '';
  const retry = () => (host.action ? sender.send((other) => other === item && isPending(item)) : host.upload());
  const onBadImage = () => {
    URL.revokeObjectURL(item.thumbnail!);
    item.thumbnail = '';
    host.requestUpdate();
  };
  if (file.type.startsWith('image/') && host.isConnected) item.thumbnail ??= URL.createObjectURL(file);
  return html`<li part="file ${state}" class=${state}>
    <span class="picture"
      >${item.thumbnail ? html`<img part="thumbnail" alt="" loading="lazy" src=${item.thumbnail} @error=${onBadImage} />` : icon(PAGE)}</span
    >
    <div>
      <bdi part="file-name">${name}</bdi>
      <small>
        <bdi part="file-size">${formatSize(size, localize.lang)}</bdi>
        <bdi part="file-status" class="status"
          >${state === 'done' ? icon(TICK) : ''}${outcome ? host.reasonFor(file, outcome) : localize.text(waiting) + percent}</bdi
        >
      </small>
    </div>
    ${state === 'failed' ? iconButton('retry-button', localize.text('retryFile', { name }), RETRY, disabled, retry) : ''}
    ${state === 'uploading' ? '' : iconButton('remove-button', localize.text('removeFile', { name }), CROSS, disabled, () => host.removeFile(file))}
  </li>`;
}

/** Never 100%: that is for the server to say. */
const capped = (fraction: number) => Math.min(fraction, 0.99);
const formatPercent = (fraction: number, lang: string) => capped(fraction).toLocaleString(lang, { style: 'percent' });

function renderProgress({ sender: { attempt, results }, localize, items }: AceFileEntry): TemplateResult | '' {
  const isDone = results?.valid && items.length && items.every(({ state }) => state === 'done');
  if (!attempt && !isDone) return '';
  const label = localize.text(attempt ? 'uploading' : 'success');
  return attempt && attempt.progress === undefined
    ? html`<progress part="progress" aria-label=${label}></progress>`
    : html`<progress part="progress" aria-label=${label} value=${attempt ? capped(attempt.progress!) : 1}></progress>`;
}

function renderMessage(host: AceFileEntry): TemplateResult | '' {
  const problems = host.items.filter(
    ({ outcome, state, dismissed }) => outcome && state !== 'done' && outcome.status !== 'cancelled' && !dismissed,
  );
  const lines = [
    host.notice,
    ...problems.slice(0, MAX_NAMED).map(({ file, outcome }) => host.describe(file, outcome!)),
  ];
  const text = lines.join('\n').trim();
  const dismiss = () => {
    for (const item of problems) item.dismissed = true;
    host.notice = '';
    host.requestUpdate();
  };
  return (
    text &&
    html`<div part="message" class="message">
      <div dir="auto">${text}</div>
      ${iconButton('dismiss-button', host.localize.text('dismiss'), CROSS, false, dismiss)}
    </div>`
  );
}

export function renderEntry(host: AceFileEntry): TemplateResult {
  const { localize, items, intake, paused } = host;
  const { attempt } = host.sender;
  const disabled = host.matches(':disabled');
  const canStart = !attempt && items.some((item) => isPending(item) && item.state !== 'refused');
  const onPicked = ({ target }: { target: HTMLInputElement }) => {
    host.addFiles(target.files!);
    // Or picking the same file again would be no change.
    target.value = '';
  };
  // Start is never really disabled by an upload, so that it keeps the focus.
  return html`
    <div part="label" class="label" aria-hidden="true" ?hidden=${!host.label}>${host.label}</div>
    <div part="drop-zone" class="zone ${intake.isOver && !disabled ? 'over' : ''}">
      <input
        type="file"
        hidden
        accept=${host.accept}
        ?multiple=${host.multiple}
        ?disabled=${disabled}
        @click=${stop}
        @input=${stop}
        @change=${onPicked}
      />
      <div part="button-bar" class="bar">
        <button part="add-button" class="button" aria-describedby="why" ?disabled=${disabled} @click=${intake.pick}>
          ${localize.text(host.multiple ? 'addFiles' : 'addFile')}
        </button>
        <span part="drop-hint" class="hint">${localize.text('dropHint')}</span>
        <button
          part="pause-button"
          class="button"
          ?hidden=${!(attempt && host.resumable && host.action)}
          @click=${() => host.sender.pause(!paused)}
        >
          ${localize.text(paused ? 'resumeUpload' : 'pauseUpload')}
        </button>
        <button part="cancel-button" class="button" ?hidden=${!attempt} @click=${host.cancel}>
          ${localize.text('cancelUpload')}
        </button>
        <button
          part="start-button"
          class="button primary"
          aria-disabled=${!canStart}
          ?disabled=${disabled}
          ?hidden=${!host.action || (host.autoUpload && !canStart)}
          @click=${() => canStart && host.upload()}
        >
          ${localize.text('startUpload')}
        </button>
      </div>
      ${renderProgress(host)}
      <ul part="file-list" ?hidden=${!items.length}>
        ${items.map((item) => renderFile(host, item, disabled))}
      </ul>
    </div>
    <div role="alert">${renderMessage(host)}</div>
    <div role="status" class="visually-hidden">${host.announcement}</div>
    <div id="why" hidden>${host.internals.validationMessage}</div>
  `;
}

/** The hidden input's own events are no business of the page's. */
const stop = (event: Event) => event.stopPropagation();
