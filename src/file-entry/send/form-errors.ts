import { listen } from '../../core/listen.js';

type Control = Element & Partial<Pick<HTMLInputElement, 'name' | 'willValidate' | 'setCustomValidity'>>;

interface Marking {
  /** Whether any control has an error. */
  isMarked: boolean;
  /** The messages that have no control to go on. */
  unplaced: string[];
}

/** Mending one field can mend another's error, and only the server can tell, so any change clears them all. */
function clearOnChange(form: HTMLFormElement, marked: Control[]): void {
  const cleared = new AbortController();
  const clear = ({ target }: Event) => {
    if (target !== form && (target as HTMLInputElement).form !== form) return;
    for (const control of marked) control.setCustomValidity!('');
    cleared.abort();
  };
  listen(form.getRootNode(), 'input ace-files-change reset', clear, cleared.signal);
}

/** Puts the server's errors on the controls of those names, until the user changes the form. */
export function markControls(form: HTMLFormElement, errors: Record<string, string>): Marking {
  const controls: Control[] = [...form.elements];
  const marked: Control[] = [];
  const unplaced: string[] = [];
  for (const [name, message] of Object.entries(errors)) {
    const control = controls.find((other) => other.name === name && other.willValidate && other.setCustomValidity);
    if (control) {
      control.setCustomValidity!(message);
      marked.push(control);
    } else unplaced.push(message);
  }
  if (marked.length) clearOnChange(form, marked);
  return { isMarked: marked.length > 0, unplaced };
}
