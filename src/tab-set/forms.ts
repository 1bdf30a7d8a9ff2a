import type { ReactiveController } from 'lit';
import { Latest } from '../core/latest.js';
import { listen } from '../core/listen.js';
import { formOf, isBeingReported, isInvalid } from './controls.js';
import type { TabSetHost } from './host.js';
import type { Selection } from './selection.js';

/** Submits the selected pane with a form, and reveals the pane that holds a form's first invalid control. */
export class FormLink implements ReactiveController {
  #set: TabSetHost;
  #selection: Selection;
  #connection = new Latest();

  constructor(set: TabSetHost, selection: Selection) {
    this.#set = set;
    this.#selection = selection;
    set.addController(this);
    listen(set, 'invalid', (event) => this.#onInvalid(event));
  }

  hostConnected(): void {
    const set = this.#set;
    const root = set.getRootNode() as Document;
    const onFormData = ({ target, formData }: FormDataEvent) => {
      const form = set.form ? root.getElementById(set.form) : set.closest('form');
      if (set.form && !form) set.failOnce(`there is no form "${set.form}". Give form the id of one.`);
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
    const selection = this.#selection;
    const control = event.target as Element;
    const pane = this.#set.panes.find((pane) => pane.contains(control));
    const form = formOf(control);
    if (!pane || pane === selection.pane) return;
    const surrounds = form && !pane.contains(form);
    const isFirstOfForm = surrounds && control === [...form.elements].find(isInvalid);
    if (isBeingReported(control) || isFirstOfForm) selection.reveal(pane);
    // The form still fails, but the browser does not complain that it cannot focus a hidden control.
    else if (surrounds) event.preventDefault();
  }
}
