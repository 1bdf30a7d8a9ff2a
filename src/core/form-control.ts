import { AceElement } from './element.js';

/** The members that every form control has. */
export class FormControl extends AceElement {
  /** @internal */
  static formAssociated = true;

  /** @internal */
  readonly internals = this.attachInternals();

  /** The form that it belongs to. Assigning an id, as frameworks do, sets the `form` attribute. */
  get form(): HTMLFormElement | null {
    return this.internals.form;
  }
  set form(id: string | null | undefined) {
    if (id) this.setAttribute('form', id);
    else this.removeAttribute('form');
  }

  /** Its `<label>` elements. */
  get labels(): NodeList {
    return this.internals.labels;
  }

  /** Why it is invalid, if it is. */
  get validity(): ValidityState {
    return this.#current.validity;
  }

  /** What the browser tells the user while it is invalid. */
  get validationMessage(): string {
    return this.#current.validationMessage;
  }

  /** Whether its form validates it. */
  get willValidate(): boolean {
    return this.#current.willValidate;
  }

  /** Whether it is valid. Fires `invalid` if not. */
  checkValidity(): boolean {
    return this.#current.checkValidity();
  }

  /** Like `checkValidity()`, and tells the user why not. */
  reportValidity(): boolean {
    return this.#current.reportValidity();
  }

  /** The internals, after any pending update, so that they reflect a property that was set a moment ago. */
  get #current(): ElementInternals {
    if (this.isConnected) this.performUpdate();
    return this.internals;
  }
}
