/** A custom control may have any of a native one's members, or none. */
type Control = HTMLElement & Partial<Pick<HTMLInputElement, 'form' | 'validity' | 'disabled' | 'reportValidity'>>;

/** The control that `report` is showing, which every set round it must reveal. */
let reported: Control | undefined;

export function formOf(control: Element): HTMLFormElement | null {
  const { form } = control as Control;
  return form instanceof HTMLFormElement ? form : control.closest('form');
}

export function isInvalid(element: Element): boolean {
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

export const isBeingReported = (control: Element): boolean => control === reported;

/** Focuses a control and shows its message. */
export function report(control: Control): void {
  reported = control;
  if (control.reportValidity) control.reportValidity();
  else control.dispatchEvent(new Event('invalid'));
  reported = undefined;
  control.focus();
}
