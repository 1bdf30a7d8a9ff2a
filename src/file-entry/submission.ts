import { Attempt, type Share } from './attempt.js';
import type { AceFileEntry } from './file-entry.js';

type Control = Element &
  Partial<Pick<HTMLInputElement, 'name' | 'willValidate' | 'setCustomValidity' | 'reportValidity'>>;

/** Sends a form's fields, and the files of all its file entries, in one request. `lead` has `ajax-submit`. */
export async function submitForm(lead: AceFileEntry, form: HTMLFormElement, submitter: HTMLElement | null) {
  const controls: Control[] = [...form.elements];
  const others = controls.filter(
    (control) => control !== lead && control instanceof lead.constructor && !control.matches(':disabled'),
  ) as AceFileEntry[];
  // An entry with its own action contributes its ids, like any other field.
  const entries = [lead, ...others.filter(({ action }) => !action)];
  if (entries.some(({ sender }) => sender.attempt)) return;

  const shares: Share[] = [];
  for (const entry of entries) {
    const items = entry.sender.prepare(({ delivered }) => !delivered && !entry.matches(':disabled'));
    if (!items) return;
    shares.push([entry, items]);
  }
  // `form.action` would be the control of that name, if there is one.
  const url = (submitter?.getAttribute('formaction') ?? form.getAttribute('action')) || document.URL;
  const attempt = new Attempt(shares, url, new FormData(form, submitter));
  const { valid } = await attempt.done;
  // Files that came with wrong fields will go again, so they must not look finished.
  for (const [entry, items] of attempt.reply?.errors ? shares : []) {
    for (const item of items) if (item.state === 'done') item.tried = false;
    entry.refresh();
  }
  if (attempt.redirect) location.assign(attempt.redirect);
  const [failed] = shares.find(([, items]) => items.some(({ state }) => state === 'failed')) ?? [lead];
  if (!showErrors(lead, form, controls, attempt.reply?.errors) && !valid && !attempt.signal.aborted)
    reveal(failed, form);
}

/** Has a tab set, or whatever else shows a form's invalid control, bring an entry's message into sight. */
function reveal(entry: AceFileEntry, form: HTMLFormElement): void {
  if (entry.checkVisibility()) return;
  const { notice } = entry;
  // Only for this moment, since the user has to be able to send the form again as it is.
  entry.setCustomValidity(entry.localize.text('failed'));
  form.reportValidity();
  entry.setCustomValidity('');
  entry.notice = notice;
}

/**
 * Puts the server's errors on their controls, until the user changes the form. The rest go in the lead's message.
 * Returns whether any control has one.
 */
function showErrors(lead: AceFileEntry, form: HTMLFormElement, controls: Control[], errors?: object): boolean {
  const marked: Control[] = [];
  const rest = Object.entries(errors ?? {}).filter(([name, message]) => {
    const control = controls.find(
      (control) => control.name === name && control.willValidate && control.setCustomValidity,
    );
    control?.setCustomValidity!(message);
    return !(control && marked.push(control));
  });
  if (rest.length) lead.notice = rest.map(([, message]) => message).join('\n');
  lead.requestUpdate();
  if (!marked.length) return false;
  form.reportValidity();

  // Mending one field can mend another's error, and only the server can tell, so any change clears them all.
  const cleared = new AbortController();
  const clear = ({ target }: Event) => {
    if (target !== form && (target as HTMLInputElement).form !== form) return;
    for (const control of marked) control.setCustomValidity!('');
    cleared.abort();
  };
  for (const type of ['input', 'ace-files-change', 'reset']) {
    form.getRootNode().addEventListener(type, clear, { capture: true, signal: cleared.signal });
  }
  return true;
}
