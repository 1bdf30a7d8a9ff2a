import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { icon } from '../../core/icon.js';
import { formatSize } from '../../upload/size.js';
import type { SavedFile } from '../entry-element.js';
import { isPending, type Item } from '../list/item.js';
import { capped, iconButton, ICONS, type EntryParts } from './parts.js';

/** What one row shows, whichever kind of file it is for. */
interface Row {
  /** Keeps the row's elements with its file, so that a press and its release are on the same one. */
  key: unknown;
  file: File | SavedFile;
  state: Item['state'] | 'saved';
  name: string;
  status: string;
  size?: number;
  folder?: string;
  link?: string;
  thumbnail?: string;
  retry?: () => unknown;
}

/** An address from the app's data, unless following it would run a script. */
function safeLink(url: string | undefined): string | undefined {
  if (!url || !URL.canParse(url, document.baseURI)) return undefined;
  return /^(https?|blob|file):$/.test(new URL(url, document.baseURI).protocol) ? url : undefined;
}

function savedRow({ element }: EntryParts, file: SavedFile): Row {
  const size = Number(file.size ?? NaN);
  return {
    key: String(file.id),
    file,
    state: 'saved',
    name: file.name || String(file.id),
    status: element.localize.text('saved'),
    size: size >= 0 ? size : undefined,
    link: safeLink(file.url),
    thumbnail: file.thumbnail,
  };
}

function statusOf({ element: { localize }, messages, sender }: EntryParts, item: Item): string {
  const { file, state, outcome, loaded } = item;
  if (outcome) return messages.reasonFor(file, outcome);
  if (state === 'queued' || state === 'preparing') return localize.text(state);
  const doing = localize.text(sender.attempt?.paused ? 'paused' : 'uploading');
  if (!loaded) return doing;
  if (loaded === file.size) return sender.attempt?.paused ? doing : localize.text('finishing');
  return `${doing} ${capped(loaded / file.size).toLocaleString(localize.lang, { style: 'percent' })}`;
}

function addedRow(parts: EntryParts, item: Item): Row {
  const { element, sender } = parts;
  const { file, state, folder } = item;
  const hasPicture = file.type.startsWith('image/') && state !== 'preparing';
  if (hasPicture && element.isConnected) item.thumbnail ??= URL.createObjectURL(file);
  const retry = () => (element.action ? sender.send((other) => other === item && isPending(item)) : element.upload());
  return {
    key: item,
    file,
    state,
    name: file.name,
    status: statusOf(parts, item),
    size: file.size,
    folder,
    thumbnail: item.thumbnail,
    retry: state === 'failed' ? retry : undefined,
  };
}

/** For each entry, the addresses of pictures that the browser could not show. */
const brokenPictures = new WeakMap<object, Set<string>>();

function renderPicture({ element }: EntryParts, url: string | undefined): TemplateResult {
  if (!url || brokenPictures.get(element)?.has(url)) return icon(ICONS.page);
  const onError = () => {
    brokenPictures.set(element, (brokenPictures.get(element) ?? new Set<string>()).add(url));
    element.requestUpdate();
  };
  return html`<img part="thumbnail" alt="" loading="lazy" src=${url} @error=${onError} />`;
}

function renderButtons({ element, listing }: EntryParts, { file, state, name, retry }: Row): unknown {
  if (state === 'uploading') return nothing;
  const { localize } = element;
  const disabled = element.matches(':disabled');
  const remove = ({ detail: clickCount }: MouseEvent) => {
    // The second half of a double click lands on the next row, and the app may delete that file from its server.
    if (clickCount < 2 || (state !== 'saved' && state !== 'done')) listing.remove(file);
  };
  const retryLabel = localize.text('retryFile', { name });
  const removeLabel = localize.text('removeFile', { name });
  return [
    retry && iconButton({ part: 'retry-button', label: retryLabel, path: ICONS.retry, disabled, onClick: retry }),
    iconButton({ part: 'remove-button', label: removeLabel, path: ICONS.cross, disabled, onClick: remove }),
  ];
}

function renderRow(parts: EntryParts, row: Row): TemplateResult {
  const { state, status, size, folder, link } = row;
  const name = html`<bdi part="file-name">${row.name}</bdi>`;
  const sizeText = size === undefined ? '' : formatSize(size, parts.element.localize.lang);
  return html`<li part="file ${state}" class=${state}>
    <span class="picture">${renderPicture(parts, row.thumbnail)}</span>
    <div>
      ${link ? html`<a part="file-link" href=${link} target="_blank" rel="noopener">${name}</a>` : name}
      <small>
        ${folder ? html`<bdi part="file-folder">${folder}</bdi>` : nothing}
        <bdi part="file-size" class="size" ?hidden=${!sizeText}>${sizeText}</bdi>
        <bdi part="file-status" class="status">${state === 'done' ? icon(ICONS.tick) : nothing}${status}</bdi>
      </small>
    </div>
    ${renderButtons(parts, row)}
  </li>`;
}

export function renderRows(parts: EntryParts): TemplateResult {
  const { savedFiles, items } = parts.listing;
  const rows = [...savedFiles.map((file) => savedRow(parts, file)), ...items.map((item) => addedRow(parts, item))];
  return html`<ul part="file-list" ?hidden=${!rows.length}>
    ${repeat(
      rows,
      ({ key }) => key,
      (row) => renderRow(parts, row),
    )}
  </ul>`;
}
