import type { Content } from '../../../../core/content.js';
import { isPromise } from '../../../../core/latest.js';
import { controlsIn, create } from '../../../grid/dom.js';
import type { Needs } from '../../../grid/services.js';
import type { CellEditor, EditorContext } from '../../../model/types.js';
import { plainText } from '../../../model/values/keys.js';
import type { Control, Endings } from './control.js';

const OPEN_POPUPS = "[aria-expanded='true'],:popover-open,dialog[open]";

type Services = Needs<'lightDom'>;
type Field = HTMLElement & { value?: unknown; checked?: boolean; select?(): void };

/** A control of the app's own. It is a child of the table, where the page's styles reach it. */
export class OwnControl implements Control {
  readonly element = create('div');
  #grid: Services;
  #content: Content;
  #endings: Endings;
  #given?: { value: unknown };

  constructor(grid: Services, endings: Endings) {
    this.#grid = grid;
    this.#endings = endings;
    this.#content = grid.lightDom.createIn(this.element);
  }

  /** Calls the app's function, and throws what that throws. */
  fill(editor: CellEditor, row: object, cell: Pick<EditorContext, 'index' | 'column' | 'value'>): void {
    const setValue = (value: unknown) => void (this.#given = { value });
    const commit = (value?: unknown) => {
      if (value !== undefined) setValue(value);
      this.#endings.commit();
    };
    const rendered = editor(row, { ...cell, setValue, commit, cancel: this.#endings.cancel }, this.#content.element);
    if (isPromise(rendered)) throw new TypeError('it returned a promise');
    this.#content.show(rendered);
    this.#grid.lightDom.flush();
  }

  get field(): Field {
    return controlsIn(this.element)[0] ?? this.element;
  }

  get entry(): { value: unknown } {
    if (this.#given) return this.#given;
    // A custom element's own value comes before that of an input inside it.
    const holder = [...this.#content.element.querySelectorAll<Field>('*')].find(
      (element) => 'value' in element && !element.matches('button,li,[type=radio]:not(:checked)'),
    );
    return { value: holder?.matches('[type=checkbox]') ? holder.checked : holder?.value };
  }

  get text(): string {
    return plainText(this.entry.value);
  }

  get hasOpenPopup(): boolean {
    return !!this.#content.element.querySelector(OPEN_POPUPS);
  }

  focus(): void {
    const { field, element } = this;
    if (this.#content.element.matches(':focus-within')) return;
    field.focus({ preventScroll: true });
    field.select?.();
    // A custom element draws its inside a moment later.
    if (field === element) requestAnimationFrame(() => element.matches(':focus') && this.field.focus());
  }

  /** As the user's own typing would, so that the app's listeners hear of it. */
  type(text: string): void {
    if (this.field.matches(':read-write')) document.execCommand(text ? 'insertText' : 'delete', false, text);
  }

  usesKey(event: KeyboardEvent): boolean {
    const target = event.composedPath()[0] as HTMLElement;
    if (event.code === 'Tab') {
      const controls = controlsIn(this.element);
      const next = controls[controls.indexOf(target) + (event.shiftKey ? -1 : 1)];
      if (next) event.preventDefault();
      next?.focus();
      return !!next;
    }
    return this.hasOpenPopup || (event.key === 'Enter' && !event.ctrlKey && target.matches('button,a[href],textarea'));
  }

  dispose(): void {
    this.#grid.lightDom.release(this.#content);
  }
}
