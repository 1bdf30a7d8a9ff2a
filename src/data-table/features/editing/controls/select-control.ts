import { create, setAttribute } from '../../../grid/dom.js';
import { isTyping } from '../../../grid/input/chords.js';
import { Choices, type Choice } from '../../../model/values/edit-options.js';
import { plainText } from '../../../model/values/keys.js';
import type { Entry } from '../judge.js';
import type { Control, Endings } from './control.js';

export interface SelectSetup {
  value: unknown;
  /** What the cell shows. */
  label: string;
  isRequired: boolean;
  /** Resolves to undefined if they could not be had. */
  choices: Choices | Promise<Choices | undefined>;
}

const BLANK: Choice = { value: '', label: '' };

/** The browser's own list, which brings type-ahead, and on a phone its picker. */
export class SelectControl implements Control {
  readonly element = create('select');
  readonly field = this.element;
  pending?: Promise<void>;
  choices?: Choices;
  #setup: SelectSetup;
  /** One for each option of the element. */
  #listed: readonly Choice[] = [];
  /** What was typed before there were options to look for it in, for as long as it has found none. */
  #typed = '';
  #isPointing = false;

  constructor(setup: SelectSetup, endings: Endings) {
    const { element } = this;
    const { choices } = setup;
    this.#setup = setup;
    this.#list(choices instanceof Choices ? choices : undefined);
    if (!(choices instanceof Choices)) this.pending = this.#await(choices);
    element.addEventListener('keydown', (event) => this.takeKey(event));
    element.addEventListener('pointerdown', () => (this.#isPointing = true));
    // Keys change the value at each step on their way. A pointer changes it once.
    element.addEventListener('change', () => {
      this.#typed = '';
      if (this.#isPointing) endings.commit();
    });
  }

  get entry(): Entry {
    return this.#typed || { value: this.#listed[this.element.selectedIndex].value };
  }

  get text(): string {
    return this.#typed || this.#listed[this.element.selectedIndex].label;
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  type(text: string): void {
    this.#typed = text;
    if (this.pending) return;
    const start = text.toLocaleLowerCase();
    const index = this.#listed.findIndex(({ label }) => (text ? label.toLocaleLowerCase().startsWith(start) : !label));
    if (index < 0) return;
    this.element.selectedIndex = index;
    this.#typed = '';
  }

  takeKey(event: KeyboardEvent): void {
    this.#isPointing = false;
    if (!this.pending || !isTyping(event)) return;
    event.preventDefault();
    this.type(this.#typed + event.key);
  }

  /** Enter picks from the open list, and Escape closes it. */
  usesKey({ code }: KeyboardEvent): boolean {
    return code !== 'Tab' && CSS.supports('selector(:open)') && this.element.matches(':open');
  }

  async #await(loading: Promise<Choices | undefined>): Promise<void> {
    setAttribute(this.element, 'aria-busy', 'true');
    this.#list(await loading);
    this.pending = undefined;
    setAttribute(this.element, 'aria-busy', false);
    if (this.#typed) this.type(this.#typed);
  }

  /** A value that is not among the choices is listed too, so that opening its cell changes nothing. */
  #list(choices: Choices | undefined): void {
    const { value, label, isRequired } = this.#setup;
    const own = choices?.withValue(value);
    const current = own ?? { value, label: plainText(value) && label };
    const lacksBlank = choices && !isRequired && current.label && !choices.withValue('');
    this.choices = choices;
    this.#listed = [...(lacksBlank ? [BLANK] : []), ...(own ? [] : [current]), ...(choices?.all ?? [])];
    this.element.replaceChildren();
    for (const choice of this.#listed) this.element.add(new Option(choice.label, plainText(choice.value)));
    this.element.selectedIndex = this.#listed.indexOf(current);
  }
}
