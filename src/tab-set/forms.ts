import type { ReactiveController } from 'lit';
import { Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import type { AceTabSet } from './tab-set.js';

/** A custom control may have any of a native one's members, or none. */
type Control = HTMLElement & Partial<Pick<HTMLInputElement, 'form' | 'validity' | 'disabled' | 'reportValidity'>>;

/** The control that `report` is showing, which every set round it must reveal. */
let reported: Control | undefined;

export function formOf(control: Element): HTMLFormElement | null {
  const { form } = control as Control;
  return form instanceof HTMLFormElement ? form : control.closest('form');
}

function isInvalid(element: Element): boolean {
  const { validity, disabled } = element as Control;
  // The second test is for custom controls that are not form-associated, which the selector cannot see.
  return (
    element.matches(':invalid:not(form,fieldset)') ||
    (!('willValidate' in element) && !disabled && validity?.valid === false)
  );
}

export function invalidIn(pane: Element): HTMLElement[] {
  return [...pane.querySelectorAll<HTMLElement>('*')].filter(isInvalid);
}

/** Focuses a control and shows its message. */
export function report(control: Control): void {
  reported = control;
  if (control.reportValidity) control.reportValidity();
  else control.dispatchEvent(new Event('invalid'));
  reported = undefined;
  control.focus();
}

/** Submits the selected pane with a form, and reveals the pane that holds a form's first invalid control. */
export class FormLink implements ReactiveController {
  #set: AceTabSet;
  #connection = new Latest();

  constructor(set: AceTabSet) {
    (this.#set = set).addController(this);
    listen(set, 'invalid', (event) => this.#onInvalid(event));
  }

  hostConnected(): void {
    const set = this.#set;
    const root = set.getRootNode() as Document;
    const onFormData = ({ target, formData }: FormDataEvent) => {
      const form = set.form ? root.getElementById(set.form) : set.closest('form');
      if (target === form && set.name && set.selectedIndex >= 0) {
        formData.append(set.name, set.selected || `${set.selectedIndex}`);
      }
    };
    listen(root, 'formdata', onFormData, this.#connection.next());
  }

  hostDisconnected(): void {
    this.#connection.abort();
  }

  #onInvalid(event: Event): void {
    const { panes, selection } = this.#set;
    const control = event.target as Control;
    const pane = panes.find((pane) => pane.contains(control));
    const form = formOf(control);
    if (!pane || pane === selection.pane) return;
    const surrounds = form && !pane.contains(form);
    if (control === reported || (surrounds && control === [...form.elements].find(isInvalid))) selection.reveal(pane);
    // The form still fails, but the browser does not complain that it cannot focus a hidden control.
    else if (surrounds) event.preventDefault();
  }
}
