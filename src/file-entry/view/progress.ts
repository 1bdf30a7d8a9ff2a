import { html, nothing, type TemplateResult } from 'lit';
import { formatSize } from '../../upload/size.js';
import { capped, type EntryParts } from './parts.js';

/** A time in the largest unit that leaves it useful, such as `40 sec` or `1.5 hr`. */
export function formatDuration(seconds: number, lang: string): string {
  const format = (amount: number, unit: string, maximumFractionDigits = 0) =>
    amount.toLocaleString(lang, { style: 'unit', unit, maximumFractionDigits });
  if (seconds < 90) return format(seconds, 'second');
  if (seconds < 90 * 60) return format(seconds / 60, 'minute');
  return format(seconds / 3600, 'hour', 1);
}

function renderSpeed({ element: { localize }, sender: { attempt } }: EntryParts): unknown {
  if (!attempt || attempt.paused) return nothing;
  const { bytesPerSecond, secondsLeft, bytesLeft } = attempt.progress;
  if (bytesPerSecond === undefined || !bytesLeft) return nothing;
  const speed = localize.text('speed', { size: formatSize(bytesPerSecond, localize.lang) });
  const time = secondsLeft && localize.text('timeLeft', { time: formatDuration(secondsLeft, localize.lang) });
  return html`<bdi part="speed">${speed}</bdi>${time ? html`<bdi part="time-left">${time}</bdi>` : nothing}`;
}

function renderBar({ element: { localize }, listing: { items }, sender: { attempt, results } }: EntryParts): unknown {
  if (attempt) {
    const { fraction } = attempt.progress;
    const value = fraction === undefined ? nothing : capped(fraction);
    return html`<progress part="progress" aria-label=${localize.text('uploading')} value=${value}></progress>`;
  }
  const isDone = results?.valid && items.length && items.every(({ state }) => state === 'done');
  if (!isDone) return nothing;
  return html`<progress part="progress" aria-label=${localize.text('success')} value="1"></progress>`;
}

/** The line between the buttons and the files. Its room is kept, so that nothing moves when an upload starts or ends. */
export function renderProgress(parts: EntryParts): TemplateResult {
  const isNeeded = parts.listing.count || parts.sender.attempt;
  return html`<div class="meter" ?hidden=${!isNeeded}>${renderBar(parts)}${renderSpeed(parts)}</div>`;
}
