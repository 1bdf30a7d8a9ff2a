import { fixture } from '@open-wc/testing';
import '../../src/file-entry/index.js';
import { click, until } from '../support/user.js';

export const MiB = 2 ** 20;

/** `content` may be a size. */
export function file(name, content = name, type = 'text/plain') {
  const bytes = typeof content === 'number' ? new Uint8Array(content).map((_, i) => i % 251) : content;
  return new File([bytes], name, { type });
}

export async function sha256(blob) {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', await blob.arrayBuffer()));
  return [...digest].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** A server of its own on test/routes/upload.mjs. */
export async function server(kind = 'ours', settings = {}) {
  const base = `/api/upload/k${Math.random().toString(36).slice(2)}`;
  const set = (changes) => fetch(`${base}/setup`, { method: 'POST', body: JSON.stringify(changes) });
  const state = async () => (await fetch(`${base}/state`)).json();
  await set(settings);
  return { url: `${base}/${kind}`, set, state, stored: async () => Object.keys((await state()).stored).sort() };
}

/** What a user sees of an entry, and does to it. */
export function drive(entry) {
  const parts = (name) => [...entry.shadowRoot.querySelectorAll(`[part~=${name}]`)];
  const textOf = (element) => element?.textContent.trim();
  return {
    entry,
    parts,
    part: (name) => parts(name)[0],
    rows: () => parts('file-name').map((name, i) => `${textOf(name)}: ${textOf(parts('file-status')[i])}`),
    message: () => textOf(parts('message')[0]),
    announced: () => textOf(entry.shadowRoot.querySelector('[role=status]')),
    async add(...files) {
      entry.addFiles(files);
      await entry.updateComplete;
    },
    async click(name, index = 0) {
      await click(await until(() => parts(name).filter((part) => part.offsetWidth)[index]));
      await entry.updateComplete;
    },
    /** The results of the next attempt to end, once they are on the screen. */
    async completion() {
      const { detail } = await new Promise((done) =>
        entry.addEventListener('ace-upload-complete', done, { once: true }),
      );
      await entry.updateComplete;
      return detail.results;
    },
  };
}

/** An entry with these attributes, in a form. */
export async function entryWith(attributes = '') {
  const form = await fixture(`<form lang="en"><ace-file-entry ${attributes}></ace-file-entry></form>`);
  await form.firstElementChild.updateComplete;
  return { form, ...drive(form.firstElementChild) };
}

export const statusesOf = ({ files }) => files.map(({ status }) => status);

export function transferOf(...files) {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer;
}

/** A file as `<input webkitdirectory>` gives it. */
export const fileAt = (path, content = 'text') =>
  Object.defineProperty(new File([content], path.split('/').pop(), { lastModified: 1 }), 'webkitRelativePath', {
    value: path,
  });

/** A form's data under a name, with each file as `<name>`. */
export const valueOf = (form, name = 'file') =>
  new FormData(form).getAll(name).map((value) => (value instanceof File ? `<${value.name}>` : value));
